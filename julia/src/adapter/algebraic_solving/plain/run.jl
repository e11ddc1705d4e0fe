# A whole computation on the library's signature run. Only the reduction of a matrix is upstream's.

# Thrown where upstream would do something of its own, so that the computation starts again on the hooks.
struct Unvouched <: Exception end

# What upstream's reduction reads and writes. The rows are in the order of their signatures.
struct Rows
    columns::Vector{Vector{Int32}}
    coefficients::Vector{Vector{UInt32}}
    parents::Vector{Int}
    pivots::Vector{Int}
    indices::Vector{UInt16}
    # The monomials of the signatures, back to back.
    signatures::Vector{Int16}
    # Those to report. At first they are the inputs' rows, and the reduction adds the others.
    new::Vector{Int}
end

mutable struct Run
    state::SignatureRun
    # Reduces `Rows`, and returns its number of operations.
    reduce!::Function
    max_degree::Int
    inputs::Int
    # Those of each element.
    coefficients::Vector{Vector{UInt32}}
    pool::RowPool
    has_ended::Bool
    matrices::Int
    rows::Int
    operations::Int
    # The seconds for building matrices, reducing them and reporting their rows.
    seconds::Vector{Float64}
end

function Run(
    reduce!::Function,
    order::Symbol,
    max_degree::Int,
    inputs::Vector{Matrix{Int16}},
    coefficients::Vector{Vector{UInt32}},
)::Run
    # Upstream has no limits.
    state = set_memory_limit!(SignatureRun(size(first(inputs), 1); order), typemax(Int))
    foreach(monomials -> vouch(() -> add!(state, monomials)), inputs)
    return Run(
        state,
        reduce!,
        max_degree,
        length(inputs),
        coefficients,
        RowPool(),
        false,
        0,
        0,
        0,
        zeros(3),
    )
end

# Makes a call that the library may refuse.
function vouch(call::Function)
    try
        return call()
    catch cause
        throw(cause isa ArgumentError ? Unvouched() : cause)
    end
end

function check_degree(exps::Vector{Int32})::Nothing
    return sum(exps) <= MAX_STEP_DEGREE ? nothing : throw(Unvouched())
end

function rows_of(run::Run, matrix::MacaulayMatrix)::Rows
    info, exps = describe(matrix), zeros(Int32, nvars(matrix))
    count, n = Int(info.nrows), length(exps)
    check_degree(read_column!(exps, matrix, UInt32(0)))
    columns, parents = Vector{Vector{Int32}}(undef, count), Vector{Int}(undef, count)
    indices, signatures = Vector{UInt16}(undef, count), Vector{Int16}(undef, n * count)
    release_rows!(run.pool)
    GC.@preserve matrix for number in 1:count
        row = unsafe_load(info.rows, number)
        own, entries = take_row!(run.pool, row.len), info.entries + sizeof(UInt32) * row.start
        @inbounds for term in eachindex(own)
            own[term] = unsafe_load(entries, term) % Int32 + one(Int32)
        end
        columns[number], parents[number] = own, row.element + 1
        indices[number] = read_signature!(exps, run.state, matrix, UInt32(number - 1))
        check_degree(exps)
        copyto!(signatures, n * (number - 1) + 1, exps)
    end
    new = findall(<=(run.inputs), parents)
    return Rows(
        columns,
        run.coefficients[parents],
        parents,
        pivot_rows(matrix),
        indices,
        signatures,
        new,
    )
end

# Upstream ends a computation at a constant, which it does not keep, unless another new element follows.
function report_rows!(run::Run, matrix::MacaulayMatrix, rows::Rows)::Nothing
    last_column, numbers = length(rows.pivots), UInt32[]
    constant = all(iszero, column_monomial(matrix, last_column)) ? last_column : 0
    for number in rows.new
        columns = rows.columns[number]
        if !isempty(columns)
            run.has_ended && throw(Unvouched())
            (run.has_ended = first(columns) == constant) && continue
            push!(run.coefficients, rows.coefficients[number])
        end
        map!(column -> (column - 1) % UInt32, resize!(numbers, length(columns)), columns)
        vouch(() -> report_row!(run.state, matrix, UInt32(number - 1), numbers))
    end
    return nothing
end

# Takes, reduces and reports one matrix, which `inspect` sees with its reduced rows.
# Returns whether there was one.
function advance!(inspect::Function, run::Run)::Bool
    start = time()
    matrix = run.has_ended ? nothing : next_matrix!(run.state; max_degree = run.max_degree)
    matrix === nothing && return false
    try
        rows = rows_of(run, matrix)
        run.matrices, run.rows = run.matrices + 1, run.rows + length(rows.columns)
        @info "matrix of size $(size(matrix)), for indices up to $(last(rows.indices))"
        built = time()
        run.operations += run.reduce!(rows)::Int
        reduced = time()
        inspect(matrix, rows)
        @info "$(length(rows.new)) new rows, of which $(count(isempty, rows.columns[rows.new])) are zero"
        report_rows!(run, matrix, rows)
        run.seconds += diff([start, built, reduced, time()])
        return true
    finally
        recycle!(run.state, matrix)
    end
end

function finish!(run::Run)::Nothing
    while advance!((_, _) -> nothing, run) end
    return nothing
end

# The elements of the result.
kept(run::Run)::Vector{Int} = setdiff(
    (run.inputs + 1):element_count(run.state),
    redundant(run.state),
)

function statistics(run::Run)::NamedTuple
    exps, n = Int32[], nvars(run.state)
    leading = [(read_monomials!(exps, run.state, element); exps[1:n]) for element in kept(run)]
    nodes = closing(I -> sizes(I).nodes, MonomialIdeal(n, leading))
    insertions = element_count(run.state) - run.inputs
    return (; answered = run.rows, deferred = 0, rebuilds = 0, insertions, nodes, matrices = run.matrices)
end
