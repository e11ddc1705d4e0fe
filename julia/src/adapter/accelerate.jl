# Switching the adapter on and off.
#
# Methods that are more specific than upstream's take over without replacing them, which leaves
# `invoke` to reach the originals.

# For each module that has the methods, its options, or nothing while it is switched off.
const SWITCHES = IdDict{Module, Ref{Union{Options, Nothing}}}()
const SWITCHES_LOCK = ReentrantLock()

# With more variables than this, 0.11 keeps its own diagram.
const MAX_DIAGRAM_VARIABLES = 128

"""
    accelerate!(AlgebraicSolving; check = false, report = nothing, takeovers...)

Make AlgebraicSolving ask this package, for the same results sooner. Each takeover is a keyword that
is `true` by default: the criteria `syzygy`, `koszul`, `rewriter` and `diagram`; the whole steps
`pairs`, `selection` and `reducers`, which need all four criteria; and `invariants`, for `dimension`
and the Hilbert series. Each call sets all the options, for the computations that start after it.
[`decelerate!`](@ref) switches it off.

With `check = true`, upstream answers too, and the first difference throws a
[`CriterionMismatch`](@ref). `report` is a function to call after each signature computation with
its counts.

The first call defines methods, which code that is already running does not see. So make it at top
level, or in a package's `__init__`. While a package precompiles, it does nothing.
"""
function accelerate!(upstream::Module; options...)::Nothing
    chosen = Options(; options...)
    # An `__init__` also runs while its package's dependents precompile, when no method may be added.
    ccall(:jl_generating_output, Cint, ()) == 1 && return nothing
    lock(SWITCHES_LOCK) do
        get!(() -> install(upstream), SWITCHES, upstream)[] = chosen
    end
    return nothing
end

"""
    decelerate!(AlgebraicSolving)

Undo [`accelerate!`](@ref), for the computations that start after it.
"""
function decelerate!(upstream::Module)::Nothing
    lock(SWITCHES_LOCK) do
        haskey(SWITCHES, upstream) && (SWITCHES[upstream][] = nothing)
    end
    return nothing
end

function install(upstream::Module)::Ref{Union{Options, Nothing}}
    absent = missing_parts(upstream)
    isempty(absent) || throw(ArgumentError("$upstream lacks $(join(absent, ", ")). $SUPPORTED."))
    switch = Ref{Union{Options, Nothing}}(nothing)
    version, hooks, helpers = version_of_package(upstream), takeovers(upstream), nothing
    if version in VERSIONS_RUN
        append!(hooks, step_takeovers(upstream))
        helpers = NamedTuple{HELPERS}(getfield.(Ref(upstream), HELPERS))
        has_invariants = all(name -> isdefined(upstream, name), INVARIANT_PARTS)
        has_invariants && Core.eval(upstream, invariant_definitions(upstream, switch))
    else
        known = something(version, "of an unknown version")
        @warn "$SUPPORTED. On $upstream $known, it takes over only the single criteria."
    end
    foreach(hook -> Core.eval(upstream, definition(upstream, hook, helpers, switch)), hooks)
    return switch
end

function definition(
    upstream::Module,
    takeover::Takeover,
    helpers::Union{NamedTuple, Nothing},
    switch::Ref,
)::Expr
    names = [Symbol(:argument, i) for i in eachindex(takeover.arguments)]
    types = Any[argument_type(upstream, type, :N) for type in takeover.arguments]
    argument(type::Symbol)::Symbol = names[findfirst(==(type), takeover.arguments)]
    target = getfield(upstream, takeover.name)
    original = :(
        ($(names...),) -> invoke($target, $(open_types(upstream, takeover, :N)), $(names...))
    )
    body = if takeover.hook === track
        parts = argument.((:Basis, :MonomialHashtable, :IndOrder))
        :($track(() -> $original($(names...)), $upstream, $helpers, $switch[], Val(N), $(parts...)))
    else
        :($(takeover.hook)($original, Val(N), $(names...)))
    end
    parameters()::Vector{Expr} = [:($name::$type) for (name, type) in zip(names, types)]
    if !(:Monomial in takeover.arguments)
        return :(
            @inline function $(takeover.name)($(parameters()...)) where {N}
                return $body
            end
        )
    end

    # With only one sized argument, `Monomial{N}` is no more specific than `Monomial`. A union is.
    each_size = [upstream.Monomial{n} for n in 1:MAX_DIAGRAM_VARIABLES]
    types[findfirst(==(:Monomial), takeover.arguments)] = Union{each_size...}
    return :(
        @inline function $(takeover.name)($(parameters()...))
            N = length($(argument(:Monomial)).exps)
            return $body
        end
    )
end

"""
    selftest()

Test the adapter on the AlgebraicSolving of the active environment, and the extension on its
polynomials. It takes a few minutes, in a process of its own, and throws if a test fails.
"""
function selftest()::Nothing
    tests = joinpath(dirname(dirname(@__DIR__)), "test", "runtests.jl")
    script = "import AlgebraicSolving; include(popfirst!(ARGS))"
    project = "--project=$(Base.active_project())"
    run(`$(Base.julia_cmd()) $project --threads=2 -e $script $tests adapter polynomials`)
    return nothing
end
