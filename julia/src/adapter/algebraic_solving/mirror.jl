# The criteria of one computation, kept in step with upstream's basis.
#
# Within a phase (selection, symbolic preprocessing, update) upstream only appends to its basis, and
# each query catches up. Between phases it may do anything: mark elements redundant, add, reorder or
# separate indices, shift or compact the basis. So each phase starts by comparing all that the
# criteria were built from with what is there now, and starts afresh at any difference.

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
    partners::Partners
    # The leading monomials, by the signatures of their multiples, and in the order of the basis.
    reducers::Reducers{DivisorIndex}
    in_order::DivisorIndex
    top_degree::Int
    # For each index, its signatures in the order in which upstream's tree of rewriters tries them.
    # They are for a basis of `tree_load` elements, and empty if they cannot stand for that tree.
    tree::Vector{DivisorIndex}
    tree_load::Int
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
        Partners(N),
        Reducers(N),
        DivisorIndex(N),
        0,
        DivisorIndex[],
        -1,
    )
end

function Base.close(mirror::Mirror)::Nothing
    return foreach(
        close,
        (
            mirror.syzygy,
            mirror.koszul,
            mirror.rewriters,
            mirror.reducers,
            mirror.in_order,
            mirror.tree...,
        ),
    )
end

function catch_up!(mirror::Mirror, basis::Any, table::Any, order::Any)::Nothing
    for position in (mirror.basis_load + 1):basis.basis_load
        is_input = position < basis.basis_offset
        is_input && position > basis.input_load && continue
        new = element(basis, table, position)
        push!(mirror.elements, new)
        mirror.is_regular &= is_regular(new.signature) &&
            is_regular(new.leading) &&
            has_true_degree(new.ratio)
        mirror.top_degree = max(mirror.top_degree, new.signature[1], new.leading[1])
        (mirror.is_regular && !new.is_redundant) || continue
        signature = new.signature[2]
        add!(mirror.rewriters, new.index, signature, Int.(signature) .+ new.ratio[2], position)
        is_input && continue
        lm = new.leading[2]
        add!(mirror.koszul, new.index, lm)
        add!(mirror.partners, new.index, signature, lm, position)
        add!(mirror.reducers, order.ord[new.index], signature, lm, position)
        insert!(mirror.in_order, lm, (), position)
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

# Upstream walks down a tree, always to the first child whose signature divides. A child's signature
# is a multiple of its parent's, so that walk ends at the divisor that a post-order visit meets first.
function order_by_tree!(mirror::Mirror{N}, basis::Any)::Nothing where {N}
    foreach(close, mirror.tree)
    mirror.tree, mirror.tree_load = DivisorIndex[], basis.basis_load
    # Children pushed in order, and the visits reversed, make a post-order.
    visits, stack = Int[], [0]
    while !isempty(stack)
        push!(visits, pop!(stack))
        parent, node = last(visits), basis.rewrite_nodes[last(visits) + 1]
        for child in node[3:(3 + node[1])] .- 1
            if parent != 0
                (i, above), (j, below) = basis.sigs[parent], basis.sigs[child]
                (i == j && all(Tuple(above.exps) .<= Tuple(below.exps))) || return nothing
            end
            push!(stack, child)
        end
    end
    for position in reverse!(visits[2:end])
        index, signature = basis.sigs[position]
        insert!(
            slot!(() -> DivisorIndex(N), mirror.tree, index),
            Tuple(signature.exps),
            (),
            position,
        )
    end
    return nothing
end

@inline function has_tree!(mirror::Mirror, basis::Any)::Bool
    mirror.tree_load == basis.basis_load || order_by_tree!(mirror, basis)
    return !isempty(mirror.tree)
end

# The position of the canonical rewriter, or 0. `by_tree` needs `has_tree!`.
@inline function rewriter_of(mirror::Mirror, by_tree::Bool, index::Integer, m::Tuple)::Int
    indices = by_tree ? mirror.tree : mirror.rewriters.indices
    position = index <= length(indices) ? best_divisor(indices[index], m) : nothing
    return position === nothing ? 0 : position % Int
end

function still_reflects(mirror::Mirror, basis::Any, table::Any, order::Any)::Bool
    return mirror.layout == layout(basis, order) &&
        mirror.basis_load <= basis.basis_load &&
        length(mirror.syzygies) <= basis.syz_load &&
        all(old -> old === element(basis, table, old.position), mirror.elements) &&
        all(i -> mirror.syzygies[i] === syzygy(basis, i), eachindex(mirror.syzygies))
end
