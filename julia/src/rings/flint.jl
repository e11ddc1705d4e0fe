# Nemo's polynomials, which are FLINT's. Term by term, FLINT takes longer to read and write a basis than the library
# to compute it. Each function here gives nothing unless the layout is the known one.
# fatou-ignore-file discouraged-function: each basis and polynomial is preserved while its arrays are in use

# The fields of `nmod_mpoly_struct` and `fmpq_mpoly_struct`, as Nemo names them.
const FLINT_FIELDS = Dict(
    :fpMPolyRingElem => (:coeffs, :exps, :length, :bits, :coeffs_alloc, :exps_alloc, :parent),
    :QQMPolyRingElem => (
        :content_num,
        :content_den,
        :coeffs,
        :exps,
        :alloc,
        :length,
        :bits,
        :parent,
    ),
)

# Nemo wraps its rings over prime fields, and their elements.
unwrapped(@nospecialize(x::Any))::Any = nameof(typeof(x)) in (:FqMPolyRing, :FqMPolyRingElem) &&
    hasproperty(x, :data) ?
    x.data :
    x

function flint_ring(ring::PolynomialRing)::Any
    inner = unwrapped(ring.parent)
    (nameof(typeof(inner)) in (:fpMPolyRing, :QQMPolyRing) && hasproperty(inner, :nfields)) ||
        return nothing
    T = ring.algebra.elem_type(inner)
    return fieldnames(T) == FLINT_FIELDS[nameof(T)] ? inner : nothing
end

function flint_terms(ring::PolynomialRing, @nospecialize(polynomials::AbstractVector))::Union{
    Tuple,
    Nothing,
}
    inner = flint_ring(ring)
    inner === nothing && return nothing
    Nemo, T = parentmodule(typeof(inner)), ring.algebra.elem_type(inner)
    list = T[unwrapped(f) for f in collect(Any, polynomials)]
    return read_terms(
        Nemo.exponent_vector!,
        Nemo.coeff,
        list,
        packed_fields(ring),
        Int(inner.nfields),
    )
end

# FLINT packs exponents from the lowest bits up. The last variable comes first, but not under degrevlex.
function packed_fields(ring::PolynomialRing)::Vector{Int}
    return default_order(ring) === :degrevlex ?
        collect(0:(ring.nvars - 1)) :
        collect((ring.nvars - 1):-1:0)
end

# Writes a polynomial's exponent vectors after so many columns.
function unpack_monomials!(
    exponents::Matrix{Int32},
    done::Int,
    f::Any,
    fields::Vector{Int},
    nfields::Int,
)::Nothing
    bits, packed = Int(f.bits), Ptr{UInt64}(f.exps)
    per_word, mask = 64 ÷ bits, UInt64(1) << bits - 1
    words = cld(nfields, per_word)
    GC.@preserve f for (variable, field) in enumerate(fields)
        word, shift = field ÷ per_word + 1, field % per_word * bits
        for term in 1:length(f)
            exponents[variable, done + term] = (
                unsafe_load(packed, words * (term - 1) + word) >> shift
            ) &
                mask
        end
    end
    return nothing
end

function read_terms(
    exponent_vector!::E,
    coeff::C,
    polynomials::Vector{T},
    fields::Vector{Int},
    nfields::Int,
)::Union{Tuple, Nothing} where {E, C, T}
    # One bit of each exponent is spare, so these fit an `Int32`.
    all(f -> f.bits <= 32, polynomials) || return nothing
    exponents = Matrix{Int32}(undef, length(fields), sum(length, polynomials; init = 0))
    monomial, done = zeros(Int, length(fields)), 0
    for f in Iterators.filter(f -> length(f) > 0, polynomials)
        unpack_monomials!(exponents, done, f, fields, nfields)
        exponent_vector!(monomial, f, 1) == view(exponents, :, done + 1) || return nothing
        done += length(f)
    end
    hasfield(T, :content_num) &&
        return exponents, [coeff(f, term) for f in polynomials for term in 1:length(f)]
    return exponents,
        GC.@preserve polynomials Int32[
            unsafe_load(Ptr{UInt64}(f.coeffs), term)
            for f in polynomials
            for term in 1:length(f)
        ]
end

function flint_polynomials(
    ring::PolynomialRing,
    basis::AnyBasis,
    monomials::Matrix{Int32},
    is_sorted::Bool,
    is_cleared::Bool,
)::Union{Vector, Nothing}
    inner = flint_ring(ring)
    inner === nothing && return nothing
    Nemo, T = parentmodule(typeof(inner)), element_type(ring)
    integers = ring.prime == 0 ? FlintIntegers(Nemo, is_cleared) : nothing
    polynomials = write_polynomials(
        Nemo.set_exponent_vector!,
        zero(inner),
        basis,
        monomials,
        integers,
    )
    polynomials === nothing && return nothing
    is_sorted || foreach(Nemo.sort_terms!, polynomials)
    # This moves a sign or a common factor of the numerators to the content, where FLINT needs it.
    ring.prime == 0 && foreach(Nemo.combine_like_terms!, polynomials)
    return inner === ring.parent ? polynomials : T[T(ring.parent, f) for f in polynomials]
end

# FLINT packs each distinct monomial once, as a term of `packed`, and the terms are copied from there.
function write_polynomials(
    set_monomial!::F,
    packed::T,
    basis::AnyBasis,
    monomials::Matrix{Int32},
    integers::Any,
)::Union{Vector{T}, Nothing} where {F, T}
    ring, polynomials = parent(packed), T[]
    widest = pack_monomials!(set_monomial!, packed, monomials)
    words = cld(ring.nfields, 64 ÷ packed.bits)
    GC.@preserve basis packed for view in polynomial_views(basis)
        f = last(push!(polynomials, zero(ring)))
        view.len == 0 && continue
        # Setting the last term gives `f` its whole length, and the same number of bits.
        set_monomial!(f, Int(view.len), widest)
        (f.length == view.len && f.bits == packed.bits) || return nothing
        GC.@preserve f begin
            copy_monomials!(Ptr{UInt64}(f.exps), view, Ptr{UInt64}(packed.exps), words)
            copy_coefficients!(f, view, integers)
        end
    end
    return polynomials
end

# Returns a monomial that needs as many bits as any.
function pack_monomials!(set_monomial!::F, packed::Any, monomials::Matrix{Int32})::Vector{
    UInt,
} where {F}
    monomial, widest = zeros(UInt, size(monomials, 1)), zeros(UInt, size(monomials, 1))
    for column in reverse(axes(monomials, 2))
        bits = packed.bits
        set_monomial!(packed, column, copyto!(monomial, view(monomials, :, column)))
        packed.bits == bits || copyto!(widest, monomial)
    end
    return widest
end

function copy_monomials!(exps::Ptr{UInt64}, view::Any, packed::Ptr{UInt64}, words::Int)::Nothing
    for term in 1:Int(view.len), word in 1:words
        start = words * unsafe_load(view.monomials, term)
        unsafe_store!(exps, unsafe_load(packed, start + word), words * (term - 1) + word)
    end
    return nothing
end

function copy_coefficients!(f::Any, view::CBasisPolynomial, ::Nothing)::Nothing
    for term in 1:Int(view.len)
        unsafe_store!(Ptr{UInt64}(f.coeffs), unsafe_load(view.coefficients, term), term)
    end
    return nothing
end

# The functions of FLINT that set its integers from words.
struct FlintIntegers
    set_words::Ptr{Cvoid}
    negate::Ptr{Cvoid}
    is_cleared::Bool
end

function FlintIntegers(Nemo::Module, is_cleared::Bool)::FlintIntegers
    flint = Libdl.dlopen(Nemo.libflint)
    return FlintIntegers(
        Libdl.dlsym(flint, :fmpz_set_ui_array),
        Libdl.dlsym(flint, :fmpz_neg),
        is_cleared,
    )
end

function set_integer!(target::Ptr{Int}, integer::CInteger, flint::FlintIntegers)::Nothing
    ccall(flint.set_words, Cvoid, (Ptr{Int}, Ptr{UInt64}, Int), target, integer.words, integer.len)
    integer.sign < 0 && ccall(flint.negate, Cvoid, (Ptr{Int}, Ptr{Int}), target, target)
    return nothing
end

# FLINT too keeps integer coefficients and one fraction, the content, which are the first two fields.
function copy_coefficients!(f::Any, view::CRationalPolynomial, flint::FlintIntegers)::Nothing
    for (term, numerator) in enumerate(numerators(view))
        set_integer!(Ptr{Int}(f.coeffs) + sizeof(Int) * (term - 1), numerator, flint)
    end
    f.content_num = 1
    flint.is_cleared ||
        set_integer!(Ptr{Int}(pointer_from_objref(f)) + sizeof(Int), view.denominator, flint)
    return nothing
end

function precompile_conversions(Nemo::Module)::Nothing
    Polynomial = Nemo.fpMPolyRingElem
    precompile(
        read_terms,
        (typeof(Nemo.exponent_vector!), typeof(Nemo.coeff), Vector{Polynomial}, Vector{Int}, Int),
    )
    precompile(
        write_polynomials,
        (typeof(Nemo.set_exponent_vector!), Polynomial, BasisHandle, Matrix{Int32}, Nothing),
    )
    return nothing
end
