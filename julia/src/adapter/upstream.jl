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

function takeovers(upstream::Module)::Vector{Takeover}
    only_new(names::Symbol...)::Tuple = has_diagrams(upstream) ? names : ()
    tables = (:MonomialHashtable, :MonomialHashtable)
    all_versions = [
        Takeover(:siggb!, [:Basis, :Pairset, :MonomialHashtable, :Val, :Val, :Tags, :IndOrder, :Tracer, :Timings, :Int, :Symbol], track),
        Takeover(:siggb_for_split!, [:Basis, :Pairset, :Tags, :IndOrder, :MonomialHashtable, :SigTracer, :Vector, :Val, :Val, :LocClosedSet, :Timings], track),
        Takeover(:select_normal!, [:Pairset, :Basis, :MacaulayMatrix, tables..., :IndOrder, :Tags, :Symbol], phase_hook),
        Takeover(:symbolic_pp!, [only_new(:Timings)..., :Basis, :MacaulayMatrix, tables..., :IndOrder, :Tags, :SigIndex, :SigIndex, :Symbol], phase_hook),
        Takeover(:update_siggb!, [only_new(:Timings)..., :Basis, :MacaulayMatrix, :Pairset, tables..., :IndOrder, :Tags, :Tracer, :Val, :Vector, :Symbol], phase_hook),
        Takeover(:rewriteable_syz, [:Basis, :Sig, :DivMask, :Tags, :Bool], syzygy_hook),
        Takeover(:rewriteable_koszul, [:Basis, :MonomialHashtable, :Sig, :DivMask, :IndOrder, :Tags, only_new(:Symbol)..., :Bool, only_new(:Timings)...], koszul_hook),
        Takeover(:find_canonical_rewriter_rat, [:Basis, :Sig, :DivMask], rewriter_hook),
    ]
    has_diagrams(upstream) || return all_versions
    return [
        all_versions
        Takeover(:is_in_diagram, [:Monomial, :Diagram], membership_hook)
        Takeover(:insertion, [:Diagram, :Monomial, :HashState], insertion_hook)
    ]
end

function required_fields(upstream::Module)::Vector{Pair{Symbol,Vector{Symbol}}}
    all_versions = [
        :Basis => [:sigs, :sigratios, :monomials, :is_red, :syz_sigs, :syz_masks, :basis_load, :input_load, :basis_offset, :syz_load],
        :Monomial => [:deg, :exps],
        :MonomialHashtable => [:exponents],
        :IndOrder => [:ord, :incompat],
    ]
    has_diagrams(upstream) || return all_versions
    return [
        all_versions
        :Basis => [:lm_diagram, :koszul_diagram, :hashstate]
        :Diagram => [:id, :edges]
        :HashState => [:numberofmembershiptests]
    ]
end

# An expression for the type of an argument, for `n` variables unless `n` is nothing.
function argument_type(upstream::Module, name::Symbol, n::Union{Symbol,Int,Nothing})::Any
    name === :Vector && return Vector{upstream.SyzInfo}
    type = getfield(upstream, name)
    return name in SIZED_TYPES && n !== nothing ? :($type{$n}) : type
end

# The argument types with the last sized one left open. They select upstream's method, not ours.
function open_types(upstream::Module, takeover::Takeover, n::Union{Symbol,Int})::Expr
    last_sized = findlast(in(SIZED_TYPES), takeover.arguments)
    types = [argument_type(upstream, name, i == last_sized ? nothing : n) for (i, name) in enumerate(takeover.arguments)]
    return :(Tuple{$(types...)})
end

function missing_parts(upstream::Module)::Vector{String}
    fields, methods = required_fields(upstream), takeovers(upstream)
    names = [:Exp; :SyzInfo; :are_incompat; first.(fields); [method.name for method in methods]]
    append!(names, (name for method in methods for name in method.arguments))
    has_diagrams(upstream) && push!(names, :make_diagram)
    absent = [string(name) for name in unique(names) if !isdefined(upstream, name)]
    for (type, wanted) in fields
        isdefined(upstream, type) || continue
        append!(absent, ("the field $type.$field" for field in setdiff(wanted, fieldnames(getfield(upstream, type)))))
    end
    isempty(absent) || return absent
    upstream.Exp === Int16 || push!(absent, "exponents of type Int16")
    for method in methods
        if !hasmethod(getfield(upstream, method.name), Core.eval(upstream, open_types(upstream, method, 1)))
            push!(absent, "the method $(method.name)($(join(method.arguments, ", ")))")
        end
    end
    return absent
end
