# Lists of polynomials as the library takes them.

struct FlatSystem
    lengths::Vector{Int32}
    # A column for each term.
    exponents::Matrix{Int32}
    coefficients::Vector{Int32}
    prime::UInt64
end

function checked_system(
    lengths::Any,
    exponents::AbstractVecOrMat,
    coefficients::Any,
    prime::Any,
)::FlatSystem
    counts, modulus = integers(Int32, lengths, "lengths"), c_prime(prime)
    all(>=(0), counts) || throw(ArgumentError("a polynomial's length is negative"))
    term_count = sum(Int, [0; counts])
    check_length(length(coefficients), term_count, "coefficients")
    monomials = term_columns(exponents, term_count)
    check_length(size(monomials, 2), term_count, "exponent vectors")
    return FlatSystem(counts, monomials, residues(coefficients, modulus), modulus)
end

term_columns(exponents::AbstractMatrix, ::Int)::Matrix{Int32} = columns(
    exponents,
    size(exponents, 1),
)

function term_columns(exponents::AbstractVector, term_count::Int)::Matrix{Int32}
    isempty(exponents) &&
        throw(ArgumentError(
            "no term tells the number of variables; pass the exponents as a matrix",
        ))
    integer_of(first(exponents)) === nothing &&
        return columns(exponents, length(exponents_of(first(exponents))))
    (term_count > 0 && length(exponents) % term_count == 0) ||
        throw(DimensionMismatch("$(length(exponents)) exponents do not make $term_count vectors"))
    return term_columns(reshape(exponents, :, term_count), term_count)
end

struct CSystem
    nvars::Csize_t
    count::Csize_t
    prime::UInt64
    lengths::Ptr{Int32}
    exps::Ptr{Int32}
    coefficients::Ptr{Int32}
end

function c_view(system::FlatSystem)::CSystem
    arrays = (pointer(system.lengths), pointer(system.exponents), pointer(system.coefficients))
    return CSystem(size(system.exponents, 1), length(system.lengths), system.prime, arrays...)
end

struct RationalSystem
    lengths::Vector{Int32}
    exponents::Matrix{Int32}
    # The numerators, and then the denominators. They point into `words`.
    integers::Vector{CInteger}
    words::Vector{UInt64}
end

function RationalSystem(
    lengths::Vector{Int32},
    exponents::Matrix{Int32},
    coefficients::Vector,
)::RationalSystem
    words, sizes = UInt64[], Tuple{Int32, Int}[]
    for part in (numerator, denominator), coefficient in coefficients
        integer, start = BigInt(part(coefficient)), length(words)
        append_words!(words, integer)
        push!(sizes, (sign(integer), length(words) - start))
    end
    ends = cumsum(last.(sizes))
    integers = [
        CInteger(sign, len, pointer(words, stop - len + 1))
        for ((sign, len), stop) in zip(sizes, ends)
    ]
    return RationalSystem(lengths, exponents, integers, words)
end

struct CRationalSystem
    nvars::Csize_t
    count::Csize_t
    lengths::Ptr{Int32}
    exps::Ptr{Int32}
    numerators::Ptr{CInteger}
    denominators::Ptr{CInteger}
end

function c_view(system::RationalSystem)::CRationalSystem
    nvars, term_count = size(system.exponents)
    integers = (pointer(system.integers), pointer(system.integers, term_count + 1))
    return CRationalSystem(
        nvars,
        length(system.lengths),
        pointer(system.lengths),
        pointer(system.exponents),
        integers...,
    )
end

const System = Union{FlatSystem, RationalSystem}

# With this, `ccall` takes a system for a pointer to its view, and keeps its arrays for the call.
struct SystemArgument{View}
    view::Vector{View}
    system::System
end

function Base.cconvert(::Type{Ptr{View}}, system::System)::SystemArgument{View} where {View <:
    Union{CSystem, CRationalSystem}}
    return SystemArgument{View}([c_view(system)], system)
end

function Base.unsafe_convert(::Type{Ptr{View}}, argument::SystemArgument{View})::Ptr{
    View,
} where {View}
    return pointer(argument.view)
end
