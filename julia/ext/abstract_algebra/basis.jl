# Gröbner bases without a solver.

# Groebner.jl's extension has a method for vectors, which takes over when that solver is loaded.
function MD.basis_and_leading_ideal(polynomials::Any; ordering::Any = nothing, options...)::Tuple{
    Vector,
    MonomialIdeal,
}
    G = MD.groebner_basis(polynomials; order = ordering, options...)
    return isempty(G) ? [zero(G.ring.parent)] : collect(G), MD.leading_ideal(G)
end
