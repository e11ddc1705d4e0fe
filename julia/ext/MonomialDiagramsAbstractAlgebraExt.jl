# Polynomials of AbstractAlgebra, and so of Nemo, Oscar and AlgebraicSolving, as monomials.
module MonomialDiagramsAbstractAlgebraExt

using AbstractAlgebra: AbstractAlgebra, MPolyRing, MPolyRingElem, RingElem, exponent_vectors
using MonomialDiagrams: MonomialDiagrams, MonomialIdeal

const MD = MonomialDiagrams

include("abstract_algebra/monomials.jl")
include("abstract_algebra/integers.jl")
include("abstract_algebra/leading_ideal.jl")
include("abstract_algebra/basis.jl")
include("abstract_algebra/results.jl")

end
