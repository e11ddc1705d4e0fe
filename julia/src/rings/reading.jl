# From polynomials to the library's systems.

function system_of(ring::PolynomialRing, @nospecialize(polynomials::AbstractVector))::System
    stranger = ring.parent === nothing ? nothing : first_stranger(polynomials, ring.parent)
    stranger === nothing || throw(ArgumentError("polynomial $stranger is in another ring"))
    lengths = Int32[length(f) for f in polynomials]
    exponents, coefficients = terms_of(ring, polynomials)
    ring.prime == 0 && return RationalSystem(lengths, exponents, coefficients)
    return FlatSystem(lengths, exponents, coefficients, ring.prime)
end

# The exponent vectors of all the terms as columns, and their coefficients, which are residues or rationals.
function terms_of(ring::PolynomialRing, @nospecialize(polynomials::AbstractVector))::Tuple{
    Matrix{Int32},
    Vector,
}
    if ring.parent === nothing
        terms = [term for f in polynomials for term in f]
        return columns(first.(terms), ring.nvars),
            ring.prime == 0 ? checked_rational.(last.(terms)) : residues(last.(terms), ring.prime)
    end
    found = flint_terms(ring, polynomials)
    found === nothing || return found
    lift = ring.prime == 0 ?
        identity :
        residue_function(ring.algebra, ring.algebra.coefficient_ring(ring.parent))
    return generic_terms(
        ring.algebra.exponent_vectors,
        ring.algebra.coefficients,
        lift,
        polynomials,
        ring.nvars,
    )
end

function generic_terms(
    exponent_vectors::E,
    coefficients::C,
    lift::L,
    polynomials::AbstractVector,
    nvars::Int,
)::Tuple where {E, C, L}
    return columns((m for f in polynomials for m in exponent_vectors(f)), nvars),
        [lift(c) for f in polynomials for c in coefficients(f)]
end

checked_rational(value::Union{Integer, Rational})::Union{Integer, Rational} = value
checked_rational(value::Any)::Union{} = throw(ArgumentError(
    "a coefficient must be an integer or a Rational, got $(repr(value))",
))

# What turns an element of a prime field into its residue.
function residue_function(algebra::Module, @nospecialize(field::Any))::Function
    lift, coeff, name = algebra.lift, algebra.coeff, nameof(typeof(field))
    # These are polynomials of degree 0 over the prime field.
    name in (:fqPolyRepField, :FqPolyRepField) && return c -> Int32(Int(coeff(c, 0)))
    name === :FqField || return c -> Int32(Int(lift(c)))
    integers = parentmodule(typeof(field)).ZZ
    return c -> Int32(Int(lift(integers, c)))
end
