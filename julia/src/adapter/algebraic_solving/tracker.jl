# The options and the state of one computation.

Base.@kwdef struct Options
    syzygy::Bool = true
    koszul::Bool = true
    rewriter::Bool = true
    diagram::Bool = true
    pairs::Bool = true
    selection::Bool = true
    reducers::Bool = true
    invariants::Bool = true
    check::Bool = false
    report::Union{Function, Nothing} = nothing
end

# What an update has found so far against the waiting pairs: for each index, the monomials that reject
# its signatures. An entry's id is the number of pairs that were waiting when it was found.
struct Verdicts
    syzygies::Vector{DivisorIndex}
    koszul::Vector{DivisorIndex}
    # What upstream gets in place of its pairs: a copy in checking mode, otherwise none.
    stand_in::Any
end

# All the state of one computation. It lives in its task's storage, and only while it runs.
Base.@kwdef mutable struct Tracker{N}
    upstream::Module
    options::Options
    basis::Any
    table::Any
    order::Any
    mirror::Mirror{N}
    history::History{N}
    # Upstream's functions that the whole steps call.
    helpers::NamedTuple
    verdicts::Union{Verdicts, Nothing} = nothing
    # In checking mode, upstream's own diagram for each version in the history.
    shadows::Vector{Any} = []
    answered::Int = 0
    deferred::Int = 0
    rebuilds::Int = 0
end

const TRACKER = gensym(:tracker)

@inline function current_tracker(::Val{N})::Union{Tracker{N}, Nothing} where {N}
    tracker = get(task_local_storage(), TRACKER, nothing)
    return tracker isa Tracker{N} ? tracker : nothing
end

function start_phase!(tracker::Tracker{N})::Nothing where {N}
    if !still_reflects(tracker.mirror, tracker.basis, tracker.table, tracker.order)
        close(tracker.mirror)
        tracker.mirror = Mirror{N}(tracker.upstream, tracker.basis, tracker.order)
        tracker.rebuilds += 1
    end
    return nothing
end

# Whether the mirror, brought up to date, may answer for this basis.
@inline function can_answer!(tracker::Tracker, basis::Any)::Bool
    mirror = tracker.mirror
    tracker.basis === basis || return false
    if mirror.basis_load != basis.basis_load || length(mirror.syzygies) != basis.syz_load
        catch_up!(mirror, basis, tracker.table, tracker.order)
    end
    return mirror.is_regular
end

@inline function can_answer!(tracker::Tracker, basis::Any, monomial::Plain)::Bool
    can = can_answer!(tracker, basis) && is_regular(monomial)
    can || (tracker.deferred += 1)
    return can
end
