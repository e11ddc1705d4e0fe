# Stable and lex-segment ideals. The first variable is the largest.

"""
    is_stable(I::MonomialIdeal) -> Bool

Whether each member stays one when its last variable is exchanged for an earlier one.
"""
is_stable(I::MonomialIdeal)::Bool = @mdd mdd_is_stable(I::Ptr{Cvoid})

"""
    is_strongly_stable(I::MonomialIdeal) -> Bool

Whether each member stays one when any of its variables is exchanged for an earlier one.
"""
is_strongly_stable(I::MonomialIdeal)::Bool = @mdd mdd_is_strongly_stable(I::Ptr{Cvoid})

"""
    is_lex_segment(I::MonomialIdeal) -> Bool

Whether its members of each degree are the largest ones in lexicographic order.
"""
is_lex_segment(I::MonomialIdeal)::Bool = @mdd mdd_is_lex_segment(I::Ptr{Cvoid})

"""
    lex_segment_ideal(I::MonomialIdeal) -> MonomialIdeal
    lex_segment_ideal(nvars, values) -> MonomialIdeal

The lex-segment ideal with the Hilbert function of `I`, or with these values in the degrees from 0 and
with 0 in all higher ones.
"""
function lex_segment_ideal(I::MonomialIdeal)::MonomialIdeal
    return derived(out -> @mdd(mdd_lex_segment_ideal(I::Ptr{Cvoid}, out::Out)), I)
end

function lex_segment_ideal(nvars::Integer, values::Any)::MonomialIdeal
    n, wide = as_size(nvars, "the number of variables"), integers(Int64, values, "values")
    all(>=(0), wide) ||
        throw(ArgumentError("a Hilbert function has no negative value, got $(minimum(wide))"))
    return new_handle(MonomialIdeal) do out
        @mdd mdd_from_hilbert_function(
            n::Csize_t,
            wide::Ptr{Int64},
            length(wide)::Csize_t,
            out::Out,
        )
    end
end
