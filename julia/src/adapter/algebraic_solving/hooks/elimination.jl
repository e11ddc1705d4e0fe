# The library's elimination, within upstream's loop.
#
# A method of ours for `echelonize!` would be ambiguous with a user's, since none of its arguments can be
# tied to another. So the matrix is reduced at the end of `finalize_matrix!`, and `echelonize!` then finds
# that every row is a pivot.

function finalize_hook(solver::Solver, call::Call)
    result, matrix, tracker = pass_on(call), first(call.arguments), current_tracker(solver)
    (tracker !== nothing && tracker.options.elimination && matrix.nrows::Int > 0) || return result
    loop, upstream = tracker.loop, solver.upstream
    # A tracer records each operation, and incompatible indices forbid some.
    is_plain = loop.tracer isa upstream.NoTracer && !any(values(loop.order.incompat))::Bool
    (is_plain && call.arguments[3] === loop.order) || return result
    theirs = tracker.options.check ? deepcopy(matrix) : nothing
    loop.timer.lin_alg_time += @elapsed count = eliminate!(matrix, prime_of(loop.prime))
    tracker.multiply_adds += count
    count == 0 || @info "$count submul's"
    if theirs !== nothing
        their_count = with_log(upstream, 0) do
            upstream.echelonize!(theirs, loop.tags, loop.order, loop.prime, loop.shift, loop.tracer)
        end
        agree(:elimination, "the number of multiply-adds", count, their_count)
        agree_in_all(
            :elimination,
            "the reduced matrix",
            reduced_contents(matrix),
            reduced_contents(theirs),
        )
    end
    return result
end

prime_of(::Val{Prime}) where {Prime} = UInt64(Prime)

function reduced_contents(@nospecialize(matrix::Any))::Tuple
    used = 1:matrix.nrows
    return matrix.rows[used],
        matrix.coeffs[used],
        matrix.toadd[1:matrix.toadd_length],
        matrix.pivots[1:matrix.ncols]
end

function eliminate!(@nospecialize(matrix::Any), prime::UInt64)::Int
    new = matrix.toadd[1:matrix.toadd_length]::Vector{Int}
    count = eliminate!(
        matrix.rows,
        matrix.coeffs,
        matrix.pivots,
        matrix.sig_order,
        new,
        matrix.col2hash,
        prime,
    )
    copyto!(matrix.toadd, new)
    matrix.toadd_length = length(new)
    return count
end
