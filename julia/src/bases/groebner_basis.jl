# Gröbner bases of polynomials, as objects.

"""
    GroebnerBasis(polynomials; order, check = false, options...)

A reduced Gröbner basis: a vector of monic polynomials by rising leading monomial, which knows its order and its
[`leading_ideal`](@ref). That of the zero ideal is empty. [`groebner_basis`](@ref) computes one.

This constructor takes polynomials over a prime field that are known to be a Gröbner basis, reduced or not.
With `check`, it throws if they are not.
"""
struct GroebnerBasis{T} <: AbstractVector{T}
    polynomials::Vector{T}
    ring::PolynomialRing
    order::Any
    handle::AnyBasis
end

Base.size(G::GroebnerBasis)::Tuple{Int} = size(G.polynomials)
Base.getindex(G::GroebnerBasis{T}, position::Int) where {T} = G.polynomials[position]

# The manual's way to specialise `deepcopy`. The default would copy the ring, whose elements belong to no other.
function Base.deepcopy_internal(G::GroebnerBasis, seen::IdDict)::GroebnerBasis
    return GroebnerBasis(Base.deepcopy_internal(G.polynomials, seen), G.ring, G.order, G.handle)
end

characteristic(G::GroebnerBasis)::BigInt = G.ring.prime

# What a call on polynomials has been given.
struct Problem
    ring::PolynomialRing
    system::System
    order::Any
    options::SolveOptions
end

function Problem(
    polynomials::Any;
    characteristic::Any = nothing,
    order::Any = nothing,
    options...,
)::Problem
    list = vec(collect(polynomials))
    is_known = polynomials isa GroebnerBasis && characteristic === nothing
    ring = is_known ? polynomials.ring : PolynomialRing(list, characteristic)
    chosen = is_known && order === nothing ? polynomials.order : numbered(ring, order)
    return Problem(ring, system_of(ring, list), chosen, options_in(ring; options...))
end

# Over the rationals every call is probabilistic, so a seed needs no `randomised`.
options_in(ring::PolynomialRing; options...)::SolveOptions = SolveOptions(;
    randomised = ring.prime == 0,
    options...,
)

function basis_object(ring::PolynomialRing, handle::AnyBasis, order::Any)::GroebnerBasis
    return GroebnerBasis(polynomials_of(ring, handle, order), ring, order, handle)
end

function check_prime_field(ring::PolynomialRing, call::String)::Nothing
    return ring.prime == 0 ?
        throw(ArgumentError("$call needs a prime field, and not the rationals")) :
        nothing
end

function GroebnerBasis(polynomials::AbstractVector; check::Bool = false, keywords...)::GroebnerBasis
    (; ring, system, order, options) = Problem(polynomials; keywords...)
    check_prime_field(ring, "a basis that `groebner_basis` has not computed")
    return basis_object(ring, known_basis(system, order, check, options), order)
end

"""
    groebner_basis(polynomials; order, options...) -> GroebnerBasis

The reduced Gröbner basis of polynomials of AbstractAlgebra, Nemo or Oscar, over the rationals or a prime field below
2^31. The default `order` is their ring's. A block may name the ring's variables, as in `:lex => [x, y]`.

Without those packages, a polynomial is a list of terms such as `[[2, 0] => 1, [0, 1] => -3]`. The keyword
`characteristic` is then 0 or a prime, and the default order is degrevlex.

Over the rationals the call is probabilistic: the result agrees with a whole computation at a random prime.
"""
function groebner_basis(polynomials::Any; keywords...)::GroebnerBasis
    (; ring, system, order, options) = Problem(polynomials; keywords...)
    return basis_object(ring, reduced_basis(system, order, options), order)
end

"""
    is_groebner_basis(polynomials; order, options...) -> Bool

Whether polynomials over a prime field are a Gröbner basis, reduced or not.
"""
function is_groebner_basis(polynomials::Any; keywords...)::Bool
    (; ring, system, order, options) = Problem(polynomials; keywords...)
    check_prime_field(ring, "is_groebner_basis")
    return is_basis(system, order, options)
end

function figures(G::GroebnerBasis)::NamedTuple
    check_prime_field(G.ring, "figures")
    return figures(G.handle)
end

"""
    eliminate(polynomials, variables; order, options...) -> GroebnerBasis

The reduced basis of the polynomials of the ideal that have none of the `variables`, which are elements of the
ring or their numbers. The result stays in the same ring. The keywords are those of [`groebner_basis`](@ref).
"""
function eliminate(polynomials::Any, variables::Any; keywords...)::GroebnerBasis
    (; ring, system, order, options) = Problem(polynomials; keywords...)
    listed = variables isa Union{AbstractVector, Tuple, AbstractSet} ? variables : (variables,)
    numbers = unique(Int[variable_number(ring, variable) for variable in listed])
    return basis_object(ring, elimination_basis(system, numbers, order, options), order)
end

for (operation, call) in ((:saturation, :saturation_basis), (:colon, :colon_basis))
    @eval function $operation(polynomials::AbstractVector, by::Any; keywords...)::GroebnerBasis
        (; ring, system, order, options) = Problem(polynomials; keywords...)
        check_prime_field(ring, $(string(operation)))
        return basis_object(ring, $call(system, system_of(ring, [by]), order, options), order)
    end
end

"""
    change_order(G::GroebnerBasis, order; options...) -> GroebnerBasis

The reduced basis of the same ideal for another order.
"""
function change_order(G::GroebnerBasis, order::Any; options...)::GroebnerBasis
    G.ring.prime == 0 && return groebner_basis(G; order, options...)
    chosen = numbered(G.ring, order)
    return basis_object(G.ring, reduced_basis(G.handle, chosen, SolveOptions(; options...)), chosen)
end

function leading_ideal(G::GroebnerBasis; ordering::Any = G.order, options...)::MonomialIdeal
    ordering == G.order ||
        throw(ArgumentError(
            "this basis is for the order $(repr(G.order)). Use change_order for another",
        ))
    names = G.ring.parent === nothing ? nothing : ring_of(G.ring.parent).names
    return in_ring!(
        leading_ideal_of(G.handle, SolveOptions(; options...)),
        Ring(names, characteristic(G)),
    )
end
