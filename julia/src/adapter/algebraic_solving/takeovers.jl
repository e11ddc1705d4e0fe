# What each option takes over in AlgebraicSolving.

# The whole steps ask all the criteria, so switching one of those off switches them off too.
function signature_options(; keywords...)::Options
    asked = Options(; keywords...)
    has_criteria = asked.syzygy && asked.koszul && asked.rewriter && asked.diagram
    return has_criteria ?
        asked :
        Options(; keywords..., pairs = false, selection = false, reducers = false)
end

function algebraic_solving_adapter(upstream::Module, switch::Ref{Any})::Adapter
    function takeover(
        option::Symbol,
        hooks::Vector{Symbol};
        relies_on::Vector{Symbol} = Symbol[],
        builds::Vector{Symbol} = Symbol[],
    )::Takeover
        needed = FRAMING_HOOKS ∪ hooks
        methods = [name => () -> hook_definition(upstream, name, switch) for name in needed]
        return Takeover(option, hooks, relies_on, builds, absent_hooks(upstream, needed), methods)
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
        invariants_takeover(upstream, switch),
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
    # The order of signatures is built into the keys of the reducers, so `lt_pot` must not change.
    helpers = [setdiff(HELPERS, (:lt_pot,)); :groebner_basis]
    known = has_diagrams(upstream) ? ALGEBRAIC_SOLVING_0_11 : ALGEBRAIC_SOLVING_0_10
    return Adapter(signature_options, takeovers, helpers, known)
end
