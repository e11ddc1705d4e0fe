# Upstream's `dimension` and `hilbert_series`, from the leading ideal. Its Hilbert degree, dimension
# and polynomial follow from that series.

dimension_hook(solver::Solver, call::Call) = invariant_hook(krull_dimension, solver, call)
series_hook(solver::Solver, call::Call) = invariant_hook(hilbert_series, solver, call)

function invariant_hook(@nospecialize(ours::Function), solver::Solver, call::Call)
    options, I = solver.options, only(call.arguments)
    has_known_keywords = call.keywords === nothing || all(==(:use_mdd), keys(call.keywords))
    (options !== nothing && options.invariants && has_known_keywords) || return pass_on(call)
    answer = try
        ours(solver.upstream, I)
    catch cause
        # Upstream has no limits.
        cause isa MemoryLimitError || rethrow()
        return pass_on(call)
    end
    if options.check
        # Otherwise upstream would only repeat the dimension that we have stored.
        ours === krull_dimension && (I.dim = nothing)
        theirs = pass_on(call)
        agree(:invariants, nameof(ours), (answer, typeof(answer)), (theirs, typeof(theirs)))
    end
    return answer
end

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
