# What each option takes over in Groebner.jl, and what that relies on.

const HELPERS = (
    :basis_export_data,
    :basis_initialize,
    :basis_update!,
    :hashtable_get_lcm!,
    :hashtable_insert!,
    :hashtable_resize_if_needed!,
    :leading_ideal2,
    :monom_construct_from_vector,
    :monom_to_vector!,
    :monom_totaldeg,
    :pairset_resize_if_needed!,
)

const TABLES = "MonomialHashtable MonomialHashtable"

# Each of upstream's functions that gets a method, with its hook and the names of its argument types.
const HOOKS = Dict{Symbol, Tuple{Function, String}}(
    :f4! => (basis_hook, "PolyRing Basis Pairset MonomialHashtable AlgorithmParameters"),
    :f4_isgroebner! => (
        isgroebner_hook,
        "PolyRing Basis Pairset MonomialHashtable AlgorithmParameters",
    ),
    :f4_learn! => (basis_hook, "Trace Pairset AlgorithmParameters"),
    :f4_update! => (update_hook, "Pairset Basis $TABLES"),
    :f4_add_critical_pairs_to_matrix! => (
        first_rows_hook,
        "Pairset Int Basis MacaulayMatrix $TABLES",
    ),
    :f4_symbolic_preprocessing! => (built_matrix_hook, "Basis MacaulayMatrix $TABLES"),
    :matrix_fill_column_to_monom_map! => (built_matrix_hook, "MacaulayMatrix MonomialHashtable"),
    :matrix_convert_rows_to_basis_elements! => (
        new_rows_hook,
        "MacaulayMatrix Basis $TABLES AlgorithmParameters",
    ),
    :f4_find_multiplied_reducer! => (reducer_hook, "Basis MacaulayMatrix $TABLES MonomId"),
)

const FIELDS = [
    :Basis => [:monoms, :coeffs, :n_filled, :n_processed, :n_nonredundant],
    :Basis => [:is_redundant, :nonredundant_indices, :divmasks],
    :Pairset => [:pairs, :degrees, :load],
    :MonomialHashtable => [:monoms, :nvars, :ord],
    :MacaulayMatrix => [:nrows_filled_upper, :upper_to_coeffs],
    :Trace => [:ring, :gb_basis, :hashtable],
    :AlgorithmParameters => [:reduced, :changematrix],
]

const MATRIX_FIELDS = [
    :MacaulayMatrix => [:upper_rows, :upper_to_mult, :lower_rows, :lower_to_coeffs, :lower_to_mult],
    :MacaulayMatrix => [:nrows_filled_lower, :ncols_left, :ncols_right, :npivots, :column_to_monom],
]

const MATRIX_HOOKS = [
    :f4_add_critical_pairs_to_matrix!,
    :f4_symbolic_preprocessing!,
    :matrix_fill_column_to_monom_map!,
    :matrix_convert_rows_to_basis_elements!,
]

const COEFFICIENTS = [:CompositeCoeffZp, :CoeffQQ, :CoeffGeneric]

argument_names(name::Symbol)::Vector{Symbol} = Symbol.(split(last(HOOKS[name])))

function usual_coefficients(upstream::Module)::Type
    numbers = Union{AbstractFloat, Unsigned, Int8, Int16, Int32, Int64, Int128}
    return Union{numbers, (getfield(upstream, type) for type in COEFFICIENTS)...}
end

# One argument's type is narrowed to all the values that it takes in practice. That makes our method
# the more specific.
function hook_for(upstream::Module, name::Symbol)::Hook
    run, arguments = first(HOOKS[name]), argument_names(name)
    types = Any[getfield(upstream, type) for type in arguments]
    at = something(findfirst(==(:Pairset), arguments), findfirst(==(:Basis), arguments), 1)
    widened = Pair{Int, Any}(at, types[at])
    types[at] = types[at]{
        <:(:Pairset in arguments ? Union{Signed, Unsigned} : usual_coefficients(upstream)),
    }
    return Hook(;
        name,
        run,
        types,
        widened,
        is_inlined = run === reducer_hook,
        takes_keywords = run === new_rows_hook,
    )
end

function hooks_for(upstream::Module, names::Vector{Symbol}, fields::Vector = FIELDS)::NamedTuple
    wanted = Symbol[names; argument_names.(names)...; HELPERS...; COEFFICIENTS]
    absent = absent_parts(upstream, wanted, fields)
    return available_hooks(() -> Hook[hook_for(upstream, name) for name in names], upstream, absent)
end

function invariant_hooks(upstream::Module)::NamedTuple
    wanted = Symbol[
        :dimension2
        :quotient_basis2
        :Monom
        :Coeff
        :PolyRing
        HELPERS...
        COEFFICIENTS
    ]
    return available_hooks(upstream, absent_parts(upstream, wanted, FIELDS)) do
        polynomials(bound::Type)::Type = Vector{Vector{T}} where {T <: bound}
        types = Any[
            upstream.PolyRing,
            polynomials(upstream.Monom),
            polynomials(usual_coefficients(upstream)),
            upstream.AlgorithmParameters,
        ]
        widened = Pair{Int, Any}(3, polynomials(upstream.Coeff))
        Hook[
            Hook(; name = :dimension2, run = dimension_hook, types, widened),
            Hook(; name = :quotient_basis2, run = quotient_basis_hook, types, widened),
        ]
    end
end

# Every takeover must see a run begin, and follow its elements.
const FRAMING_HOOKS = [:f4!, :f4_isgroebner!, :f4_learn!, :f4_update!]

function adapter(upstream::Module)::Adapter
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
            hooks_for(upstream, FRAMING_HOOKS)...,
        ),
        Takeover(;
            option = :reducers,
            replaces = [:f4_find_multiplied_reducer!],
            hooks_for(upstream, [FRAMING_HOOKS; :f4_find_multiplied_reducer!])...,
        ),
        Takeover(;
            option = :matrices,
            replaces = MATRIX_HOOKS[1:3],
            # Between these, only the linear algebra sees the matrix, and nothing the table of its columns.
            relies_on = [
                :f4!,
                :f4_isgroebner!,
                :f4_select_critical_pairs!,
                :f4_reduction!,
                last(MATRIX_HOOKS),
                :matrix_polynomial_multiple_to_row!,
                :hashtable_insert_polynomial_multiple!,
                :monom_product!,
            ],
            builds = [:MacaulayMatrix],
            hooks_for(upstream, [FRAMING_HOOKS; MATRIX_HOOKS], [FIELDS; MATRIX_FIELDS])...,
        ),
        Takeover(;
            option = :invariants,
            replaces = [:dimension2, :quotient_basis2],
            invariant_hooks(upstream)...,
        ),
    ]
    # Upstream's own tests switch the invariants on. The rest still run on each reducer that is found.
    helpers = [
        HELPERS...
        Symbol.(["@invariant", "@timeit"])
        :matrix_polynomial_multiple_to_row!
        :monom_hash
    ]
    return Adapter(
        Solver(Options, upstream, HELPERS; are_known = true),
        identity,
        takeovers,
        helpers,
        RELEASES,
    )
end
