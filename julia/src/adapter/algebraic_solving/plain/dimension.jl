# The dimension of an ideal in few variables, from the supports of its generators.

# In so few variables, trying sets of them takes less time than making an ideal.
const MAX_MASK_VARIABLES = 16

# The size of the largest subset of `set` that contains none of the supports, or `best` if no larger.
function largest_free_subset(
    supports::Vector{UInt16},
    set::UInt16,
    best::Int = -1,
    kept::UInt16 = 0x0000,
)::Int
    count_ones(set) > best || return best
    inside = findfirst(support -> support & ~set == 0, supports)
    inside === nothing && return count_ones(set)
    for variable in 0:(MAX_MASK_VARIABLES - 1)
        bit = supports[inside] & ~kept & (0x0001 << variable)
        bit == 0 || (best = largest_free_subset(supports, set ⊻ bit, best, kept))
        kept |= bit
    end
    return best
end

# The number of variables, and if they are few, the distinct supports of the degrevlex leading
# monomials as bits. Polynomial rings add the method.
function leading_supports end
