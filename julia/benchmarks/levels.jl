# The adapter's levels, and upstream's own divisibility tests, for whole_runs.jl.

using MonomialDiagrams

const MD = MonomialDiagrams

ratio_key(element::NamedTuple)::Vector{Int} = MD.grevlex_key(element.leading - element.signature)

function accelerate_at(side::String; options...)::Nothing
    chosen = side == "key" ? (rewrite_order = ratio_key,) : (level = Symbol(side),)
    MD.accelerate!(AS; chosen..., options...)
    return nothing
end

# A run whose tests are timed, which makes it slower than those that give the time.
function counted_run(side::String, input::String, task::Symbol)::NamedTuple
    reports = []
    accelerate_at(side; times = true, report = report -> push!(reports, report))
    prepared(input, task, false)()
    report = only(reports)
    tests = sum(report.tests)
    membership = sum(report.seconds) - clock_seconds() * (tests - report.tests.pairs)
    return (; elimination = report.elimination_seconds, membership, tests, report.insertions, report.nodes)
end

# What an empty interval measures.
clock_seconds()::Float64 = sum(_ -> -time_ns() + time_ns(), 1:100_000) / 1.0e14

# Upstream's answers, in the order in which it asks. A run that replays them spends nothing on its tests.
Base.@kwdef mutable struct Recording
    answers::Vector{Int32} = Int32[]
    is_replaying::Bool = false
    is_within_test::Bool = false
    replayed::Int = 0
    nanoseconds::UInt64 = 0
end

const RECORDING = Recording()

@inline function recorded(::Type{T}, original::F, arguments::Vararg{Any, K})::T where {T, F, K}
    # A criterion that is not wanted is called all the same, with `false`.
    any(argument -> argument === false, arguments) && return false
    RECORDING.is_replaying && return RECORDING.answers[RECORDING.replayed += 1] % T
    RECORDING.is_within_test && return original(arguments...)
    RECORDING.is_within_test, start = true, time_ns()
    answer = original(arguments...)
    RECORDING.nanoseconds += time_ns() - start
    RECORDING.is_within_test = false
    push!(RECORDING.answers, answer)
    return answer
end

@inline recorded_test(::Any, original::F, arguments::Vararg{Any, K}) where {F, K} = recorded(
    Bool,
    original,
    arguments...,
)
@inline recorded_search(::Any, original::F, arguments::Vararg{Any, K}) where {F, K} = recorded(
    Int,
    original,
    arguments...,
)
unless_replaying(::Any, call::MD.Call) = RECORDING.is_replaying ?
    first(call.arguments) :
    MD.pass_on(call)

# Puts the recorder in place of the adapter's hooks for the criteria, for the rest of this process.
function install_recorder()::Nothing
    adapter = MD.adapter_for(AS)
    for takeover in adapter.takeovers[1:4], hook in takeover.hooks
        hook.name in takeover.replaces || continue
        run = !hook.is_inlined ?
            unless_replaying :
            takeover.option === :rewriter ? recorded_search : recorded_test
        fields = (field => getfield(hook, field) for field in fieldnames(MD.Hook))
        Core.eval(AS, MD.definition(adapter.solver, MD.Hook(; fields..., run)))
    end
    return nothing
end

# Records upstream's main loop, and gives its counts.
function record(input::String, order::Symbol)::NamedTuple
    empty!(RECORDING.answers)
    RECORDING.is_replaying, RECORDING.nanoseconds = false, 0
    state = Systems.prepare(load_system(input, order), order)
    Systems.main_loop!(state, 0, order)
    basis, tests = state.basis, length(RECORDING.answers)
    new = (basis.basis_offset):(basis.basis_load)
    leading = [state.table.exponents[first(basis.monomials[position])].exps for position in new]
    return (;
        elimination = Float64(state.timer.lin_alg_time),
        membership = RECORDING.nanoseconds / 1.0e9 - clock_seconds() * tests,
        tests,
        insertions = length(new),
        nodes = MD.sizes(MonomialIdeal(leading)).nodes,
    )
end

function replayed_run(input::String, order::Symbol)::NamedTuple
    RECORDING.is_replaying, RECORDING.replayed = true, 0
    return timed_run(input, order, false)
end
