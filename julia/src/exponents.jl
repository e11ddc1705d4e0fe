# Handing exponent vectors to C, in place where their type allows.

const Exponents = Union{AbstractVector, Tuple}
const Native = Union{Int16, Int32, Int64}

# The suffix of the C functions for each native type.
const WIDTHS = ((Int16, "_i16"), (Int32, ""), (Int64, "_i64"))

const STACK_EXPONENTS = 64

# Whatever is out of range stays so, for the library to refuse.
@inline function widened(exponent::Integer)::Int64
    exponent < 0 && return -1
    return exponent > typemax(Int32) ? Int64(2)^31 : exponent
end

widened(exponent::Any)::Int64 = throw(ArgumentError(
    "an exponent must be an integer, got $(repr(exponent))",
))

# Calls `use(pointer, length)`.
@inline function with_exponents(use::F, m::StridedVector{<:Native}) where {F}
    stride(m, 1) == 1 || return with_copy(use, m)
    return GC.@preserve m use(pointer(m), length(m))
end

# Generated, since looping over a tuple of mixed types would allocate.
@generated function native_tuple(m::Tuple)
    m <: (Tuple{T, Vararg{T}} where {T <: Native}) && return :m
    # The extra element gives the empty tuple an element type.
    return Expr(:tuple, (:(widened(m[$i])) for i in 1:fieldcount(m))..., Int64(0))
end

@inline function with_exponents(use::F, m::Tuple) where {F}
    cell = Ref(native_tuple(m))
    return GC.@preserve cell use(Ptr{eltype(cell[])}(pointer_from_objref(cell)), length(m))
end

@inline with_exponents(use::F, m::AbstractVector) where {F} = with_copy(use, m)

copied_type(::AbstractVector)::Type = Int64
copied_type(::AbstractVector{Int16})::Type = Int16
copied_type(::AbstractVector{Int32})::Type = Int32

@inline as(::Type{T}, exponent::Any) where {T} = exponent isa T ? exponent : widened(exponent)

@inline function with_copy(use::F, m::AbstractVector) where {F}
    T = copied_type(m)
    if length(m) > STACK_EXPONENTS
        copied = T[as(T, exponent) for exponent in m]
        return GC.@preserve copied use(pointer(copied), length(copied))
    end
    buffer, count = Ref{NTuple{STACK_EXPONENTS, T}}(), Int(length(m))
    GC.@preserve buffer begin
        start = Ptr{T}(pointer_from_objref(buffer))
        for i in 1:count
            unsafe_store!(start, as(T, m[firstindex(m) + i - 1]), i)
        end
        return use(start, count)
    end
end

# A monomial a column, in a matrix that C can read.
columns(monomials::Matrix{<:Native}, ::Int)::Matrix = monomials

function columns(monomials::AbstractMatrix, ::Int)::Matrix{Int64}
    return reshape(Int64[widened(exponent) for exponent in vec(monomials)], size(monomials))
end

function columns(monomials::Any, nvars::Int)::Matrix{Int64}
    flat, count = Int64[], 0
    for m in monomials
        m isa Exponents || throw(ArgumentError("expected an exponent vector, got $(repr(m))"))
        length(m) == nvars || fail(WRONG_LENGTH)
        foreach(exponent -> push!(flat, widened(exponent)), m)
        count += 1
    end
    return reshape(flat, nvars, count)
end

# For the calls that only take `int32_t`.
function int32s(values::Exponents, what::String)::Vector{Int32}
    fits(value::Any)::Bool = value isa Integer && typemin(Int32) <= value <= typemax(Int32)
    all(fits, values) || throw(ArgumentError("$what must be integers that fit in 32 bits"))
    return Int32[value for value in values]
end
