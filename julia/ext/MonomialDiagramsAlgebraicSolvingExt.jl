# The hooks of AlgebraicSolving.jl, which pass every call on until `accelerate!`.
module MonomialDiagramsAlgebraicSolvingExt

using AlgebraicSolving: AlgebraicSolving
using MonomialDiagrams: MonomialDiagrams

const MD = MonomialDiagrams
const INSTALLATION = MD.precompiled_installation(@__MODULE__, AlgebraicSolving)

__init__()::Nothing = MD.register!(INSTALLATION)

# Here and not in the package, where Nemo's methods would make Julia discard much of it.
MD.AlgebraicSolvingAdapter.precompile_hooks(AlgebraicSolving)
precompile(MD.accelerate!, (Module,))
precompile(
    MD.define_hooks!,
    (Set{Symbol}, Module, typeof(INSTALLATION.adapter.solver), MD.Takeover),
)

end
