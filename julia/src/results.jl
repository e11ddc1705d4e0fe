# Reading the lists, integers, polynomials and strings that the library returns.
# fatou-ignore-file discouraged-function: `take` frees a result only after it has been read

struct CInteger
    sign::Int32
    len::Csize_t
    words::Ptr{UInt64}
end

struct CPolynomial
    nvars::Csize_t
    len::Csize_t
    exponents::Ptr{Int64}
    coefficients::Ptr{CInteger}
end

function bigint(integer::CInteger)::BigInt
    integer.len == 0 && return 0
    integer.len == 1 && return integer.sign * big(unsafe_load(integer.words))
    digits = join(
        string(unsafe_load(integer.words, i); base = 16, pad = 16)
        for i in Int(integer.len):-1:1
    )
    return integer.sign * parse(BigInt, digits; base = 16)
end

# Reads what `create` stores, and frees it.
function take(read::F, create::G, free::H) where {F, G, H}
    pointer = output(create, Ptr{Cvoid})
    try
        return read(pointer)
    finally
        free(pointer)
    end
end

function take_integer(create::F)::BigInt where {F}
    return take(create, pointer -> @mdd mdd_integer_free(pointer::Ptr{Cvoid})::Cvoid) do pointer
        bigint(unsafe_load(Ptr{CInteger}(pointer)))
    end
end

function take_polynomial(create::F)::Vector{Pair{Vector{Int}, BigInt}} where {F}
    return take(create, pointer -> @mdd mdd_polynomial_free(pointer::Ptr{Cvoid})::Cvoid) do pointer
        polynomial = unsafe_load(Ptr{CPolynomial}(pointer))
        n = Int(polynomial.nvars)
        map(1:Int(polynomial.len)) do term
            exponents = Int[unsafe_load(polynomial.exponents, (term - 1) * n + i) for i in 1:n]
            exponents => bigint(unsafe_load(polynomial.coefficients, term))
        end
    end
end

function take_string(create::F)::String where {F}
    return take(create, pointer -> @mdd mdd_string_free(pointer::Ptr{Cvoid})::Cvoid) do pointer
        unsafe_string(Ptr{UInt8}(pointer))
    end
end

mutable struct Cursor <: Handle
    pointer::Ptr{Cvoid}
end

free(::Type{Cursor}, pointer::Ptr{Cvoid})::Nothing = @mdd mdd_list_free(pointer::Ptr{Cvoid})::Cvoid

Base.copy(cursor::Cursor)::Cursor = own(
    out -> @mdd(mdd_list_clone(cursor::Ptr{Cvoid}, out::Out)),
    Cursor,
)

# Up to `capacity` of the next vectors, as columns.
function read_columns(cursor::Cursor, nvars::Int, capacity::Int)::Matrix{Int32}
    buffer = Matrix{Int32}(undef, nvars, capacity)
    count = output(Csize_t) do out
        @mdd mdd_list_read(
            cursor::Ptr{Cvoid},
            buffer::Ptr{Int32},
            nvars::Csize_t,
            capacity::Csize_t,
            out::Ref{Csize_t},
        )
    end
    return count == capacity ? buffer : buffer[:, 1:count]
end

"""
    MonomialList

A stream of exponent vectors, as `Vector{Int}`, which may be far longer than memory could hold. It
can be iterated many times, whatever becomes of its ideal. [`total`](@ref) counts it.
"""
struct MonomialList
    # Never advanced: each iteration reads a copy.
    start::Cursor
    nvars::Int
end

take_list(create::F, nvars::Int) where {F} = MonomialList(own(create, Cursor), nvars)

"""
    total(list::MonomialList) -> BigInt

The number of vectors, without visiting them. Unlike `length`, it may pass `typemax(Int)`.
"""
total(list::MonomialList)::BigInt = take_integer(
    out -> @mdd mdd_list_total(list.start::Ptr{Cvoid}, out::Out)
)

function Base.length(list::MonomialList)::Int
    count = total(list)
    count <= typemax(Int) ||
        throw(OverflowError("the list has $count vectors; iterate it, or use total"))
    return count
end

Base.eltype(::Type{MonomialList})::Type = Vector{Int}

# Otherwise `Iterators.take` and the like would ask for a length that may not fit an `Int`.
Base.IteratorSize(::Type{MonomialList})::Base.SizeUnknown = Base.SizeUnknown()

const ListState = Tuple{Cursor, Matrix{Int32}, Int}

function Base.iterate(
    list::MonomialList,
    (cursor, chunk, used)::ListState = (copy(list.start), zeros(Int32, 0, 0), 0),
)::Union{Tuple{Vector{Int}, ListState}, Nothing}
    if used == size(chunk, 2)
        chunk, used = read_columns(cursor, list.nvars, cld(4096, list.nvars + 1)), 0
        size(chunk, 2) == 0 && return close(cursor)
    end
    return Vector{Int}(view(chunk, :, used + 1)), (cursor, chunk, used + 1)
end

function Base.show(io::IO, list::MonomialList)::Nothing
    print(io, "MonomialList of ", total(list), " vectors of length ", list.nvars)
    return nothing
end
