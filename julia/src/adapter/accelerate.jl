# Switching an adapter on and off.

# What has been done to one module.
struct Installation
    adapter::Adapter
    hooked::Set{Symbol}
    warnings::Set{String}
end

const INSTALLATIONS = IdDict{Module, Installation}()
const INSTALLATIONS_LOCK = ReentrantLock()

const SUPPORTED = "MonomialDiagrams knows AlgebraicSolving 0.10.6 and 0.11.0, and Groebner 0.9.5 to 0.10.6"

function adapter_for(upstream::Module)::Adapter
    is_groebner = isdefined(upstream, :f4!) || nameof(upstream) === :Groebner
    return (is_groebner ? GroebnerAdapter : AlgebraicSolvingAdapter).adapter(upstream)
end

"""
    accelerate!(AlgebraicSolving; check = false, report = nothing, takeovers...)
    accelerate!(Groebner; check = false, report = nothing, pairs = true, reducers = true)

Make a solver ask this package, for the same results sooner. Each takeover is a keyword that is `true`
by default. AlgebraicSolving has the criteria `syzygy`, `koszul`, `rewriter` and `diagram`; the whole
steps `pairs`, `selection` and `reducers`, which need all four criteria; and `invariants`, for
`dimension` and the Hilbert series. Each call sets all the options, for the computations that start
after it. [`decelerate!`](@ref) switches it off.

Where your copy of the package differs from the known releases, a takeover that would bypass the
difference is left out, with a warning. Naming its keyword overrides that, unless a struct has changed.

With `check = true`, upstream answers too, and the first difference throws a
[`CriterionMismatch`](@ref). `report` is a function to call after each run of the main loop
with its counts.

The first call defines methods, which code that is already running does not see. So make it at top
level, or in a package's `__init__`. While a package precompiles, it does nothing.
"""
function accelerate!(upstream::Module; options...)::Nothing
    lock(INSTALLATIONS_LOCK) do
        installation = get(INSTALLATIONS, upstream, nothing)
        if installation === nothing
            installation = Installation(adapter_for(upstream), Set(), Set())
        end
        install!(installation, values(options))
    end
    return nothing
end

function install!(installation::Installation, options::NamedTuple)::Nothing
    adapter, solver = installation.adapter, installation.adapter.solver
    upstream, asked = solver.upstream, adapter.options(; options...)
    # An `__init__` also runs while its package's dependents precompile, when no method may be added.
    ccall(:jl_generating_output, Cint, ()) == 1 && return nothing
    if all(takeover -> !isempty(takeover.absent), adapter.takeovers)
        absent = unique(Iterators.flatten(takeover.absent for takeover in adapter.takeovers))
        throw(ArgumentError("$upstream lacks $(join(absent, ", ")). $SUPPORTED."))
    end
    INSTALLATIONS[upstream], left = installation, Pair{Symbol, String}[]
    for (takeover, changed) in zip(adapter.takeovers, differences(adapter))
        getfield(asked, takeover.option) || continue
        cause = obstacle(takeover, changed, haskey(options, takeover.option))
        cause === nothing || push!(left, takeover.option => cause)
        for hook in (cause === nothing ? takeover.hooks : ())
            hook.name in installation.hooked || Core.eval(upstream, definition(solver, hook))
            push!(installation.hooked, hook.name)
        end
    end
    warning = join(("\n  $option: $cause" for (option, cause) in left))
    if !isempty(left) && !(warning in installation.warnings)
        push!(installation.warnings, warning)
        @warn "$SUPPORTED. This $upstream differs, so these are left to it:$warning"
    end
    chosen = (
        name in first.(left) ? false : getfield(asked, name)
        for name in fieldnames(typeof(asked))
    )
    solver.was_accelerated, solver.options = true, typeof(asked)(chosen...)
    return nothing
end

"""
    decelerate!(package)

Undo [`accelerate!`](@ref), for the computations that start after it.
"""
function decelerate!(upstream::Module)::Nothing
    lock(INSTALLATIONS_LOCK) do
        haskey(INSTALLATIONS, upstream) &&
            (INSTALLATIONS[upstream].adapter.solver.options = nothing)
    end
    return nothing
end

"""
    selftest()

Test the adapters on the AlgebraicSolving and the Groebner of the active environment, of which one at
least must be there, and the extension on their polynomials.
It takes a few minutes, in a process of its own, and throws if a test fails.
"""
function selftest()::Nothing
    tests = joinpath(pkgdir(@__MODULE__), "test", "runtests.jl")
    script = "try import AlgebraicSolving catch; import Groebner end; include(popfirst!(ARGS))"
    project = "--project=$(Base.active_project())"
    run(`$(Base.julia_cmd()) $project --threads=2 -e $script $tests adapter polynomials`)
    return nothing
end
