# What each option takes over in AlgebraicSolving.

const CRITERIA = [:syzygy, :koszul, :rewriter, :diagram]
const STEPS = [:pairs, :selection, :reducers]

const LEVELS = [
    Level(:criteria, CRITERIA, []),
    Level(:steps, [CRITERIA; STEPS], [:elimination]),
    Level(:run, [CRITERIA; STEPS; :run], [:elimination, :cofactors, :f4, :invariants]),
]

# `sig_groebner_basis` leads to these only for the tags and the tracer of a decomposition.
const NOT_IN_A_RUN = [
    :construct_module,
    :insert_syz_cofacs!,
    :mul_by_coeff!,
    :add_pols,
    :normalize_cfs!,
]

function adapter(upstream::Module)::Adapter
    takeover(option::Symbol, replaces::Vector{Symbol}; details...)::Takeover = Takeover(;
        option,
        replaces,
        details...,
        hooks_for(upstream, FRAMING_HOOKS ∪ replaces)...,
    )
    tree = has_diagrams(upstream) ? :find_canonical_rewriter_diagram : :find_canonical_rewriter_tree
    takeovers = [
        takeover(:syzygy, [:rewriteable_syz]),
        takeover(:koszul, [:rewriteable_koszul]),
        takeover(:rewriter, [:find_canonical_rewriter_rat, tree]),
        diagram_takeover(upstream),
        takeover(
            :pairs,
            [:update_pairset!, :process_syzygy!];
            needs = CRITERIA,
            relies_on = [:update_siggb!, :add_basis_elem!],
            builds = [:Monomial, :Pairset, :SPair],
        ),
        takeover(
            :selection,
            [:select_normal!];
            needs = CRITERIA,
            builds = [:Monomial, :MacaulayMatrix],
        ),
        takeover(
            :reducers,
            [:symbolic_pp!];
            needs = CRITERIA,
            builds = [:Monomial, :MacaulayMatrix],
        ),
        Takeover(;
            option = :elimination,
            replaces = [:echelonize!],
            # The hook leaves zero rows out of this order, which only `echelonize!` may read afterwards.
            relies_on = [Symbol(".sig_order")],
            builds = [:MacaulayMatrix],
            hooks_for(upstream, [FRAMING_HOOKS; :finalize_matrix!])...,
        ),
        Takeover(;
            option = :cofactors,
            replaces = [:construct_module_wrap],
            # What the tracer's records mean.
            relies_on = [
                :echelonize!,
                :add_row!,
                :store_row_op!,
                :store_inver!,
                :store_basis_elem!,
                :shift_tracer!,
            ],
            calls = [:check_enlarge_hashtable!, :insert_in_hash_table!, :monomial],
            builds = [:SigTracer, :SigTracerMatrix],
            cofactor_hooks(upstream)...,
        ),
        Takeover(;
            option = :run,
            replaces = [:sig_groebner_basis],
            needs = STEPS,
            builds = [:Monomial, :MacaulayMatrix, :IndOrder, :NoTracer],
            calls = [:input_setup; :echelonize!; :new_timer; NOT_IN_A_RUN],
            run_hooks(upstream)...,
        ),
        Takeover(;
            option = :f4,
            replaces = [:_core_groebner_basis, :_core_normal_form, :saturate, :_dehomogenize],
            f4_hooks(upstream)...,
        ),
        Takeover(;
            option = :invariants,
            replaces = [:dimension, :hilbert_series],
            invariant_hooks(upstream)...,
        ),
    ]
    return Adapter(;
        solver = Solver(Options, upstream, HELPERS),
        takeovers,
        helpers = [HELPERS..., :groebner_basis],
        releases = [has_diagrams(upstream) ? V0_11_0 : V0_10_6],
        settings = Dict(
            :check => false,
            :report => nothing,
            :times => false,
            :rewrite_order => :default,
            :select => :degree,
        ),
        check_settings,
        levels = LEVELS,
    )
end

function check_settings(chosen::Dict{Symbol, Any}, off::Dict{Symbol, String})::Nothing
    rewrite_order, select = chosen[:rewrite_order], chosen[:select]
    SignatureChoices(; rewrite_order, select)
    (haskey(off, :run) && (rewrite_order !== :default || select !== :degree)) &&
        throw(ArgumentError("`rewrite_order` and `select` need `run`, which is off: $(off[:run])"))
    return nothing
end

function diagram_takeover(upstream::Module)::Takeover
    has_diagrams(upstream) ||
        return Takeover(; option = :diagram, replaces = [], absent = [], hooks = [])
    replaces = [:is_in_diagram, :insertion]
    found = hooks_for(upstream, FRAMING_HOOKS ∪ replaces)
    if isempty(found.absent) && !holds_diagrams(upstream)
        found = (
            absent = ["upstream's own Diagram in Basis.lm_diagram and Basis.koszul_diagram"],
            hooks = Hook[],
        )
    end
    # Any other code that reads these fields during a run would see our tokens.
    relies_on = Symbol.([".lm_diagram", ".koszul_diagram"])
    return Takeover(; option = :diagram, replaces, relies_on, builds = [:Diagram], found...)
end

# All but the copying, which has upstream's types.
function precompile_hooks()::Nothing
    Untyped = Solver{Options, NamedTuple}
    for hook in setdiff(
            [
                first.(values(HOOKS))
                dimension_hook
                series_hook
                run_hook
                f4_hook
                normal_form_hook
                saturation_hook
                dehomogenization_hook
                cofactor_hook
            ],
            INLINED_HOOKS,
        )
        precompile(hook, (Untyped, Call))
    end
    foreach(f -> precompile(f, (Tracker,)), (catch_up!, has_tree!))
    precompile(in_one_call, (Request, Bool, Bool))
    precompile(whole_run, (Request, Options))
    precompile(check_settings, (Dict{Symbol, Any}, Dict{Symbol, String}))
    foreach(f -> precompile(f, (Run,)), (finish!, kept))
    precompile(nodes_at, (History, Int))
    precompile(find_reducer!, (Multiple, Step, Monomial, Int))
    precompile(is_rejected, (Rejections, SignaturePair, Int, Bool))
    precompile(option_names, (Untyped,))
    precompile(switch_on!, (Untyped, Dict{Symbol, Any}))
    return nothing
end

# Precompiles the hooks together with the code for upstream's diagrams and Nemo's polynomials, whose types
# have no number of variables. Nothing is run, since an edited solver could do anything.
function precompile_hooks(upstream::Module)::Nothing
    has_diagrams(upstream) &&
        foreach(f -> precompile(f, (Tracker, upstream.Diagram)), (real_diagram, shadow_of))
    if isdefined(upstream, :FqMPolyRing) && isdefined(upstream, :FqMPolyRingElem)
        Polynomial = upstream.FqMPolyRingElem
        precompile(signed_basis, (Vector{Polynomial}, Vector{Int}, Vector{Polynomial}))
        precompile_conversions(upstream.Nemo)
    end
    return precompile_hooks()
end
