# Polynomials of AbstractAlgebra and Nemo, from the library's bases. Neither is a dependency, so each
# function gets the module, which has the same names in both.
# fatou-ignore-file discouraged-function: each basis is preserved while its arrays are read

# Nemo wraps its rings over prime fields. This is the inner one, or nothing for any other kind of ring.
function flint_ring(ring::Any)::Any
    inner = nameof(typeof(ring)) === :FqMPolyRing && hasproperty(ring, :data) ? ring.data : ring
    return nameof(typeof(inner)) === :fpMPolyRing ? inner : nothing
end

# The polynomials of a basis, in a ring over its prime field. They were computed for `order`.
function polynomials_of(algebra::Module, ring::Any, basis::BasisHandle, order::Any)::Vector
    inner, T = flint_ring(ring), algebra.elem_type(ring)
    polynomials = inner === nothing ? nothing : flint_polynomials(algebra, inner, basis)
    polynomials === nothing &&
        return generic_polynomials(ring, algebra.base_ring(ring), T, flat_arrays(basis))
    algebra.internal_ordering(inner) === order || foreach(algebra.sort_terms!, polynomials)
    return T[inner === ring ? f : T(ring, f) for f in polynomials]
end

function generic_polynomials(ring::Any, field::Any, ::Type{T}, arrays::NamedTuple)::Vector{
    T,
} where {T}
    polynomials, done = T[], 0
    for count in arrays.lengths
        terms = (done + 1):(done += count)
        coefficients = [field(Int(arrays.coefficients[term])) for term in terms]
        push!(
            polynomials,
            ring(coefficients, Vector{Int}[arrays.exponents[:, term] for term in terms]),
        )
    end
    return polynomials
end

# The fields of FLINT's `nmod_mpoly_struct`, as Nemo names them.
const FLINT_FIELDS = (:coeffs, :exps, :length, :bits, :coeffs_alloc, :exps_alloc, :parent)

# FLINT takes longer to pack the terms of a basis than the library to compute them. So it packs each
# distinct monomial once, and the terms are copied from there. Nothing if its layout is not the known one.
function flint_polynomials(Nemo::Module, ring::Any, basis::BasisHandle)::Union{Vector, Nothing}
    packed, set_monomial! = zero(ring), Nemo.set_exponent_vector!
    (fieldnames(typeof(packed)) == FLINT_FIELDS && hasproperty(ring, :nfields)) || return nothing
    widest = pack_monomials!(set_monomial!, packed, basis)
    words = cld(ring.nfields::Int, 64 ÷ packed.bits::Int)
    polynomials = typeof(packed)[]
    GC.@preserve basis packed for view in polynomial_views(basis)
        # Setting the last term gives `f` its whole length, and the same number of bits.
        f = set_monomial!(zero(ring), Int(view.len), widest)
        has_room = f.coeffs_alloc >= view.len && f.exps_alloc >= words * view.len
        (has_room && f.bits == packed.bits) || return nothing
        GC.@preserve f copy_terms!(
            Ptr{UInt64}(f.coeffs),
            Ptr{UInt64}(f.exps),
            view,
            Ptr{UInt64}(packed.exps),
            words,
        )
        push!(polynomials, f)
    end
    return polynomials
end

# Makes the basis's distinct monomials the terms of `packed`. Returns one that needs as many bits as any.
function pack_monomials!(set_monomial!::F, packed::Any, basis::BasisHandle)::Vector{UInt} where {F}
    exps = zeros(Int32, nvars(basis))
    monomial, widest = zeros(UInt, length(exps)), zeros(UInt, length(exps))
    for number in Int(describe(basis).nmonomials):-1:1
        bits = packed.bits
        set_monomial!(packed, number, copyto!(monomial, read_monomial!(exps, basis, number - 1)))
        packed.bits == bits || copyto!(widest, monomial)
    end
    return widest
end

function copy_terms!(
    coefficients::Ptr{UInt64},
    exps::Ptr{UInt64},
    view::CBasisPolynomial,
    packed::Ptr{UInt64},
    words::Int,
)::Nothing
    for term in 1:Int(view.len)
        unsafe_store!(coefficients, unsafe_load(view.coefficients, term), term)
        start = words * unsafe_load(view.monomials, term)
        for word in 1:words
            unsafe_store!(exps, unsafe_load(packed, start + word), words * (term - 1) + word)
        end
    end
    return nothing
end
