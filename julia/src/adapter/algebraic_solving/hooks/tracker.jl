# The options and the state of one computation.

struct Options
    syzygy::Bool
    koszul::Bool
    rewriter::Bool
    diagram::Bool
    pairs::Bool
    selection::Bool
    reducers::Bool
    elimination::Bool
    cofactors::Bool
    run::Bool
    f4::Bool
    invariants::Bool
    check::Bool
    report::Union{Function, Nothing}
    times::Bool
    rewrite_order::Any
    select::Any
end

# The arguments of one of upstream's main loops.
Base.@kwdef struct Loop
    basis::Any
    table::Any
    order::Any
    tags::Any
    tracer::Any
    prime::Any
    shift::Any
    timer::Any
end

# All the state of one computation. It lives in its task's storage, and only while it runs.
Base.@kwdef mutable struct Tracker
    upstream::Module
    options::Options
    loop::Loop
    mirror::Mirror
    history::History
    # An empty vector of edges. A `Diagram` of upstream's that has this very vector is a token, which stands for a
    # version in `history`. Nothing if upstream keeps its own diagrams.
    marker::Any
    # Room for a monomial, and for records of the basis, which would otherwise be garbage at every step.
    monomial::Monomial
    records::Vector{Int16} = Int16[]
    # During an update, what rejects waiting pairs, and what upstream gets in place of those: a copy
    # in checking mode, otherwise none.
    rejections::Union{Rejections, Nothing} = nothing
    stand_in::Any = nothing
    # In checking mode, upstream's own diagram for each version in the history.
    shadows::Vector{Any} = []
    # In checking mode, the whole run that follows this computation.
    follower::Union{Run, Nothing}
    tally::Tally
    deferred::Int = 0
    rebuilds::Int = 0
    # Those of the library's eliminations.
    multiply_adds::Int = 0
    largest_matrix::Tuple{Int, Int} = (0, 0)
    # The syzygies that were known when the computation began.
    earlier_syzygies::Int
    derivations::Derivations = Derivations()
end

@inline current_tracker(solver::Solver)::Union{Tracker, Nothing} = current_state(solver, Tracker)

function basis_hook(solver::Solver, call::Call)
    basis, _, table, prime, shift, tags, order, tracer, timer = call.arguments
    return track(solver, call, Loop(; basis, table, order, tags, tracer, prime, shift, timer))
end

function split_hook(solver::Solver, call::Call)
    refuse_own_choices(solver.options, "it is a decomposition")
    basis, _, tags, order, table, tracer, _, prime, shift, _, timer = call.arguments
    return track(solver, call, Loop(; basis, table, order, tags, tracer, prime, shift, timer))
end

function track(solver::Solver, call::Call, loop::Loop)
    options, upstream, basis = solver.options, solver.upstream, loop.basis
    options === nothing && return pass_on_with(solver, nothing, call)
    n = length(fieldtype(eltype(loop.table.exponents), :exps))::Int
    has_tokens = options.diagram && has_diagrams(upstream)
    has_steps = options.pairs || options.selection || options.reducers
    tracker = Tracker(;
        upstream,
        options,
        loop,
        mirror = Mirror(n, layout_of(basis, loop.order); has_steps),
        history = History(n),
        marker = has_tokens ? empty(basis.lm_diagram.edges) : nothing,
        monomial = zeros(Int16, n),
        follower = current_state(solver, Run),
        tally = Tally(options.times),
        earlier_syzygies = basis.syz_load,
    )
    try
        result = pass_on_with(solver, tracker, call)
        has_tokens && correct_timer!(loop.timer, tracker.tally)
        # Only the loop for a basis returns its multiply-adds, which upstream then logs.
        is_counted = result isa Tuple{Bool, Int, Vector}
        is_counted && (result = (result[1], result[2] + tracker.multiply_adds, result[3]))
        options.report === nothing ||
            options.report(statistics(tracker, is_counted ? result[2] : nothing))
        return result
    finally
        for field in (has_tokens ? [:lm_diagram, :koszul_diagram] : Symbol[])
            setfield!(basis, field, real_diagram(tracker, getfield(basis, field)))
        end
        close(tracker.mirror)
        close(tracker.history)
    end
end

# Upstream's log would show 0.00 for the membership tests that it no longer times.
function correct_timer!(timer::Any, tally::Tally)::Nothing
    hasproperty(timer, :time_for_membership) || return nothing
    timer.time_for_membership = tally.is_timed ? tally.nanoseconds[Int(KOSZUL)] / 1.0e9 : NaN
    return nothing
end

function statistics(tracker::Tracker, multiply_adds::Union{Int, Nothing})::NamedTuple
    rebuilds = tracker.rebuilds
    start_phase!(tracker)
    insertions, nodes = leading_sizes(tracker.mirror)
    return (;
        answered = sum(tracker.tally.tests),
        deferred = tracker.deferred,
        rebuilds,
        insertions,
        nodes,
        matrices = tracker.follower === nothing ? 0 : tracker.follower.matrices,
        zero_reductions = tracker.loop.basis.syz_load::Int - tracker.earlier_syzygies,
        multiply_adds,
        tracker.largest_matrix,
        pairs = nothing,
        tests_and_seconds(tracker.tally)...,
        elimination_seconds = tracker.tally.is_timed ?
            Float64(tracker.loop.timer.lin_alg_time) :
            nothing,
    )
end

# The records of some elements, and of some syzygies. They last until the next call of either.
function element_records!(tracker::Tracker, range::UnitRange{Int})::Vector{Int16}
    loop, mirror = tracker.loop, tracker.mirror
    store_elements!(tracker.records, loop.basis, loop.table, mirror, range)
    return tracker.records
end

function syzygy_records!(tracker::Tracker, range::UnitRange{Int})::Vector{Int16}
    store_syzygies!(tracker.records, tracker.loop.basis, range, tracker.mirror.nvars)
    return tracker.records
end

@noinline function catch_up!(tracker::Tracker)::Nothing
    mirror, basis = tracker.mirror, tracker.loop.basis
    elements = (mirror.basis_load + 1):(basis.basis_load::Int)
    syzygies = (mirror.syzygy_load + 1):(basis.syz_load::Int)
    isempty(elements) || add_elements!(mirror, element_records!(tracker, elements), last(elements))
    isempty(syzygies) || add_syzygies!(mirror, syzygy_records!(tracker, syzygies))
    return nothing
end

function start_phase!(tracker::Tracker)::Nothing
    mirror, basis, n = tracker.mirror, tracker.loop.basis, tracker.mirror.nvars
    layout = layout_of(basis, tracker.loop.order)::Layout
    is_current = mirror.layout == layout &&
        mirror.basis_load <= basis.basis_load::Int &&
        mirror.syzygy_load <= basis.syz_load::Int &&
        mirror.element_records == element_records!(tracker, 1:mirror.basis_load) &&
        mirror.syzygy_records == syzygy_records!(tracker, 1:mirror.syzygy_load)
    if !is_current
        close(mirror)
        tracker.mirror = Mirror(n, layout; mirror.has_steps)
        tracker.rebuilds += 1
    end
    return catch_up!(tracker)
end

function has_tree!(tracker::Tracker)::Bool
    mirror = tracker.mirror
    mirror.tree_load == mirror.basis_load ||
        order_by_tree!(mirror, tracker.loop.basis.rewrite_nodes::Vector{Vector{Int}})
    return !isempty(mirror.tree)
end
