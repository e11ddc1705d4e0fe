# What the adapter relies on in AlgebraicSolving, and the check that it is there.

const SUPPORTED = "MonomialDiagrams supports AlgebraicSolving 0.10.6 and 0.11.0"

# Whether this is the generation of 0.11.
has_diagrams(upstream::Module)::Bool = isdefined(upstream, :Diagram)

# The types whose parameter is the number of variables.
const SIZED_TYPES = (:Basis, :MacaulayMatrix, :Monomial, :MonomialHashtable, :Pairset, :Sig)

# One of upstream's methods, by the names of its argument types, and the hook that takes it over.
struct Takeover
    name::Symbol
    arguments::Vector{Symbol}
    hook::Function
end

# An upstream function and its argument types. Those marked with + exist only in 0.11.
function Takeover(upstream::Module, hook::Function, name::Symbol, arguments::String)::Takeover
    present = [word for word in split(arguments) if has_diagrams(upstream) || word[1] != '+']
    return Takeover(name, Symbol.(lstrip.(present, '+')), hook)
end

const TABLES = "MonomialHashtable MonomialHashtable"

const HOOKS = [
    (track, :siggb!) =>
        "Basis Pairset MonomialHashtable Val Val Tags IndOrder Tracer Timings Int Symbol",
    (track, :siggb_for_split!) =>
        "Basis Pairset Tags IndOrder MonomialHashtable SigTracer Vector Val Val LocClosedSet Timings",
    (selection_hook, :select_normal!) =>
        "Pairset Basis MacaulayMatrix $TABLES IndOrder Tags Symbol",
    (reducers_hook, :symbolic_pp!) =>
        "+Timings Basis MacaulayMatrix $TABLES IndOrder Tags SigIndex SigIndex Symbol",
    (update_hook, :update_siggb!) =>
        "+Timings Basis MacaulayMatrix Pairset $TABLES IndOrder Tags Tracer Val Vector Symbol",
    (syzygy_hook, :rewriteable_syz) => "Basis Sig DivMask Tags Bool",
    (koszul_hook, :rewriteable_koszul) =>
        "Basis MonomialHashtable Sig DivMask IndOrder Tags +Symbol Bool +Timings",
    (rewriter_hook, :find_canonical_rewriter_rat) => "Basis Sig DivMask",
]

const DIAGRAM_HOOKS = [
    (membership_hook, :is_in_diagram) => "Monomial Diagram",
    (insertion_hook, :insertion) => "Diagram Monomial HashState",
]

# Whole steps depend on how upstream behaves, which no check of names can show.
const VERSIONS_RUN = (v"0.10.6", v"0.11.0")

function version_of_package(upstream::Module)::Union{VersionNumber, Nothing}
    source = pathof(upstream)
    project = source === nothing ? "" : joinpath(dirname(dirname(source)), "Project.toml")
    line = isfile(project) ? match(r"^version *= *\"(.*)\""m, read(project, String)) : nothing
    return line === nothing ? nothing : tryparse(VersionNumber, line[1])
end

const HELPERS = (
    :divmask,
    :find_in_hash_table,
    :lt_pot,
    :reinitialize_matrix!,
    :resize_pivots!,
    :write_to_matrix_row!,
)

function step_takeovers(upstream::Module)::Vector{Takeover}
    tree = has_diagrams(upstream) ? :find_canonical_rewriter_diagram : :find_canonical_rewriter_tree
    pairs = "+Timings Pairset Basis MonomialHashtable Int IndOrder Tags Symbol"
    return [
        Takeover(upstream, tree_hook, tree, "Basis Sig DivMask"),
        Takeover(upstream, new_pairs_hook, :update_pairset!, pairs),
        Takeover(
            upstream,
            new_syzygy_hook,
            :process_syzygy!,
            "Basis Sig MaskSig Pairset Tracer Symbol",
        ),
    ]
end

const FIELDS = [
    :Basis => [:sigs, :sigratios, :monomials, :is_red, :syz_sigs, :syz_masks],
    :Basis => [:basis_load, :input_load, :basis_offset, :syz_load],
    :Monomial => [:deg, :exps],
    :MonomialHashtable => [:exponents],
    :IndOrder => [:ord, :incompat],
]

const DIAGRAM_FIELDS = [
    :Basis => [:lm_diagram, :koszul_diagram, :hashstate],
    :Diagram => [:id, :edges],
    :HashState => [:numberofmembershiptests],
]

function takeovers(upstream::Module)::Vector{Takeover}
    hooks = has_diagrams(upstream) ? [HOOKS; DIAGRAM_HOOKS] : HOOKS
    return [Takeover(upstream, hook, name, arguments) for ((hook, name), arguments) in hooks]
end

# An expression for the type of an argument, for `n` variables unless `n` is nothing.
function argument_type(upstream::Module, name::Symbol, n::Union{Symbol, Int, Nothing})::Any
    name === :Vector && return Vector{upstream.SyzInfo}
    type = getfield(upstream, name)
    return name in SIZED_TYPES && n !== nothing ? :($type{$n}) : type
end

# The argument types with the last sized one left open. They select upstream's method, not ours.
function open_types(upstream::Module, takeover::Takeover, n::Union{Symbol, Int})::Expr
    last_sized = findlast(in(SIZED_TYPES), takeover.arguments)
    types = [
        argument_type(upstream, name, i == last_sized ? nothing : n)
        for (i, name) in enumerate(takeover.arguments)
    ]
    return :(Tuple{$(types...)})
end

function missing_parts(upstream::Module)::Vector{String}
    fields = has_diagrams(upstream) ? [FIELDS; DIAGRAM_FIELDS] : FIELDS
    methods = takeovers(upstream)
    names = [:Exp; :SyzInfo; :are_incompat; first.(fields); [method.name for method in methods]]
    append!(names, (name for method in methods for name in method.arguments))
    has_diagrams(upstream) && push!(names, :make_diagram)
    absent = [string(name) for name in unique(names) if !isdefined(upstream, name)]
    for (type, wanted) in fields
        isdefined(upstream, type) || continue
        append!(
            absent,
            (
                "the field $type.$field"
                for field in setdiff(wanted, fieldnames(getfield(upstream, type)))
            )
        )
    end
    isempty(absent) || return absent
    upstream.Exp === Int16 || push!(absent, "exponents of type Int16")
    for method in methods
        if !hasmethod(
                getfield(upstream, method.name),
                Core.eval(upstream, open_types(upstream, method, 1)),
            )
            push!(absent, "the method $(method.name)($(join(method.arguments, ", ")))")
        end
    end
    return absent
end
