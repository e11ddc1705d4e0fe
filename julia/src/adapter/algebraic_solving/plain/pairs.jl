# The update of the pairs. The library finds those of a new element in one call. Waiting pairs are not
# scanned for each new syzygy and leading monomial, but once, at the end of the phase.

# What an update has found so far against the waiting pairs: for each index, the monomials that reject
# its signatures. An entry's id is the number of pairs that were waiting when it was found.
struct Rejections
    syzygies::Vector{DivisorIndex}
    koszul::Vector{DivisorIndex}
end

Rejections()::Rejections = Rejections([], [])

Base.close(found::Rejections)::Nothing = foreach(close, [found.syzygies; found.koszul])

function record!(found::Vector{DivisorIndex}, index::Int, m::Monomial, waiting::Int)::Nothing
    insert!(slot!(() -> DivisorIndex(length(m), 1), found, index), m, (-waiting,), waiting)
    return nothing
end

# Whether a monomial that rejects the signature was found while the pair at `place` was waiting.
function is_rejected(found::Vector{DivisorIndex}, side::Multiple, place::Int)::Bool
    1 <= side.index <= length(found) || return false
    waiting = best_divisor(found[side.index], side.signature)
    return waiting !== nothing && place <= waiting
end

@noinline function is_rejected(
    found::Rejections,
    pair::SignaturePair,
    place::Int,
    is_dpot::Bool,
)::Bool
    top, bottom, is_one_index = pair.top, pair.bottom, pair.top.index == pair.bottom.index
    return is_rejected(found.syzygies, top, place) ||
        is_rejected(found.koszul, top, place) ||
        (is_dpot || is_one_index) && is_rejected(found.syzygies, bottom, place) ||
        (is_dpot || !is_one_index) && is_rejected(found.koszul, bottom, place)
end

# The surviving pairs of the element at `position`, which also rejects some of those that wait.
function new_pairs!(step::Step, found::Rejections, position::Int, waiting::Int)::Vector{
    SignaturePair,
}
    mirror, new = step.mirror, step.mirror.elements[position]
    indices = sortperm(mirror.layout.ranks)
    new_group = findfirst(==(new.index), indices)::Int
    foreach(
        later -> record!(found.koszul, later, new.leading, waiting),
        indices[(new_group + 1):end],
    )

    groups = [group!(mirror.partners, i) for i in indices]
    ideals = [(rejected(mirror.syzygy, i), koszul_ideal(step, i)) for i in indices]
    # The new element is among the partners, but its pair with itself has equal sides.
    monomials = (Vector{Int32}(new.signature), Vector{Int32}(new.leading))
    partners = counted(step.tally, PAIRS, sum(group -> length(group.ids), groups)) do
        survivors(groups, ideals, new_group, monomials, step.is_dpot)
    end
    return SignaturePair[pair_of(step, position, old) for old in partners]
end

function pair_of(step::Step, new::Int, old::Int)::SignaturePair
    lcm = map(max, step.mirror.elements[new].leading, step.mirror.elements[old].leading)
    ours = lead_with!(Multiple(0, 0, similar(lcm)), step, new, lcm)
    theirs = lead_with!(Multiple(0, 0, similar(lcm)), step, old, lcm)
    return has_lower_signature(step, ours, theirs) ?
        SignaturePair(theirs, ours) :
        SignaturePair(ours, theirs)
end
