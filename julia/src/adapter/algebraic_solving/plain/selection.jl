# The rows of the next batch of pairs. Two dictionaries, by signature and by least common multiple,
# take the place of comparing every pair with every other.

# A row leads its column, or is to be reduced. An input joins the basis even if nothing reduces it.
@enum Role PIVOT REDUCED INPUT

# The bottoms that have one leading monomial, and the one among them that is its pivot so far.
mutable struct Column
    bottoms::Vector{Multiple}
    pivot::Union{Multiple, Nothing}
end

function select_rows(step::Step, batch::Vector{SignaturePair})::Vector{Tuple{Multiple, Role}}
    # A signature needs a row only if its rewriter is the top of one of its pairs.
    rewriters, chosen = Int[], Union{SignaturePair, Nothing}[]
    numbers, columns = Dict{Tuple{Int, Monomial}, Int}(), Dict{Monomial, Column}()
    for pair in batch
        number = get!(numbers, (pair.top.index, pair.top.signature)) do
            push!(rewriters, rewriter_of(step, pair.top))
            length(push!(chosen, nothing))
        end
        pair.top.position == rewriters[number] && (chosen[number] = pair)
        pair.bottom.position == 0 && continue
        column = get!(() -> Column([], nothing), columns, leading_of(step, pair.bottom))
        push!(column.bottoms, pair.bottom)
    end
    rows = Tuple{Multiple, Role}[]
    for pair in chosen
        pair === nothing && continue
        top, is_input = pair.top, pair.bottom.position == 0
        if !is_input
            column = columns[leading_of(step, top)]
            pivot = column.pivot
            if pivot === nothing || pivot.index == top.index && pivot.signature == top.signature
                least = least_bottom(step, column.bottoms, top, first(batch).top.index)
                least === nothing && continue
                column.pivot = least
                push!(rows, (least, PIVOT))
            end
        end
        push!(rows, (top, is_input ? INPUT : REDUCED))
    end
    return rows
end

# The least bottom below `bound` that is its own rewriter. Under :POT the indices before `current`
# are finished, so the first bottom among those will do.
function least_bottom(step::Step, bottoms::Vector{Multiple}, bound::Multiple, current::Int)::Union{
    Multiple,
    Nothing,
}
    least = nothing
    for bottom in bottoms
        has_lower_signature(step, bottom, bound) || continue
        !step.is_dpot && rank_of(step, bottom.index) < rank_of(step, current) && return bottom
        rewriter_of(step, bottom) == bottom.position || continue
        least = bound = bottom
    end
    return least
end
