# Handing exponent vectors to C, in place where their type allows.

const Exponents = Union{AbstractVector, Tuple}
const Native = Union{Int16, Int32, Int64}
const NativeTuple = Tuple{T, Vararg{T}} where {T <: Native}

# The suffix of the C functions for each native type.
const WIDTHS = ((Int16, "_i16"), (Int32, ""), (Int64, "_i64"))

const STACK_EXPONENTS = 64

# Whatever is out of range stays so, for the library to refuse.
@inline function widened(exponent::Integer)::Int64
    exponent < 0 && return -1
    return exponent > typemax(Int32) ? Int64(2)^31 : exponent
end

widened(other::Any)::Int64 = integer_of(other) === nothing ? -1 : widened(integer_of(other))

# A value as an `Integer`, if it is one. Nemo's integers are of another type, and add a method.
integer_of(value::T) where {T <: Integer} = value
integer_of(::Any)::Nothing = nothing

is_integer_in(value::Any, low::Integer, high::Integer)::Bool = low <=
    something(integer_of(value), NaN) <=
    high

# Other types stand for exponent vectors through this function.
exponents_of(m::Exponents)::Exponents = m

function exponents_of(m::Any)::Exponents
    # AlgebraicSolving's, known by its shape, since a copy of that package has a type of its own.
    nameof(typeof(m)) === :Monomial && hasfield(typeof(m), :exps) && return exponents_of(m.exps)
    throw(ArgumentError("expected an exponent vector, got $(repr(m; context = :limit => true))"))
end

# Says what is wrong with a monomial, if anything is. `number` is its place among many.
function check_monomial(m::Exponents, n::Int, number::Int = 0)::Nothing
    place()::String = number == 0 ? "" : " of monomial $number"
    length(m) == n || throw(DimensionMismatch("expected $n exponents$(place()), got $(length(m))"))
    for (entry, e) in enumerate(m)
        is_integer_in(e, 0, typemax(Int32)) && continue
        wanted = "an integer from 0 to 2^31 - 1"
        throw(ArgumentError("entry $entry$(place()) must be $wanted, got $(repr(e))"))
    end
    return nothing
end

# The answer of a call on `monomials`. The library only says that something is wrong with them.
@inline function check(status::Int32, handle::Handle, monomials::Any)::Bool
    return status < 0 ? refuse(status, nvars(handle), monomials) : status > 0
end

@noinline function refuse(status::Int32, n::Int, m::Exponents)::Union{}
    check_monomial(m, n)
    return fail(status)
end

function check_columns(monomials::AbstractMatrix, n::Int)::Nothing
    rows = size(monomials, 1)
    rows == n || throw(DimensionMismatch("expected $n rows, with a monomial a column, got $rows"))
    return foreach(((number, m),) -> check_monomial(m, n, number), enumerate(eachcol(monomials)))
end

@noinline function refuse(status::Int32, n::Int, monomials::AbstractMatrix)::Union{}
    check_columns(monomials, n)
    return fail(status)
end

@noinline function refuse(status::Int32, handle::Handle, exps::Ptr, n::Int)::Union{}
    return refuse(status, nvars(handle), unsafe_wrap(Array, exps, n))
end

# The checked answer of `call(pointer, length)`.
@inline function answer_of(call::F, handle::Handle, m::Exponents)::Bool where {F}
    return check(with_exponents(call, m), handle, m)
end

# Keeping the tuple for the error message would double the time of a query.
@inline function answer_of(call::F, handle::Handle, m::NativeTuple)::Bool where {F}
    @inline function checked(exps::Ptr, n::Int)::Bool
        status = call(exps, n)
        return status < 0 ? refuse(status, handle, exps, n) : status > 0
    end
    return with_exponents(checked, m)
end

# Calls `use(pointer, length)`.
@inline function with_exponents(use::F, m::StridedVector{<:Native}) where {F}
    stride(m, 1) == 1 || return with_copy(use, m)
    return GC.@preserve m use(pointer(m), length(m))
end

# Generated, since looping over a tuple of mixed types would allocate. A copy of the whole would
# use overlapping moves, which stall the processor.
@generated function store!(start::Ptr{T}, m::Tuple) where {T}
    stores = (:(unsafe_store!(start, as(T, m[$i]), $i)) for i in 1:fieldcount(m))
    return Expr(:block, Expr(:meta, :inline), stores..., nothing)
end

@inline function with_exponents(use::F, m::NTuple{N, Any}) where {F, N}
    T = copied_type(m)
    # The extra element gives the empty tuple an address.
    buffer = Ref{NTuple{N + 1, T}}()
    GC.@preserve buffer begin
        start = Ptr{T}(pointer_from_objref(buffer))
        store!(start, m)
        return use(start, N)
    end
end

@inline with_exponents(use::F, m::AbstractVector) where {F} = with_copy(use, m)

copied_type(::Exponents)::Type = Int64
copied_type(m::NativeTuple)::Type = eltype(m)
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

function columns(monomials::AbstractMatrix, nvars::Int)::Matrix{Int64}
    wide = reshape(Int64[widened(exponent) for exponent in vec(monomials)], size(monomials))
    all(in(0:typemax(Int32)), wide) || check_columns(monomials, nvars)
    return wide
end

function columns(monomials::Any, nvars::Int)::Matrix{Int32}
    flat, count = Int32[], 0
    for monomial in monomials
        m = exponents_of(monomial)
        check_monomial(m, nvars, count += 1)
        eltype(m) <: Integer ? append!(flat, m) : foreach(e -> push!(flat, integer_of(e)), m)
    end
    return reshape(flat, nvars, count)
end

# For the calls that only take `int32_t`.
function narrow_monomial(m::Exponents, nvars::Int)::Vector{Int32}
    check_monomial(m, nvars)
    return Int32[integer_of(exponent) for exponent in m]
end

# Keys, weights and degrees, which may be negative.
function integers(::Type{T}, values::Any, what::String)::Vector{T} where {T}
    for (entry, value) in enumerate(values)
        is_integer_in(value, typemin(T), typemax(T)) && continue
        wanted = "an integer that fits in $(8 * sizeof(T)) bits"
        throw(ArgumentError("entry $entry of the $what must be $wanted, got $(repr(value))"))
    end
    return foldl((list, value) -> push!(list, integer_of(value)), values; init = T[])
end

function check_length(found::Integer, expected::Integer, what::String)::Nothing
    found == expected || throw(DimensionMismatch("expected $expected $what, got $found"))
    return nothing
end
