# What the whole steps of the main loop share. They know nothing of indices that are incompatible, or
# that are added during a step.

# Up to this degree in the basis, no monomial of a step wraps upstream's 16 bits.
const MAX_STEP_DEGREE = typemax(Int16) ÷ 4

struct Step
    mirror::Mirror
    is_dpot::Bool
    # Under :POT, 0.11 tests every signature against this one ideal.
    snapshot::Union{MonomialIdeal, Nothing}
    tally::Tally
end

# The multiple of the element at a position that has a given signature.
mutable struct Multiple
    position::Int
    index::Int
    signature::Monomial
end

# A pair's top has the greater signature. An input waits as a pair whose bottom has the position 0.
struct SignaturePair
    top::Multiple
    bottom::Multiple
end

rank_of(step::Step, index::Int)::Int = step.mirror.layout.ranks[index]

# Makes `multiple` that of the element at `position` whose leading monomial is `m`.
function lead_with!(multiple::Multiple, step::Step, position::Int, m::Monomial)::Multiple
    element = step.mirror.elements[position]
    multiple.position, multiple.index = position, element.index
    for i in eachindex(m)
        multiple.signature[i] = element.signature[i] + m[i] - element.leading[i]
    end
    return multiple
end

function leading_of(step::Step, multiple::Multiple)::Monomial
    element = step.mirror.elements[multiple.position]
    return Int16[
        element.leading[i] + multiple.signature[i] - element.signature[i]
        for i in 1:step.mirror.nvars
    ]
end

# By the rank of the index, then by degrevlex.
function has_lower_signature(step::Step, a::Multiple, b::Multiple)::Bool
    a.index == b.index || return rank_of(step, a.index) < rank_of(step, b.index)
    degree, other = sum(a.signature), sum(b.signature)
    degree == other || return degree < other
    last_difference = findlast(i -> a.signature[i] != b.signature[i], 1:step.mirror.nvars)
    return last_difference !== nothing &&
        a.signature[last_difference] > b.signature[last_difference]
end

function koszul_ideal(step::Step, index::Int)::MonomialIdeal
    snapshot = step.snapshot
    return snapshot === nothing ? rejected(step.mirror.koszul, index) : snapshot
end

function rewriter_of(step::Step, multiple::Multiple)::Int
    return counted(step.tally, REWRITER) do
        rewriter_of(step.mirror, step.is_dpot, multiple.index, multiple.signature)
    end
end
