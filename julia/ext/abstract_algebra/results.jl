# Results as elements of a ring, which is the last argument.

function monomial_in(ring::MPolyRing, m::Vector{Int})::MPolyRingElem
    return ring([one(AbstractAlgebra.coefficient_ring(ring))], [m])
end

function monomials_in(I::MonomialIdeal, ring::MPolyRing, list::Vector{Vector{Int}})::Vector
    check_ring(I, ring)
    return AbstractAlgebra.elem_type(ring)[monomial_in(ring, m) for m in list]
end

# The generators of the ideal that a vector stands for.
function powers_in(ring::MPolyRing, exps::Vector{Int})::Vector
    return AbstractAlgebra.elem_type(ring)[
        AbstractAlgebra.gen(ring, i)^e
        for (i, e) in enumerate(exps)
        if e > 0
    ]
end

for operation in (:generators, :janet_basis, :standard_monomials, :maximal_standard_monomials)
    @eval MD.$operation(I::MonomialIdeal, ring::MPolyRing)::Vector = monomials_in(
        I,
        ring,
        collect(MD.$operation(I)),
    )
end

function MD.standard_monomials(
    I::MonomialIdeal,
    degree::Union{Integer, RingElem},
    ring::MPolyRing,
)::Vector
    return monomials_in(I, ring, collect(MD.standard_monomials(I, degree)))
end

for operation in (:irreducible_components, :associated_primes, :minimal_primes)
    @eval function MD.$operation(I::MonomialIdeal, ring::MPolyRing)::Vector
        check_ring(I, ring)
        return Vector{AbstractAlgebra.elem_type(ring)}[
            powers_in(ring, exps)
            for exps in collect(MD.$operation(I))
        ]
    end
end

function MD.primary_decomposition(I::MonomialIdeal, ring::MPolyRing)::Vector
    check_ring(I, ring)
    return [
        powers_in(ring, prime) => MD.generators(component, ring)
        for (prime, component) in MD.primary_decomposition(I)
    ]
end
