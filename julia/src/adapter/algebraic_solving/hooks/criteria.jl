# What runs in place of upstream's single criteria, within its inner loops.

# A signature, whose exponents are in the tracker, and the size of the basis that it is asked of.
struct Question
    index::Int
    degree::Int16
    basis_load::Int
    syzygy_load::Int
end

# Whether the mirror, brought up to date, may answer.
function can_answer!(tracker::Tracker, question::Question)::Bool
    mirror = tracker.mirror
    (mirror.basis_load == question.basis_load && mirror.syzygy_load == question.syzygy_load) ||
        catch_up!(tracker)
    can = mirror.is_regular &&
        is_known(mirror, question.index) &&
        is_regular(question.degree, tracker.monomial)
    can || (tracker.deferred += 1)
    return can
end

# Each of these gives its criterion's answer, or nothing to leave the question to upstream.

@noinline function syzygy(tracker::Tracker, question::Question)::Union{Bool, Nothing}
    (tracker.options.syzygy && can_answer!(tracker, question)) || return nothing
    return counted(
        () -> rejects(tracker.mirror.syzygy, question.index, tracker.monomial),
        tracker.tally,
        SYZYGY,
    )
end

@noinline function koszul(tracker::Tracker, question::Question)::Union{Bool, Nothing}
    (tracker.options.koszul && can_answer!(tracker, question)) || return nothing
    return counted(
        () -> rejects(tracker.mirror.koszul, question.index, tracker.monomial),
        tracker.tally,
        KOSZUL,
    )
end

@noinline function rewriter(tracker::Tracker, question::Question)::Union{Int, Nothing}
    (tracker.options.rewriter && can_answer!(tracker, question)) || return nothing
    return counted(
        () -> rewriter_of(tracker.mirror, false, question.index, tracker.monomial),
        tracker.tally,
        REWRITER,
    )
end

@noinline function rewriter_by_tree(tracker::Tracker, question::Question)::Union{Int, Nothing}
    (tracker.options.rewriter && can_answer!(tracker, question) && has_tree!(tracker)) ||
        return nothing
    return counted(
        () -> rewriter_of(tracker.mirror, true, question.index, tracker.monomial),
        tracker.tally,
        REWRITER,
    )
end

@noinline function ask(criterion::F, tracker::Tracker, basis::Any, sig::Tuple) where {F}
    tracker.loop.basis === basis || return nothing
    degree = store!(tracker.monomial, 0, sig[2])
    return criterion(tracker, Question(sig[1], degree, basis.basis_load, basis.syz_load))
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
    ours = tracker === nothing ? nothing : ask(syzygy, tracker, basis, sig)
    return settled(ours, tracker, :syzygy, sig, original, basis, sig, mask, tags, wanted)
end

for (hook, criterion) in ((:rewriter_hook, rewriter), (:tree_hook, rewriter_by_tree))
    @eval @inline function $hook(
        solver::Solver,
        original::F,
        basis::Any,
        sig::Tuple,
        mask::Any,
    )::Int where {F}
        tracker = current_tracker(solver)
        ours = tracker === nothing ? nothing : ask($criterion, tracker, basis, sig)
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
        ask(koszul, tracker, basis, sig)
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
