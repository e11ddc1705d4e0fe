# What has been done to a solver's module: by a package extension while it precompiled, or by the
# first `accelerate!`.

# What an extension found in the source. It holds for as long as the solver is loaded, since Julia
# precompiles the extension again when that source changes.
struct Survey
    differences::Vector{Differences}
    # The methods that the watched functions had.
    methods::Dict{Symbol, Vector{Method}}
end

struct Installation
    adapter::Adapter
    hooked::Set{Symbol}
    warnings::Set{String}
    survey::Union{Survey, Nothing}
end

const INSTALLATIONS = IdDict{Module, Installation}()
const INSTALLATIONS_LOCK = ReentrantLock()

is_precompiling()::Bool = ccall(:jl_generating_output, Cint, ()) == 1

function adapter_for(upstream::Module)::Adapter
    is_groebner = isdefined(upstream, :f4!) || nameof(upstream) === :Groebner
    return (is_groebner ? GroebnerAdapter : AlgebraicSolvingAdapter).adapter(upstream)
end

function define_hooks!(
    hooked::Set{Symbol},
    owner::Module,
    solver::Solver,
    takeover::Takeover;
    is_unasked::Bool = false,
)::Nothing
    for hook in takeover.hooks
        hook.name in hooked || Core.eval(owner, definition(solver, hook; is_unasked))
        push!(hooked, hook.name)
    end
    return nothing
end

methods_of(upstream::Module, name::Symbol)::Vector{Method} = collect(methods(getfield(
    upstream,
    name,
)))

# For the top level of an extension. Its `__init__` passes the result to `register!`.
function precompiled_installation(extension::Module, upstream::Module)::Installation
    adapter, hooked = adapter_for(upstream), Set{Symbol}()
    found = differences(adapter)
    foreach(
        takeover -> define_hooks!(hooked, extension, adapter.solver, takeover; is_unasked = true),
        adapter.takeovers,
    )
    functions = Symbol[
        name
        for each in found
        for name in each.watched
        if is_own_function(upstream, name)
    ]
    survey = Survey(
        found,
        Dict{Symbol, Vector{Method}}(name => methods_of(upstream, name) for name in functions)
    )
    return Installation(adapter, hooked, Set(), survey)
end

function register!(installation::Installation)::Nothing
    lock(
        () -> INSTALLATIONS[installation.adapter.solver.upstream] = installation,
        INSTALLATIONS_LOCK,
    )
    return nothing
end

function current_differences(upstream::Module, survey::Survey)::Vector{Differences}
    edited = Symbol[
        name
        for (name, known) in survey.methods
        if !all(method -> any(old -> old === method, known), methods_of(upstream, name))
    ]
    return Differences[
        Differences(
            each.structs,
            filter(name -> name in each.functions || name in edited, each.watched),
            each.watched,
        )
        for each in survey.differences
    ]
end

# Runs an extension's workload, which may call `accelerate!`, and leaves no trace of it in the cache.
function with_trial_run(workload::Function, installation::Installation)::Nothing
    register!(installation)
    try
        is_library_bound() && workload()
    finally
        solver = installation.adapter.solver
        solver.options, solver.was_accelerated = nothing, false
        empty!(installation.warnings)
    end
    return nothing
end
