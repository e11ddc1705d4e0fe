# The hooks of Groebner.jl, which pass every call on until `accelerate!`, and the calls that need it.
module MonomialDiagramsGroebnerExt

using Groebner: Groebner
using MonomialDiagrams: MonomialDiagrams, MonomialIdeal
using PrecompileTools: @compile_workload

const MD = MonomialDiagrams
const INSTALLATION = MD.precompiled_installation(@__MODULE__, Groebner)

__init__()::Nothing = MD.register!(INSTALLATION)

function MD.basis_and_leading_ideal(
    polynomials::AbstractVector;
    ordering::Any = Groebner.InputOrdering(),
    options...,
)::Tuple{Vector, MonomialIdeal}
    field = Groebner.AbstractAlgebra.coefficient_ring(first(polynomials))
    # Groebner.jl cannot read the elements of these fields when their degree is 1.
    if field isa Union{Groebner.Nemo.fqPolyRepField, Groebner.Nemo.FqPolyRepField} &&
            Groebner.Nemo.degree(field) == 1
        order = ordering isa Groebner.InputOrdering ? nothing : ordering
        return invoke(
            MD.basis_and_leading_ideal,
            Tuple{Any},
            polynomials;
            ordering = order,
            options...,
        )
    end
    named = (lex = Groebner.Lex(), deglex = Groebner.DegLex(), degrevlex = Groebner.DegRevLex())
    chosen = ordering isa Symbol ? get(named, ordering, ordering) : ordering
    basis = Groebner.groebner(polynomials; ordering = chosen, options...)
    ring = parent(first(polynomials))
    is_default = chosen isa Groebner.InputOrdering
    return basis,
        MD.leading_ideal(
            basis;
            ordering = is_default ? Groebner.AbstractAlgebra.internal_ordering(ring) : chosen,
        )
end

include("groebner/workload.jl")

@compile_workload MD.with_trial_run(workload, INSTALLATION)

end
