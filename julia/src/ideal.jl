"""
    MonomialIdeal(nvars)
    MonomialIdeal(nvars, monomials)

The zero ideal in `nvars` variables, or the ideal that `monomials` generate.

A monomial is any vector or tuple of integers from 0 to 2^31 - 1, x1 first. Many monomials are a
collection of those, or the columns of a matrix. An ideal supports `in`, `push!`, `append!`, `==`,
`hash`, `copy`, `close` and `serialize`. Any number of threads may read it, while none changes it.

```julia
I = MonomialIdeal(3)
push!(I, [1, 1, 1])
(2, 1, 4) in I    # true
```
"""
mutable struct MonomialIdeal <: Handle
    pointer::Ptr{Cvoid}
end

function MonomialIdeal(nvars::Integer)::MonomialIdeal
    n = as_size(nvars, "the number of variables")
    return own(out -> @mdd(mdd_create(n::Csize_t, out::Out)), MonomialIdeal)
end

MonomialIdeal(nvars::Integer, monomials::Any)::MonomialIdeal = append!(
    MonomialIdeal(nvars),
    monomials,
)

free(::Type{MonomialIdeal}, pointer::Ptr{Cvoid})::Nothing = @mdd mdd_free(
    pointer::Ptr{Cvoid},
)::Cvoid

for (T, suffix) in WIDTHS
    contains_one, contains_all = Symbol(:mdd_contains, suffix), Symbol(:mdd_contains_many, suffix)
    insert_all = Symbol(:mdd_insert_many, suffix)
    @eval begin
        @inline function c_contains(I::MonomialIdeal, exps::Ptr{$T}, n::Int)::Bool
            return @mdd $contains_one(I::Ptr{Cvoid}, exps::Ptr{$T}, (n % Csize_t)::Csize_t)
        end

        function c_contains_many(I::MonomialIdeal, exps::Matrix{$T}, out::Vector{Bool})::Bool
            n, count = size(exps)
            return @mdd $contains_all(
                I::Ptr{Cvoid},
                exps::Ptr{$T},
                n::Csize_t,
                count::Csize_t,
                out::Ptr{Bool},
            )
        end

        @inline function c_insert_many(
            I::MonomialIdeal,
            exps::Union{Ptr{$T}, Matrix{$T}},
            n::Int,
            count::Int,
        )::Bool
            return @mdd $insert_all(I::Ptr{Cvoid}, exps::Ptr{$T}, n::Csize_t, count::Csize_t)
        end
    end
end

"""
    in(m, I::MonomialIdeal) -> Bool

Whether some generator of `I` divides the monomial `m`.
"""
@inline Base.in(m::Exponents, I::MonomialIdeal)::Bool = with_exponents(
    (exps, n) -> c_contains(I, exps, n),
    m,
)

"""
    contains_many(I::MonomialIdeal, monomials) -> Vector{Bool}

`m in I` for each column of a matrix, or each monomial of a collection, faster than one at a time.
A `Matrix` of `Int16`, `Int32` or `Int64` is read in place.
"""
function contains_many(I::MonomialIdeal, monomials::Any)::Vector{Bool}
    exps = columns(monomials, nvars(I))
    answers = Vector{Bool}(undef, size(exps, 2))
    c_contains_many(I, exps, answers)
    return answers
end

"""
    add!(I::MonomialIdeal, m) -> Bool

Add the generator `m`, as `push!` does, and tell whether the ideal grew.
"""
add!(I::MonomialIdeal, m::Exponents)::Bool = with_exponents(
    (exps, n) -> c_insert_many(I, exps, n, 1),
    m,
)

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
    exps = columns(monomials, nvars(I))
    c_insert_many(I, exps, size(exps)...)
    return I
end

Base.copy(I::MonomialIdeal)::MonomialIdeal = own(
    out -> @mdd(mdd_clone(I::Ptr{Cvoid}, out::Out)),
    MonomialIdeal,
)

Base.:(==)(I::MonomialIdeal, J::MonomialIdeal)::Bool = @mdd mdd_equal(I::Ptr{Cvoid}, J::Ptr{Cvoid})

function Base.hash(I::MonomialIdeal, seed::UInt)::UInt
    return hash(output(out -> @mdd(mdd_hash(I::Ptr{Cvoid}, out::Ref{UInt64})), UInt64), seed)
end
