# Reading the integers, polynomials and strings that the library returns.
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
    magnitude = [hton(unsafe_load(integer.words, i)) for i in Int(integer.len):-1:1]
    return integer.sign * parse(BigInt, bytes2hex(reinterpret(UInt8, magnitude)); base = 16)
end

# The words of a magnitude, least significant first. Hexadecimal digits take linear time both ways.
function append_words!(words::Vector{UInt64}, integer::BigInt)::Vector{UInt64}
    magnitude = abs(integer)
    magnitude <= typemax(UInt64) && return iszero(magnitude) ? words : push!(words, magnitude)
    digits = string(magnitude; base = 16, pad = 16 * cld(ndigits(magnitude; base = 2), 64))
    return append!(words, reverse!(ntoh.(reinterpret(UInt64, hex2bytes(digits)))))
end

# Reads what `create` stores, and frees it.
function take(read::F, create::G, free::H) where {F, G, H}
    out = Ref(C_NULL)
    try
        create(out)
        return read(out[])
    finally
        free(out[])
    end
end

function take_integer(create::F)::BigInt where {F}
    return take(create, pointer -> @quick mdd_integer_free(pointer::Ptr{Cvoid})::Cvoid) do pointer
        bigint(unsafe_load(Ptr{CInteger}(pointer)))
    end
end

function take_polynomial(create::F)::Vector{Pair{Vector{Int}, BigInt}} where {F}
    return take(
        create,
        pointer -> @quick mdd_polynomial_free(pointer::Ptr{Cvoid})::Cvoid
    ) do pointer
        polynomial = unsafe_load(Ptr{CPolynomial}(pointer))
        n = Int(polynomial.nvars)
        map(1:Int(polynomial.len)) do term
            exponents = Int[unsafe_load(polynomial.exponents, (term - 1) * n + i) for i in 1:n]
            exponents => bigint(unsafe_load(polynomial.coefficients, term))
        end
    end
end

function take_string(create::F)::String where {F}
    return take(create, pointer -> @quick mdd_string_free(pointer::Ptr{Cvoid})::Cvoid) do pointer
        unsafe_string(Ptr{UInt8}(pointer))
    end
end
