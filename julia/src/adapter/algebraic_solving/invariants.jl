# Upstream's `dimension` and `hilbert_series`, from the leading monomials. Its Hilbert degree,
# dimension and polynomial follow from that series.

function upstream_leading_ideal(upstream::Module, I::Any)::MonomialIdeal
    basis = get!(() -> upstream.groebner_basis(I; complete_reduction = true), I.gb, 0)
    leading = (upstream._lead_exp_ord(f, :degrevlex) for f in basis if !iszero(f))
    return MonomialIdeal(upstream.nvars(parent(I)), leading)
end

function invariant_hook(
    ours::Function,
    original::Function,
    upstream::Module,
    options::Union{Options, Nothing},
    I::Any,
)
    (options === nothing || !options.invariants) && return original()
    answer = try
        closing(leading -> ours(upstream, leading), upstream_leading_ideal(upstream, I))
    catch cause
        # Upstream has no limits.
        cause isa MemoryLimitError || rethrow()
        return original()
    end
    if options.check
        theirs = original()
        agree(:invariants, nameof(ours), (answer, typeof(answer)), (theirs, typeof(theirs)))
    end
    return answer
end

krull_dimension(::Module, leading::MonomialIdeal)::Int = dimension(leading)

function hilbert_series(upstream::Module, leading::MonomialIdeal)
    ring, t = upstream.polynomial_ring(upstream.ZZ, :t)
    numerator = zero(ring)
    for (power, coefficient) in reverse(hilbert_numerator(leading))
        upstream.Nemo.setcoeff!(numerator, power, upstream.ZZ(coefficient))
    end
    return numerator // (1 - t)^nvars(leading)
end

const INVARIANT_PARTS = (
    :Ideal,
    :Nemo,
    :ZZ,
    :_lead_exp_ord,
    :dimension,
    :groebner_basis,
    :hilbert_series,
    :nvars,
    :polynomial_ring,
)

# Methods for the coefficient fields that upstream computes in, which are more specific than its own.
function invariant_definitions(upstream::Module, switch::Ref)::Expr
    Element = Union{
        upstream.Nemo.QQMPolyRingElem,
        upstream.Nemo.FqMPolyRingElem,
        upstream.Nemo.fpMPolyRingElem,
    }
    general = Tuple{upstream.Ideal{<:upstream.Nemo.MPolyRingElem}}
    has_keyword = has_diagrams(upstream)
    keywords = has_keyword ? [Expr(:kw, :use_mdd, false)] : []
    passed = has_keyword ? [Expr(:kw, :use_mdd, :use_mdd)] : []
    return quote
        function dimension(I::Ideal{T}) where {T <: $Element}
            I.dim === nothing || return I.dim
            original() = invoke(dimension, $general, I)
            return I.dim = $invariant_hook($krull_dimension, original, $upstream, $switch[], I)
        end

        function hilbert_series(I::Ideal{T}; $(keywords...)) where {T <: $Element}
            original() = invoke(hilbert_series, $general, I; $(passed...))
            return $invariant_hook($hilbert_series, original, $upstream, $switch[], I)
        end
    end
end
