# What the adapter relies on in AlgebraicSolving, and the check that it is there.

# Whether this is the generation of 0.11.
has_diagrams(upstream::Module)::Bool = isdefined(upstream, :Diagram)

# The types whose parameter is the number of variables.
const SIZED_TYPES = (:Basis, :MacaulayMatrix, :Monomial, :MonomialHashtable, :Pairset, :Sig)

# With more variables than this, 0.11 keeps its own diagram.
const MAX_DIAGRAM_VARIABLES = 128

const TABLES = "MonomialHashtable MonomialHashtable"

# Each of upstream's functions that gets a method, with its hook and the names of its argument types.
# Those marked with + exist only in 0.11.
const HOOKS = Dict(
    :siggb! => (
        track,
        "Basis Pairset MonomialHashtable Val Val Tags IndOrder Tracer Timings Int Symbol",
    ),
    :siggb_for_split! => (
        track,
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

# Every takeover must see a computation and its phases begin. These hooks then call upstream's method.
const FRAMING_HOOKS = [:siggb!, :siggb_for_split!, :select_normal!, :symbolic_pp!, :update_siggb!]

const HELPERS = (
    :divmask,
    :find_in_hash_table,
    :lt_pot,
    :reinitialize_matrix!,
    :resize_pivots!,
    :write_to_matrix_row!,
)

const FIELDS = [
    :Basis => [:sigs, :sigratios, :monomials, :is_red, :syz_sigs, :syz_masks],
    :Basis => [:basis_load, :input_load, :basis_offset, :syz_load, :rewrite_nodes, :degs],
    :Monomial => [:deg, :exps],
    :MonomialHashtable => [:exponents, :load, :divmap, :ndivbits],
    :IndOrder => [:ord, :incompat],
]

const DIAGRAM_FIELDS = [
    :Basis => [:lm_diagram, :koszul_diagram, :hashstate],
    :Diagram => [:id, :edges],
    :HashState => [:numberofmembershiptests],
]

function argument_names(upstream::Module, name::Symbol)::Vector{Symbol}
    words = [word for word in split(last(HOOKS[name])) if has_diagrams(upstream) || word[1] != '+']
    return Symbol.(lstrip.(words, '+'))
end

# An expression for the type of an argument, for `n` variables unless `n` is nothing.
function argument_type(upstream::Module, name::Symbol, n::Union{Symbol, Int, Nothing})::Any
    name === :Vector && return Vector{upstream.SyzInfo}
    type = getfield(upstream, name)
    return name in SIZED_TYPES && n !== nothing ? :($type{$n}) : type
end

# The argument types with the last sized one left open. They select upstream's method, not ours.
function open_types(upstream::Module, arguments::Vector{Symbol}, n::Union{Symbol, Int})::Expr
    last_sized = findlast(in(SIZED_TYPES), arguments)
    types = [
        argument_type(upstream, name, i == last_sized ? nothing : n)
        for (i, name) in enumerate(arguments)
    ]
    return :(Tuple{$(types...)})
end

function absent_hooks(upstream::Module, hooks::Vector{Symbol})::Vector{String}
    types = [type for name in hooks for type in argument_names(upstream, name)]
    fields = has_diagrams(upstream) ? [FIELDS; DIAGRAM_FIELDS] : FIELDS
    absent = absent_parts(
        upstream,
        [:Exp; :SyzInfo; :are_incompat; HELPERS...; hooks; types],
        fields,
    )
    isempty(absent) || return absent
    upstream.Exp === Int16 || push!(absent, "exponents of type Int16")
    for name in hooks
        arguments = argument_names(upstream, name)
        hasmethod(
            getfield(upstream, name),
            Core.eval(upstream, open_types(upstream, arguments, 1)),
        ) ||
            push!(absent, "the method $name($(join(arguments, ", ")))")
    end
    return absent
end

function hook_definition(upstream::Module, name::Symbol, switch::Ref{Any})::Expr
    hook, arguments = first(HOOKS[name]), argument_names(upstream, name)
    helpers = NamedTuple{HELPERS}(getfield.(Ref(upstream), HELPERS))
    names = [Symbol(:argument, i) for i in eachindex(arguments)]
    types = Any[argument_type(upstream, type, :N) for type in arguments]
    argument(type::Symbol)::Symbol = names[findfirst(==(type), arguments)]
    target = getfield(upstream, name)
    original = :(
        ($(names...),) -> invoke($target, $(open_types(upstream, arguments, :N)), $(names...))
    )
    body = if hook === track
        parts = argument.((:Basis, :MonomialHashtable, :IndOrder))
        :($track(() -> $original($(names...)), $upstream, $helpers, $switch[], Val(N), $(parts...)))
    else
        :($hook($original, Val(N), $(names...)))
    end
    parameters()::Vector{Expr} = [:($each::$type) for (each, type) in zip(names, types)]
    if !(:Monomial in arguments)
        return :(
            @inline function $name($(parameters()...)) where {N}
                return $body
            end
        )
    end

    # With only one sized argument, `Monomial{N}` is no more specific than `Monomial`. A union is.
    each_size = [upstream.Monomial{n} for n in 1:MAX_DIAGRAM_VARIABLES]
    types[findfirst(==(:Monomial), arguments)] = Union{each_size...}
    return :(
        @inline function $name($(parameters()...))
            N = length($(argument(:Monomial)).exps)
            return $body
        end
    )
end
