# The result of a whole computation, as the library holds it.
# fatou-ignore-file discouraged-function: a basis is preserved while its views are read

mutable struct BasisHandle <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    BasisHandle(::Unbound) = new(C_NULL, false, Account())
end

function free(::Type{BasisHandle}, pointer::Ptr{Cvoid})::Nothing
    return @quick mdd_basis_free(pointer::Ptr{Cvoid})::Cvoid
end

struct CSolveCounts
    matrices::UInt64
    rows::UInt64
    pairs::UInt64
    insertions::UInt64
    elimination_nanoseconds::UInt64
    tests::CTestCounts
end

struct BasisInfo
    nvars::Csize_t
    count::Csize_t
    nterms::Csize_t
    nmonomials::Csize_t
    bytes::Csize_t
    counts::CSolveCounts
end

# The pointers of this struct last while the basis is preserved and open.
struct CBasisPolynomial
    len::Csize_t
    monomials::Ptr{UInt32}
    coefficients::Ptr{UInt32}
    signature_index::UInt32
    signature::Ptr{Int32}
end

function flat_arrays(basis::BasisHandle)::NamedTuple
    info = describe(basis)
    lengths = Vector{Int32}(undef, info.count)
    exponents = Matrix{Int32}(undef, info.nvars, info.nterms)
    coefficients = Vector{Int32}(undef, info.nterms)
    @quick mdd_basis_read(
        basis::Ptr{Cvoid},
        lengths::Ptr{Int32},
        info.count::Csize_t,
        exponents::Ptr{Int32},
        info.nvars::Csize_t,
        coefficients::Ptr{Int32},
        info.nterms::Csize_t,
    )
    return (; lengths, exponents, coefficients)
end

# Each signature's index, from 1, and its monomial.
function signatures_of(basis::BasisHandle)::Vector{Tuple{Int, Vector{Int}}}
    n = nvars(basis)
    return GC.@preserve basis Tuple{Int, Vector{Int}}[
        (view.signature_index + 1, copy_of(view.signature, n))
        for view in polynomial_views(basis)
    ]
end

mutable struct RationalHandle <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    RationalHandle(::Unbound) = new(C_NULL, false, Account())
end

function free(::Type{RationalHandle}, pointer::Ptr{Cvoid})::Nothing
    return @quick mdd_rational_basis_free(pointer::Ptr{Cvoid})::Cvoid
end

struct RationalInfo
    nvars::Csize_t
    count::Csize_t
    nterms::Csize_t
    nmonomials::Csize_t
    bytes::Csize_t
    counts::CSolveCounts
    primes::Csize_t
end

# A numerator has as many `words` as the magnitude of its size, which also has its sign.
struct CRationalPolynomial
    len::Csize_t
    monomials::Ptr{UInt32}
    sizes::Ptr{Int32}
    words::Ptr{UInt64}
    denominator::CInteger
end

const AnyBasis = Union{BasisHandle, RationalHandle}

# Nothing changes a basis.
Base.copy(basis::AnyBasis)::AnyBasis = basis

for (Basis, Info, View, prefix) in (
        (BasisHandle, BasisInfo, CBasisPolynomial, :mdd_basis),
        (RationalHandle, RationalInfo, CRationalPolynomial, :mdd_rational_basis),
    )
    @eval function describe(basis::$Basis)::$Info
        return output(
            out -> @quick($(Symbol(prefix, :_describe))(basis::Ptr{Cvoid}, out::Ref{$Info})),
            $Info,
        )
    end
    @eval function polynomial_views(basis::$Basis)::Vector{$View}
        return map(0:(Int(describe(basis).count) - 1)) do position
            output(
                out -> @quick($(Symbol(prefix, :_get))(
                    basis::Ptr{Cvoid},
                    position::Csize_t,
                    out::Ref{$View},
                )),
                $View,
            )
        end
    end
    @eval function distinct_monomials(basis::$Basis)::Matrix{Int32}
        n, count = nvars(basis), describe(basis).nmonomials
        exps = Matrix{Int32}(undef, n, count)
        @quick $(Symbol(prefix, :_monomials))(
            basis::Ptr{Cvoid},
            0::Csize_t,
            exps::Ptr{Int32},
            n::Csize_t,
            count::Csize_t,
        )
        return exps
    end
end

# The columns of `distinct_monomials` that a polynomial has.
monomial_columns(view::Union{CBasisPolynomial, CRationalPolynomial})::Vector{Int} = [
    unsafe_load(view.monomials, term) + 1
    for term in 1:Int(view.len)
]

function leading_monomials(basis::AnyBasis)::Matrix{Int32}
    leading = GC.@preserve basis Int[
        unsafe_load(view.monomials) + 1
        for view in polynomial_views(basis)
    ]
    return distinct_monomials(basis)[:, leading]
end

function numerators(view::CRationalPolynomial)::Vector{CInteger}
    found, words = Vector{CInteger}(undef, view.len), view.words
    for term in eachindex(found)
        size = unsafe_load(view.sizes, term)
        found[term] = CInteger(sign(size), abs(size), words)
        words += sizeof(UInt64) * abs(size)
    end
    return found
end

coefficients_of(view::CBasisPolynomial, ::Bool)::Vector{Int} = copy_of(
    view.coefficients,
    Int(view.len),
)

function coefficients_of(view::CRationalPolynomial, is_cleared::Bool)::Vector{Rational{BigInt}}
    return bigint.(numerators(view)) .// (is_cleared ? big(1) : bigint(view.denominator))
end
