# The same computation on a `SignatureRun`, which does all the work on monomials. The library also reduces
# each matrix, so this loop only keeps the coefficients.

function leading_ideal_by_matrices(system::System{N}, log::IO)::MonomialIdeal where {N}
    run, leading, syzygies = MD.SignatureRun(N), MonomialIdeal(N), 0
    inputs = filter(!isempty, system.polynomials)
    foreach(f -> MD.add!(run, first.(f)), inputs)
    coefficients = Vector{UInt32}[last.(f) for f in inputs]
    while (matrix = MD.next_matrix!(run)) !== nothing
        println(log, matrix)
        reduced = MD.eliminate(matrix, coefficients, system.prime; form = :in_order)
        new = Dict(each.row => (each.columns, each.coefficients) for each in reduced)
        for row in 1:size(matrix, 1)
            element = MD.row_element(matrix, row)
            # An input joins the basis even if nothing reduces it.
            (haskey(new, row) || element <= length(inputs)) || continue
            columns, values = get(
                () -> (MD.row_columns(matrix, row), coefficients[element]),
                new,
                row,
            )
            if MD.add_row!(run, matrix, row, columns) === nothing
                syzygies += 1
            else
                push!(coefficients, values)
                push!(leading, MD.column_monomial(matrix, first(columns)))
            end
        end
        MD.recycle!(run, matrix)
    end
    println(log, "insertions: ", length(coefficients) - length(inputs))
    println(log, "nodes: ", MD.sizes(leading).nodes)
    println(log, "zero reductions: ", syzygies)
    return leading
end
