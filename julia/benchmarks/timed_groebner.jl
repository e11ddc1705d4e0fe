# One call of Groebner.jl as a user makes it, for groebner_runs.jl.

using AbstractAlgebra: AbstractAlgebra

function polynomials_of(path::String)::Vector
    system = read_system(path)
    nvars = length(first(first(first(system.polynomials))))
    field = AbstractAlgebra.GF(Int(system.prime))
    names = ["x$i" for i in 1:nvars]
    ring, _ = AbstractAlgebra.polynomial_ring(field, names; internal_ordering = :degrevlex)
    return map(system.polynomials) do terms
        return ring(field.(last.(terms)), [collect(Int, first(term)) for term in terms])
    end
end

function basis_digest(basis::Vector)::UInt
    return foldl(basis; init = UInt(0)) do digest, f
        exponents = foldr(hash, collect(AbstractAlgebra.exponent_vectors(f)); init = digest)
        return foldr(hash, collect(AbstractAlgebra.coefficients(f)); init = exponents)
    end
end

function timed_groebner(path::String, is_warm_up::Bool)::Tuple{Float64, UInt}
    polynomials = polynomials_of(path)
    # Leading terms make the same code compile, in a moment.
    is_warm_up && (polynomials = AbstractAlgebra.leading_term.(polynomials))
    calls, start, basis = 1, time(), groebner(polynomials)
    while time() - start < 0.2
        basis = groebner(polynomials)
        calls += 1
    end
    return (time() - start) / calls, basis_digest(basis)
end
