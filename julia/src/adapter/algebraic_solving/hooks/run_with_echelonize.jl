# A whole run whose matrices upstream's `echelonize!` reduces, since it was edited or the user wants it.

function matrix_by_matrix(request::Request, is_timed::Bool, is_counted::Bool)::Tuple
    run = start_run(request, is_timed)
    try
        finish!(run)
        return basis_of(request, run), is_counted ? statistics(run) : nothing
    finally
        close(run.state)
    end
end

function start_run(request::Request, is_timed::Bool)::Run
    upstream, indices = request.upstream, UInt16.(eachindex(request.places))
    tags = upstream.Tags(index => :seq for index in indices)
    ranking = upstream.IndOrder(indices, Dict(), last(indices))
    Target = upstream.MacaulayMatrix{size(request.system.exponents, 1)}
    function reduce!(rows::Rows)::Int
        # Only under :POT are some rows out of order.
        order = request.order === :POT ? signature_order(rows) : collect(eachindex(rows.columns))
        matrix = upstream_matrix(Target, rows, order)
        count = upstream.echelonize!(
            matrix,
            tags,
            ranking,
            request.prime,
            request.shift,
            upstream.NoTracer(),
        )
        # An edited reduction may have put other vectors there.
        copy!(rows.columns, matrix.rows)
        copy!(rows.coefficients, matrix.coeffs)
        copy!(rows.new, matrix.toadd[1:matrix.toadd_length]::Vector{Int})
        return count isa Integer ? count : 0
    end
    return Run(reduce!, request.system, request.choices, request.max_degree, is_timed)
end

# Each column is its own hash index.
function upstream_matrix(::Type{Target}, rows::Rows, order::Vector{Int})::Target where {Target}
    count, ncolumns = length(rows.columns), length(rows.pivots)
    signatures = fieldtype(Target, :sigs)(undef, count)
    M = fieldtype(eltype(signatures), 2)
    exps = Vector{Int16}(undef, length(fieldtype(M, :exps)))
    for row in 1:count
        copyto!(exps, 1, rows.signatures, length(exps) * (row - 1) + 1, length(exps))
        signatures[row] = (rows.indices[row], monomial_of(M, exps))
    end
    return Target(
        rows.columns,
        rows.pivots,
        ncolumns,
        signatures,
        rows.parents,
        order,
        collect(UInt32(1):UInt32(ncolumns)),
        rows.coefficients,
        count,
        count,
        ncolumns,
        resize!(copy(rows.new), count),
        length(rows.new),
    )
end

function basis_of(request::Request, run::Run)::Vector
    exps, polynomials = Int32[], element_type(request.ring)[]
    for element in kept(run)
        read_monomials!(exps, run.state, element)
        coefficients = Vector{Int}(run.coefficients[element])
        make = polynomial_maker(request.ring, reshape(copy(exps), :, length(coefficients)), false)
        push!(polynomials, make(coefficients, eachindex(coefficients)))
    end
    signatures = Tuple{Int, Vector{Int}}[signature(run.state, element) for element in kept(run)]
    return signed_basis(request, signatures, polynomials)
end
