# The result of a whole computation, as the library holds it.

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

function describe(basis::BasisHandle)::BasisInfo
    return output(
        out -> @quick(mdd_basis_describe(basis::Ptr{Cvoid}, out::Ref{BasisInfo})),
        BasisInfo,
    )
end

function polynomial_views(basis::BasisHandle)::Vector{CBasisPolynomial}
    return map(1:Int(describe(basis).count)) do position
        output(CBasisPolynomial) do out
            @quick mdd_basis_get(
                basis::Ptr{Cvoid},
                (position - 1)::Csize_t,
                out::Ref{CBasisPolynomial},
            )
        end
    end
end

# Stores the distinct monomial with this number, which counts from 0.
function read_monomial!(exps::Vector{Int32}, basis::BasisHandle, number::Integer)::Vector{Int32}
    @quick mdd_basis_monomials(
        basis::Ptr{Cvoid},
        number::Csize_t,
        exps::Ptr{Int32},
        length(exps)::Csize_t,
        1::Csize_t,
    )
    return exps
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

function leading_monomials(basis::BasisHandle)::Vector{Vector{Int32}}
    n = nvars(basis)
    return GC.@preserve basis Vector{Int32}[
        read_monomial!(zeros(Int32, n), basis, unsafe_load(view.monomials))
        for view in polynomial_views(basis)
    ]
end
