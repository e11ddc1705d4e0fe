# The checking mode of a whole run. The hooks drive the computation, and ours follows matrix by matrix.

# `call` has only the generators that are not zero.
function check_basis(solver::Solver, call::Call, request::Request, ours::Vector)::Nothing
    order = upstreams_order(request.order)
    if has_own_choices(solver.options) || order !== request.order
        # Other choices give another basis, and with a bound on the degree even another ideal.
        theirs = pass_on(Call(call.original, call.arguments, (; call.keywords..., mod_ord = order)))
        leading(basis::Vector) = leading_ideal(last.(basis); ordering = :degrevlex)
        request.max_degree == typemax(Int) &&
            agree(:run, "the leading ideal", leading(ours), leading(theirs))
        return nothing
    end
    run = start_run(request, false)
    try
        theirs = pass_on_with(solver, run, call)
        has_more = with_log(() -> advance!((_, _) -> nothing, run), solver.upstream, 0)
        agree(:run, "whether there is a matrix $(run.matrices)", has_more, false)
        agree(:run, "the type of the basis", typeof(ours), typeof(theirs))
        renumbered = [((request.places[index], monomial), f) for ((index, monomial), f) in theirs]
        return agree_in_all(:run, "the basis", ours, renumbered)
    finally
        close(run.state)
    end
end

# Upstream's signature basis misses a constant, so msolve must confirm it, whose keyword keeps the call from `f4`.
function check_unit_ideal(upstream::Module, generators::Vector)::Nothing
    theirs = upstream.groebner_basis(upstream.Ideal(generators); complete_reduction = false)
    return agree(:run, "whether the ideal has 1", true, any(upstream.Nemo.is_unit, theirs))
end

# `matrix` has been reduced, and `table` has its monomials.
function compare_matrix!(
    upstream::Module,
    run::Run,
    @nospecialize(basis::Any),
    @nospecialize(matrix::Any),
    @nospecialize(table::Any),
)::Nothing
    hashes, count, shift = Vector{Int32}(matrix.col2hash),
        matrix.nrows::Int,
        basis.basis_offset::Int - run.inputs - 1
    places, what = invperm(hashes), "matrix $(run.matrices + 1)"
    signatures = matrix.sigs[1:count]
    theirs = Rows(
        [places[row] for row in matrix.rows[1:count]::Vector{Vector{Int32}}],
        matrix.coeffs[1:count],
        [
            parent > run.inputs ? parent - shift : parent
            for parent in matrix.parent_inds[1:count]::Vector{Int}
        ],
        Int[],
        first.(signatures),
        vec(exponent_columns(last.(signatures), collect(Int32, 1:count))),
        matrix.toadd[1:matrix.toadd_length],
    )
    has_one = with_log(upstream, 0) do
        advance!(run) do built, ours
            monomials = [column_monomial(built, column) for column in 1:size(built, 2)]
            agree_in_all(
                :run,
                "the columns of $what",
                monomials,
                eachcol(exponent_columns(table.exponents, hashes)),
            )
            # Rows of finished indices are in no order.
            agree_in_all(
                :run,
                "the rows of $what",
                (sort!(contents(rows, eachindex(rows.columns))) for rows in (ours, theirs))...
            )
            agree_in_all(
                :run,
                "the new rows of $what",
                contents(ours, ours.new),
                contents(theirs, theirs.new),
            )
        end
    end
    return agree(:run, "whether there is a $what", has_one, true)
end

function contents(rows::Rows, numbers::AbstractVector{Int})::Vector
    n = length(rows.signatures) ÷ length(rows.columns)
    signature(row::Int)::Vector{Int16} = rows.signatures[(n * (row - 1) + 1):(n * row)]
    return [
        (
            rows.indices[row],
            signature(row),
            rows.parents[row],
            rows.columns[row],
            rows.coefficients[row],
        )
        for row in numbers
    ]
end
