# What each option takes over in AlgebraicSolving.

# The whole steps ask all the criteria, so switching one of those off switches them off too.
function signature_options(; keywords...)::Options
    asked = Options(; keywords...)
    has_criteria = asked.syzygy && asked.koszul && asked.rewriter && asked.diagram
    return has_criteria ?
        asked :
        Options(; keywords..., pairs = false, selection = false, reducers = false)
end

function adapter(upstream::Module)::Adapter
    function takeover(
        option::Symbol,
        replaces::Vector{Symbol};
        relies_on::Vector{Symbol} = Symbol[],
        builds::Vector{Symbol} = Symbol[],
    )::Takeover
        return Takeover(;
            option,
            replaces,
            relies_on,
            builds,
            hooks_for(upstream, FRAMING_HOOKS ∪ replaces)...,
        )
    end
    tree = has_diagrams(upstream) ? :find_canonical_rewriter_diagram : :find_canonical_rewriter_tree
    takeovers = [
        takeover(:syzygy, [:rewriteable_syz]),
        takeover(:koszul, [:rewriteable_koszul]),
        takeover(:rewriter, [:find_canonical_rewriter_rat, tree]),
        takeover(
            :pairs,
            [:update_pairset!, :process_syzygy!];
            relies_on = [:update_siggb!, :add_basis_elem!],
            builds = [:Monomial, :Pairset, :SPair],
        ),
        takeover(:selection, [:select_normal!]; builds = [:Monomial, :MacaulayMatrix]),
        takeover(:reducers, [:symbolic_pp!]; builds = [:Monomial, :MacaulayMatrix]),
        Takeover(;
            option = :invariants,
            replaces = [:dimension, :hilbert_series],
            invariant_hooks(upstream)...,
        ),
    ]
    if has_diagrams(upstream)
        # Any other code that reads these fields during a run would see our tokens.
        fields = Symbol.([".lm_diagram", ".koszul_diagram"])
        push!(
            takeovers,
            takeover(
                :diagram,
                [:is_in_diagram, :insertion];
                relies_on = fields,
                builds = [:Diagram],
            ),
        )
    end
    release = has_diagrams(upstream) ? V0_11_0 : V0_10_6
    solver = Solver(Options, upstream, HELPERS)
    return Adapter(solver, signature_options, takeovers, [HELPERS..., :groebner_basis], [release])
end
