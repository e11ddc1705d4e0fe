# What the adapter relies on in AlgebraicSolving, and the check that it is there.

# Whether this is the generation of 0.11.
has_diagrams(upstream::Module)::Bool = isdefined(upstream, :Diagram)

# Whether the basis holds those diagrams. A user may have put a `MonomialIdeal` in their place.
function holds_diagrams(upstream::Module)::Bool
    return all(
        field -> fieldtype(upstream.Basis{1}, field) === upstream.Diagram,
        (:lm_diagram, :koszul_diagram),
    )
end

# The types whose parameter is the number of variables.
const SIZED_TYPES = (:Basis, :MacaulayMatrix, :Monomial, :MonomialHashtable, :Pairset, :Sig)

# With more variables than this, upstream keeps its own diagram and its own cofactors.
const MAX_DIAGRAM_VARIABLES = 128

const TABLES = "MonomialHashtable MonomialHashtable"

# Each of upstream's functions that gets a method, with its hook and the names of its argument types.
# Those marked with + exist only in 0.11.
const HOOKS = Dict{Symbol, Tuple{Function, String}}(
    :siggb! => (
        basis_hook,
        "Basis Pairset MonomialHashtable Val Val Tags IndOrder Tracer Timings Int Symbol",
    ),
    :siggb_for_split! => (
        split_hook,
        "Basis Pairset Tags IndOrder MonomialHashtable SigTracer Vector Val Val LocClosedSet Timings",
    ),
    :select_normal! => (
        selection_hook,
        "Pairset Basis MacaulayMatrix $TABLES IndOrder Tags Symbol",
    ),
    :symbolic_pp! => (
        reducers_hook,
        "+Timings Basis MacaulayMatrix $TABLES IndOrder Tags SigIndex SigIndex Symbol",
    ),
    :finalize_matrix! => (finalize_hook, "MacaulayMatrix MonomialHashtable IndOrder"),
    :update_siggb! => (
        update_hook,
        "+Timings Basis MacaulayMatrix Pairset $TABLES IndOrder Tags Tracer Val Vector Symbol",
    ),
    :update_pairset! => (
        new_pairs_hook,
        "+Timings Pairset Basis MonomialHashtable Int IndOrder Tags Symbol",
    ),
    :process_syzygy! => (new_syzygy_hook, "Basis Sig MaskSig Pairset Tracer Symbol"),
    :rewriteable_syz => (syzygy_hook, "Basis Sig DivMask Tags Bool"),
    :rewriteable_koszul => (
        koszul_hook,
        "Basis MonomialHashtable Sig DivMask IndOrder Tags +Symbol Bool +Timings",
    ),
    :find_canonical_rewriter_rat => (rewriter_hook, "Basis Sig DivMask"),
    :find_canonical_rewriter_tree => (tree_hook, "Basis Sig DivMask"),
    :find_canonical_rewriter_diagram => (tree_hook, "Basis Sig DivMask"),
    :is_in_diagram => (membership_hook, "Monomial Diagram"),
    :insertion => (insertion_hook, "Diagram Monomial HashState"),
)

const INLINED_HOOKS = [syzygy_hook, koszul_hook, membership_hook, rewriter_hook, tree_hook]

# Every takeover must see a computation and its phases begin. These hooks then call upstream's method.
const FRAMING_HOOKS = [:siggb!, :siggb_for_split!, :select_normal!, :symbolic_pp!, :update_siggb!]

const HELPERS = (:divmask, :reinitialize_matrix!, :resize_pivots!, :write_to_matrix_row!)

const FIELDS = [
    :Basis => [:sigs, :sigratios, :monomials, :is_red, :syz_sigs, :syz_masks],
    :Basis => [:basis_load, :input_load, :basis_offset, :syz_load, :rewrite_nodes, :degs],
    :Monomial => [:deg, :exps],
    :MonomialHashtable => [:exponents, :load, :divmap, :ndivbits],
    :IndOrder => [:ord, :incompat],
    :Timings => [:lin_alg_time],
    :NoTracer => Symbol[],
]

const DIAGRAM_FIELDS = [
    :Basis => [:lm_diagram, :koszul_diagram, :hashstate],
    :Diagram => [:id, :edges],
    :HashState => [:numberofmembershiptests],
]

const TRACER_FIELDS = [
    :SigTracer => [:mats],
    :SigTracerMatrix => [:rows, :is_basis_row, :row_ind_to_sig, :diagonal, :col_inds_and_coeffs],
]

function argument_names(upstream::Module, name::Symbol)::Vector{Symbol}
    words = [word for word in split(last(HOOKS[name])) if has_diagrams(upstream) || word[1] != '+']
    return Symbol.(lstrip.(words, '+'))
end

# Our method has one number of variables in all its arguments, which makes it the more specific.
function hook_for(upstream::Module, name::Symbol)::Hook
    run, arguments = first(HOOKS[name]), argument_names(upstream, name)
    types = Any[
        type === :Vector ? Vector{upstream.SyzInfo} : getfield(upstream, type)
        for type in arguments
    ]
    sized = findall(in(SIZED_TYPES), arguments)
    widened = Pair{Int, Any}(last(sized), types[last(sized)])
    example = Any[at in sized ? type{1} : type for (at, type) in enumerate(types)]
    for at in sized
        # With only one sized argument, `Monomial{N}` is no more specific than `Monomial`. A union is.
        types[at] = length(sized) == 1 ?
            Union{(types[at]{n} for n in 1:MAX_DIAGRAM_VARIABLES)...} :
            :($(types[at]){N})
    end
    variables = length(sized) == 1 ? Any[] : Any[:N]
    return Hook(; name, run, types, variables, example, widened, is_inlined = run in INLINED_HOOKS)
end

function hooks_for(upstream::Module, names::Vector{Symbol})::NamedTuple
    types = [type for name in names for type in argument_names(upstream, name)]
    fields = has_diagrams(upstream) ? [FIELDS; DIAGRAM_FIELDS] : FIELDS
    absent = absent_parts(upstream, Symbol[:Exp; :SyzInfo; HELPERS...; names; types], fields)
    isempty(absent) &&
        (upstream.Exp, upstream.SigIndex) !== (Int16, UInt16) &&
        push!(absent, "exponents and indices of 16 bits")
    return available_hooks(() -> Hook[hook_for(upstream, name) for name in names], upstream, absent)
end

# Upstream's method ties its arguments to one number of variables already, so ours also narrows the table.
function cofactor_hooks(upstream::Module)::NamedTuple
    wanted = [
        :construct_module_wrap,
        :check_enlarge_hashtable!,
        :insert_in_hash_table!,
        :monomial,
        :Sig,
    ]
    framing = hooks_for(upstream, FRAMING_HOOKS)
    return available_hooks(
        upstream,
        union(framing.absent, absent_parts(upstream, wanted, TRACER_FIELDS)),
    ) do
        Sig, Basis, Table = upstream.Sig, upstream.Basis, upstream.MonomialHashtable
        others = Any[Int, upstream.SigTracer, Val, upstream.IndOrder, UInt16]
        hook = Hook(;
            name = :construct_module_wrap,
            run = cofactor_hook,
            types = Any[
                :($Sig{N}),
                :($Basis{N}),
                Union{(Table{n} for n in 1:MAX_DIAGRAM_VARIABLES)...},
                others...,
            ],
            variables = Any[:N],
            example = Any[Sig{1}, Basis{1}, Table{1}, others...],
            original = Tuple{Sig{N}, Basis{N}, Table{N}, others...} where {N},
            result = Tuple{Vector{UInt32}, Vector{Int32}},
        )
        Hook[framing.hooks; hook]
    end
end

# Methods for the coefficient fields that upstream computes in, which are more specific than its own.
function invariant_hooks(upstream::Module)::NamedTuple
    wanted = [:dimension, :hilbert_series, :Nemo, :ZZ, :groebner_basis, :polynomial_ring]
    return available_hooks(upstream, absent_parts(upstream, wanted, [:Ideal => [:dim, :gb]])) do
        Nemo = upstream.Nemo
        types = Any[upstream.Ideal{
            <:Union{Nemo.QQMPolyRingElem, Nemo.FqMPolyRingElem, Nemo.fpMPolyRingElem},
        }]
        widened = Pair{Int, Any}(1, upstream.Ideal{<:Nemo.MPolyRingElem})
        Hook[
            Hook(; name = :dimension, run = dimension_hook, types, widened),
            Hook(;
                name = :hilbert_series,
                run = series_hook,
                types,
                widened,
                takes_keywords = true,
            ),
        ]
    end
end

function f4_hooks(upstream::Module)::NamedTuple
    wanted = [
        :_core_groebner_basis,
        :_core_normal_form,
        :saturate,
        :_dehomogenize,
        :groebner_basis,
        :Nemo,
    ]
    return available_hooks(upstream, absent_parts(upstream, wanted, [:Ideal => [:gens, :gb]])) do
        Nemo, Ideal = upstream.Nemo, upstream.Ideal
        Polynomial = Union{Nemo.QQMPolyRingElem, Nemo.FqMPolyRingElem, Nemo.fpMPolyRingElem}
        result = :($Vector{$eltype(argument1.gens)})
        Hook[
            Hook(;
                name = :_core_groebner_basis,
                run = f4_hook,
                types = Any[Ideal{<:Polynomial}],
                widened = Pair{Int, Any}(1, Ideal{<:Nemo.MPolyRingElem}),
                takes_keywords = true,
                result,
            )
            Hook(;
                name = :_core_normal_form,
                run = normal_form_hook,
                types = Any[:($Vector{T}), :($Ideal{T})],
                variables = Any[:(T <: $Polynomial)],
                example = Any[Vector{Nemo.FqMPolyRingElem}, Ideal{Nemo.FqMPolyRingElem}],
                original = Tuple{Vector{T}, Ideal{T}} where {T <: Nemo.MPolyRingElem},
                takes_keywords = true,
                result = :($typeof(argument1)),
            )
            Hook(;
                name = :_dehomogenize,
                run = dehomogenization_hook,
                types = Any[Vector{Nemo.FqMPolyRingElem}, Nemo.FqMPolyRing],
                widened = Pair{Int, Any}(2, Nemo.MPolyRing),
                result = Vector{Nemo.FqMPolyRingElem},
            )
            Hook(;
                name = :saturate,
                run = saturation_hook,
                types = Any[:($Vector{T}), :($Vector{T})],
                variables = Any[:(T <: $Polynomial)],
                example = Any[Vector{Nemo.FqMPolyRingElem}, Vector{Nemo.FqMPolyRingElem}],
                original = Tuple{Vector{T}, Vector{T}} where {T <: Nemo.MPolyRingElem},
                result = :($typeof(argument1)),
            )
        ]
    end
end

# A method of `sig_groebner_basis` for prime fields, which is more specific than upstream's.
function run_hooks(upstream::Module)::NamedTuple
    wanted = [:sig_groebner_basis, :input_setup, :echelonize!, :def_sort_alg, :Nemo, :Tags]
    logging = [:with_logger, :ConsoleLogger, :Warn, :Info]
    framing = hooks_for(upstream, FRAMING_HOOKS)
    absent = union(framing.absent, absent_parts(upstream, [wanted; logging], FIELDS))
    isempty(absent) &&
        !sorts_as_known(upstream.def_sort_alg) &&
        push!(absent, "the known order of ties in `sort!`")
    return available_hooks(upstream, absent) do
        Nemo = upstream.Nemo
        types = Any[Vector{<:Union{Nemo.FqMPolyRingElem, Nemo.fpMPolyRingElem}}]
        widened = Pair{Int, Any}(1, Vector{<:Nemo.MPolyRingElem})
        Hook[
            framing.hooks
            Hook(;
                name = :sig_groebner_basis,
                run = run_hook,
                types,
                widened,
                takes_keywords = true,
            )
        ]
    end
end

# Upstream's result depends on two things that Julia does not promise: that the sort of its pairs keeps
# ties in their order, and that a sort by `<=` reverses them.
function sorts_as_known(algorithm::Any)::Bool
    return all((7, 100, 3000)) do count
        items = [(i^2 % 11, i) for i in 1:count]
        sort(items; alg = algorithm, by = first) == sort(items) &&
            sort(items; by = first, lt = <=) == sort(items; by = item -> (item[1], -item[2]))
    end
end
