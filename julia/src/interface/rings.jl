# What an ideal remembers of the ring that it came from, and the calls that need a polynomial package.

# `nothing` is for an ideal that came from no ring, and matches any.
const Characteristic = Union{BigInt, Nothing}

struct Ring
    names::Names
    characteristic::Characteristic
end

# Polynomial rings add methods to these two.
function ring_of end
parent_of(::Any)::Nothing = nothing

are_same_fields(p::Characteristic, q::Characteristic)::Bool = p === nothing ||
    q === nothing ||
    p == q

function are_same_rings(a::Ring, b::Ring)::Bool
    return are_same_fields(a.characteristic, b.characteristic) && are_same_names(a.names, b.names)
end

function common_ring(preferred::Ring, other::Ring)::Ring
    p, q = preferred.characteristic, other.characteristic
    are_same_fields(p, q) ||
        throw(ArgumentError("the operands are from rings of characteristic $p and $q"))
    return Ring(common_names(preferred.names, other.names), p === nothing ? q : p)
end

"""
    leading_ideal(I::AlgebraicSolving.Ideal) -> MonomialIdeal
    leading_ideal(G::GroebnerBasis) -> MonomialIdeal
    leading_ideal(polynomials; ordering) -> MonomialIdeal

The degrevlex leading ideal of `I`, or the ideal of the leading monomials of polynomials of
AbstractAlgebra, Nemo or Oscar. `ordering` is `:lex`, `:deglex`, `:degrevlex` or any ordering of
Groebner.jl.

A list of polynomials does not say which ordering it is a basis for, so `ordering` is required wherever it matters.
A [`GroebnerBasis`](@ref) knows its own.

Such polynomials also work with `in`, and their monomials wherever exponent vectors generate an
ideal. `generators(I, ring)` gives polynomials back.
"""
function leading_ideal end

"""
    basis_and_leading_ideal(polynomials; options...) -> (basis, MonomialIdeal)

A reduced Gröbner basis, with its leading ideal for the same `ordering`. If Groebner.jl is loaded, it is
`groebner(polynomials; options...)`. Otherwise the library computes it, with the
options of [`groebner_basis`](@ref) and its `order` as the `ordering`.
"""
function basis_and_leading_ideal end
