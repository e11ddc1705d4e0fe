# Polynomials of AbstractAlgebra, and so of Nemo, Oscar and AlgebraicSolving, as monomials.
module MonomialDiagramsAbstractAlgebraExt

using AbstractAlgebra: AbstractAlgebra, MPolyRing, MPolyRingElem, exponent_vectors
using MonomialDiagrams: MonomialDiagrams, MonomialIdeal

const MD = MonomialDiagrams

function MD.exponents_of(m::MPolyRingElem)::Vector{Int}
    length(m) == 1 && return first(exponent_vectors(m))
    hint = "MonomialDiagrams.leading_ideal takes leading monomials"
    throw(ArgumentError("expected a monomial, got a polynomial with $(length(m)) terms; $hint"))
end

# A polynomial is in a monomial ideal exactly when all its terms are.
function Base.in(f::MPolyRingElem, I::MonomialIdeal)::Bool
    check_ring(I, parent(f))
    return all(in(I), exponent_vectors(f))
end

MD.add!(I::MonomialIdeal, m::MPolyRingElem)::Bool = MD.add!(I, MD.exponents_of(m))
Base.push!(I::MonomialIdeal, m::MPolyRingElem)::MonomialIdeal = push!(I, MD.exponents_of(m))
MD.colon(I::MonomialIdeal, m::MPolyRingElem)::MonomialIdeal = MD.colon(I, MD.exponents_of(m))

function MD.saturation(I::MonomialIdeal, m::MPolyRingElem)::MonomialIdeal
    return MD.saturation(I, MD.exponents_of(m))
end

function check_ring(I::MonomialIdeal, ring::MPolyRing)::Nothing
    return MD.check_length(AbstractAlgebra.nvars(ring), MD.nvars(I), "variables in the ring")
end

const ORDER_KEYS = (lex = identity, deglex = m -> [sum(m); m], degrevlex = MD.grevlex_key)

function leading_exponents(f::MPolyRingElem, ordering::Symbol)::Vector{Int}
    ordering === AbstractAlgebra.internal_ordering(parent(f)) && return first(exponent_vectors(f))
    haskey(ORDER_KEYS, ordering) ||
        throw(ArgumentError("the ordering must be one of $(keys(ORDER_KEYS)), got :$ordering"))
    return argmax(ORDER_KEYS[ordering], exponent_vectors(f))
end

function MD.leading_ideal(
    polynomials::Any;
    ordering::Union{Symbol, Nothing} = nothing,
)::MonomialIdeal
    isempty(polynomials) &&
        throw(ArgumentError("no polynomial tells the ring; use MonomialIdeal(nvars)"))
    ring = parent(first(polynomials))::MPolyRing
    stranger = findfirst(f -> parent(f) != ring, collect(polynomials))
    stranger === nothing || throw(ArgumentError("polynomial $stranger is in another ring"))
    order = something(ordering, AbstractAlgebra.internal_ordering(ring))
    leading = (leading_exponents(f, order) for f in polynomials if !iszero(f))
    return MonomialIdeal(AbstractAlgebra.nvars(ring), leading)
end

function MD.generators(I::MonomialIdeal, ring::MPolyRing)::Vector
    check_ring(I, ring)
    unit = one(AbstractAlgebra.coefficient_ring(ring))
    return AbstractAlgebra.elem_type(ring)[ring([unit], [m]) for m in MD.generators(I)]
end

end
