# Betti numbers, and the invariants that are read from them.

"""
    BettiTable

The nonzero Betti numbers of a quotient ring. It iterates as `(i, j) => count`, for the homological
degree `i` and the total degree `j`, and `table[i, j]` is 0 where there is none.
"""
struct BettiTable <: AbstractDict{Tuple{Int, Int}, BigInt}
    entries::Vector{Pair{Tuple{Int, Int}, BigInt}}
end

Base.length(table::BettiTable)::Int = length(table.entries)
Base.iterate(table::BettiTable, state::Int = 1)::Union{Tuple, Nothing} = iterate(
    table.entries,
    state,
)

function Base.get(table::BettiTable, place::Any, default::Any)::Any
    place isa Tuple{Integer, Integer} || return default
    found = searchsorted(table.entries, place => 0; by = first)
    return isempty(found) ? default : last(table.entries[first(found)])
end

Base.getindex(table::BettiTable, place::Tuple{Integer, Integer})::BigInt = get(table, place, 0)

# One out of range stays so, for the library to refuse.
function c_characteristic(characteristic::Any)::UInt32
    return is_integer_in(characteristic, 0, typemax(Int32)) ?
        integer_of(characteristic) :
        typemax(UInt32)
end

"""
    betti_numbers(I::MonomialIdeal; characteristic = characteristic(I)) -> BettiTable

The graded Betti numbers of the quotient ring, over the rationals or a prime field below 2^31. The
table of the unit ideal is empty.
"""
function betti_numbers(I::MonomialIdeal; characteristic::Any = characteristic(I))::BettiTable
    p = c_characteristic(characteristic)
    return betti_table(out -> @mdd mdd_betti_numbers(I::Ptr{Cvoid}, p::UInt32, out::Out))
end

function betti_table(create::Function)::BettiTable
    entries = [(place[1], place[2]) => count for (place, count) in take_polynomial(create)]
    return BettiTable(sort!(entries; by = first))
end

"""
    multigraded_betti_numbers(I::MonomialIdeal; characteristic = characteristic(I)) -> Vector

The same by multidegree, as pairs `(i, exponents) => count`.
"""
function multigraded_betti_numbers(
    I::MonomialIdeal;
    characteristic::Any = characteristic(I),
)::Vector{Pair{Tuple{Int, Vector{Int}}, BigInt}}
    p = c_characteristic(characteristic)
    terms = take_polynomial() do out
        @mdd mdd_multigraded_betti_numbers(I::Ptr{Cvoid}, p::UInt32, out::Out)
    end
    return [(place[1], place[2:end]) => count for (place, count) in terms]
end

"""
    regularity(I::MonomialIdeal[, weights]; characteristic = characteristic(I)) -> Int

The regularity of the quotient ring: the greatest `j - i` of a Betti number. That of the ideal is
one more. It is -1 for the unit ideal. With a positive weight for each variable, `j` is the weighted degree.
"""
function regularity(
    I::MonomialIdeal,
    weights::Exponents = ones(Int, nvars(I));
    characteristic::Any = characteristic(I),
)::Int
    p, wide = c_characteristic(characteristic), grading(I, weights)
    return output(Int64) do out
        @mdd mdd_weighted_regularity(
            I::Ptr{Cvoid},
            wide::Ptr{Int64},
            length(wide)::Csize_t,
            p::UInt32,
            out::Ref{Int64},
        )
    end
end

"""
    projective_dimension(I::MonomialIdeal; characteristic = characteristic(I)) -> Int

The greatest `i` of a Betti number of the quotient ring. It is -1 for the unit ideal.
"""
function projective_dimension(I::MonomialIdeal; characteristic::Any = characteristic(I))::Int
    p = c_characteristic(characteristic)
    return output(Int64) do out
        @mdd mdd_projective_dimension(I::Ptr{Cvoid}, p::UInt32, out::Ref{Int64})
    end
end

"""
    depth(I::MonomialIdeal; characteristic = characteristic(I)) -> Int

The depth of the quotient ring. It is -1 for the unit ideal.
"""
function depth(I::MonomialIdeal; characteristic::Any = characteristic(I))::Int
    p = c_characteristic(characteristic)
    return output(Int64) do out
        @mdd mdd_depth(I::Ptr{Cvoid}, p::UInt32, out::Ref{Int64})
    end
end

"""
    is_cohen_macaulay(I::MonomialIdeal; characteristic = characteristic(I)) -> Bool

Whether the depth of the quotient ring is its dimension.
"""
function is_cohen_macaulay(I::MonomialIdeal; characteristic::Any = characteristic(I))::Bool
    p = c_characteristic(characteristic)
    return @mdd mdd_is_cohen_macaulay(I::Ptr{Cvoid}, p::UInt32)
end
