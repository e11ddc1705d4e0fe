"""
    DivisorIndex(nvars, key_length = 0)

Monomials with ids and keys, searchable by divisibility. A key is `key_length` integers that fit
in 32 bits. *Key order* compares keys lexicographically, and puts the earlier of two equal keys
first. Monomials, keys and ids may all repeat; ids come back as `UInt64`.

An index supports `insert!`, `delete!`, `length`, `==`, `hash`, `copy`, `close` and `serialize`.
Any number of threads may read it, while none changes it.

```julia
index = DivisorIndex(2, 1)
insert!(index, (1, 0), (5,), 10)
MonomialDiagrams.best_divisor(index, (2, 2))    # 10
```
"""
mutable struct DivisorIndex <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    DivisorIndex(::Unbound) = new(C_NULL, false, Account())
end

function DivisorIndex(nvars::Integer, key_length::Integer = 0)::DivisorIndex
    n, k = as_size(nvars, "the number of variables"), as_size(key_length, "the key length")
    return new_handle(
        out -> @quick(mdd_index_create(n::Csize_t, k::Csize_t, out::Out)),
        DivisorIndex,
    )
end

function free(::Type{DivisorIndex}, pointer::Ptr{Cvoid})::Nothing
    return @quick mdd_index_free(pointer::Ptr{Cvoid})::Cvoid
end

struct IndexInfo
    nvars::Csize_t
    key_length::Csize_t
    length::Csize_t
    bytes::Csize_t
end

function describe(index::DivisorIndex)::IndexInfo
    return output(
        out -> @quick(mdd_index_describe(index::Ptr{Cvoid}, out::Ref{IndexInfo})),
        IndexInfo,
    )
end

for (T, suffix) in WIDTHS
    insert = Symbol(:mdd_index_insert, suffix)
    @eval function c_insert(
        index::DivisorIndex,
        exps::Ptr{$T},
        n::Int,
        key::Vector{Int32},
        id::UInt64,
    )::Int32
        return @quick $insert(
            index::Ptr{Cvoid},
            exps::Ptr{$T},
            n::Csize_t,
            key::Ptr{Int32},
            length(key)::Csize_t,
            id::UInt64,
        )::Int32
    end
    best_many = Symbol(:mdd_index_best_many, suffix)
    @eval function c_best_many(index::DivisorIndex, exps::Matrix{$T}, ids::Vector{UInt64})::Int32
        n, count = size(exps)
        return @quick $best_many(
            index::Ptr{Cvoid},
            exps::Ptr{$T},
            n::Csize_t,
            count::Csize_t,
            ids::Ptr{UInt64},
        )::Int32
    end
    for query in (:best, :any)
        name = Symbol(:mdd_index_, query, suffix)
        @eval @inline function $(Symbol(:c_, query))(
            index::DivisorIndex,
            exps::Ptr{$T},
            n::Int,
            id::Ref{UInt64},
        )::Int32
            return @quick $name(
                index::Ptr{Cvoid},
                exps::Ptr{$T},
                n::Csize_t,
                id::Ref{UInt64},
            )::Int32
        end
    end
    for query in (:divisors, :multiples, :remove_multiples)
        name = Symbol(:mdd_index_, query, suffix)
        @eval function $(Symbol(:c_, query))(
            index::DivisorIndex,
            exps::Ptr{$T},
            n::Int,
            ids::Vector{UInt64},
            count::Ref{Csize_t},
        )::Int32
            return @quick $name(
                index::Ptr{Cvoid},
                exps::Ptr{$T},
                n::Csize_t,
                ids::Ptr{UInt64},
                length(ids)::Csize_t,
                count::Ref{Csize_t},
            )::Int32
        end
    end
end

is_id(id::Integer)::Bool = 0 <= id <= typemax(UInt64)

"""
    insert!(index::DivisorIndex, m, key, id) -> index

Add an entry. Without keys, `key` is `()`.
"""
function Base.insert!(index::DivisorIndex, m::Exponents, key::Exponents, id::Integer)::DivisorIndex
    is_id(id) || throw(ArgumentError("an id must be from 0 to 2^64 - 1, got $id"))
    narrow = integers(Int32, key, "key")
    check_length(length(key), describe(index).key_length, "integers in the key")
    answer_of((exps, n) -> c_insert(index, exps, n, narrow, UInt64(id)), index, m)
    note_growth!(index)
    return index
end

const MaybeId = Union{UInt64, Nothing}

@inline function find_one(call::F, index::DivisorIndex, m::Exponents)::MaybeId where {F}
    id = Ref{UInt64}()
    return answer_of((exps, n) -> call(index, exps, n, id), index, m) ? id[] : nothing
end

function find_all(call::F, index::DivisorIndex, m::Exponents)::Vector{UInt64} where {F}
    ids, count = Vector{UInt64}(undef, 32), Ref{Csize_t}()
    while true
        status = with_exponents((exps, n) -> call(index, exps, n, ids, count), m)
        status == BUFFER_TOO_SMALL || check(status, index, m)
        resize!(ids, count[])
        status == 0 && return ids
    end
end

"""
    best_divisor(index::DivisorIndex, m) -> id or nothing

The first divisor of `m` in key order.
"""
@inline function best_divisor(index::DivisorIndex, m::Exponents)::MaybeId
    return find_one(c_best, index, m)
end

"""
    best_divisors(index::DivisorIndex, monomials; default = typemax(UInt64)) -> ids

[`best_divisor`](@ref) for each column of a matrix, or each monomial of a collection, faster than
one at a time. A monomial without a divisor gets `default`.
"""
function best_divisors(
    index::DivisorIndex,
    monomials::Any;
    default::Integer = typemax(UInt64),
)::Vector{UInt64}
    exps = columns(monomials, nvars(index))
    ids = fill(UInt64(default), size(exps, 2))
    check(c_best_many(index, exps, ids), index, exps)
    return ids
end

"""
    any_divisor(index::DivisorIndex, m) -> id or nothing

Whichever divisor of `m` is found first.
"""
@inline function any_divisor(index::DivisorIndex, m::Exponents)::MaybeId
    return find_one(c_any, index, m)
end

"""
    divisors(index::DivisorIndex, m) -> ids

All divisors of `m`, in key order.
"""
divisors(index::DivisorIndex, m::Exponents)::Vector{UInt64} = find_all(c_divisors, index, m)

"""
    multiples(index::DivisorIndex, m) -> ids

All multiples of `m`, in key order.
"""
multiples(index::DivisorIndex, m::Exponents)::Vector{UInt64} = find_all(c_multiples, index, m)

"""
    delete_multiples!(index::DivisorIndex, m) -> ids

Remove all multiples of `m`, and return them in key order.
"""
function delete_multiples!(index::DivisorIndex, m::Exponents)::Vector{UInt64}
    return find_all(c_remove_multiples, index, m)
end

"""
    delete!(index::DivisorIndex, id) -> index

Remove every entry with this id.
"""
function Base.delete!(index::DivisorIndex, id::Integer)::DivisorIndex
    is_id(id) && @quick mdd_index_remove(index::Ptr{Cvoid}, id::UInt64)
    return index
end

Base.length(index::DivisorIndex)::Int = describe(index).length

Base.isempty(index::DivisorIndex)::Bool = length(index) == 0

function Base.copy(index::DivisorIndex)::DivisorIndex
    return new_handle(out -> @quick(mdd_index_clone(index::Ptr{Cvoid}, out::Out)), DivisorIndex)
end

# The monomials and keys as columns, and the ids, in key order.
function entries(index::DivisorIndex)::Tuple{Matrix{Int32}, Matrix{Int32}, Vector{UInt64}}
    info = describe(index)
    exps = Matrix{Int32}(undef, info.nvars, info.length)
    keys = Matrix{Int32}(undef, info.key_length, info.length)
    ids = Vector{UInt64}(undef, info.length)
    @quick mdd_index_entries(
        index::Ptr{Cvoid},
        info.length::Csize_t,
        exps::Ptr{Int32},
        keys::Ptr{Int32},
        ids::Ptr{UInt64},
    )
    return exps, keys, ids
end

Base.:(==)(a::DivisorIndex, b::DivisorIndex)::Bool = entries(a) == entries(b)

Base.hash(index::DivisorIndex, seed::UInt)::UInt = hash(entries(index), seed)
