# Gröbner bases without a solver.

# Groebner.jl's extension has a method for vectors, which takes over when that solver is loaded.
function MD.basis_and_leading_ideal(polynomials::Any; ordering::Any = nothing, options...)::Tuple{
    Vector,
    MonomialIdeal,
}
    list = vec(collect(polynomials))
    ring = common_parent(list)
    field = AbstractAlgebra.coefficient_ring(ring)
    prime = BigInt(AbstractAlgebra.characteristic(field))
    (
        MD.is_supported_prime(prime) &&
            field isa AbstractAlgebra.FinField &&
            AbstractAlgebra.degree(field) == 1
    ) ||
        throw(ArgumentError(
            "without Groebner.jl, the coefficients must be in a prime field below 2^31, not in $field",
        ))
    order = something(ordering, AbstractAlgebra.internal_ordering(ring))
    system = flat_system(ring, list, UInt64(prime))
    return MD.closing(MD.f4_basis(system, order, MD.SolveOptions(; options...))) do found
        basis = MD.polynomials_of(AbstractAlgebra, ring, found, order)
        isempty(basis) ? [zero(ring)] : basis,
            append!(MonomialIdeal(ring), MD.leading_monomials(found))
    end
end

function flat_system(ring::MPolyRing, polynomials::Vector, prime::UInt64)::MD.FlatSystem
    field = AbstractAlgebra.coefficient_ring(ring)
    # Nemo's general finite fields must be told that the lift is to the integers.
    package = parentmodule(typeof(field))
    lifted(c::RingElem) = nameof(typeof(c)) === :FqFieldElem ?
        AbstractAlgebra.lift(package.ZZ, c) :
        AbstractAlgebra.lift(c)
    exponents = MD.columns(
        (m for f in polynomials for m in exponent_vectors(f)),
        AbstractAlgebra.nvars(ring),
    )
    coefficients = MD.residues(
        (lifted(c) for f in polynomials for c in AbstractAlgebra.coefficients(f)),
        prime,
    )
    return MD.FlatSystem(length.(polynomials), exponents, coefficients, prime)
end
