# Switching an adapter on and off.

const SUPPORTED = "MonomialDiagrams knows AlgebraicSolving 0.10.6 and 0.11.0, and Groebner 0.9.5 to 0.10.6"

"""
    accelerate!(AlgebraicSolving; check = false, report = nothing, takeovers...)
    accelerate!(Groebner; check = false, report = nothing, takeovers...)

Make a solver ask this package, for the same results sooner. Each takeover is a keyword that is `true`
by default. AlgebraicSolving has the criteria `syzygy`, `koszul`, `rewriter` and `diagram`; the whole
steps `pairs`, `selection` and `reducers`, which need all four criteria; `run`, which needs all those and
leaves `sig_groebner_basis` only its linear algebra; and `invariants`, for `dimension` and the Hilbert
series. Groebner has `pairs`, `reducers`, `matrices`, which needs those two, and `invariants`.

Each call sets all the options, for the computations that start after it. [`decelerate!`](@ref) switches it off.

Where your copy of the package differs from the known releases, a takeover that would bypass the
difference is left out, with a warning. Naming its keyword overrides that, unless a struct has changed.

With `check = true`, upstream answers too, and the first difference throws a
[`CriterionMismatch`](@ref). `report` is a function to call after each run of the main loop
with its counts.

On a copy that was loaded under another name or by `include`, and before Julia 1.9, the first call
defines methods, which code that is already running does not see.
"""
function accelerate!(upstream::Module; options...)::Nothing
    return accelerate_with!(upstream, Dict{Symbol, Any}(options))
end

function accelerate_with!(upstream::Module, options::Dict{Symbol, Any})::Nothing
    lock(INSTALLATIONS_LOCK) do
        installation = get(INSTALLATIONS, upstream, nothing)
        if installation === nothing
            installation = Installation(adapter_for(upstream), Set(), Set(), nothing)
        end
        install!(installation, options)
    end
    return nothing
end

# Each option's value. Every takeover is on by default.
function chosen_options(adapter::Adapter, given::Dict{Symbol, Any})::Dict{Symbol, Any}
    chosen = Dict{Symbol, Any}()
    for name in option_names(adapter.solver)::Vector{Symbol}
        chosen[name] = get(given, name, name === :report ? nothing : name !== :check)
    end
    unknown = setdiff(keys(given), keys(chosen))
    isempty(unknown) ||
        throw(ArgumentError(
            "$(first(unknown)) is not among the options $(join(sort!(collect(keys(chosen))), ", "))",
        ))
    adapter.adjust!(chosen)
    return chosen
end

function install!(installation::Installation, options::Dict{Symbol, Any})::Nothing
    adapter, solver = installation.adapter, installation.adapter.solver
    upstream, asked = solver.upstream, chosen_options(adapter, options)
    # An `__init__` also runs while its package's dependents precompile, when no method may be added.
    survey = installation.survey
    survey === nothing && is_precompiling() && return nothing
    if all(takeover -> !isempty(takeover.absent), adapter.takeovers)
        absent = unique(Iterators.flatten(takeover.absent for takeover in adapter.takeovers))
        throw(ArgumentError("$upstream lacks $(join(absent, ", ")). $SUPPORTED."))
    end
    INSTALLATIONS[upstream], left = installation, Pair{Symbol, String}[]
    for (takeover, changed) in zip(
            adapter.takeovers,
            survey === nothing ? differences(adapter) : current_differences(adapter, survey),
        )
        Bool(asked[takeover.option]) || continue
        cause = obstacle(takeover, changed, haskey(options, takeover.option))
        cause === nothing || push!(left, takeover.option => cause)
        cause === nothing && define_hooks!(installation.hooked, upstream, solver, takeover)
    end
    warning = join(("\n  $option: $cause" for (option, cause) in left))
    if !isempty(left) && !(warning in installation.warnings)
        push!(installation.warnings, warning)
        @warn "$SUPPORTED. This $upstream differs, so these are left to it:$warning"
    end
    foreach(each -> asked[first(each)] = false, left)
    switch_on!(solver, asked)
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
