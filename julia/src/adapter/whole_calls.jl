# What both adapters do to take over a whole call on polynomials.

# The ring of polynomials that the library can take, or nothing.
function supported_ring(@nospecialize(polynomials::Vector))::Union{PolynomialRing, Nothing}
    ring = ring_or_obstacle(polynomials)
    ring isa String && return nothing
    return 0 < ring.nvars <= MAX_VARIABLES && eltype(polynomials) === element_type(ring) ?
        ring :
        nothing
end

# The result of `compute`, or nothing if the library refuses. A solver has larger exponents, and its own errors.
function unless_refused(compute::Function)::Any
    try
        return compute()
    catch cause
        cause isa Union{ArgumentError, DomainError, OverflowError, OutOfMemoryError} || rethrow()
        return nothing
    end
end

# The solvers' basis of the zero ideal is 0.
function solvers_basis(
    ring::PolynomialRing,
    basis::AnyBasis,
    @nospecialize(order::Any);
    is_cleared::Bool = false,
)::Vector
    polynomials = polynomials_of(ring, basis, order; is_cleared)
    return isempty(polynomials) ? push!(polynomials, zero(ring.parent)) : polynomials
end

# A solver's basis as the library has it. A caller may change its polynomials, so they are compared with a copy.
struct Divisors
    polynomials::Vector
    order::Any
    # Nothing unless they are reduced. Otherwise the remainders of a list that is no basis could differ from upstream's.
    basis::Union{BasisHandle, Nothing}
end

const MAX_KEPT_DIVISORS = 4

# The latest first. A place is emptied when the caller's basis is collected.
const KEPT_DIVISORS = Ref{Union{Divisors, Nothing}}[]
const KEPT_DIVISORS_LOCK = ReentrantLock()

function Divisors(
    ring::PolynomialRing,
    @nospecialize(polynomials::Vector),
    @nospecialize(order::Any),
)::Divisors
    system = system_of(ring, polynomials)::FlatSystem
    basis = known_basis(system, order, false, UNLIMITED)
    reducible = closing(
        I -> count(contains_many(I, system.exponents)),
        leading_ideal_of(basis, UNLIMITED),
    )
    is_reduced = reducible == describe(basis).count == count(>(0), system.lengths)
    return Divisors(map(deepcopy, polynomials), order, is_reduced ? basis : nothing)
end

function kept_divisors(
    ring::PolynomialRing,
    @nospecialize(polynomials::Vector),
    @nospecialize(order::Any),
)::Divisors
    for place in lock(() -> copy(KEPT_DIVISORS), KEPT_DIVISORS_LOCK)
        kept = place[]
        is_alike = kept !== nothing &&
            kept.order == order &&
            parent(first(kept.polynomials)) === ring.parent
        is_alike && kept.polynomials == polynomials && return kept
    end
    divisors = Divisors(ring, polynomials, order)
    ismutable(first(polynomials)) && keep!(divisors, first(polynomials))
    return divisors
end

function keep!(divisors::Divisors, @nospecialize(owner::Any))::Nothing
    place = Ref{Union{Divisors, Nothing}}(divisors)
    finalizer(_ -> place[] = nothing, owner)
    lock(KEPT_DIVISORS_LOCK) do
        pushfirst!(filter!(other -> other[] !== nothing, KEPT_DIVISORS), place)
        length(KEPT_DIVISORS) > MAX_KEPT_DIVISORS && (pop!(KEPT_DIVISORS)[] = nothing)
    end
    return nothing
end

# The remainders by a solver's basis over a prime field, or nothing if they are left to the solver.
function remainders(
    ring::PolynomialRing,
    @nospecialize(dividends::Vector),
    @nospecialize(basis::Vector),
    @nospecialize(order::Any),
    options::SolveOptions,
)::Union{Vector, Nothing}
    return unless_refused() do
        divisors = kept_divisors(ring, basis, order).basis
        divisors === nothing && return nothing
        closing(
            found -> polynomials_of(ring, found, order),
            normal_forms(divisors, system_of(ring, dividends), options),
        )
    end
end
