# The solver's part of a signature algorithm, which is the arithmetic.

# Rising columns, and their coefficients. The first is 1.
const Row = Tuple{Vector{Int}, Vector{Int64}}

function monic(coefficients::Vector{Int64}, prime::Int64)::Vector{Int64}
    return isempty(coefficients) ?
        coefficients :
        coefficients .* invmod(coefficients[1], prime) .% prime
end

function remainder(
    (columns, coefficients)::Row,
    pivots::Vector{Union{Row, Nothing}},
    prime::Int64,
)::Row
    dense = zeros(Int64, length(pivots))
    dense[columns] = coefficients
    for (column, pivot) in enumerate(pivots)
        (pivot === nothing || dense[column] == 0) && continue
        factor = prime - dense[column]
        for (at, c) in zip(pivot[1], pivot[2])
            dense[at] = (dense[at] + factor * c) % prime
        end
    end
    left = findall(!iszero, dense)
    return left, monic(dense[left], prime)
end

function leading_ideal(system::System{N}, log::IO)::MonomialIdeal where {N}
    run, leading, syzygies = MD.SignatureRun(N), MonomialIdeal(N), 0
    inputs = filter(!isempty, system.polynomials)
    foreach(f -> MD.add!(run, first.(f)), inputs)
    coefficients = [monic(last.(f), system.prime) for f in inputs]
    while (matrix = MD.next_matrix!(run)) !== nothing
        println(log, matrix)
        pivots = Vector{Union{Row, Nothing}}(nothing, size(matrix, 2))
        for number in 1:size(matrix, 1)
            element = MD.row_element(matrix, number)
            row = (MD.row_columns(matrix, number), coefficients[element])
            is_reducible = pivots[row[1][1]] !== nothing
            columns, values = is_reducible ? remainder(row, pivots, system.prime) : row
            isempty(columns) ? (syzygies += 1) : (pivots[first(columns)] = (columns, values))
            (is_reducible || element <= length(inputs)) || continue
            MD.add_row!(run, matrix, number, columns) === nothing && continue
            push!(coefficients, values)
            push!(leading, MD.column_monomial(matrix, first(columns)))
        end
        MD.recycle!(run, matrix)
    end
    println(log, "insertions: ", length(coefficients) - length(inputs))
    println(log, "nodes: ", MD.sizes(leading).nodes)
    println(log, "zero reductions: ", syzygies)
    return leading
end
