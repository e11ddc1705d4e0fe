# Switching the adapter on and off.
#
# Methods that are more specific than upstream's take over without replacing them, which leaves
# `invoke` to reach the originals.

# What has been done to one module.
struct Installation
    # The options, or nothing while the adapter is switched off.
    switch::Ref{Any}
    methods::Set{Symbol}
    warnings::Set{String}
end

const INSTALLATIONS = IdDict{Module, Installation}()
const INSTALLATIONS_LOCK = ReentrantLock()

const SUPPORTED = "MonomialDiagrams knows AlgebraicSolving 0.10.6 and 0.11.0, and Groebner 0.10.6"

function adapter_for(upstream::Module, switch::Ref{Any})::Adapter
    return (is_groebner(upstream) ? groebner_adapter : algebraic_solving_adapter)(upstream, switch)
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
        installation = get!(
            () -> Installation(Ref{Any}(nothing), Set(), Set()),
            INSTALLATIONS,
            upstream,
        )
        install!(installation, upstream, values(options))
    end
    return nothing
end

function install!(installation::Installation, upstream::Module, options::NamedTuple)::Nothing
    adapter = adapter_for(upstream, installation.switch)
    asked = adapter.options(; options...)
    # An `__init__` also runs while its package's dependents precompile, when no method may be added.
    ccall(:jl_generating_output, Cint, ()) == 1 && return nothing
    if all(takeover -> !isempty(takeover.absent), adapter.takeovers)
        absent = unique(Iterators.flatten(takeover.absent for takeover in adapter.takeovers))
        throw(ArgumentError("$upstream lacks $(join(absent, ", ")). $SUPPORTED."))
    end
    source, left = Source(upstream, adapter), Pair{Symbol, String}[]
    for takeover in adapter.takeovers
        getfield(asked, takeover.option) || continue
        cause = obstacle(upstream, adapter, source, takeover, haskey(options, takeover.option))
        cause === nothing || push!(left, takeover.option => cause)
        for (name, definition) in (cause === nothing ? takeover.methods : ())
            name in installation.methods || Core.eval(upstream, definition())
            push!(installation.methods, name)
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
    installation.switch[] = typeof(asked)(chosen...)
    return nothing
end

"""
    decelerate!(package)

Undo [`accelerate!`](@ref), for the computations that start after it.
"""
function decelerate!(upstream::Module)::Nothing
    lock(INSTALLATIONS_LOCK) do
        haskey(INSTALLATIONS, upstream) && (INSTALLATIONS[upstream].switch[] = nothing)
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
    tests = joinpath(dirname(dirname(@__DIR__)), "test", "runtests.jl")
    script = "try import AlgebraicSolving catch; import Groebner end; include(popfirst!(ARGS))"
    project = "--project=$(Base.active_project())"
    run(`$(Base.julia_cmd()) $project --threads=2 -e $script $tests adapter polynomials`)
    return nothing
end
