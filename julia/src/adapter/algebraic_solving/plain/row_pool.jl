# The vectors for the rows of one matrix after another. New ones would make the garbage collector take
# as long as building the matrices.

struct RowPool
    # For each class of lengths, all its vectors, and how many the current matrix has.
    vectors::Vector{Vector{Vector{Int32}}}
    used::Vector{Int}
end

# Four classes for each bit of a length.
RowPool()::RowPool = RowPool([Vector{Int32}[] for _ in 1:128], zeros(Int, 128))

release_rows!(pool::RowPool)::Vector{Int} = fill!(pool.used, 0)

function take_row!(pool::RowPool, len::UInt32)::Vector{Int32}
    # A class has the lengths whose first three bits agree.
    shift = max(0, 29 - leading_zeros(len))
    class = 4 * shift + len >> shift
    vectors, place = pool.vectors[class], (pool.used[class] += 1)
    place > length(vectors) && push!(vectors, Vector{Int32}(undef, len | (1 << shift - 1)))
    return resize!(vectors[place], len)
end
