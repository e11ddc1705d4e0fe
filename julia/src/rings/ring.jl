# The ring of a list of polynomials. AbstractAlgebra and Nemo are no dependencies, so their rings are known by the
# names of their types, and their functions are found in the modules of those.

# Without those packages, a polynomial is a list of exponent vectors with their coefficients.
const TermList{Coefficient} = Vector{Pair{Vector{Int}, Coefficient}}

struct PolynomialRing
    # Nothing for lists of terms.
    parent::Any
    algebra::Module
    nvars::Int
    # 0 for the rationals.
    prime::UInt64
end

# AbstractAlgebra, if this is one of its multivariate polynomials.
function algebra_of(@nospecialize(f::Any))::Union{Module, Nothing}
    type = typeof(f)
    while type !== Any && nameof(type) !== :MPolyRingElem
        type = supertype(type)
    end
    return type === Any ? nothing : parentmodule(type)
end

# 0 for the rationals, and nothing for a field that the library cannot compute in.
function prime_of_field(algebra::Module, @nospecialize(field::Any))::Union{UInt64, Nothing}
    nameof(typeof(field)) in (:Rationals, :QQField) && return 0
    field isa algebra.FinField || return nothing
    prime = BigInt(algebra.characteristic(field))
    return is_supported_prime(prime) && algebra.order(field) == prime ? prime : nothing
end

# The ring of polynomials of AbstractAlgebra or Nemo, or why the library cannot take them.
function ring_or_obstacle(@nospecialize(polynomials::AbstractVector))::Union{PolynomialRing, String}
    isempty(polynomials) && return "no polynomial tells the ring"
    algebra = algebra_of(first(polynomials))
    algebra === nothing &&
        return "expected multivariate polynomials, or lists of terms with a `characteristic`, got a $(typeof(first(polynomials)))"
    ring = parent(first(polynomials))
    stranger = first_stranger(polynomials, ring)
    stranger === nothing || return "polynomial $stranger is in another ring"
    field = algebra.coefficient_ring(ring)
    prime = prime_of_field(algebra, field)
    prime === nothing &&
        return "the coefficients must be rational or in a prime field below 2^31, not in $field"
    return PolynomialRing(ring, algebra, algebra.nvars(ring), prime)
end

function first_stranger(
    @nospecialize(polynomials::AbstractVector),
    @nospecialize(ring::Any),
)::Union{Int, Nothing}
    return findfirst(f -> algebra_of(f) === nothing || parent(f) != ring, collect(Any, polynomials))
end

function PolynomialRing(polynomials::AbstractVector, ::Nothing)::PolynomialRing
    ring = ring_or_obstacle(polynomials)
    return ring isa String ? throw(ArgumentError(ring)) : ring
end

function PolynomialRing(polynomials::AbstractVector, characteristic::Any)::PolynomialRing
    any(f -> algebra_of(f) !== nothing, polynomials) &&
        throw(ArgumentError("`characteristic` is for lists of terms. A ring has its own"))
    known = findfirst(!isempty, polynomials)
    known === nothing && throw(ArgumentError("no term tells the number of variables"))
    nvars = length(exponents_of(first(first(polynomials[known]))))
    # A negative characteristic must not pass for 0.
    return PolynomialRing(
        nothing,
        Base,
        nvars,
        characteristic == 0 ? 0 : max(c_prime(characteristic), 1),
    )
end

default_order(ring::PolynomialRing)::Symbol = ring.parent === nothing ?
    :degrevlex :
    ring.algebra.internal_ordering(ring.parent)

# The number of a variable, which is given as that or as an element of the ring.
function variable_number(ring::PolynomialRing, variable::Any)::Int
    is_element = ring.parent !== nothing &&
        algebra_of(variable) !== nothing &&
        parent(variable) == ring.parent
    number = is_element ?
        findfirst(==(variable), ring.algebra.gens(ring.parent)) :
        integer_of(variable)
    (number !== nothing && 1 <= number <= ring.nvars) ||
        throw(ArgumentError(
            "expected a variable of the ring, or its number from 1 to $(ring.nvars), got $(repr(variable))",
        ))
    return number
end

# An order whose blocks have the numbers of their variables.
numbered(ring::PolynomialRing, order::Any)::Any = something(order, default_order(ring))
numbered(ring::PolynomialRing, blocks::Union{AbstractVector, Tuple})::Vector = [
    numbered(ring, block)
    for block in blocks
]

function numbered(ring::PolynomialRing, (kind, values)::Pair)::Pair
    return kind =>
        (
            kind === :weights ?
                collect(values) :
                Int[variable_number(ring, value) for value in values]
        )
end
