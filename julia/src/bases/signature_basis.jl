# Signature bases of polynomials, with their syzygies and cofactors.

"""
    SignatureBasis

What [`signature_basis`](@ref) gives: a vector of `((index, monomial), polynomial)`, with the signature first.

Its field `syzygies` has the signature of each row that reduced to zero, which leaves out Koszul's. Its field `counts`
has the `matrices`, their `rows`, the `insertions`, the [`figures`](@ref), and the `tests` of each criterion.
"""
struct SignatureBasis{T} <: AbstractVector{Tuple{Tuple{Int, T}, T}}
    elements::Vector{Tuple{Tuple{Int, T}, T}}
    syzygies::Vector{Tuple{Int, T}}
    counts::NamedTuple
    ring::PolynomialRing
    input_count::Int
    # Only if it keeps its cofactors.
    handle::Union{BasisHandle, Nothing}
end

Base.size(B::SignatureBasis)::Tuple{Int} = size(B.elements)
Base.getindex(B::SignatureBasis, position::Int)::Tuple = B.elements[position]

# As for a `GroebnerBasis`, a copy stays in the same ring.
function Base.deepcopy_internal(B::SignatureBasis, seen::IdDict)::SignatureBasis
    elements, found = Base.deepcopy_internal((B.elements, B.syzygies), seen)
    return SignatureBasis(elements, found, B.counts, B.ring, B.input_count, B.handle)
end

function signatures_in(ring::PolynomialRing, signatures::Vector{Tuple{Int, Vector{Int}}})::Vector
    monomials = monomials_in(ring, columns(last.(signatures), ring.nvars))
    return collect(Tuple{Int, element_type(ring)}, zip(first.(signatures), monomials))
end

"""
    signature_basis(polynomials; order = :POT, cofactors = false, options...) -> SignatureBasis

A signature basis of polynomials over a prime field, as [`groebner_basis`](@ref) takes them. With
`cofactors = true` it keeps every operation on a row, for [`cofactors`](@ref).
"""
function signature_basis(
    polynomials::Any;
    characteristic::Any = nothing,
    cofactors::Bool = false,
    options...,
)::SignatureBasis
    (; ring, system) = Problem(polynomials; characteristic)
    check_prime_field(ring, "signature_basis")
    basis = basis_by_signatures(system, cofactors; options...)
    elements = zip(
        signatures_in(ring, signatures_of(basis)),
        polynomials_of(ring, basis, :degrevlex),
    )
    found = SignatureBasis{element_type(ring)}(
        collect(elements),
        signatures_in(ring, syzygies(basis)),
        signature_counts(basis),
        ring,
        length(system.lengths),
        cofactors ? basis : nothing,
    )
    cofactors || close(basis)
    return found
end

"""
    cofactors(B::SignatureBasis; element, inputs, options...) -> Vector
    cofactors(B::SignatureBasis; syzygy, inputs, options...) -> Vector

The polynomials that write `B[element]` in the inputs, or that write zero by `B.syzygies[syzygy]`. There is one for
each input, or for each of those whose places are in `inputs`. `B` must have been computed with `cofactors = true`.
The options are `memory_limit` and `work_limit`.
"""
function cofactors(
    B::SignatureBasis;
    element::Union{Integer, Nothing} = nothing,
    syzygy::Union{Integer, Nothing} = nothing,
    inputs::Any = 1:B.input_count,
    options...,
)::Vector
    basis, is_syzygy = B.handle, element === nothing
    basis === nothing && throw(ArgumentError("compute the basis with `cofactors = true` first"))
    is_syzygy == (syzygy !== nothing) ||
        throw(ArgumentError("name either an `element` or a `syzygy`"))
    position = is_syzygy ?
        c_number(syzygy, length(B.syzygies), "a syzygy") :
        c_number(element, length(B), "an element")
    places = UInt32[c_number(place, B.input_count, "an input") for place in inputs]
    found = solved(BasisHandle, SolveOptions(; options...)) do given, out
        @quick mdd_basis_cofactors(
            basis::Ptr{Cvoid},
            is_syzygy::Int32,
            position::Csize_t,
            places::Ptr{UInt32},
            length(places)::Csize_t,
            given::Ref{CSolveOptions},
            out::Out,
        )::Int32
    end
    return closing(list -> polynomials_of(B.ring, list, :degrevlex), found)
end
