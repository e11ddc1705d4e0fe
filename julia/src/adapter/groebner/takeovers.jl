# What each option takes over in Groebner.jl, and what that relies on.

const HELPERS = (
    :basis_export_data,
    :basis_initialize,
    :basis_update!,
    :hashtable_get_lcm!,
    :hashtable_resize_if_needed!,
    :monom_to_vector!,
    :monom_totaldeg,
    :ordering_transform,
    :pairset_resize_if_needed!,
    :threading_enabled,
)

const TABLES = "MonomialHashtable MonomialHashtable"

# Each function of upstream's F4 that gets a method, with its hook and the names of its argument types.
const HOOKS = Dict{Symbol, Tuple{Function, String}}(
    :f4! => (basis_hook, "PolyRing Basis Pairset MonomialHashtable AlgorithmParameters"),
    :f4_isgroebner! => (
        all_pairs_hook,
        "PolyRing Basis Pairset MonomialHashtable AlgorithmParameters",
    ),
    :f4_learn! => (basis_hook, "Trace Pairset AlgorithmParameters"),
    :f4_update! => (update_hook, "Pairset Basis $TABLES"),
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

const KEYWORDS = [
    :reduced,
    :changematrix,
    :_generic,
    :certify,
    :linalg,
    :ordering,
    :homogenize,
    :tasks,
    :seed,
    :check,
    :monoms,
]

const BOUNDS = [:AbstractArithmetic, :AbstractMonomialOrdering, :Coeff, :Monom]

argument_names(name::Symbol)::Vector{Symbol} = Symbol.(split(last(HOOKS[name])))

# Makes a hook of upstream's argument types, by tying two of them together in a way that always holds.
function tied_hook(
    upstream::Module,
    name::Symbol,
    run::Function,
    arguments::Vector{Symbol},
    example::Vector{Any},
)::Hook
    types, tables = copy(example), findall(==(:MonomialHashtable), arguments)
    if length(tables) == 2
        # Both tables have one type.
        types[tables] .= :T
        at, variables = last(tables), Any[:(T <: $(upstream.MonomialHashtable))]
    elseif length(tables) == 1
        # The ring and the table have one ordering.
        at, variables = only(tables),
            Any[:(M <: $(upstream.Monom)), :(O <: $(upstream.AbstractMonomialOrdering))]
        types[1], types[at] = :($(upstream.PolyRing){O}), :($(upstream.MonomialHashtable){M, O})
    else
        # The coefficients are those of the arithmetic.
        at = findfirst(==(:Trace), arguments)::Int
        variables = Any[:(C <: $(upstream.Coeff)), :W, :(A <: $(upstream.AbstractArithmetic){W, C})]
        types[at] = :($(upstream.Trace){C})
        types[end] = :($(upstream.AlgorithmParameters){A})
    end
    return Hook(;
        name,
        run,
        types,
        variables,
        example,
        widened = Pair{Int, Any}(at, example[at]),
        is_inlined = run === reducer_hook,
    )
end

function hook_for(upstream::Module, name::Symbol)::Hook
    arguments = argument_names(name)
    return tied_hook(
        upstream,
        name,
        first(HOOKS[name]),
        arguments,
        Any[getfield(upstream, type) for type in arguments]
    )
end

function hooks_for(upstream::Module, names::Vector{Symbol})::NamedTuple
    absent = absent_parts(
        upstream,
        Symbol[names; argument_names.(names)...; HELPERS...; BOUNDS],
        FIELDS,
    )
    return available_hooks(() -> Hook[hook_for(upstream, name) for name in names], upstream, absent)
end

# Methods for vectors of multivariate polynomials, where upstream takes any vectors.
function polynomial_hooks(upstream::Module, runs::Vector{Pair{Symbol, Function}})::NamedTuple
    wanted = Symbol[first.(runs); :AbstractAlgebra; :DegRevLex; :leading_ideal; HELPERS...]
    return available_hooks(
        upstream,
        absent_parts(upstream, wanted, [:KeywordArguments => KEYWORDS]),
    ) do
        Polynomials = Vector{<:upstream.AbstractAlgebra.MPolyRingElem}
        map(runs) do (name, run)
            types = Any[fill(Polynomials, name === :normalform0 ? 2 : 1); upstream.KeywordArguments]
            result = name === :isgroebner0 ?
                Bool :
                name === :dimension0 ? Int : :($typeof(argument1))
            Hook(; name, run, types, widened = Pair{Int, Any}(1, AbstractVector), result)
        end
    end
end

# The takeovers within F4 must see a run begin, and follow its elements.
const FRAMING_HOOKS = [:f4!, :f4_isgroebner!, :f4_learn!, :f4_update!]

const F4_HOOKS = Pair{
    Symbol,
    Function,
}[
    :groebner0 => groebner_hook,
    :leading_ideal0 => leading_ideal_hook,
    :isgroebner0 => isgroebner_hook,
    :normalform0 => normal_form_hook,
]

const INVARIANT_HOOKS = Pair{
    Symbol,
    Function,
}[:dimension0 => dimension_hook, :quotient_basis0 => quotient_basis_hook]

# Upstream's own tests redefine these, to switch its invariants and timers on.
const MACROS = Symbol.(["@invariant", "@timeit"])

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
            is_default = false,
            hooks_for(upstream, FRAMING_HOOKS)...,
        ),
        Takeover(;
            option = :reducers,
            replaces = [:f4_find_multiplied_reducer!],
            is_default = false,
            hooks_for(upstream, [FRAMING_HOOKS; :f4_find_multiplied_reducer!])...,
        ),
        Takeover(;
            option = :f4,
            replaces = first.(F4_HOOKS),
            calls = [:ordering_transform; :threading_enabled; MACROS],
            polynomial_hooks(upstream, F4_HOOKS)...,
        ),
        Takeover(;
            option = :invariants,
            replaces = first.(INVARIANT_HOOKS),
            calls = [:ordering_transform; :leading_ideal2; MACROS],
            polynomial_hooks(upstream, INVARIANT_HOOKS)...,
        ),
    ]
    # These two still run on each reducer that is found.
    helpers = [HELPERS..., MACROS..., :matrix_polynomial_multiple_to_row!, :monom_hash]
    solver = Solver(Options, upstream, HELPERS; are_known = true)
    return Adapter(; solver, takeovers, helpers, releases = [V0_10_6])
end
