# Upstream's `dimension` and `hilbert_series`, from the leading ideal. Its Hilbert degree, dimension
# and polynomial follow from that series.

function invariant_hook(
    ours::F,
    original::G,
    upstream::Module,
    options::Union{Options, Nothing},
    I::Any,
) where {F, G}
    (options === nothing || !options.invariants) && return original()
    answer = try
        ours(upstream, I)
    catch cause
        # Upstream has no limits.
        cause isa MemoryLimitError || rethrow()
        return original()
    end
    if options.check
        # Otherwise upstream would only repeat the dimension that we have stored.
        ours === krull_dimension && (I.dim = nothing)
        theirs = original()
        agree(:invariants, nameof(ours), (answer, typeof(answer)), (theirs, typeof(theirs)))
    end
    return answer
end

# In so few variables, trying sets of them takes less time than making an ideal.
const MAX_MASK_VARIABLES = 16

# The size of the largest subset of `set` that contains none of the supports, or `best` if no larger.
function largest_free_subset(
    supports::Vector{UInt16},
    set::UInt16,
    best::Int = -1,
    kept::UInt16 = 0x0000,
)::Int
    count_ones(set) > best || return best
    inside = findfirst(support -> support & ~set == 0, supports)
    inside === nothing && return count_ones(set)
    for variable in 0:(MAX_MASK_VARIABLES - 1)
        bit = supports[inside] & ~kept & (0x0001 << variable)
        bit == 0 || (best = largest_free_subset(supports, set ⊻ bit, best, kept))
        kept |= bit
    end
    return best
end

# The number of variables, and if they are few, the distinct supports of the degrevlex leading
# monomials as bits. Polynomial rings add the method.
function leading_supports end

function krull_dimension(upstream::Module, I::Any)::Int
    I.dim === nothing || return I.dim
    basis = upstream.groebner_basis(I)
    n, supports = leading_supports(basis)
    n > MAX_MASK_VARIABLES &&
        return I.dim = closing(dimension, leading_ideal(basis; ordering = :degrevlex))
    return I.dim = largest_free_subset(supports, typemax(UInt16) >> (MAX_MASK_VARIABLES - n))
end

function hilbert_series(upstream::Module, I::Any)
    ring, t = upstream.polynomial_ring(upstream.ZZ, :t)
    return closing(leading_ideal(I)) do leading
        numerator = zero(ring)
        for (power, coefficient) in reverse(hilbert_numerator(leading))
            upstream.Nemo.setcoeff!(numerator, power, upstream.ZZ(coefficient))
        end
        numerator // (1 - t)^nvars(leading)
    end
end

# Methods for the coefficient fields that upstream computes in, which are more specific than its own.
function invariant_definitions(upstream::Module, switch::Ref{Any})::Expr
    Element = Union{
        upstream.Nemo.QQMPolyRingElem,
        upstream.Nemo.FqMPolyRingElem,
        upstream.Nemo.fpMPolyRingElem,
    }
    general = Tuple{upstream.Ideal{<:upstream.Nemo.MPolyRingElem}}
    options = :($switch[]::$(Union{Options, Nothing}))
    return quote
        function dimension(I::Ideal{T}; keywords...) where {T <: $Element}
            original() = invoke(dimension, $general, I; keywords...)
            isempty(keywords) || return original()
            return $invariant_hook($krull_dimension, original, $upstream, $options, I)
        end

        function hilbert_series(I::Ideal{T}; keywords...) where {T <: $Element}
            original() = invoke(hilbert_series, $general, I; keywords...)
            all(==(:use_mdd), keys(keywords)) || return original()
            return $invariant_hook($hilbert_series, original, $upstream, $options, I)
        end
    end
end

function invariants_takeover(upstream::Module, switch::Ref{Any})::Takeover
    replaces = [:dimension, :hilbert_series]
    absent = absent_parts(
        upstream,
        [replaces; :Nemo; :ZZ; :groebner_basis; :polynomial_ring],
        [:Ideal => [:dim, :gb]],
    )
    methods = [:invariants => () -> invariant_definitions(upstream, switch)]
    return Takeover(; option = :invariants, replaces, absent, methods)
end
