# What runs in place of upstream's single criteria, within its inner loops.

# Each of these gives its criterion's answer, or nothing to leave the question to upstream. They are
# compiled for each number of variables, since a loop over the exponents would take as long as the query.

@noinline function syzygy(tracker::Tracker, basis::Any, sig::Tuple)::Union{Bool, Nothing}
    (tracker.options.syzygy && can_answer!(tracker, basis, sig)) || return nothing
    return counted(
        () -> rejects(tracker.mirror.syzygy, sig[1], Tuple(sig[2].exps)),
        tracker.tally,
        SYZYGY,
    )
end

@noinline function koszul(tracker::Tracker, basis::Any, sig::Tuple)::Union{Bool, Nothing}
    (tracker.options.koszul && can_answer!(tracker, basis, sig)) || return nothing
    return counted(
        () -> rejects(tracker.mirror.koszul, Int(sig[1]), Tuple(sig[2].exps)),
        tracker.tally,
        KOSZUL,
    )
end

@noinline function rewriter(tracker::Tracker, basis::Any, sig::Tuple, by_tree::Bool)::Union{
    Int,
    Nothing,
}
    (tracker.options.rewriter && can_answer!(tracker, basis, sig)) || return nothing
    by_tree && !has_tree!(tracker) && return nothing
    return counted(
        () -> rewriter_of(tracker.mirror, by_tree, Int(sig[1]), Tuple(sig[2].exps)),
        tracker.tally,
        REWRITER,
    )
end

# Whether the mirror, brought up to date, may answer for a signature.
@inline function can_answer!(tracker::Tracker, basis::Any, sig::Tuple)::Bool
    tracker.loop.basis === basis || return false
    mirror = tracker.mirror
    (mirror.basis_load == basis.basis_load && mirror.syzygy_load == basis.syz_load) ||
        catch_up!(tracker)
    can = mirror.is_regular &&
        is_known(mirror, Int(sig[1])) &&
        is_regular(sig[2].deg, Tuple(sig[2].exps))
    can || (tracker.deferred += 1)
    return can
end

# Our answer if there is one. Otherwise, or in checking mode, upstream's.
@inline function settled(
    ours::Any,
    tracker::Union{Tracker, Nothing},
    criterion::Symbol,
    question::Any,
    original::F,
    arguments::Vararg{Any, K},
) where {F, K}
    ours === nothing || tracker.options.check || return ours
    theirs = original(arguments...)
    ours === nothing || agree(criterion, question, ours, theirs)
    return theirs
end

@inline function syzygy_hook(
    solver::Solver,
    original::F,
    basis::Any,
    sig::Tuple,
    mask::Any,
    tags::Any,
    wanted::Bool,
)::Bool where {F}
    tracker = wanted ? current_tracker(solver) : nothing
    ours = tracker === nothing ? nothing : syzygy(tracker, basis, sig)
    return settled(ours, tracker, :syzygy, sig, original, basis, sig, mask, tags, wanted)
end

for (hook, by_tree) in ((:rewriter_hook, false), (:tree_hook, true))
    @eval @inline function $hook(
        solver::Solver,
        original::F,
        basis::Any,
        sig::Tuple,
        mask::Any,
    )::Int where {F}
        tracker = current_tracker(solver)
        ours = tracker === nothing ? nothing : rewriter(tracker, basis, sig, $by_tree)
        return settled(ours, tracker, :rewriter, sig, original, basis, sig, mask)
    end
end

# AlgebraicSolving 0.10 always scans its basis, and `rest` only says whether the test is wanted. 0.11
# has its module order before that. Under :POT it asks its Koszul diagram, between two readings of
# the clock that take longer than the answer here.
@inline function koszul_hook(
    solver::Solver,
    original::F,
    basis::Any,
    table::Any,
    sig::Tuple,
    mask::Any,
    order::Any,
    tags::Any,
    rest::Vararg{Any, K},
)::Bool where {F, K}
    tracker = rest[min(K, 2)] ? current_tracker(solver) : nothing
    ours = if tracker === nothing || tracker.loop.table !== table || tracker.loop.order !== order
        nothing
    elseif K == 1 || rest[1] === :DPOT
        koszul(tracker, basis, sig)
    elseif tracker.options.koszul && !tracker.options.check && tracker.marker !== nothing
        found = ask_diagram(tracker, basis.koszul_diagram, sig[2], true)
        basis.hashstate.numberofmembershiptests += found !== nothing
        found
    end
    return settled(
        ours,
        tracker,
        :koszul,
        sig,
        original,
        basis,
        table,
        sig,
        mask,
        order,
        tags,
        rest...,
    )
end
