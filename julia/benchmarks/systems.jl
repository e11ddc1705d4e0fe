# The systems in data/systems, as AlgebraicSolving's polynomials.

module Systems

using AlgebraicSolving: GF, homogenize, polynomial_ring

include(joinpath(@__DIR__, "..", "examples", "signature_basis", "polynomials.jl"))
include(joinpath(@__DIR__, "..", "examples", "signature_basis", "msolve.jl"))

# Under :DPOT, the homogenisation.
function load(name::String, order::Symbol)::Vector
    system = read_system(joinpath(@__DIR__, "..", "..", "data", "systems", "$name.ms"))
    nvars = length(leading_monomial(first(system.polynomials)))
    _, x = polynomial_ring(
        GF(system.prime),
        ["x$i" for i in 1:nvars];
        internal_ordering = :degrevlex,
    )
    polynomials = [sum(c * prod(x.^collect(Int, m)) for (m, c) in f) for f in system.polynomials]
    return order === :DPOT ? homogenize(polynomials) : polynomials
end

end
