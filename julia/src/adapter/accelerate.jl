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
    accelerate!(AlgebraicSolving; syzygy = true, koszul = true, rewriter = true, diagram = true,
                check = false, report = nothing)

Make AlgebraicSolving's signature algorithm ask this package, for the same bases sooner. The first
four keywords choose what is taken over; `diagram` is the diagram of version 0.11. Each call sets
all the options, for the computations that start after it. [`decelerate!`](@ref) switches it off.

With `check = true`, upstream answers too, and the first difference throws a
[`CriterionMismatch`](@ref). `report` is a function to call after each computation with its counts.

The first call defines methods. So make it at top level, and not while a package precompiles.
"""
function accelerate!(upstream::Module; options...)::Nothing
    chosen = Options(; options...)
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
    for takeover in takeovers(upstream)
        Core.eval(upstream, definition(upstream, takeover, switch))
    end
    return switch
end

function definition(upstream::Module, takeover::Takeover, switch::Ref)::Expr
    names = [Symbol(:argument, i) for i in eachindex(takeover.arguments)]
    types = Any[argument_type(upstream, type, :N) for type in takeover.arguments]
    argument(type::Symbol)::Symbol = names[findfirst(==(type), takeover.arguments)]
    target = getfield(upstream, takeover.name)
    original = :(
        ($(names...),) -> invoke($target, $(open_types(upstream, takeover, :N)), $(names...))
    )
    body = if takeover.hook === track
        parts = argument.((:Basis, :MonomialHashtable, :IndOrder))
        :($track(() -> $original($(names...)), $upstream, $switch[], Val(N), $(parts...)))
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
