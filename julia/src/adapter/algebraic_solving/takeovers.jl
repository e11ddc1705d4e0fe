# What each option takes over in AlgebraicSolving.

const STEPS = (:pairs, :selection, :reducers)

# The whole steps ask all the criteria, and a whole run makes all the steps. Switching a part off
# switches off what contains it.
function adjust_options!(chosen::Dict{Symbol, Any})::Nothing
    has_criteria = all(name -> Bool(chosen[name]), (:syzygy, :koszul, :rewriter, :diagram))
    has_criteria || foreach(name -> chosen[name] = false, STEPS)
    all(name -> Bool(chosen[name]), STEPS) || (chosen[:run] = false)
    return nothing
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
            option = :run,
            replaces = [:sig_groebner_basis],
            builds = [:Monomial, :MacaulayMatrix, :IndOrder, :NoTracer, :Timings],
            calls = [:input_setup, :echelonize!, :new_timer],
            run_hooks(upstream)...,
        ),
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
    return Adapter(solver, adjust_options!, takeovers, [HELPERS..., :groebner_basis], [release])
end

# All but the copying, which has upstream's types.
function precompile_hooks()::Nothing
    Untyped = Solver{Options, NamedTuple}
    for hook in setdiff(
            [first.(values(HOOKS)); dimension_hook; series_hook; run_hook],
            keys(INLINED_HOOKS),
        )
        precompile(hook, (Untyped, Call))
    end
    foreach(
        criterion -> precompile(criterion, (Tracker, Question)),
        (syzygy, koszul, rewriter, rewriter_by_tree),
    )
    precompile(is_in_version, (Tracker, Int, Int16))
    precompile(Run, (Function, Symbol, Int, Vector{Matrix{Int16}}, Vector{Vector{UInt32}}))
    foreach(f -> precompile(f, (Run,)), (finish!, kept))
    precompile(start_run, (Module, Vector, Symbol, Int))
    precompile(nodes_at, (History, Int))
    precompile(find_reducer!, (Multiple, Step, Monomial, Int))
    precompile(is_rejected, (Rejections, SignaturePair, Int, Bool))
    precompile(adjust_options!, (Dict{Symbol, Any},))
    precompile(option_names, (Untyped,))
    precompile(switch_on!, (Untyped, Dict{Symbol, Any}))
    return nothing
end

# The same with the code for upstream's diagrams, whose type has no number of variables.
function precompile_hooks(upstream::Module)::Nothing
    has_diagrams(upstream) &&
        foreach(f -> precompile(f, (Tracker, upstream.Diagram)), (real_diagram, shadow_of))
    return precompile_hooks()
end
