# The criteria of one computation, kept in step with upstream's basis.
#
# Within a phase (selection, symbolic preprocessing, update) upstream only appends to its basis, and
# each query catches up. Between phases it may do anything: mark elements redundant, add, reorder or
# separate indices, shift or compact the basis. So each phase starts by comparing all that the
# criteria were built from with what is there now, and starts afresh at any difference.

const Monomial = Vector{Int16}

has_true_degree(degree::Int16, m::AbstractVector{Int16})::Bool = sum(Int, m) == degree

# Upstream's 16-bit exponents and degrees wrap. What it answers then is left to it.
@inline function is_regular(degree::Int16, m::Exponents)::Bool
    signs, total = Int16(0), 0
    @inbounds for i in eachindex(m)
        signs |= m[i]
        total += m[i]
    end
    return signs >= 0 && total == degree
end

# The shape of a basis: its inputs, where the other elements start, each index's rank in the module
# order, and the pairs of indices that have nothing to do with each other.
struct Layout
    inputs::Int
    offset::Int
    ranks::Vector{Int}
    incompatible::Set{Tuple{Int, Int}}
end

function Base.:(==)(a::Layout, b::Layout)::Bool
    return all(field -> getfield(a, field) == getfield(b, field), 1:fieldcount(Layout))
end

# The positions that hold an element, among those of a range.
function filled(layout::Layout, range::UnitRange{Int})::Iterators.Filter
    return Iterators.filter(
        position -> position <= layout.inputs || position >= layout.offset,
        range,
    )
end

struct Element
    index::Int
    signature::Monomial
    leading::Monomial
end

# A record is how upstream's data arrive. That of a syzygy is its index, then its degree and exponents.
# That of an element goes on with its ratio and its leading monomial, in that form, and its flag.
syzygy_length(nvars::Int)::Int = nvars + 2
element_length(nvars::Int)::Int = 3 * nvars + 5

function monomial_in(record::AbstractVector{Int16}, nvars::Int, number::Int)::Tuple{Int16, Monomial}
    start = 2 + (number - 1) * (nvars + 1)
    return record[start], record[(start + 1):(start + nvars)]
end

# The criteria, with everything that they were built from.
Base.@kwdef mutable struct Mirror
    nvars::Int
    layout::Layout
    element_records::Vector{Int16} = Int16[]
    syzygy_records::Vector{Int16} = Int16[]
    basis_load::Int = 0
    syzygy_load::Int = 0
    # By position.
    elements::Vector{Element} = Element[]
    is_regular::Bool = true
    top_degree::Int = 0
    syzygy::SyzygyCriterion{MonomialIdeal} = SyzygyCriterion(nvars)
    koszul::KoszulCriterion{MonomialIdeal}
    rewriters::Rewriters{DivisorIndex} = Rewriters(nvars)
    # Only whole steps need the next three, which otherwise stay empty.
    has_steps::Bool
    partners::Partners = Partners(nvars)
    # The leading monomials, by the signatures of their multiples, and in the order of the basis.
    reducers::Reducers{DivisorIndex} = Reducers(nvars)
    in_order::DivisorIndex = DivisorIndex(nvars)
    # For each index, its signatures in the order in which upstream's tree of rewriters tries them.
    # They are for a basis of `tree_load` elements, and empty if they cannot stand for that tree.
    tree::Vector{DivisorIndex} = DivisorIndex[]
    tree_load::Int = -1
end

function Mirror(nvars::Int, layout::Layout; has_steps::Bool = true)::Mirror
    precedes(a::Int, b::Int)::Bool = layout.ranks[a] < layout.ranks[b] &&
        !(minmax(a, b) in layout.incompatible)
    return Mirror(; nvars, layout, koszul = KoszulCriterion(nvars; precedes), has_steps)
end

function Base.close(mirror::Mirror)::Nothing
    close(mirror.syzygy)
    close(mirror.koszul)
    close(mirror.rewriters)
    close(mirror.reducers)
    close(mirror.in_order)
    return foreach(close, mirror.tree)
end

is_known(mirror::Mirror, index::Int)::Bool = 1 <= index <= length(mirror.layout.ranks)

# Takes in the records of the elements up to position `load`.
function add_elements!(mirror::Mirror, records::Vector{Int16}, load::Int)::Nothing
    append!(mirror.element_records, records)
    resize!(mirror.elements, load)
    stride = element_length(mirror.nvars)
    for (number, position) in enumerate(filled(mirror.layout, (mirror.basis_load + 1):load))
        add_element!(mirror, records[((number - 1) * stride + 1):(number * stride)], position)
    end
    mirror.basis_load = load
    return nothing
end

function add_element!(mirror::Mirror, record::Vector{Int16}, position::Int)::Nothing
    index, is_redundant = Int(record[1] % UInt16), last(record) != 0
    degree, signature = monomial_in(record, mirror.nvars, 1)
    ratio_degree, ratio = monomial_in(record, mirror.nvars, 2)
    leading_degree, leading = monomial_in(record, mirror.nvars, 3)
    mirror.elements[position] = Element(index, signature, leading)
    mirror.top_degree = max(mirror.top_degree, degree, leading_degree)
    mirror.is_regular &= is_known(mirror, index) &&
        is_regular(degree, signature) &&
        is_regular(leading_degree, leading) &&
        has_true_degree(ratio_degree, ratio)
    (mirror.is_regular && !is_redundant) || return nothing
    add!(
        mirror.rewriters,
        index,
        signature,
        Int[Int(signature[i]) + ratio[i] for i in eachindex(ratio)],
        position,
    )
    position < mirror.layout.offset && return nothing
    add!(mirror.koszul, index, leading)
    mirror.has_steps || return nothing
    add!(mirror.partners, index, signature, leading, position)
    add!(mirror.reducers, mirror.layout.ranks[index], signature, leading, position)
    insert!(mirror.in_order, leading, (), position)
    return nothing
end

function add_syzygies!(mirror::Mirror, records::Vector{Int16})::Nothing
    append!(mirror.syzygy_records, records)
    for record in Iterators.partition(records, syzygy_length(mirror.nvars))
        degree, signature = monomial_in(record, mirror.nvars, 1)
        mirror.is_regular &= is_regular(degree, signature)
        mirror.is_regular && add!(mirror.syzygy, Int(record[1] % UInt16), signature)
        mirror.syzygy_load += 1
    end
    return nothing
end

# Upstream walks down a tree, always to the first child whose signature divides. A child's signature
# is a multiple of its parent's, so that walk ends at the divisor that a post-order visit meets first.
# Node p + 1 is for position p: one less than its number of children, its parent, and its children.
function order_by_tree!(mirror::Mirror, nodes::Vector{Vector{Int}})::Nothing
    foreach(close, mirror.tree)
    mirror.tree, mirror.tree_load = DivisorIndex[], mirror.basis_load
    # Children pushed in order, and the visits reversed, make a post-order.
    visits, stack = Int[], [0]
    while !isempty(stack)
        parent = pop!(stack)
        node = nodes[parent + 1]
        push!(visits, parent)
        for at in 3:(3 + node[1])
            child = node[at] - 1
            if parent != 0
                above, below = mirror.elements[parent], mirror.elements[child]
                divides = all(i -> above.signature[i] <= below.signature[i], 1:mirror.nvars)
                (above.index == below.index && divides) || return nothing
            end
            push!(stack, child)
        end
    end
    for position in reverse!(visits[2:end])
        element = mirror.elements[position]
        insert!(
            slot!(() -> DivisorIndex(mirror.nvars), mirror.tree, element.index),
            element.signature,
            (),
            position,
        )
    end
    return nothing
end

# The position of the canonical rewriter, or 0. `by_tree` needs `order_by_tree!`.
@inline function rewriter_of(mirror::Mirror, by_tree::Bool, index::Int, m::Exponents)::Int
    indices = by_tree ? mirror.tree : mirror.rewriters.indices
    position = index <= length(indices) ? best_divisor(indices[index], m) : nothing
    return position === nothing ? 0 : position % Int
end

# The number of elements after the inputs, and of nodes in the diagram of their leading monomials.
function leading_sizes(mirror::Mirror)::Tuple{Int, Int}
    elements = mirror.elements[mirror.layout.offset:end]
    leading = Monomial[each.leading for each in elements if all(>=(0), each.leading)]
    return length(elements), closing(I -> sizes(I).nodes, MonomialIdeal(mirror.nvars, leading))
end
