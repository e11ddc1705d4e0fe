# The library's matrices in Groebner.jl's arrangement: the columns that have a pivot come first, the
# pivots are the upper rows, and the others are the lower rows.
# fatou-ignore-file discouraged-function: `build!` preserves the matrix, and the rows are copies

# Upstream leaves the ties of an ordering alone, where the library would break them.
function has_no_ties(nvars::Int, blocks::Vector{Block})::Bool
    open = setdiff(1:nvars, (block.variables for block in blocks if block.kind !== :weights)...)
    # A rank that is full modulo a prime is full.
    prime, rows = Int128(2)^61 - 1, Vector{Int128}[]
    for block in (isempty(open) ? Block[] : filter(block -> block.kind === :weights, blocks))
        row = mod.(weights_of(block, nvars)[open], prime)
        for earlier in rows
            at = findfirst(!iszero, earlier)::Int
            row = mod.(earlier[at] .* row .- row[at] .* earlier, prime)
        end
        iszero(row) || push!(rows, row)
    end
    return length(rows) == length(open)
end

weights_of(block::Block, nvars::Int)::Vector{Int128} = setindex!(
    zeros(Int128, nvars),
    block.weights,
    block.variables,
)

# Nothing, for an ordering that the library cannot follow.
function builder_for(nvars::Int, blocks::Vector{Block})::Union{MacaulayBuilder, Nothing}
    (all(block -> sum(abs, block.weights) <= 2^30, blocks) && has_no_ties(nvars, blocks)) ||
        return nothing
    order = Pair{Symbol, Vector{Int}}[
        block.kind => (block.kind === :weights ? weights_of(block, nvars) : block.variables)
        for block in blocks
    ]
    # Upstream has no limit.
    return set_memory_limit!(MacaulayBuilder(nvars; order = order), typemax(Int))
end

function first_terms(taken::Vector{CPair}, terms::Vector{Vector{Int32}})::Int
    return sum(
        Int[length(terms[pair.first + 1]) + length(terms[pair.second + 1]) for pair in taken]
    )
end

# Checking is not meant to be fast, and should see every matrix.
function start_matrices_if_worthwhile!(run::Run, nterms::Int)::Nothing
    blocks = run.blocks
    (blocks !== nothing && (nterms >= MIN_FIRST_TERMS || run.options.check)) || return nothing
    run.builder = builder_for(length(run.exponents), blocks)
    return run.blocks = nothing
end

function give_up_matrices!(run::Run)::Nothing
    run.matrix === nothing || close(run.matrix)
    run.builder === nothing || close(run.builder)
    return run.blocks = run.builder = run.matrix = nothing
end

# What `call` gives. If the library refuses, as it does past its greatest exponent, the rest of the
# run's matrices are upstream's.
function unless_refused(call::Function, run::Run)
    try
        return call()
    catch cause
        cause isa ArgumentError || rethrow()
        return give_up_matrices!(run)
    end
end

add_input!(run::Run, monomials::Matrix{Int32}) = unless_refused(
    () -> add!(run.builder::MacaulayBuilder, monomials),
    run,
)

struct Rows
    upper::Vector{Vector{Int32}}
    upper_elements::Vector{Int}
    lower::Vector{Vector{Int32}}
    lower_elements::Vector{Int}
end

function build!(run::Run, taken::Vector{CPair})::Union{Rows, Nothing}
    matrix = unless_refused(
        () -> matrix_for_pairs(run.builder::MacaulayBuilder, run.pairs, taken),
        run,
    )
    matrix === nothing && return nothing
    run.matrix, run.built = matrix, run.built + 1
    return GC.@preserve matrix arranged!(run, describe(matrix::MacaulayMatrix))
end

function arranged!(run::Run, info::Any)::Rows
    pivots, entries = unsafe_wrap(Array, info.pivots, info.ncolumns),
        unsafe_wrap(Array, info.entries, info.nentries)
    found, numbers = unsafe_wrap(Array, info.rows, info.nrows), Vector{Int32}(undef, length(pivots))
    left, right = 0, count(!=(NO_ROW), pivots)
    run.searched += length(pivots)
    resize!(run.columns, length(pivots))
    for (column, pivot) in enumerate(pivots)
        numbers[column] = pivot == NO_ROW ? (right += 1) : (left += 1)
        run.columns[numbers[column]] = column - 1
    end
    rows = Rows(Vector{Vector{Int32}}(undef, left), Vector{Int}(undef, left), [], [])
    while length(run.pivot_vectors) < element_count(run.builder::MacaulayBuilder)
        push!(run.pivot_vectors, [])
    end
    reused = zeros(Int, length(run.pivot_vectors))
    for (number, row) in enumerate(found)
        element, start = row.element + 1, row.start % Int
        is_pivot, vectors = pivots[entries[start + 1] + 1] == number - 1, run.pivot_vectors[element]
        is_pivot &&
            (reused[element] += 1) > length(vectors) &&
            push!(vectors, Vector{Int32}(undef, row.len))
        own = is_pivot ? vectors[reused[element]] : Vector{Int32}(undef, row.len)
        for term in 1:Int(row.len)
            own[term] = @inbounds numbers[entries[start + term] + 1]
        end
        if is_pivot
            rows.upper[first(own)], rows.upper_elements[first(own)] = own, element
        else
            push!(rows.lower, own)
            push!(rows.lower_elements, element)
        end
    end
    # What this matrix has not used may go, so the memory kept is at most one matrix's.
    foreach(resize!, run.pivot_vectors, reused)
    return rows
end

# Makes elements of the reduced matrix's new rows, and is done with it. Returns the columns that they
# have, with their monomials.
function add_new_rows!(run::Run, rows::Vector{Vector{Int32}})::Tuple{Vector{Int32}, Matrix{Int32}}
    builder, matrix = run.builder::MacaulayBuilder, run.matrix::MacaulayMatrix
    is_used, ours = zeros(Bool, length(run.columns)), UInt32[]
    for row in rows
        resize!(ours, length(row))
        for (term, column) in enumerate(row)
            is_used[column], ours[term] = true, run.columns[column]
        end
        add_columns!(builder, matrix, ours)
    end
    used = Vector{Int32}(findall(is_used))
    monomials = Matrix{Int32}(undef, length(run.exponents), length(used))
    for (at, column) in enumerate(used)
        read_column!(view(monomials, :, at), matrix, run.columns[column])
    end
    recycle!(builder, matrix)
    run.matrix = nothing
    return used, monomials
end
