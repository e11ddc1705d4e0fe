# The systems in data/systems, as input to AlgebraicSolving's signature algorithm.

module Systems

using AlgebraicSolving: AlgebraicSolving, GF, homogenize, polynomial_ring
using Logging: NullLogger, with_logger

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

# The state that `sig_groebner_basis` starts from, in the order in which its main loop takes it.
function prepare(system::Vector, order::Symbol; keywords...)::NamedTuple
    monomials, coefficients, table, prime, shift = AlgebraicSolving.input_setup(system, order)
    filled = AlgebraicSolving.fill_structs!(monomials, coefficients, table; keywords...)
    basis, pairs, tags, indices, tracer = filled
    AlgebraicSolving.remask!(table, basis, pairs)
    timer = AlgebraicSolving.new_timer()
    return (; basis, pairs, table, prime, shift, tags, indices, tracer, timer)
end

function main_loop!(state::NamedTuple, degbound::Int, order::Symbol)::Tuple
    return with_logger(() -> AlgebraicSolving.siggb!(state..., degbound, order), NullLogger())
end

end
