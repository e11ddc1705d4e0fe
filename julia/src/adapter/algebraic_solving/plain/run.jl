# A whole computation on the library's signature run, in which upstream reduces each matrix.

# Thrown where upstream would do something of its own, so that the computation starts again on the hooks.
struct Unvouched <: Exception
    reason::String
end

# What upstream's reduction reads and writes. The rows of finished indices come first, in no order, and the
# others rise by signature.
struct Rows
    columns::Vector{Vector{Int32}}
    coefficients::Vector{Vector{UInt32}}
    parents::Vector{Int}
    pivots::Vector{Int}
    indices::Vector{UInt16}
    # The monomials of the signatures, back to back.
    signatures::Vector{Int16}
    # The rows to report. At first they are the inputs' rows, and the reduction adds the others.
    new::Vector{Int}
end

Base.@kwdef mutable struct Run
    state::SignatureRun
    # Reduces `Rows`, and returns the multiply-adds.
    reduce!::Function
    max_degree::Int
    inputs::Int
    # The coefficients of each element.
    coefficients::Vector{Vector{UInt32}}
    pool::RowPool = RowPool()
    # The element that is 1, which ends the computation, or 0.
    unit::Int = 0
    matrices::Int = 0
    rows::Int = 0
    multiply_adds::Int = 0
    elimination_seconds::Float64 = 0.0
end

function Run(
    reduce!::Function,
    system::FlatSystem,
    choices::SignatureChoices,
    max_degree::Int,
    is_timed::Bool,
)::Run
    # Upstream has no limits.
    state = set_memory_limit!(
        SignatureRun(size(system.exponents, 1), choices, is_timed),
        typemax(Int),
    )
    coefficients, done = Vector{UInt32}[], 0
    for count in system.lengths
        terms = (done + 1):(done += count)
        add!(state, view(system.exponents, :, terms))
        push!(coefficients, system.coefficients[terms])
    end
    return Run(; state, reduce!, max_degree, inputs = length(coefficients), coefficients)
end

function check_degree(exps::Vector{Int32})::Nothing
    return sum(exps) <= MAX_STEP_DEGREE ?
        nothing :
        throw(Unvouched("a degree passes $MAX_STEP_DEGREE"))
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
        row_columns, entries = take_row!(run.pool, row.len),
            info.entries + sizeof(UInt32) * row.start
        @inbounds for term in eachindex(row_columns)
            row_columns[term] = unsafe_load(entries, term) % Int32 + one(Int32)
        end
        columns[number], parents[number] = row_columns, row.element + 1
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

# The rows by rising signature.
function signature_order(rows::Rows)::Vector{Int}
    n = length(rows.signatures) ÷ length(rows.columns)
    signatures = reshape(rows.signatures, n, length(rows.columns))
    degrees = vec(sum(Int, signatures; dims = 1))
    function precedes(a::Int, b::Int)::Bool
        rows.indices[a] == rows.indices[b] || return rows.indices[a] < rows.indices[b]
        degrees[a] == degrees[b] || return degrees[a] < degrees[b]
        variable = findlast(v -> signatures[v, a] != signatures[v, b], 1:n)
        return variable !== nothing && signatures[variable, a] > signatures[variable, b]
    end
    return sort!(collect(eachindex(degrees)); lt = precedes)
end

function report_rows!(run::Run, matrix::MacaulayMatrix, rows::Rows, leading::Vector{Int32})::Nothing
    last_column, numbers = length(rows.pivots), UInt32[]
    constant = all(iszero, column_monomial(matrix, last_column)) ? last_column : 0
    for number in rows.new
        columns = rows.columns[number]
        if !isempty(columns)
            (first(columns) > leading[number] || rows.parents[number] <= run.inputs) ||
                throw(Unvouched("`echelonize!` keeps a row whose leading monomial has not changed"))
            push!(run.coefficients, rows.coefficients[number])
            first(columns) == constant && (run.unit = length(run.coefficients))
        end
        map!(column -> (column - 1) % UInt32, resize!(numbers, length(columns)), columns)
        report_row!(run.state, matrix, UInt32(number - 1), numbers)
    end
    return nothing
end

# Takes, reduces and reports one matrix, which `inspect` sees with its reduced rows.
# Returns whether there was one.
function advance!(inspect::Function, run::Run)::Bool
    matrix = run.unit > 0 ? nothing : next_matrix!(run.state; max_degree = run.max_degree)
    matrix === nothing && return false
    try
        rows = rows_of(run, matrix)
        leading = map(first, rows.columns)
        run.matrices += 1
        run.rows += length(rows.columns)
        log_matrix(size(matrix)..., sum(length, rows.columns))
        run.elimination_seconds += @elapsed run.multiply_adds += run.reduce!(rows)
        zero_rows = count(row -> isempty(rows.columns[row]), rows.new)
        log_rows(length(rows.new) - zero_rows, zero_rows)
        inspect(matrix, rows)
        report_rows!(run, matrix, rows, leading)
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
function kept(run::Run)::Vector{Int}
    return run.unit > 0 ?
        [run.unit] :
        setdiff((run.inputs + 1):element_count(run.state), redundant(run.state))
end

# What `report` gets after a whole run. `found` has its `tests` and their `seconds`.
function run_statistics(
    leading::Union{Matrix{Int32}, Vector{Vector{Int32}}},
    n::Int,
    found::NamedTuple;
    figures::NamedTuple,
    rows::Integer,
    insertions::Integer,
    matrices::Integer,
    elimination_seconds::Float64,
)::NamedTuple
    is_timed = found.seconds !== nothing
    return (;
        answered = Int(rows),
        deferred = 0,
        rebuilds = 0,
        insertions = Int(insertions),
        nodes = closing(I -> sizes(I).nodes, MonomialIdeal(n, leading)),
        matrices = Int(matrices),
        figures...,
        tests = (; found.tests..., pairs = 0),
        seconds = is_timed ? (; found.seconds..., pairs = 0.0) : nothing,
        elimination_seconds = is_timed ? elimination_seconds : nothing,
    )
end

function statistics(run::Run)::NamedTuple
    exps, n = Int32[], nvars(run.state)
    leading = Vector{Int32}[
        (read_monomials!(exps, run.state, element); exps[1:n])
        for element in kept(run)
    ]
    insertions = element_count(run.state) - run.inputs
    return run_statistics(
        leading,
        n,
        test_counts(run.state);
        figures = (; figures(run.state)..., run.multiply_adds),
        rows = run.rows,
        insertions,
        matrices = run.matrices,
        elimination_seconds = run.elimination_seconds,
    )
end

function statistics(basis::BasisHandle, is_timed::Bool)::NamedTuple
    counts = describe(basis).counts
    return run_statistics(
        leading_monomials(basis),
        nvars(basis),
        tests_and_seconds(counts.tests, is_timed);
        figures = figures(basis),
        rows = counts.rows,
        insertions = counts.insertions,
        matrices = counts.matrices,
        elimination_seconds = counts.elimination_nanoseconds / 1.0e9,
    )
end
