# Elimination modulo a prime, as a step on a matrix.

mutable struct ReducedRows <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    ReducedRows(::Unbound) = new(C_NULL, false, Account())
end

# It never outlives the call that reads it.
held_bytes(::ReducedRows)::Int = 0

function free(::Type{ReducedRows}, pointer::Ptr{Cvoid})::Nothing
    return @quick mdd_reduced_free(pointer::Ptr{Cvoid})::Cvoid
end

struct CReducedRow
    row::UInt32
    len::Csize_t
    columns::Ptr{UInt32}
    coefficients::Ptr{UInt32}
end

# A reduced row's number and columns count from 1. A row of an echelon form replaces none, and has 0.
const ReducedRow = NamedTuple{
    (:row, :columns, :coefficients),
    Tuple{Int, Vector{Int32}, Vector{UInt32}},
}

# In the order of `mdd_elimination`.
const ELIMINATIONS = (:in_order, :echelon)

# The code of a name in a C enum that counts from 0.
function code_of(name::Any, names::Tuple, what::String)::Int32
    position = findfirst(isequal(name), names)
    position === nothing &&
        throw(ArgumentError("$what must be $(join(repr.(names), ", ", " or ")), got $(repr(name))"))
    return position - 1
end

function copy_of(start::Ptr{T}, count::Integer)::Vector{T} where {T}
    values = Vector{T}(undef, count)
    GC.@preserve values unsafe_copyto!(pointer(values), start, count)
    return values
end

# The caller preserves what `matrix` points to, and has checked the lengths of the coefficients.
function eliminated(
    matrix::MatrixInfo,
    coefficients::Vector{Vector{UInt32}},
    prime::UInt64,
    form::Symbol,
    options::SolveOptions,
)::ReducedRows
    code, starts = code_of(form, ELIMINATIONS, "the form"), map(pointer, coefficients)
    return GC.@preserve coefficients new_handle(ReducedRows) do out
        status = with_options(options) do given
            @quick mdd_eliminate(
                matrix::Ref{MatrixInfo},
                starts::Ptr{Ptr{UInt32}},
                length(starts)::Csize_t,
                prime::UInt64,
                code::Int32,
                given::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
        check(status)
    end
end

reduced_rows(arguments...)::Vector{ReducedRow} = closing(copied_rows, eliminated(arguments...))

function multiply_adds(reduced::ReducedRows)::Int
    return output(
        out -> @quick(mdd_reduced_multiply_adds(reduced::Ptr{Cvoid}, out::Ref{UInt64})),
        UInt64,
    )
end

function copied_rows(reduced::ReducedRows)::Vector{ReducedRow}
    count = output(
        out -> @quick(mdd_reduced_count(reduced::Ptr{Cvoid}, out::Ref{Csize_t})),
        Csize_t,
    )
    return map(1:Int(count)) do position
        found = output(CReducedRow) do out
            @quick mdd_reduced_get(
                reduced::Ptr{Cvoid},
                (position - 1)::Csize_t,
                out::Ref{CReducedRow},
            )
        end
        columns = copy_of(Ptr{Int32}(found.columns), found.len)
        columns .+= one(Int32)
        row = found.row == NO_ROW ? 0 : found.row + 1
        ReducedRow((row, columns, copy_of(found.coefficients, found.len)))
    end
end

# Eliminates on rows whose columns count from 0 and lie back to back, each with coefficients of its own.
function eliminated(
    entries::Vector{UInt32},
    coefficients::Vector{Vector{UInt32}},
    column_count::Int,
    arguments...,
)::ReducedRows
    rows, start = Vector{CRow}(undef, length(coefficients)), 0
    for (number, values) in enumerate(coefficients)
        rows[number] = CRow(start, length(values), number - 1)
        start += length(values)
    end
    GC.@preserve rows entries begin
        shape = (column_count, length(rows), length(entries))
        matrix = MatrixInfo(0, shape..., 0, pointer(rows), pointer(entries), C_NULL)
        return eliminated(matrix, coefficients, arguments...)
    end
end

# A solver's own vectors of residues are read in place.
as_residues(values::Vector{UInt32}, ::UInt64)::Vector{UInt32} = values
as_residues(values::Any, prime::UInt64)::Vector{UInt32} = residues(values, prime)

"""
    eliminate(matrix::MacaulayMatrix, coefficients, prime; form = :echelon, options...)
    eliminate(columns, coefficients, prime; form = :echelon, options...)

Eliminate modulo a prime below 2^31. `coefficients` has a vector for each element of the matrix's builder
or run; or for each row, if the rows are given as vectors of rising `columns`. A `Vector{UInt32}` is read
in place, and must hold residues. Returns monic rows, each with `row`, `columns` and `coefficients`.

- `:echelon`, for F4, gives the rows of the reduced echelon form that lead in a column where no row of
  the matrix does, from left to right. Their `row` is 0.
- `:in_order`, for a signature algorithm, gives each `row` whose leading column an earlier row has, reduced
  by all earlier rows. It may have no columns left.

The options are those of [`groebner_basis`](@ref).
"""
function eliminate(
    matrix::MacaulayMatrix,
    coefficients::AbstractVector,
    prime::Any;
    form::Symbol = :echelon,
    options...,
)::Vector{ReducedRow}
    modulus, info = c_prime(prime), describe(matrix)
    values = Vector{UInt32}[as_residues(element, modulus) for element in coefficients]
    GC.@preserve matrix begin
        for number in 1:(info.nrows)
            row = unsafe_load(info.rows, number)
            element = row.element + 1
            element <= length(values) ||
                throw(ArgumentError("element $element has no coefficients"))
            length(values[element]) == row.len ||
                check_length(length(values[element]), row.len, "coefficients of element $element")
        end
        return reduced_rows(info, values, modulus, form, SolveOptions(; options...))
    end
end

function eliminate(
    columns::AbstractVector,
    coefficients::AbstractVector,
    prime::Any;
    form::Symbol = :echelon,
    options...,
)::Vector{ReducedRow}
    modulus = c_prime(prime)
    check_length(length(coefficients), length(columns), "vectors of coefficients")
    foreach(
        (row, values) -> check_length(length(values), length(row), "coefficients"),
        columns,
        coefficients,
    )
    entries = UInt32[
        c_number(column, typemax(Int32), "a column")
        for row in columns
        for column in row
    ]
    values = Vector{UInt32}[as_residues(row, modulus) for row in coefficients]
    column_count = isempty(entries) ? 0 : maximum(entries) + 1
    return reduced_rows(entries, values, column_count, modulus, form, SolveOptions(; options...))
end

# Whether the library takes a modulus. It tests that before it looks at a matrix.
function is_supported_prime(modulus::Real)::Bool
    (isinteger(modulus) && 0 <= modulus < Int64(2)^31) || return false
    empty, out = MatrixInfo(0, 0, 0, 0, 0, C_NULL, C_NULL, C_NULL), Ref(C_NULL)
    status = @quick mdd_eliminate(
        empty::Ref{MatrixInfo},
        C_NULL::Ptr{Ptr{UInt32}},
        0::Csize_t,
        UInt64(modulus)::UInt64,
        0::Int32,
        C_NULL::Ptr{Cvoid},
        out::Out,
    )::Int32
    free(ReducedRows, out[])
    return status != INVALID_ARGUMENT
end
