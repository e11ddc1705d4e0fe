"""
    MonomialIdeal(nvars)
    MonomialIdeal([nvars,] monomials)
    MonomialIdeal(text[, names])
    MonomialIdeal(ring[, monomials])

The zero ideal in `nvars` variables, or the ideal that `monomials` generate. Text is read by
`parse`. A `ring` is a polynomial ring of AbstractAlgebra, Nemo or Oscar.

A monomial is any vector or tuple of integers from 0 to 2^31 - 1, x1 first. Many monomials are a
collection of those, or the columns of a matrix. An ideal supports `in`, `push!`, `append!`, `==`,
`iszero`, `isone`, `hash`, `copy`, `close`, `parse` and `serialize`. Any number of threads may read
it, while none changes it.

```julia
I = MonomialIdeal(3)
push!(I, [1, 1, 1])
(2, 1, 4) in I    # true
```
"""
mutable struct MonomialIdeal <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    names::Names
    characteristic::Characteristic
    MonomialIdeal(::Unbound) = new(C_NULL, false, Account(), nothing, nothing)
end

# The ideal that `create` makes from `I`, or from both, in their ring.
function derived(create::F, I::MonomialIdeal, J::MonomialIdeal = I)::MonomialIdeal where {F}
    ring = common_ring(ring_of(I), ring_of(J))
    return in_ring!(new_handle(create, MonomialIdeal), ring)
end

# `J` with its variables in the order of those of `I`, if it has the same ones in another order.
function aligned(J::MonomialIdeal, I::MonomialIdeal)::MonomialIdeal
    rows = are_same_names(I.names, J.names) ? nothing : positions_among(J.names, I.names)
    rows === nothing && return J
    permuted = set_memory_limit!(MonomialIdeal(nvars(J)), memory_limit(J))
    append!(permuted, all_columns(generator_list(J))[rows, :])
    return in_ring!(permuted, Ring(I.names, J.characteristic))
end

ring_of(source::Union{MonomialIdeal, MonomialList})::Ring = Ring(
    source.names,
    source.characteristic,
)

function in_ring!(I::MonomialIdeal, ring::Ring)::MonomialIdeal
    I.names, I.characteristic = ring.names, ring.characteristic
    return I
end

"""
    characteristic(I::MonomialIdeal) -> BigInt

That of the ring which `I` came from, or else 0. Betti numbers, depth and regularity use it.
"""
characteristic(I::MonomialIdeal)::BigInt = something(I.characteristic, 0)

# Many monomials as columns, with the ring that they and `I` have in common.
function columns_and_ring(I::MonomialIdeal, monomials::Any)::Tuple{Matrix, Ring}
    monomials isa AbstractMatrix && return columns(monomials, nvars(I)), ring_of(I)
    parents = Any[]
    function noted(m::Any)::Any
        m isa Exponents ||
            any(known -> known === parent_of(m), parents) ||
            push!(parents, parent_of(m))
        return m
    end
    exps = columns((noted(m) for m in monomials), nvars(I))
    monomials isa MonomialList && push!(parents, monomials)
    return exps,
        foldl((ring, parent) -> common_ring(ring, ring_of(parent)), parents; init = ring_of(I))
end

function MonomialIdeal(nvars::Integer)::MonomialIdeal
    n = as_size(nvars, "the number of variables")
    return new_handle(out -> @mdd(mdd_create(n::Csize_t, out::Out)), MonomialIdeal)
end

function MonomialIdeal(nvars::Integer, monomials::Any)::MonomialIdeal
    return append!(MonomialIdeal(nvars), monomials)
end

function MonomialIdeal(monomials::AbstractMatrix)::MonomialIdeal
    return MonomialIdeal(size(monomials, 1), monomials)
end

function MonomialIdeal(monomials::MonomialList)::MonomialIdeal
    return in_ring!(MonomialIdeal(monomials.nvars, all_columns(monomials)), ring_of(monomials))
end

function MonomialIdeal(monomials::Any)::MonomialIdeal
    list = [m for m in monomials]
    isempty(list) &&
        throw(ArgumentError("no monomial tells the number of variables; use MonomialIdeal(nvars)"))
    return MonomialIdeal(length(exponents_of(first(list))), list)
end

function watch(I::MonomialIdeal)::Bool
    callback = progress_callback()
    return @quick mdd_set_progress(I::Ptr{Cvoid}, callback::Ptr{Cvoid}, C_NULL::Ptr{Cvoid})
end

function free(::Type{MonomialIdeal}, pointer::Ptr{Cvoid})::Nothing
    return @quick mdd_free(pointer::Ptr{Cvoid})::Cvoid
end

for (T, suffix) in WIDTHS
    contains_one, contains_all = Symbol(:mdd_contains, suffix), Symbol(:mdd_contains_many, suffix)
    insert_all = Symbol(:mdd_insert_many, suffix)
    @eval begin
        @inline function c_contains(I::MonomialIdeal, exps::Ptr{$T}, n::Int)::Int32
            return @quick $contains_one(I::Ptr{Cvoid}, exps::Ptr{$T}, (n % Csize_t)::Csize_t)::Int32
        end

        function c_contains_many(I::MonomialIdeal, exps::Matrix{$T}, out::Vector{Bool})::Int32
            n, count = size(exps)
            return @quick $contains_all(
                I::Ptr{Cvoid},
                exps::Ptr{$T},
                n::Csize_t,
                count::Csize_t,
                out::Ptr{Bool},
            )::Int32
        end

        @inline function c_insert_many(
            I::MonomialIdeal,
            exps::Union{Ptr{$T}, Matrix{$T}},
            n::Int,
            count::Int,
        )::Int32
            return @mdd $insert_all(I::Ptr{Cvoid}, exps::Ptr{$T}, n::Csize_t, count::Csize_t)::Int32
        end
    end
end

"""
    in(m, I::MonomialIdeal) -> Bool

Whether some generator of `I` divides the monomial `m`.
"""
@inline function Base.in(m::Exponents, I::MonomialIdeal)::Bool
    return answer_of((exps, n) -> c_contains(I, exps, n), I, m)
end

# A solver's own monomial. Any other value gets a message from `exponents_of`.
@inline Base.in(m::Any, I::MonomialIdeal)::Bool = exponents_of(m) in I
add!(I::MonomialIdeal, m::Any)::Bool = add!(I, exponents_of(m))
Base.push!(I::MonomialIdeal, m::Any)::MonomialIdeal = push!(I, exponents_of(m))

Base.iszero(I::MonomialIdeal)::Bool = !(fill(typemax(Int32), nvars(I)) in I)

Base.isone(I::MonomialIdeal)::Bool = zeros(Int32, nvars(I)) in I

"""
    contains_many(I::MonomialIdeal, monomials) -> Vector{Bool}

`m in I` for each column of a matrix, or each monomial of a collection, faster than one at a time.
A `Matrix` of `Int16`, `Int32` or `Int64` is read in place.
"""
function contains_many(I::MonomialIdeal, monomials::Any)::Vector{Bool}
    exps, _ = columns_and_ring(I, monomials)
    answers = Vector{Bool}(undef, size(exps, 2))
    check(c_contains_many(I, exps, answers), I, exps)
    return answers
end

"""
    add!(I::MonomialIdeal, m) -> Bool

Add the generator `m`, as `push!` does, and tell whether the ideal grew.
"""
function add!(I::MonomialIdeal, m::Exponents)::Bool
    has_grown = answer_of((exps, n) -> c_insert_many(I, exps, n, 1), I, m)
    note_growth!(I)
    return has_grown
end

"""
    push!(I::MonomialIdeal, m) -> I

Add the generator `m`.
"""
function Base.push!(I::MonomialIdeal, m::Exponents)::MonomialIdeal
    add!(I, m)
    return I
end

"""
    append!(I::MonomialIdeal, monomials) -> I

Add each column of a matrix, or each monomial of a collection: all of them, or none if it throws.
"""
function Base.append!(I::MonomialIdeal, monomials::Any)::MonomialIdeal
    exps, ring = columns_and_ring(I, monomials)
    check(c_insert_many(I, exps, size(exps)...), I, exps)
    note_growth!(I, length(exps))
    return in_ring!(I, ring)
end

function Base.copy(I::MonomialIdeal)::MonomialIdeal
    return derived(out -> @mdd(mdd_clone(I::Ptr{Cvoid}, out::Out)), I)
end

Base.:(==)(I::MonomialIdeal, J::MonomialIdeal)::Bool = isequal(I, aligned(J, I))

# The hash knows no names, so here the variables must also be in the same order.
function Base.isequal(I::MonomialIdeal, J::MonomialIdeal)::Bool
    has_same_generators = @mdd mdd_equal(I::Ptr{Cvoid}, J::Ptr{Cvoid})
    return has_same_generators && are_same_rings(ring_of(I), ring_of(J))
end

function Base.hash(I::MonomialIdeal, seed::UInt)::UInt
    return hash(output(out -> @mdd(mdd_hash(I::Ptr{Cvoid}, out::Ref{UInt64})), UInt64), seed)
end
