# The one generator of hooks: methods that are more specific than a solver's own. They take over
# without replacing anything, which leaves `invoke` to reach the originals.

# The state of a task's innermost run.
mutable struct TaskState
    task::Task
    state::Any
end

# A module that has hooks, and the options that they follow.
mutable struct Solver{Options, Helpers}
    upstream::Module
    # Upstream's functions that the hooks call, by name.
    helpers::Helpers
    # Nothing while the adapter is switched off.
    options::Union{Options, Nothing}
    # Until then no run can have state, and a hook passes its call on after this one test.
    was_accelerated::Bool
    # The run that began last, while it lasts. Its hooks are spared a search of the task's storage, which
    # takes as long as a divisibility test.
    latest::Union{TaskState, Nothing}
end

# Only an inlined hook gains by knowing the helpers' types, and its adapter is then compiled for each module.
function Solver(
    ::Type{Options},
    upstream::Module,
    names::Tuple;
    are_known::Bool = false,
)::Solver where {Options}
    present = filter(name -> isdefined(upstream, name), names)
    helpers = NamedTuple{present}(map(name -> getfield(upstream, name), present))
    return Solver{Options, are_known ? typeof(helpers) : NamedTuple}(
        upstream,
        helpers,
        nothing,
        false,
        nothing,
    )
end

option_names(::Solver{Options}) where {Options} = collect(Symbol, fieldnames(Options))

function switch_on!(solver::Solver{Options}, chosen::Dict{Symbol, Any})::Nothing where {Options}
    solver.options = Options(Any[chosen[name] for name in option_names(solver)]...)
    solver.was_accelerated = true
    return nothing
end

# Upstream's own method of a function: the one for `Types`.
struct Original{Types, F}
    f::F
end

original_of(f::F, ::Type{Types}) where {F, Types} = Original{Types, F}(f)

@inline function (original::Original{Types})(arguments::Vararg{Any, K}) where {Types, K}
    return invoke(original.f, Types, arguments...)
end

function call_with_keywords(
    original::Original{Types},
    arguments::Vector{Any},
    keywords::Any,
) where {Types}
    return invoke(original.f, Types, arguments...; keywords...)
end

# A call that a hook has caught. Its types are hidden, so the hook is compiled once for all the
# solver's types, and upstream's method only if it runs.
struct Call
    original::Any
    arguments::Vector{Any}
    keywords::Any
end

# Runs upstream's method, with stand-ins for some arguments.
function pass_on(call::Call, stand_ins::Vector{Pair{Any, Any}} = Pair{Any, Any}[])
    arguments = isempty(stand_ins) ? call.arguments : copy(call.arguments)
    for (argument, stand_in) in stand_ins, at in eachindex(arguments)
        arguments[at] === argument && (arguments[at] = stand_in)
    end
    call.keywords === nothing && return call.original(arguments...)
    return call_with_keywords(call.original, arguments, call.keywords)
end

# Pairs each of these arguments with a deep copy, for `pass_on`.
function with_copies(arguments::Vector{Any})::Vector{Pair{Any, Any}}
    return Pair{Any, Any}[
        argument => copy
        for (argument, copy) in zip(arguments, deepcopy(arguments))
    ]
end

Base.@kwdef struct Hook
    name::Symbol
    # Called with the solver and a `Call`. If inlined, with the solver, an `Original` and the arguments.
    run::Function
    # Our method's argument types, which may be expressions in the type `variables`. Where a function has
    # several arguments, they are tied to each other by a variable and not narrowed. A user's method that
    # narrows one of them is then more specific than ours, where it would otherwise be ambiguous.
    types::Vector{Any}
    variables::Vector{Any} = Any[]
    # Argument types for which upstream must have a method.
    example::Vector{Any} = types
    # One argument, and a wider type for it that selects upstream's method.
    widened::Pair{Int, Any} = Pair{Int, Any}(1, example[1])
    # Or else upstream's own signature, where that ties its arguments together.
    original::Union{Type, Nothing} = nothing
    # For a function that upstream calls in its inner loops.
    is_inlined::Bool = false
    takes_keywords::Bool = false
    # The type of the result, which may be an expression in `argument1`. Callers could not infer it through a `Call`.
    result::Any = Any
end

function widened_types(hook::Hook, types::Vector{Any})::Vector{Any}
    return setindex!(copy(types), last(hook.widened), first(hook.widened))
end

function has_original(upstream::Module, hook::Hook)::Bool
    return hasmethod(getfield(upstream, hook.name), Tuple{widened_types(hook, hook.example)...})
end

# The file that our methods claim, by which they are told from a user's.
const HOOK_FILE = @__FILE__

function definition(solver::Solver, hook::Hook)::Expr
    names = [Symbol(:argument, i) for i in eachindex(hook.types)]
    types = Expr(:curly, Tuple, widened_types(hook, Any[:($typeof($name)) for name in names])...)
    original = :(
        $original_of($(getfield(solver.upstream, hook.name)), $(something(hook.original, types)))
    )
    keywords = hook.takes_keywords ? :keywords : nothing
    body = hook.is_inlined ?
        :($(hook.run)($solver, $original, $(names...))) :
        :($(hook.run)($solver, $Call($original, $Any[$(names...)], $keywords)))
    head = Expr(:call, Expr(:., solver.upstream, QuoteNode(hook.name)))
    hook.takes_keywords && push!(head.args, Expr(:parameters, :(keywords...)))
    append!(head.args, (:($name::$type) for (name, type) in zip(names, hook.types)))
    inlining = Expr(:meta, hook.is_inlined ? :inline : :noinline)
    return Expr(
        :function,
        isempty(hook.variables) ? head : Expr(:where, head, hook.variables...),
        Expr(
            :block,
            LineNumberNode(@__LINE__, Symbol(HOOK_FILE)),
            inlining,
            hook.result === Any ? body : :($body::$(hook.result)),
        ),
    )
end

# The state of the run that this task is in, if it has one of that type.
@inline function current_state(solver::Solver, ::Type{State})::Union{State, Nothing} where {State}
    solver.was_accelerated || return nothing
    latest = solver.latest
    state = latest !== nothing && latest.task === current_task() ?
        latest.state :
        get(task_local_storage(), solver, nothing)
    return state isa State ? state : nothing
end

# Passes a main loop on, with the state that the hooks inside it will find.
function pass_on_with(
    solver::Solver,
    state::Any,
    call::Call,
    stand_ins::Vector{Pair{Any, Any}} = Pair{Any, Any}[],
)
    solver.was_accelerated || return pass_on(call, stand_ins)
    try
        solver.latest = TaskState(current_task(), state)
        return task_local_storage(() -> pass_on(call, stand_ins), solver, state)
    finally
        # Runs on other threads, and an enclosing one, then go back to the search.
        solver.latest = nothing
    end
end

# A solver has no limits, so the calls that stand in for it have none.
const UNLIMITED = SolveOptions(; memory_limit = Inf)
