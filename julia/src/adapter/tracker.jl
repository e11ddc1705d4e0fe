# The criteria of one computation, kept in step with upstream's basis.
#
# Within a phase (selection, symbolic preprocessing, update) upstream only appends to its basis, and
# each query catches up. Between phases it may do anything: mark elements redundant, add, reorder or
# separate indices, shift or compact the basis. So each phase starts by comparing all that the
# criteria were built from with what is there now, and starts afresh at any difference.

Base.@kwdef struct Options
    syzygy::Bool = true
    koszul::Bool = true
    rewriter::Bool = true
    diagram::Bool = true
    check::Bool = false
    report::Union{Function, Nothing} = nothing
end

# Upstream's monomial, as its stored degree and its exponents.
const Plain{N} = Tuple{Int16, NTuple{N, Int16}}

@inline plain(monomial::Any)::Plain = (monomial.deg, Tuple(monomial.exps))

@inline function has_true_degree((degree, exps)::Plain)::Bool
    total = 0
    for exponent in exps
        total += exponent
    end
    return total == degree
end

# Upstream's 16-bit exponents and degrees wrap. What it answers then is left to it.
@inline function is_regular(monomial::Plain)::Bool
    signs = Int16(0)
    for exponent in monomial[2]
        signs |= exponent
    end
    return signs >= 0 && has_true_degree(monomial)
end

struct Element{N}
    position::Int
    index::Int
    signature::Plain{N}
    ratio::Plain{N}
    leading::Plain{N}
    is_redundant::Bool
end

function element(basis::Any, table::Any, position::Int)::Element
    index, signature = basis.sigs[position]
    leading = table.exponents[first(basis.monomials[position])]
    return Element(
        position,
        Int(index),
        plain(signature),
        plain(basis.sigratios[position]),
        plain(leading),
        basis.is_red[position],
    )
end

function syzygy(basis::Any, position::Int)::Tuple
    return (Int(basis.syz_masks[position][1]), plain(basis.syz_sigs[position]))
end

function layout(basis::Any, order::Any)::Tuple
    return (basis.input_load, basis.basis_offset, copy(order.ord), copy(order.incompat))
end

# The criteria, with everything that they were built from.
mutable struct Mirror{N}
    layout::Tuple
    elements::Vector{Element{N}}
    syzygies::Vector{Tuple{Int, Plain{N}}}
    basis_load::Int
    is_regular::Bool
    syzygy::SyzygyCriterion{MonomialIdeal}
    koszul::KoszulCriterion{MonomialIdeal}
    rewriters::Rewriters{DivisorIndex}
end

function Mirror{N}(upstream::Module, basis::Any, order::Any) where {N}
    Index = eltype(order.ord)
    precedes(a::Int, b::Int)::Bool = order.ord[a] < order.ord[b] &&
        !upstream.are_incompat(Index(a), Index(b), order)
    criteria = (SyzygyCriterion(N), KoszulCriterion(N; precedes = precedes), Rewriters(N))
    return Mirror{N}(
        layout(basis, order),
        Element{N}[],
        Tuple{Int, Plain{N}}[],
        0,
        true,
        criteria...,
    )
end

function Base.close(mirror::Mirror)::Nothing
    return foreach(close, (mirror.syzygy, mirror.koszul, mirror.rewriters))
end

function catch_up!(mirror::Mirror, basis::Any, table::Any)::Nothing
    for position in (mirror.basis_load + 1):basis.basis_load
        is_input = position < basis.basis_offset
        is_input && position > basis.input_load && continue
        new = element(basis, table, position)
        push!(mirror.elements, new)
        mirror.is_regular &= is_regular(new.signature) &&
            is_regular(new.leading) &&
            has_true_degree(new.ratio)
        (mirror.is_regular && !new.is_redundant) || continue
        signature = new.signature[2]
        add!(mirror.rewriters, new.index, signature, Int.(signature) .+ new.ratio[2], position)
        is_input || add!(mirror.koszul, new.index, new.leading[2])
    end
    mirror.basis_load = basis.basis_load
    for position in (length(mirror.syzygies) + 1):basis.syz_load
        index, signature = syzygy(basis, position)
        push!(mirror.syzygies, (index, signature))
        mirror.is_regular &= is_regular(signature)
        mirror.is_regular && add!(mirror.syzygy, index, signature[2])
    end
    return nothing
end

function still_reflects(mirror::Mirror, basis::Any, table::Any, order::Any)::Bool
    return mirror.layout == layout(basis, order) &&
        mirror.basis_load <= basis.basis_load &&
        length(mirror.syzygies) <= basis.syz_load &&
        all(old -> old === element(basis, table, old.position), mirror.elements) &&
        all(i -> mirror.syzygies[i] === syzygy(basis, i), eachindex(mirror.syzygies))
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

# Whether the mirror, brought up to date, may answer for this basis and monomial.
@inline function can_answer!(tracker::Tracker, basis::Any, monomial::Plain)::Bool
    mirror = tracker.mirror
    is_own = tracker.basis === basis
    if is_own &&
            (mirror.basis_load != basis.basis_load || length(mirror.syzygies) != basis.syz_load)
        catch_up!(mirror, basis, tracker.table)
    end
    can = is_own && mirror.is_regular && is_regular(monomial)
    can || (tracker.deferred += 1)
    return can
end
