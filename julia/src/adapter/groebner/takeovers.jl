# What each option takes over in Groebner.jl.

is_groebner(upstream::Module)::Bool = isdefined(upstream, :f4!) || nameof(upstream) === :Groebner

const F4_HELPERS = (
    :basis_export_data,
    :basis_initialize,
    :basis_update!,
    :hashtable_get_lcm!,
    :hashtable_resize_if_needed!,
    :monom_to_vector!,
    :monom_totaldeg,
    :pairset_resize_if_needed!,
)

# Each of upstream's functions that gets a method, with the names of its argument types.
const F4_SIGNATURES = [
    :f4! => [:PolyRing, :Basis, :Pairset, :MonomialHashtable, :AlgorithmParameters],
    :f4_isgroebner! => [:PolyRing, :Basis, :Pairset, :MonomialHashtable, :AlgorithmParameters],
    :f4_learn! => [:Trace, :Pairset, :AlgorithmParameters],
    :f4_update! => [:Pairset, :Basis, :MonomialHashtable, :MonomialHashtable],
    :f4_find_multiplied_reducer! => [
        :Basis,
        :MacaulayMatrix,
        :MonomialHashtable,
        :MonomialHashtable,
        :MonomId,
    ],
]

const F4_FIELDS = [
    :Basis => [
        :monoms,
        :coeffs,
        :n_filled,
        :n_processed,
        :n_nonredundant,
        :is_redundant,
        :nonredundant_indices,
        :divmasks,
    ],
    :Pairset => [:pairs, :degrees, :load],
    :MonomialHashtable => [:monoms, :nvars],
    :MacaulayMatrix => [:nrows_filled_upper, :upper_to_coeffs],
    :Trace => [:ring, :gb_basis, :hashtable],
    :AlgorithmParameters => [:reduced, :changematrix],
]

# Upstream's argument types, with one narrowed to all the values that it takes in practice. That
# makes our method the more specific.
function narrowed_types(upstream::Module, arguments::Vector{Symbol})::Vector{Any}
    types = Any[getfield(upstream, type) for type in arguments]
    if :Pairset in arguments
        types[findfirst(==(:Pairset), arguments)] = upstream.Pairset{<:Union{Signed, Unsigned}}
    else
        types[1] = upstream.Basis{
            <:Union{
                AbstractFloat,
                Unsigned,
                Int8,
                Int16,
                Int32,
                Int64,
                Int128,
                upstream.CompositeCoeffZp,
                upstream.CoeffQQ,
                upstream.CoeffGeneric,
            },
        }
    end
    return types
end

function f4_definition(
    upstream::Module,
    name::Symbol,
    arguments::Vector{Symbol},
    switch::Ref{Any},
)::Expr
    names = [Symbol(:argument, i) for i in eachindex(arguments)]
    helpers = NamedTuple{F4_HELPERS}(getfield.(Ref(upstream), F4_HELPERS))
    open = Any[
        type === :Pairset ? upstream.Pairset : :(typeof($each))
        for (each, type) in zip(names, arguments)
    ]
    :Pairset in arguments || (open[1] = upstream.Basis)
    original = :(
        ($(names...),) -> invoke($(getfield(upstream, name)), Tuple{$(open...)}, $(names...))
    )
    body = if name === :f4_update!
        :($f4_update_hook($original, $helpers, $(names...)))
    elseif name === :f4_find_multiplied_reducer!
        :($f4_reducer_hook($original, $helpers, $(names...)))
    else
        options = :($switch[]::$(Union{F4Options, Nothing}))
        :($f4_hook($original, $helpers, $options, $(name === :f4_isgroebner!), ($(names...),)))
    end
    parameters = [
        :($each::$type)
        for (each, type) in zip(names, narrowed_types(upstream, arguments))
    ]
    # Upstream's loop over the columns would otherwise pay for a call on each.
    inlining = Expr(:meta, name === :f4_find_multiplied_reducer! ? :inline : :noinline)
    return Expr(
        :function,
        :($name($(parameters...))),
        Expr(:block, LineNumberNode(@__LINE__, Symbol(@__FILE__)), inlining, body),
    )
end

function absent_f4_parts(upstream::Module)::Vector{String}
    coefficients = [:CompositeCoeffZp, :CoeffQQ, :CoeffGeneric]
    wanted = [first.(F4_SIGNATURES); last.(F4_SIGNATURES)...; F4_HELPERS...; coefficients]
    absent = absent_parts(upstream, wanted, F4_FIELDS)
    for (name, arguments) in (isempty(absent) ? F4_SIGNATURES : ())
        hasmethod(getfield(upstream, name), Tuple{getfield.(Ref(upstream), arguments)...}) ||
            push!(absent, "the method $name($(join(arguments, ", ")))")
    end
    return absent
end

function groebner_adapter(upstream::Module, switch::Ref{Any})::Adapter
    absent = absent_f4_parts(upstream)
    methods = Pair{Symbol, Function}[
        name => () -> f4_definition(upstream, name, arguments, switch)
        for (name, arguments) in F4_SIGNATURES
    ]
    # Each update hands over the pairs of one degree, which is all that these select before the next.
    selection = [
        :f4!,
        :f4_learn!,
        :f4_isgroebner!,
        :f4_select_critical_pairs!,
        :pairset_partition_by_degree!,
        :pairset_find_smallest_degree_pair,
    ]
    takeovers = [
        Takeover(;
            option = :pairs,
            replaces = [:f4_update!],
            relies_on = selection,
            builds = [:CriticalPair],
            absent,
            methods,
        ),
        Takeover(; option = :reducers, replaces = [:f4_find_multiplied_reducer!], absent, methods),
    ]
    # Upstream's own tests switch the invariants on. The rest still run on each reducer that is found.
    helpers = [
        F4_HELPERS...
        Symbol.(["@invariant", "@timeit"])
        :matrix_polynomial_multiple_to_row!
        :hashtable_insert!
        :monom_hash
    ]
    return Adapter(F4Options, takeovers, helpers, GROEBNER_0_10)
end
