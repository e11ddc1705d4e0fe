# What runs in place of Groebner.jl's update and its search for a reducer.

# In a shorter basis, upstream's scan takes less time than unpacking the monomial.
const MIN_SEARCHED_BASIS = 128

leading_id(basis::Any, position::Integer) = first(basis.monoms[position])

is_in_range(helpers::NamedTuple, monomial::Any)::Bool = helpers.monom_totaldeg(monomial) <=
    typemax(Int32)

@inline function unpacked!(run::F4Run, helpers::NamedTuple, monomial::Any)::Vector{Int32}
    helpers.monom_to_vector!(run.exponents, monomial)
    return run.exponents
end

function f4_update_hook(
    original::F,
    helpers::NamedTuple,
    pairset::Any,
    basis::Any,
    table::Any,
    scratch::Any,
)::Nothing where {F}
    run, new = current_f4_run(basis), (basis.n_processed + 1):basis.n_filled
    leading(position::Int) = table.monoms[leading_id(basis, position)]
    if run !== nothing &&
            !(run.seen == basis.n_processed && all(i -> is_in_range(helpers, leading(i)), new))
        run.owns_pairs && hand_over!(run, helpers, pairset, table, Inf)
        run.seen, run = -1, nothing
    end
    (run === nothing || !run.owns_pairs) && original(pairset, basis, table, scratch)
    run === nothing && return nothing
    for position in new
        (run.owns_pairs || !basis.is_redundant[position]) || continue
        push!(run.pairs, unpacked!(run, helpers, leading(position)))
        push!(run.positions, position)
    end
    run.seen = basis.n_filled
    run.owns_pairs || return (retain_pairs!(run.pairs, ()); nothing)
    basis.is_redundant[1:basis.n_filled] .= true
    basis.is_redundant[minimal_basis(run.pairs)] .= false
    helpers.basis_update!(basis, table)
    return hand_over!(run, helpers, pairset, table, run.selects_all ? Inf : least_degree(run.pairs))
end

# Moves pairs to upstream's own list, from which its selection then takes them all.
function hand_over!(
    run::F4Run,
    helpers::NamedTuple,
    pairset::Any,
    table::Any,
    max_degree::Union{Real, Nothing},
)::Nothing
    taken = take_pairs!(run.pairs, max_degree)
    helpers.pairset_resize_if_needed!(pairset, length(taken))
    for (first, second) in taken
        helpers.hashtable_resize_if_needed!(table, 1)
        lcm = helpers.hashtable_get_lcm!(
            leading_id(run.basis, first),
            leading_id(run.basis, second),
            table,
            table,
        )
        place = pairset.load += 1
        pairset.pairs[place] = eltype(pairset.pairs)(Int32(first), Int32(second), lcm)
        pairset.degrees[place] = helpers.monom_totaldeg(table.monoms[lcm])
    end
    run.taken += length(taken)
    return nothing
end

@inline function f4_reducer_hook(
    original::F,
    helpers::NamedTuple,
    basis::Any,
    matrix::Any,
    table::Any,
    columns::Any,
    column::Any,
)::Nothing where {F}
    run = basis.n_nonredundant < MIN_SEARCHED_BASIS ? nothing : current_f4_run(basis)
    monomial = columns.monoms[column]
    if run === nothing ||
            !run.options.reducers ||
            run.seen != basis.n_filled ||
            !is_in_range(helpers, monomial)
        original(basis, matrix, table, columns, column)
        return nothing
    end
    element, rows = reducer(run.pairs, unpacked!(run, helpers, monomial)), matrix.nrows_filled_upper
    position = element === nothing ? 0 : run.positions[element]
    run.searched += 1
    if run.options.check
        original(basis, matrix, table, columns, column)
        theirs = matrix.nrows_filled_upper == rows ? 0 : matrix.upper_to_coeffs[rows + 1]
        agree(:reducers, monomial, position, theirs)
    elseif position > 0
        stand_in = run.stand_in
        stand_in.monoms, stand_in.n_nonredundant = basis.monoms, 1
        stand_in.nonredundant_indices[1], stand_in.divmasks[1] = position, 0
        original(stand_in, matrix, table, columns, column)
    end
    return nothing
end
