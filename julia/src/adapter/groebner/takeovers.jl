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
    :f4! => (f4_hook, "PolyRing Basis Pairset MonomialHashtable AlgorithmParameters"),
    :f4_isgroebner! => (
        isgroebner_hook,
        "PolyRing Basis Pairset MonomialHashtable AlgorithmParameters",
    ),
    :f4_learn! => (basis_hook, "Trace Pairset AlgorithmParameters"),
    :f4_update! => (update_hook, "Pairset Basis $TABLES"),
    :dimension2 => (dimension_hook, "PolyRing Monomials Coefficients AlgorithmParameters"),
    :quotient_basis2 => (
        quotient_basis_hook,
        "PolyRing Monomials Coefficients AlgorithmParameters",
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

const F4_FIELDS = [
    :Basis => [:changematrix],
    :MonomialHashtable => [:divmasks],
    :PolyRing => [:characteristic, :ground],
    :AlgorithmParameters => [:linalg, :rng],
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
        at = findfirst(in((:Trace, :Coefficients)), arguments)::Int
        variables = Any[:(C <: $(upstream.Coeff)), :W, :(A <: $(upstream.AbstractArithmetic){W, C})]
        types[at] = arguments[at] === :Trace ? :($(upstream.Trace){C}) : :($Vector{$Vector{C}})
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
    function type_of(argument::Symbol)::Type
        argument === :Monomials && return Vector{Vector{M}} where {M <: upstream.Monom}
        argument === :Coefficients && return Vector{Vector{C}} where {C <: upstream.Coeff}
        return getfield(upstream, argument)
    end
    arguments = argument_names(name)
    return tied_hook(
        upstream,
        name,
        first(HOOKS[name]),
        arguments,
        Any[type_of(each) for each in arguments]
    )
end

function hooks_for(upstream::Module, names::Vector{Symbol}, fields::Vector = FIELDS)::NamedTuple
    types = setdiff(Symbol[argument_names.(names)...;], (:Monomials, :Coefficients))
    absent = absent_parts(upstream, Symbol[names; types; HELPERS...; BOUNDS], fields)
    return available_hooks(() -> Hook[hook_for(upstream, name) for name in names], upstream, absent)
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
        # The library builds matrices only within `f4`, so this keyword only switches that off.
        Takeover(; option = :matrices, replaces = [], absent = [], hooks = []),
        Takeover(;
            option = :f4,
            replaces = [:f4!],
            needs = [:pairs, :reducers, :matrices],
            builds = [:Basis],
            calls = [HELPERS..., Symbol.(["@invariant", "@timeit"])...],
            hooks_for(upstream, FRAMING_HOOKS, [FIELDS; F4_FIELDS])...,
        ),
        Takeover(;
            option = :invariants,
            replaces = [:dimension2, :quotient_basis2],
            hooks_for(upstream, [:dimension2, :quotient_basis2])...,
        ),
    ]
    # Upstream's own tests switch the invariants on. The rest still run on each reducer that is found.
    helpers = [
        HELPERS...
        Symbol.(["@invariant", "@timeit"])
        :matrix_polynomial_multiple_to_row!
        :monom_hash
    ]
    solver = Solver(Options, upstream, HELPERS; are_known = true)
    return Adapter(; solver, takeovers, helpers, releases = RELEASES)
end
