"""
Monomial ideals as monomial divisibility diagrams, on the library `libmdd`.

It exports [`MonomialIdeal`](@ref), [`DivisorIndex`](@ref) and [`CriticalPairs`](@ref). Call the rest
by its full name, as in `MonomialDiagrams.degree(I)`: Nemo, AlgebraicSolving and Oscar export many of
the same names.
"""
module MonomialDiagrams

using Libdl: Libdl
using Serialization: Serialization, AbstractSerializer, deserialize, serialize

export CriticalPairs, DivisorIndex, MonomialIdeal

include("binding/library.jl")
include("binding/calls.jl")
include("binding/refusals.jl")
include("binding/handles.jl")
include("binding/progress.jl")
include("binding/exponents.jl")
include("binding/results.jl")
include("text/names.jl")
include("interface/lists.jl")
include("interface/ideal.jl")
include("interface/inspect.jl")
include("interface/index.jl")
include("interface/critical_pairs.jl")
include("interface/reducers.jl")
include("interface/algebra.jl")
include("interface/invariants.jl")
include("interface/betti.jl")
include("interface/standard_pairs.jl")
include("interface/primary_decomposition.jl")
include("interface/serialization.jl")
include("text/files.jl")
include("text/grammar.jl")
include("text/variables.jl")
include("text/parse.jl")
include("text/notation.jl")
include("text/display.jl")
include("text/betti_grid.jl")
include("criteria/criteria.jl")
include("criteria/pairs.jl")
include("adapter/source.jl")
include("adapter/takeovers.jl")
include("adapter/checking.jl")
include("adapter/algebraic_solving/diagrams.jl")
include("adapter/algebraic_solving/mirror.jl")
include("adapter/algebraic_solving/tracker.jl")
include("adapter/algebraic_solving/hooks.jl")
include("adapter/algebraic_solving/steps/run.jl")
include("adapter/algebraic_solving/steps/pairs.jl")
include("adapter/algebraic_solving/steps/selection.jl")
include("adapter/algebraic_solving/steps/reducers.jl")
include("adapter/algebraic_solving/invariants.jl")
include("adapter/algebraic_solving/upstream.jl")
include("adapter/algebraic_solving/fingerprints.jl")
include("adapter/algebraic_solving/takeovers.jl")
include("adapter/groebner/run.jl")
include("adapter/groebner/hooks.jl")
include("adapter/groebner/fingerprints.jl")
include("adapter/groebner/takeovers.jl")
include("adapter/accelerate.jl")

__init__()::Nothing = bind_functions(load_library())

end
