# Symbolic preprocessing. The divisor index gives each column's candidates in the order of their
# signatures, so the first that no criterion rejects is the reducer.

function reducers_hook(original::F, n::Val, arguments::Vararg{Any, K}) where {F, K}
    basis, matrix, table, columns, order, tags, current, _, module_order = last_arguments(
        arguments,
        9,
    )
    run = starting_run(n, :reducers, basis, table, order, tags, module_order)
    run === nothing && return original(arguments...)
    run.tracker.options.check || return add_reducers!(run, matrix, columns, current)
    copies = deepcopy((matrix, columns))
    original(replaced(arguments, ((matrix, columns) .=> copies)...)...)
    add_reducers!(run, matrix, columns, current)
    return agree_in_all(:reducers, "the matrix", contents(matrix, columns), contents(copies...))
end

function add_reducers!(run::Run, matrix::Any, columns::Any, current::Integer)::Nothing
    run.helpers.resize_pivots!(matrix, columns)
    ranks = run.is_dpot ? (0:typemax(Int)) : (rank_of(run, current):rank_of(run, current))
    column = 0
    # Each row may bring new columns.
    while (column += 1) <= columns.load
        matrix.pivots[column] == 0 || continue
        m = exponents(columns.exponents[column])
        position = reducer_of(run, m, ranks)
        position == 0 || add_pivot!(run, matrix, columns, position, signature_at(run, position, m))
    end
    return nothing
end

# The position of the reducer, or 0. Indices before `ranks` are finished, and their first divisor
# will do. Those after it have not begun.
function reducer_of(run::Run, m::Tuple, ranks::UnitRange{Int})::Int
    mirror = run.tracker.mirror
    rank(position::Integer)::Int = rank_of(run, run.basis.sigs[position][1])
    run.tracker.answered += 1
    best = best_reducer(mirror.reducers, m)
    best === nothing && return 0
    if rank(best) < first(ranks)
        earliest = best_divisor(mirror.in_order, m)::UInt64
        rank(earliest) < first(ranks) && return earliest
        return minimum(filter(
            position -> rank(position) < first(ranks),
            divisors(mirror.in_order, m),
        ))
    end
    rank(best) in ranks && is_usable(run, best % Int, m) && return best
    for position in divisors(mirror.reducers.index, m)
        rank(position) in ranks && is_usable(run, position % Int, m) && return position
    end
    return 0
end

function is_usable(run::Run, position::Int, m::Tuple)::Bool
    sig = signature_at(run, position, m)
    index, own = sig[1], exponents(sig[2])
    own in koszul_ideal(run, index) && return false
    return !rejects(run.tracker.mirror.syzygy, index, own) && rewriter_of(run, sig) == position
end
