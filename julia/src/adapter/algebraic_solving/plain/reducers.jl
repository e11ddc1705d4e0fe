# Symbolic preprocessing. The divisor index gives each column's candidates in the order of their
# signatures, so the first that no criterion rejects is the reducer.

# Whether `m` has a reducer, which is then left in `multiple`. Under :POT the indices before `current`
# are finished, and their first divisor will do. Those after it have not begun.
@noinline function find_reducer!(multiple::Multiple, step::Step, m::Monomial, current::Int)::Bool
    mirror = step.mirror
    ranks = step.is_dpot ? (0:typemax(Int)) : (rank_of(step, current):rank_of(step, current))
    rank(position::UInt64)::Int = rank_of(step, mirror.elements[position].index)
    is_finished(position::UInt64)::Bool = rank(position) < first(ranks)
    is_chosen(position::UInt64)::Bool = rank(position) in ranks &&
        is_usable(step, lead_with!(multiple, step, position % Int, m))
    best = counted(() -> best_reducer(mirror.reducers, m), step.tally, REDUCER)
    best === nothing && return false
    is_finished(best) ||
        return is_chosen(best) || any(is_chosen, divisors(mirror.reducers.index, m))
    earliest = best_divisor(mirror.in_order, m)::UInt64
    is_finished(earliest) || (earliest = minimum(filter(is_finished, divisors(mirror.in_order, m))))
    lead_with!(multiple, step, earliest % Int, m)
    return true
end

function is_usable(step::Step, multiple::Multiple)::Bool
    index, signature, tally = multiple.index, multiple.signature, step.tally
    return !counted(() -> signature in koszul_ideal(step, index), tally, KOSZUL) &&
        !counted(() -> rejects(step.mirror.syzygy, index, signature), tally, SYZYGY) &&
        rewriter_of(step, multiple) == multiple.position
end
