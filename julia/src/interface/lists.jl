# Lists of monomials, which the library streams.

mutable struct Cursor <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    work_limit::UInt64
    Cursor(::Unbound) = new(C_NULL, false, Account(), 0)
end

# A list has no size to ask for. The first of its cursors is charged with that of its ideal.
held_bytes(::Cursor)::Int = 0

last_refusal(cursor::Cursor)::MemoryLimitError = MemoryLimitError(:work, cursor.work_limit)

function free(::Type{Cursor}, pointer::Ptr{Cvoid})::Nothing
    return @quick mdd_list_free(pointer::Ptr{Cvoid})::Cvoid
end

function watch(cursor::Cursor)::Bool
    callback = progress_callback()
    return @quick mdd_list_set_progress(
        cursor::Ptr{Cvoid},
        callback::Ptr{Cvoid},
        C_NULL::Ptr{Cvoid},
    )
end

Base.show(io::IO, ::Cursor)::Nothing = print(io, "Cursor")

function Base.copy(cursor::Cursor)::Cursor
    clone = new_handle(out -> @mdd(mdd_list_clone(cursor::Ptr{Cvoid}, out::Out)), Cursor)
    clone.work_limit = cursor.work_limit
    return clone
end

# Fills the first columns with the next vectors, and returns how many there were.
function read_columns!(cursor::Cursor, buffer::Matrix{Int32})::Int
    nvars, capacity = size(buffer)
    return output(Csize_t) do out
        @mdd mdd_list_read(
            cursor::Ptr{Cvoid},
            buffer::Ptr{Int32},
            nvars::Csize_t,
            capacity::Csize_t,
            out::Ref{Csize_t},
        )
    end
end

function read_columns(cursor::Cursor, nvars::Int, capacity::Int)::Matrix{Int32}
    buffer = Matrix{Int32}(undef, nvars, capacity)
    count = read_columns!(cursor, buffer)
    return count == capacity ? buffer : buffer[:, 1:count]
end

"""
    MonomialList

A stream of exponent vectors, as `Vector{Int}`, which may be far longer than memory could hold. It
can be iterated many times, whatever becomes of its ideal. [`total`](@ref) counts it, and `collect`
refuses a list that would pass its ideal's [`memory_limit`](@ref).
"""
struct MonomialList
    # Never advanced: each iteration reads a copy.
    start::Cursor
    nvars::Int
    memory_limit::Int
    names::Names
    characteristic::Characteristic
    # Whether each vector stands for an ideal, of its variables' powers, and not for their product.
    holds_ideals::Bool
end

function take_list(
    create::F,
    ideal::Handle,
    length::Int = nvars(ideal);
    holds_ideals::Bool = false,
)::MonomialList where {F}
    start = new_handle(create, Cursor)
    start.work_limit = work_limit(ideal)
    charge!(start.account, bytes(ideal))
    return MonomialList(
        start,
        length,
        memory_limit(ideal),
        ideal.names,
        ideal.characteristic,
        holds_ideals,
    )
end

"""
    total(list::MonomialList) -> BigInt

The number of vectors, without visiting them. Unlike `length`, it may pass `typemax(Int)`.
"""
function total(list::MonomialList)::BigInt
    return take_integer(out -> @mdd mdd_list_total(list.start::Ptr{Cvoid}, out::Out))
end

function Base.length(list::MonomialList)::Int
    count = total(list)
    count <= typemax(Int) ||
        throw(OverflowError("the list has $count vectors; iterate it, or use total"))
    return count
end

Base.eltype(::Type{MonomialList})::Type = Vector{Int}

# Otherwise `Iterators.take` and the like would ask for a length that may not fit an `Int`.
Base.IteratorSize(::Type{MonomialList})::Base.SizeUnknown = Base.SizeUnknown()

function all_columns(list::MonomialList)::Matrix{Int32}
    count = total(list)
    limit = list.memory_limit
    count * 8 * (list.nvars + 8) > limit && throw(MemoryLimitError(:memory, limit))
    return closing(cursor -> read_columns(cursor, list.nvars, Int(count)), copy(list.start))
end

# A plain loop is vectorised, which a copy from a view is not.
function column_vector(columns::Matrix{Int32}, column::Int)::Vector{Int}
    exps = Vector{Int}(undef, size(columns, 1))
    @inbounds for variable in eachindex(exps)
        exps[variable] = columns[variable, column]
    end
    return exps
end

function Base.collect(list::MonomialList)::Vector{Vector{Int}}
    columns = all_columns(list)
    return [column_vector(columns, column) for column in axes(columns, 2)]
end

# A cursor, a buffer, and the columns of the buffer that are yet to be given.
const ListState = Tuple{Cursor, Matrix{Int32}, UnitRange{Int}}

chunk_buffer(list::MonomialList)::Matrix{Int32} = Matrix{Int32}(
    undef,
    list.nvars,
    cld(4096, list.nvars + 1),
)

function Base.iterate(
    list::MonomialList,
    (cursor, chunk, unread)::ListState = (copy(list.start), chunk_buffer(list), 1:0),
)::Union{Tuple{Vector{Int}, ListState}, Nothing}
    if isempty(unread)
        unread = 1:read_columns!(cursor, chunk)
        isempty(unread) && return close(cursor)
    end
    return column_vector(chunk, first(unread)), (cursor, chunk, (first(unread) + 1):last(unread))
end
