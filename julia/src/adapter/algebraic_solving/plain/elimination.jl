# The library's elimination, on the arrays of one of upstream's matrices.

# A row has the hashes of its monomials, and `hashes` those of the columns. `order` lists the rows by rising
# signature, and `new` gains those that are reduced. Afterwards every row in `order` is its column's pivot.
# Returns the multiply-adds.
function eliminate!(
    rows::Vector{Vector{Int32}},
    coefficients::Vector{Vector{UInt32}},
    pivots::Vector{Int},
    order::Vector{Int},
    new::Vector{Int},
    hashes::Vector{UInt32},
    prime::UInt64,
)::Int
    column_of = Vector{UInt32}(undef, length(hashes))
    column_of[hashes] = 0:(length(hashes) - 1)
    entries, filled = Vector{UInt32}(undef, sum(row -> length(rows[row]), order)), 0
    for row in order, hash in rows[row]
        entries[filled += 1] = column_of[hash]
    end
    inputs = Set(new)
    handle = eliminated(entries, coefficients[order], length(hashes), prime, :in_order, UNLIMITED)
    reduced_rows, count = closing(found -> (copied_rows(found), multiply_adds(found)), handle)
    for reduced in reduced_rows
        row = order[reduced.row]
        rows[row] = map!(column -> hashes[column] % Int32, reduced.columns, reduced.columns)
        coefficients[row] = reduced.coefficients
        row in inputs || push!(new, row)
    end
    # The first row is never reduced, so it can stand in for the zero rows, which have no column.
    replace!(row -> isempty(rows[row]) ? first(order) : row, order)
    foreach(row -> pivots[column_of[first(rows[row])] + 1] = row, order)
    return count
end
