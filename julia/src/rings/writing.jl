# From the library's bases to polynomials.

function element_type(ring::PolynomialRing)::Type
    ring.parent === nothing || return ring.algebra.elem_type(ring.parent)
    return ring.prime == 0 ? TermList{Rational{BigInt}} : TermList{Int}
end

# The polynomials of a basis that was computed for `order`. Over the rationals, `is_cleared` drops the denominators.
function polynomials_of(
    ring::PolynomialRing,
    basis::AnyBasis,
    @nospecialize(order::Any);
    is_cleared::Bool = false,
)::Vector
    T, monomials, is_sorted = element_type(ring),
        distinct_monomials(basis),
        order === default_order(ring)
    found = flint_polynomials(ring, basis, monomials, is_sorted, is_cleared)
    found === nothing || return found
    make = polynomial_maker(ring, monomials, is_sorted)
    polynomials = Vector{T}(undef, describe(basis).count)
    GC.@preserve basis for (at, view) in enumerate(polynomial_views(basis))
        polynomials[at] = make(coefficients_of(view, is_cleared), monomial_columns(view))
    end
    return polynomials
end

# What makes a polynomial of some coefficients and columns of `monomials`.
function polynomial_maker(ring::PolynomialRing, monomials::Matrix{Int32}, is_sorted::Bool)::Function
    ring.parent === nothing &&
        return (coefficients, columns) -> [
            Vector{Int}(monomials[:, column])
            for column in columns
        ] .=>
            coefficients
    algebra, T = ring.algebra, element_type(ring)
    field = algebra.coefficient_ring(ring.parent)
    converted(coefficients::Vector) = elements_of(algebra.elem_type(field), field, coefficients)
    if nameof(T) !== :MPoly || fieldnames(T) != (:coeffs, :exps, :length, :parent)
        return (coefficients, columns) -> ring.parent(
            converted(coefficients),
            [Vector{Int}(monomials[:, column]) for column in columns],
        )
    end
    # That constructor sorts and copies the terms. The generic polynomials can take each monomial ready packed.
    packed = pack_generically(algebra.set_exponent_vector!, zero(ring.parent), monomials)
    finish = is_sorted ? identity : algebra.sort_terms!
    return (coefficients, columns) -> finish(T(
        ring.parent,
        converted(coefficients),
        packed[:, columns],
    ))
end

elements_of(::Type{T}, field::Any, values::Vector) where {T} = T[field(value) for value in values]

function pack_generically(set_monomial!::F, f::Any, monomials::Matrix{Int32})::Matrix{
    UInt,
} where {F}
    for column in reverse(axes(monomials, 2))
        set_monomial!(f, column, Vector{Int}(monomials[:, column]))
    end
    return f.exps
end

function monomials_in(ring::PolynomialRing, monomials::Matrix{Int32})::Vector
    make, one = polynomial_maker(ring, monomials, true), ring.prime == 0 ? big(1) // 1 : 1
    return element_type(ring)[make([one], [column]) for column in axes(monomials, 2)]
end
