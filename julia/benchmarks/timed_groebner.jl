# One call of Groebner.jl as a user makes it, for groebner_runs.jl.

using AbstractAlgebra: AbstractAlgebra

function polynomials_of(input::String)::Vector
    path, count = match(r"^(.*?)(?::([0-9]+))?$", input).captures
    system, copies = InputFiles.load(path), parse(Int, something(count, "1"))
    nvars = length(first(first(first(system.polynomials))))
    field = AbstractAlgebra.GF(Int(system.prime))
    names = ["x$i" for i in 1:(copies * nvars)]
    ring, _ = AbstractAlgebra.polynomial_ring(field, names; internal_ordering = :degrevlex)
    shifted(m::Any, copy::Int)::Vector{Int} = [
        zeros(Int, (copy - 1) * nvars)
        collect(Int, m)
        zeros(Int, (copies - copy) * nvars)
    ]
    return [
        ring(field.(last.(terms)), shifted.(first.(terms), copy))
        for copy in 1:copies
        for terms in system.polynomials
    ]
end

function basis_digest(basis::Vector)::UInt
    return foldl(basis; init = UInt(0)) do digest, f
        exponents = foldr(hash, collect(AbstractAlgebra.exponent_vectors(f)); init = digest)
        return foldr(hash, collect(AbstractAlgebra.coefficients(f)); init = exponents)
    end
end

function timed_groebner(path::String, is_warm_up::Bool)::Tuple{Float64, UInt}
    polynomials = polynomials_of(path)
    # Two leading terms make most of the same code compile, in a moment.
    is_warm_up && (polynomials = AbstractAlgebra.leading_term.(polynomials[1:2]))
    # Upstream's default fails past 256 variables.
    monoms = AbstractAlgebra.nvars(parent(first(polynomials))) > 256 ? :dense : :auto
    x, block = AbstractAlgebra.gens(parent(first(polynomials))),
        isfile(path) ? InputFiles.eliminated(path) : 0
    ordering = block == 0 ? DegRevLex() : DegRevLex(x[1:block]) * DegRevLex(x[(block + 1):end])
    # The garbage of the last digest is not the solver's.
    GC.gc()
    calls, start, basis = 1, time(), groebner(polynomials; monoms, ordering)
    while time() - start < 0.2
        basis = groebner(polynomials; monoms, ordering)
        calls += 1
    end
    return (time() - start) / calls, basis_digest(basis)
end
