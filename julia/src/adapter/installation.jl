# What has been done to a solver's module: by a package extension while it precompiled, or by the
# first `accelerate!`.

# What an extension found in the source. It holds for as long as the solver is loaded, since Julia
# precompiles the extension again when that source changes.
struct Survey
    differences::Vector{Differences}
    # What each watched key stood for.
    bindings::Dict{Symbol, Tuple{Any, Vector{Method}}}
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
    takeover::Takeover,
)::Nothing
    for hook in takeover.hooks
        hook.name in hooked || Core.eval(owner, definition(solver, hook))
        push!(hooked, hook.name)
    end
    return nothing
end

# What a watched key stands for now: the value of its name, and the methods that the key covers.
function binding_of(upstream::Module, key::Symbol)::Tuple{Any, Vector{Method}}
    name, arity = name_and_arity(key)
    value = isdefined(upstream, name) ? getfield(upstream, name) : nothing
    has_methods = is_solvers_function(upstream, name) || key === constructors_key(name)
    return value, has_methods ? methods_of(value, arity) : Method[]
end

# For the top level of an extension. Its `__init__` passes the result to `register!`.
function precompiled_installation(extension::Module, upstream::Module)::Installation
    adapter, hooked = adapter_for(upstream), Set{Symbol}()
    found = differences(adapter)
    for takeover in adapter.takeovers
        takeover.is_default && define_hooks!(hooked, extension, adapter.solver, takeover)
    end
    keys = union(
        (each.watched for each in found)...,
        (each.builds for each in adapter.takeovers)...
    )
    survey = Survey(found, Dict(key => binding_of(upstream, key) for key in keys))
    return Installation(adapter, hooked, Set(), survey)
end

function register!(installation::Installation)::Nothing
    lock(
        () -> INSTALLATIONS[installation.adapter.solver.upstream] = installation,
        INSTALLATIONS_LOCK,
    )
    return nothing
end

function current_differences(adapter::Adapter, survey::Survey)::Vector{Differences}
    edited = Symbol[]
    for (key, (old_value, old_methods)) in survey.bindings
        value, found = binding_of(adapter.solver.upstream, key)
        is_known(method::Method)::Bool = any(old -> old === method, old_methods) ||
            first(location_of(method)) == HOOK_FILE
        (value === old_value && all(is_known, found)) || push!(edited, key)
    end
    return Differences[
        Differences(
            each.structs ∪ (takeover.builds ∩ edited),
            filter(key -> key in each.functions || key in edited, each.watched),
            each.watched,
        )
        for (takeover, each) in zip(adapter.takeovers, survey.differences)
    ]
end

# Runs an extension's workload, which may call `accelerate!`, and leaves no trace of it in the cache.
function with_trial_run(workload::Function, installation::Installation)::Nothing
    register!(installation)
    try
        # A workload is written for the known releases, and must not stop an edited copy from loading.
        is_known = all(takeover -> isempty(takeover.absent), installation.adapter.takeovers)
        is_known && is_library_bound() && workload()
    finally
        solver = installation.adapter.solver
        solver.options, solver.was_accelerated = nothing, false
        empty!(installation.warnings)
    end
    return nothing
end
