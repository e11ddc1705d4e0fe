"""
    PrimaryDecomposition

A stream of `prime => component`. It is used like a [`MonomialList`](@ref).
"""
struct PrimaryDecomposition
    ideal::MonomialIdeal
    primes::MonomialList
end

"""
    primary_decomposition(I::MonomialIdeal) -> PrimaryDecomposition

A minimal primary decomposition. Each component is computed when it is reached, as the intersection
of the irreducible components with that radical.
"""
function primary_decomposition(I::MonomialIdeal)::PrimaryDecomposition
    return PrimaryDecomposition(copy(I), associated_primes(I))
end

total(parts::PrimaryDecomposition)::BigInt = total(parts.primes)
Base.length(parts::PrimaryDecomposition)::Int = length(parts.primes)
Base.eltype(::Type{PrimaryDecomposition})::Type = Pair{Vector{Int}, MonomialIdeal}
Base.IteratorSize(::Type{PrimaryDecomposition})::Base.SizeUnknown = Base.SizeUnknown()

function Base.iterate(parts::PrimaryDecomposition, state::ListState...)::Union{Tuple, Nothing}
    next = iterate(parts.primes, state...)
    return next === nothing ?
        nothing :
        (next[1] => primary_component(parts.ideal, next[1]), next[2])
end
