"""
    MacaulayMatrix

A matrix without its coefficients, from [`macaulay_matrix`](@ref) or [`next_matrix!`](@ref). It has a
`size`, and its rows and columns count from 1. The columns descend in the order. A builder puts the rows
that were asked for before the reducers.
"""
mutable struct MacaulayMatrix <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    MacaulayMatrix(::Unbound) = new(C_NULL, false, Account())
end

function free(::Type{MacaulayMatrix}, pointer::Ptr{Cvoid})::Nothing
    return @quick mdd_matrix_free(pointer::Ptr{Cvoid})::Cvoid
end

struct CRow
    start::Csize_t
    len::UInt32
    element::UInt32
end

# The pointers of this struct last while the matrix is preserved and open.
struct MatrixInfo
    nvars::Csize_t
    ncolumns::Csize_t
    nrows::Csize_t
    nentries::Csize_t
    bytes::Csize_t
    rows::Ptr{CRow}
    entries::Ptr{UInt32}
    pivots::Ptr{UInt32}
end

const NO_ROW = typemax(UInt32)

function describe(matrix::MacaulayMatrix)::MatrixInfo
    return output(
        out -> @quick(mdd_matrix_describe(matrix::Ptr{Cvoid}, out::Ref{MatrixInfo})),
        MatrixInfo,
    )
end

Base.size(matrix::MacaulayMatrix)::Tuple{Int, Int} = (
    describe(matrix).nrows,
    describe(matrix).ncolumns,
)
Base.size(matrix::MacaulayMatrix, dimension::Integer)::Int = size(matrix)[dimension]

function Base.show(io::IO, matrix::MacaulayMatrix)::Nothing
    return print(
        io,
        isopen(matrix) ? "$(join(size(matrix), "×")) MacaulayMatrix" : "MacaulayMatrix(closed)",
    )
end

# A number from 1 to `count` as C has it.
function c_number(number::Integer, count::Integer, what::String)::UInt32
    1 <= number <= count || throw(ArgumentError("$what must be from 1 to $count, got $number"))
    return number - 1
end

struct CFirstRows
    elements::Ptr{UInt32}
    multipliers::Ptr{Int32}
    nvars::Csize_t
    count::Csize_t
    pivot_count::Csize_t
    pairs::Ptr{Cvoid}
    index::Ptr{Cvoid}
    first_id::UInt64
end

"""
    macaulay_matrix(builder, pairs::CriticalPairs, taken) -> MacaulayMatrix
    macaulay_matrix(builder, rule, elements, multipliers; pivots = length(elements)) -> MacaulayMatrix

Symbolic preprocessing. The first rows are both sides of each `taken` pair, or `elements` times
`multipliers`, of which the first `pivots` each reduce their leading column unless an earlier one does.

Every other column gets a reducer by the rule, if it has one: [`reducer`](@ref) of `CriticalPairs` that
number their elements as the builder does, or [`best_reducer`](@ref) of [`Reducers`](@ref), or
[`best_divisor`](@ref) of a `DivisorIndex`. The ids of those two must be the elements' numbers.
"""
function macaulay_matrix(builder::MacaulayBuilder, pairs::CriticalPairs, taken::Any)::MacaulayMatrix
    return matrix_for_pairs(
        builder,
        pairs,
        CPair[CPair(c_element(pairs, pair[1]), c_element(pairs, pair[2]), 0) for pair in taken]
    )
end

function matrix_for_pairs(
    builder::MacaulayBuilder,
    pairs::CriticalPairs,
    taken::Vector{CPair},
)::MacaulayMatrix
    return new_handle(MacaulayMatrix) do out
        @mdd mdd_macaulay_build_for_pairs(
            builder::Ptr{Cvoid},
            pairs::Ptr{Cvoid},
            taken::Ptr{CPair},
            length(taken)::Csize_t,
            out::Out,
        )
    end
end

function macaulay_matrix(
    builder::MacaulayBuilder,
    rule::Union{CriticalPairs, DivisorIndex},
    elements::Any,
    multipliers::Any;
    pivots::Integer = length(elements),
)::MacaulayMatrix
    count, n = element_count(builder), nvars(builder)
    numbers = UInt32[c_number(element, count, "an element") for element in elements]
    exps = columns(multipliers isa AbstractMatrix ? eachcol(multipliers) : multipliers, n)
    check_length(size(exps, 2), length(numbers), "multipliers")
    GC.@preserve numbers exps rule begin
        address = Base.unsafe_convert(Ptr{Cvoid}, rule)
        rules = rule isa CriticalPairs ? (address, C_NULL) : (C_NULL, address)
        rows = CFirstRows(
            pointer(numbers),
            pointer(exps),
            n,
            length(numbers),
            as_size(pivots, "the number of pivots"),
            rules...,
            1,
        )
        return new_handle(
            out -> @mdd(mdd_macaulay_build(builder::Ptr{Cvoid}, rows::Ref{CFirstRows}, out::Out)),
            MacaulayMatrix,
        )
    end
end

function c_row(matrix::MacaulayMatrix, row::Integer)::CRow
    info = describe(matrix)
    return GC.@preserve matrix unsafe_load(info.rows, c_number(row, info.nrows, "a row") + 1)
end

"""
    row_columns(matrix::MacaulayMatrix, row) -> Vector{Int}

The rising columns of a row, one for each monomial of its element.
"""
function row_columns(matrix::MacaulayMatrix, row::Integer)::Vector{Int}
    span, entries = c_row(matrix, row), describe(matrix).entries
    return GC.@preserve matrix Int[
        unsafe_load(entries, span.start + term) + 1
        for term in 1:Int(span.len)
    ]
end

"""
    row_element(matrix::MacaulayMatrix, row) -> Int

The element that a row is a multiple of, and whose coefficients it has.
"""
row_element(matrix::MacaulayMatrix, row::Integer)::Int = c_row(matrix, row).element + 1

"""
    row_multiplier(matrix::MacaulayMatrix, row) -> Vector{Int}

The monomial by which a row's element was multiplied.
"""
function row_multiplier(matrix::MacaulayMatrix, row::Integer)::Vector{Int}
    exps, number = zeros(Int32, nvars(matrix)), c_number(row, size(matrix, 1), "a row")
    @quick mdd_matrix_multiplier(
        matrix::Ptr{Cvoid},
        number::Csize_t,
        exps::Ptr{Int32},
        length(exps)::Csize_t,
    )
    return exps
end

function read_column!(
    exps::StridedVector{Int32},
    matrix::MacaulayMatrix,
    column::UInt32,
)::StridedVector{Int32}
    @quick mdd_matrix_column(
        matrix::Ptr{Cvoid},
        column::UInt32,
        exps::Ptr{Int32},
        length(exps)::Csize_t,
    )
    return exps
end

"""
    column_monomial(matrix::MacaulayMatrix, column) -> Vector{Int}

A column's exponent vector.
"""
function column_monomial(matrix::MacaulayMatrix, column::Integer)::Vector{Int}
    return read_column!(
        zeros(Int32, nvars(matrix)),
        matrix,
        c_number(column, size(matrix, 2), "a column"),
    )
end

"""
    pivot_rows(matrix::MacaulayMatrix) -> Vector{Int}

For each column, the row that reduces it, or 0. The other rows are to be reduced.
"""
function pivot_rows(matrix::MacaulayMatrix)::Vector{Int}
    info = describe(matrix)
    return GC.@preserve matrix Int[
        unsafe_load(info.pivots, column) + one(UInt32)
        for column in 1:Int(info.ncolumns)
    ]
end

function add_columns!(
    builder::MacaulayBuilder,
    matrix::MacaulayMatrix,
    numbers::Vector{UInt32},
)::Bool
    return @mdd mdd_macaulay_add_row(
        builder::Ptr{Cvoid},
        matrix::Ptr{Cvoid},
        numbers::Ptr{UInt32},
        length(numbers)::Csize_t,
    )
end

"""
    add_row!(builder::MacaulayBuilder, matrix::MacaulayMatrix, columns) -> Int

Add an element whose monomials are these rising columns, and return its number.
"""
function add_row!(builder::MacaulayBuilder, matrix::MacaulayMatrix, row::Any)::Int
    count = size(matrix, 2)
    add_columns!(builder, matrix, UInt32[c_number(column, count, "a column") for column in row])
    return element_count(builder)
end

"""
    recycle!(builder::MacaulayBuilder, matrix::MacaulayMatrix)
    recycle!(run::SignatureRun, matrix::MacaulayMatrix)

Close a matrix, and let its maker keep most of its memory for the next.
"""
function recycle!(builder::MacaulayBuilder, matrix::MacaulayMatrix)::Nothing
    return hand_over(
        () -> @quick(mdd_macaulay_recycle(builder::Ptr{Cvoid}, matrix::Ptr{Cvoid})),
        matrix,
    )
end
