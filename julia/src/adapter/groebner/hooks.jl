# What runs in place of Groebner.jl's main loops, its update and its search for a reducer.

@inline function current_run(solver::Solver, basis::Any)::Union{Run, Nothing}
    run = current_state(solver, Run)
    return run !== nothing && run.basis === basis && run.seen >= 0 ? run : nothing
end

# The ring, the basis and its table of monomials, among the arguments of a main loop.
function loop_parts(arguments::Vector{Any})::Vector{Any}
    length(arguments) == 5 && return arguments[[1, 2, 4]]
    trace = first(arguments)
    return Any[trace.ring, trace.gb_basis, trace.hashtable]
end

basis_hook(solver::Solver, call::Call) = loop_hook(solver, call, false)
all_pairs_hook(solver::Solver, call::Call) = loop_hook(solver, call, true)

function loop_hook(solver::Solver, call::Call, selects_all::Bool)
    options = solver.options
    (options !== nothing && (options.pairs || options.reducers)) ||
        return pass_on_with(solver, nothing, call)
    (ring, basis, table), parameters = loop_parts(call.arguments), last(call.arguments)
    nvars = table.nvars::Int
    blocks = blocks_of(table.ord, nvars)
    is_worth_a_run(nvars, blocks) || return pass_on_with(solver, nothing, call)
    # Other pairs give the same reduced basis, but not the same unreduced one or change matrix.
    owns_pairs = options.pairs &&
        (selects_all || parameters.reduced && !parameters.changematrix)::Bool
    copies = options.check ? with_copies(call.arguments) : nothing
    stand_in = solver.helpers.basis_initialize(ring, 1, eltype(eltype(basis.coeffs)))
    pairs, exponents = CriticalPairs(nvars), zeros(Int32, nvars)
    run = Run(; options, pairs, owns_pairs, selects_all, exponents, basis, stand_in)
    result = try
        pass_on_with(solver, run, call)
    finally
        close(pairs)
    end
    if copies !== nothing
        agree(:pairs, "the result", result, pass_on_with(solver, nothing, call, copies))
        selects_all || agree_on_basis(:pairs, solver, call, copies)
    end
    options.report === nothing || options.report(statistics(run))
    return result
end

# Compares the basis among a main loop's arguments with that among the copies, on which upstream has run.
function agree_on_basis(
    step::Symbol,
    solver::Solver,
    call::Call,
    copies::Vector{Pair{Any, Any}},
)::Nothing
    theirs = Any[last(each) for each in copies]
    return agree_in_all(step, "the basis", terms(solver, call.arguments), terms(solver, theirs))
end

# Upstream wraps the coefficients of other fields in a type that has no `==`.
unwrapped(coefficient::Any)::Any = hasproperty(coefficient, :data) ? coefficient.data : coefficient

function terms(solver::Solver, arguments::Vector{Any})::Tuple
    monomials, coefficients = solver.helpers.basis_export_data(loop_parts(arguments)[2:3]...)
    return monomials, [unwrapped.(each) for each in coefficients]
end

# Some of a table's monomials as columns, unless one is out of range.
function monomials_of(
    helpers::NamedTuple,
    table::Any,
    terms::Vector{Int32},
    exponents::Vector{Int32},
)::Union{Matrix{Int32}, Nothing}
    monomials = Matrix{Int32}(undef, length(exponents), length(terms))
    for (column, term) in enumerate(terms)
        is_in_range(helpers.monom_totaldeg(table.monoms[term])) || return nothing
        helpers.monom_to_vector!(exponents, table.monoms[term])
        copyto!(monomials, (column - 1) * length(exponents) + 1, exponents)
    end
    return monomials
end

function update_hook(solver::Solver, call::Call)
    pairset, basis, table = call.arguments
    run, helpers = current_run(solver, basis), solver.helpers
    run === nothing && return pass_on(call)
    new = (basis.monoms::Vector{Vector{Int32}})[(basis.n_processed::Int + 1):(basis.n_filled::Int)]
    leading = monomials_of(helpers, table, map(first, new), run.exponents)::Union{
        Matrix{Int32},
        Nothing,
    }
    if leading === nothing || run.seen != basis.n_processed::Int
        hand_over!(helpers, pairset, basis, table, give_up!(run))
        return pass_on(call)
    end
    run.owns_pairs || pass_on(call)
    taken = update!(run, leading, basis.is_redundant::Vector{Bool})
    run.owns_pairs && helpers.basis_update!(basis, table)
    return hand_over!(helpers, pairset, basis, table, taken)
end

# Moves pairs to upstream's own list, from which its selection then takes them all.
function hand_over!(
    helpers::NamedTuple,
    pairset::Any,
    basis::Any,
    table::Any,
    taken::Vector{TakenPair},
)::Nothing
    helpers.pairset_resize_if_needed!(pairset, length(taken))
    for pair in taken
        helpers.hashtable_resize_if_needed!(table, 1)
        earlier, later = first(basis.monoms[pair.first]), first(basis.monoms[pair.second])
        lcm = helpers.hashtable_get_lcm!(earlier, later, table, table)
        place = pairset.load += 1
        pairset.pairs[place] = eltype(pairset.pairs)(Int32(pair.first), Int32(pair.second), lcm)
        pairset.degrees[place] = helpers.monom_totaldeg(table.monoms[lcm])
    end
    return nothing
end

@inline function reducer_hook(
    solver::Solver,
    original::F,
    basis::Basis,
    matrix::Any,
    table::Any,
    columns::Any,
    column::Any,
)::Nothing where {F, Basis}
    run = basis.n_nonredundant < MIN_SEARCHED_BASIS ? nothing : current_run(solver, basis)
    searched, position, rows = basis, -1, matrix.nrows_filled_upper
    if run !== nothing &&
            run.options.reducers &&
            run.seen == basis.n_filled &&
            is_in_range(solver.helpers.monom_totaldeg(columns.monoms[column]))
        solver.helpers.monom_to_vector!(run.exponents, columns.monoms[column])
        position = find_reducer!(run)
        if !run.options.check
            position == 0 && return nothing
            searched = run.stand_in::Basis
            searched.monoms, searched.n_nonredundant = basis.monoms, 1
            searched.nonredundant_indices[1], searched.divmasks[1] = position, 0
        end
    end
    original(searched, matrix, table, columns, column)
    if position >= 0 && searched === basis
        theirs = matrix.nrows_filled_upper == rows ? 0 : matrix.upper_to_coeffs[rows + 1]
        agree(:reducers, columns.monoms[column], position, theirs)
    end
    return nothing
end
