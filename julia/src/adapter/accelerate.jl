# Switching an adapter on and off.

const SUPPORTED = "MonomialDiagrams knows AlgebraicSolving 0.10.6 and 0.11.0, and Groebner 0.10.6"

"""
    accelerate!(AlgebraicSolving; level = :run, check = false, report = nothing, options...) -> Acceleration
    accelerate!(Groebner; check = false, report = nothing, options...) -> Acceleration

Make a solver ask this package, for the same results sooner. The result says what is active, and why the
rest is not. Each call sets all the options, for the computations that start after it.
[`decelerate!`](@ref) switches it off.

AlgebraicSolving's `sig_groebner_basis` has three levels:

| `level` | Takes over | Its takeovers |
| --- | --- | --- |
| `:criteria` | The divisibility tests alone | `syzygy`, `koszul`, `rewriter`, `diagram` |
| `:steps` | Whole steps of upstream's loop too | `pairs`, `selection`, `reducers`, `elimination` |
| `:run` | The whole run | `run` |

Each takeover is a keyword too, and `false` also switches off those that need it. A whole run takes
`rewrite_order` and `select`, as [`SignatureRun`](@ref) does, and a call that cannot honour them throws.
Only `:run` also has `f4`, for `groebner_basis`, `eliminate`, `saturate` and `normal_form`, and `invariants`, for
`dimension` and the Hilbert series.

Groebner has `f4`, for `groebner`, `leading_ideal`, `normalform` and `isgroebner`, and `invariants`, for `dimension`
and `quotient_basis`. `pairs` and `reducers` serve its own F4 in the calls that are left to it. They are off unless
they are named.

Where your copy of the package differs from the known releases, a takeover that would bypass the
difference is left out, with a warning. Naming its keyword overrides that, unless a struct has changed.

With `check = true`, upstream answers too, and the first difference throws a
[`CriterionMismatch`](@ref). `report` is a function to call after each run of the main loop
with its counts, and for AlgebraicSolving with its times too if `times = true`.

On a copy that was loaded under another name or by `include`, and with Groebner's `pairs` or `reducers`, the first call
defines methods, which code that is already running does not see.
"""
function accelerate!(upstream::Module; options...)::Acceleration
    return accelerate_with!(upstream, Dict{Symbol, Any}(options))
end

function accelerate_with!(upstream::Module, options::Dict{Symbol, Any})::Acceleration
    return lock(INSTALLATIONS_LOCK) do
        installation = get(INSTALLATIONS, upstream, nothing)
        if installation === nothing
            installation = Installation(adapter_for(upstream), Set(), Set(), nothing)
        end
        install!(installation, options)
    end
end

function install!(installation::Installation, given::Dict{Symbol, Any})::Acceleration
    adapter, survey = installation.adapter, installation.survey
    upstream = adapter.solver.upstream
    check_names(adapter, given)
    # An `__init__` also runs while its package's dependents precompile, when no method may be added.
    if survey === nothing && is_precompiling()
        return Acceleration(
            nothing,
            [],
            [each.option => "Julia is precompiling" for each in adapter.takeovers],
        )
    end
    if all(takeover -> !isempty(takeover.absent) || isempty(takeover.replaces), adapter.takeovers)
        absent = unique(Iterators.flatten(takeover.absent for takeover in adapter.takeovers))
        throw(ArgumentError("$upstream lacks $(join(absent, ", ")). $SUPPORTED."))
    end
    changes = survey === nothing ? differences(adapter) : current_differences(adapter, survey)
    decision = decide(adapter, given, changes)
    off, chosen = Dict(reasons(decision)), merge(adapter.settings, given)
    adapter.check_settings(chosen, off)
    INSTALLATIONS[upstream] = installation
    for takeover in adapter.takeovers
        chosen[takeover.option] = !haskey(off, takeover.option)
        chosen[takeover.option] &&
            define_hooks!(installation.hooked, upstream, adapter.solver, takeover)
    end
    switch_on!(adapter.solver, chosen)
    result = Acceleration(adapter, decision)
    tell!(installation, given, decision, result)
    return result
end

# Logs what the user may not expect, each text once.
function tell!(
    installation::Installation,
    given::Dict{Symbol, Any},
    decision::Decision,
    result::Acceleration,
)::Nothing
    function is_news(reasons::Vector{Pair{Symbol, String}})::Bool
        is_new = !isempty(reasons) && !(listed_reasons(reasons) in installation.warnings)
        push!(installation.warnings, listed_reasons(reasons))
        return is_new
    end
    upstream, conflicts = installation.adapter.solver.upstream,
        contradictions(given, decision, result)
    if is_news(decision.left)
        @warn "$SUPPORTED. This $upstream differs, so these are left to it:$(listed_reasons(decision.left))"
    end
    if is_news(conflicts)
        @warn "These options contradict others, and give way:$(listed_reasons(conflicts))"
    elseif isempty(conflicts) && is_news(decision.implied)
        @info "Your options switch these off too, which can cost most of the gain:$(listed_reasons(decision.implied))"
    end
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
