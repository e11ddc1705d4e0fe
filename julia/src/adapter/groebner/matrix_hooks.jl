# What runs in place of Groebner.jl's symbolic preprocessing. The first of its three steps builds the
# whole matrix, and the other two are then passed over.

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

# Gives the builder the elements that did not come from its own matrices.
function add_inputs!(
    helpers::NamedTuple,
    run::Run,
    @nospecialize(basis::Any),
    @nospecialize(table::Any),
)::Nothing
    while run.builder !== nothing &&
            (position = element_count(run.builder) + 1) <= basis.n_filled::Int
        monomials = monomials_of(
            helpers,
            table,
            (basis.monoms::Vector{Vector{Int32}})[position],
            run.exponents,
        )
        monomials === nothing ? give_up_matrices!(run) : add_input!(run, monomials::Matrix{Int32})
    end
    return nothing
end

selected_pairs(pairs::Vector, count::Int)::Vector{CPair} = CPair[
    CPair(pairs[at].poly1 - 1, pairs[at].poly2 - 1, 0)
    for at in 1:count
]

function first_rows_hook(solver::Solver, call::Call)
    pairset, count, basis, matrix, table = call.arguments
    run = current_run(solver, basis)
    run === nothing && return pass_on(call)
    taken, terms = selected_pairs(pairset.pairs, count)::Vector{CPair},
        basis.monoms::Vector{Vector{Int32}}
    start_matrices_if_worthwhile!(run, first_terms(taken, terms))
    add_inputs!(solver.helpers, run, basis, table)
    run.builder === nothing && return pass_on(call)
    theirs = run.options.check ? own_matrix(solver, call) : nothing
    rows = build!(run, taken)
    rows === nothing && return pass_on(call)
    matrix.upper_rows, matrix.upper_to_coeffs = rows.upper, rows.upper_elements
    matrix.lower_rows, matrix.lower_to_coeffs = rows.lower, rows.lower_elements
    # Only traces and change matrices read the multipliers.
    matrix.upper_to_mult, matrix.lower_to_mult = zeros(Int32, length(rows.upper)),
        zeros(Int32, length(rows.lower))
    matrix.nrows_filled_upper, matrix.nrows_filled_lower, matrix.npivots = length(rows.upper),
        length(rows.lower),
        0
    matrix.ncols_left, matrix.ncols_right = length(rows.upper),
        length(run.columns) - length(rows.upper)
    matrix.column_to_monom = zeros(Int32, length(run.columns))
    theirs === nothing || agree_in_all(:matrices, "the matrix", contents(matrix), theirs)
    return nothing
end

# The matrix that upstream builds by itself.
function own_matrix(solver::Solver, call::Call)::Tuple
    _, _, basis, matrix, table, columns = call.arguments
    copies = with_copies(Any[matrix, columns])
    matrix, columns = last.(copies)
    return task_local_storage(solver, nothing) do
        pass_on(call, copies)
        solver.upstream.f4_symbolic_preprocessing!(basis, matrix, table, columns)
        solver.upstream.matrix_fill_column_to_monom_map!(matrix, columns)
        contents(matrix)
    end
end

function contents(@nospecialize(matrix::Any))::Tuple
    part(rows::Vector{Vector{Int32}}, elements::Vector{Int}, count::Int)::Vector = sort!([
        Int32[elements[row]; rows[row]]
        for row in 1:count
    ])
    upper = part(matrix.upper_rows, matrix.upper_to_coeffs, matrix.nrows_filled_upper)
    return [matrix.ncols_left, matrix.ncols_right],
        upper,
        part(matrix.lower_rows, matrix.lower_to_coeffs, matrix.nrows_filled_lower)
end

function built_matrix_hook(solver::Solver, call::Call)
    run = current_state(solver, Run)
    return run === nothing || run.matrix === nothing ? pass_on(call) : nothing
end

# Upstream's table of columns gets only those that the new rows have.
function insert_columns!(
    helpers::NamedTuple,
    columns::Any,
    numbers::Vector{Int32},
    used::Vector{Int32},
    monomials::Matrix{Int32},
    exponents::Vector{Int32},
)::Nothing
    helpers.hashtable_resize_if_needed!(columns, length(used))
    for (at, column) in enumerate(used)
        copyto!(exponents, 1, monomials, (at - 1) * length(exponents) + 1, length(exponents))
        numbers[column] = helpers.hashtable_insert!(
            columns,
            helpers.monom_construct_from_vector(eltype(columns.monoms), exponents),
        )
    end
    return nothing
end

function new_rows_hook(solver::Solver, call::Call)
    (matrix, _, _, columns), run = call.arguments, current_state(solver, Run)
    (run === nothing || run.matrix === nothing) && return pass_on(call)
    used, monomials = add_new_rows!(
        run,
        (matrix.lower_rows::Vector{Vector{Int32}})[1:(matrix.npivots::Int)],
    )
    insert_columns!(solver.helpers, columns, matrix.column_to_monom, used, monomials, run.exponents)
    return pass_on(call)
end
