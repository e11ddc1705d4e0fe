"""
Monomial ideals as monomial divisibility diagrams, and the Gröbner bases that rest on them, on the library `libmdd`.

- [`MonomialIdeal`](@ref), [`DivisorIndex`](@ref) and [`CriticalPairs`](@ref) are exported.
- [`groebner_basis`](@ref) computes bases over prime fields and the rationals, in any order.
- [`accelerate!`](@ref) makes AlgebraicSolving.jl and Groebner.jl use the library.

Call what is not exported by its full name, as in `MonomialDiagrams.degree(I)`: Nemo, AlgebraicSolving and Oscar
export many of the same names.
"""
module MonomialDiagrams

using Artifacts: artifact_hash, artifact_path
using Libdl: Libdl
using Serialization: Serialization, AbstractSerializer, deserialize, serialize

export CriticalPairs, DivisorIndex, MonomialIdeal

include("binding/library.jl")
include("binding/building.jl")
include("binding/calls.jl")
include("binding/refusals.jl")
include("binding/collector.jl")
include("binding/handles.jl")
include("binding/progress.jl")
include("binding/callbacks.jl")
include("binding/exponents.jl")
include("binding/results.jl")
include("text/names.jl")
include("interface/rings.jl")
include("interface/lists.jl")
include("interface/ideal.jl")
include("interface/inspect.jl")
include("interface/index.jl")
include("interface/critical_pairs.jl")
include("interface/pairs_limits.jl")
include("interface/reducers.jl")
include("interface/macaulay_builder.jl")
include("interface/macaulay_matrix.jl")
include("bases/options.jl")
include("interface/sparse.jl")
include("interface/elimination.jl")
include("interface/signature_choices.jl")
include("interface/figures.jl")
include("interface/signature_run.jl")
include("bases/systems.jl")
include("bases/handles.jl")
include("bases/calls.jl")
include("bases/signatures.jl")
include("bases/flat_arrays.jl")
include("rings/ring.jl")
include("rings/flint.jl")
include("rings/reading.jl")
include("rings/writing.jl")
include("bases/groebner_basis.jl")
include("bases/signature_basis.jl")
include("bases/quotient.jl")
include("bases/trace.jl")
include("interface/algebra.jl")
include("interface/modules.jl")
include("interface/invariants.jl")
include("interface/series.jl")
include("interface/properties.jl")
include("interface/betti.jl")
include("interface/module_invariants.jl")
include("interface/complexes.jl")
include("interface/facets.jl")
include("interface/lex.jl")
include("interface/standard_pairs.jl")
include("interface/primary_decomposition.jl")
include("interface/serialization.jl")
include("text/files.jl")
include("text/reader/Reader.jl")
include("text/parse.jl")
include("text/notation.jl")
include("text/display.jl")
include("text/betti_grid.jl")
include("text/staircase.jl")
include("criteria/criteria.jl")
include("criteria/pairs.jl")
include("adapter/hooks.jl")
include("adapter/source.jl")
include("adapter/fingerprint.jl")
include("adapter/loaded_code.jl")
include("adapter/takeovers.jl")
include("adapter/checking.jl")
include("adapter/whole_calls.jl")
include("adapter/algebraic_solving/AlgebraicSolvingAdapter.jl")
include("adapter/groebner/GroebnerAdapter.jl")
include("adapter/installation.jl")
include("adapter/acceleration.jl")
include("adapter/accelerate.jl")
include("public.jl")
include("precompile.jl")

# A package that depends on this one must precompile where the library is missing.
function __init__()::Nothing
    is_precompiling() ? try_binding() : bind_functions(load_library())
    return nothing
end

end
