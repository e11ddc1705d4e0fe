# An ideal's form, settings, sizes and parts.

struct IdealInfo
    nvars::Csize_t
    bytes::Csize_t
    memory_limit::Csize_t
    form::Int32
    pinned::Int32
end

# In the order of `mdd_form`.
const FORMS = (:auto, :diagram, :index)

describe(I::MonomialIdeal)::IdealInfo = output(
    out -> @mdd(mdd_describe(I::Ptr{Cvoid}, out::Ref{IdealInfo})),
    IdealInfo,
)

"""
    nvars(I) -> Int

The number of variables of an ideal or an index.
"""
nvars(handle::Handle)::Int = describe(handle).nvars

"""
    bytes(I) -> Int

The memory that an ideal or an index holds outside Julia's heap.
"""
bytes(handle::Handle)::Int = describe(handle).bytes

"""
    form(I::MonomialIdeal) -> Symbol

`:diagram` or `:index`: the form that answers queries now. The answers are the same in both.
"""
form(I::MonomialIdeal)::Symbol = FORMS[describe(I).form + 1]

"""
    pin!(I::MonomialIdeal, form) -> I

Change to `:diagram` or `:index` and stay in it. With `:auto`, the ideal chooses again.
"""
function pin!(I::MonomialIdeal, form::Symbol)::MonomialIdeal
    position = findfirst(==(form), FORMS)
    position === nothing && throw(ArgumentError("the form must be one of $FORMS, got :$form"))
    @mdd mdd_pin(I::Ptr{Cvoid}, (position - 1)::Int32)
    return I
end

"""
    memory_limit(I::MonomialIdeal) -> Int

The bytes that the diagram, or the work of any one call on it, may take: 1 GiB at first.
"""
memory_limit(I::MonomialIdeal)::Int = describe(I).memory_limit

"""
    set_memory_limit!(I::MonomialIdeal, bytes) -> I

Set the [`memory_limit`](@ref). Ideals computed from `I` inherit it.
"""
function set_memory_limit!(I::MonomialIdeal, bytes::Integer)::MonomialIdeal
    @mdd mdd_set_memory_limit(I::Ptr{Cvoid}, as_size(bytes, "the memory limit")::Csize_t)
    return I
end

const Sizes = NamedTuple{(:nodes, :edges, :width, :branching, :words), NTuple{5, Int}}

"""
    sizes(I::MonomialIdeal) -> (; nodes, edges, width, branching, words)

The paper's measures of the diagram. `nodes` counts the root and the one leaf, and `words` is the
size of the sequential form. All are 0 for the zero ideal.
"""
function sizes(I::MonomialIdeal)::Sizes
    return output(out -> @mdd(mdd_diagram_sizes(I::Ptr{Cvoid}, out::Ref{Sizes})), Sizes)
end

"""
    tree_edges(I::MonomialIdeal) -> BigInt

The edges of the ideal tree, which is the diagram without sharing.
"""
tree_edges(I::MonomialIdeal)::BigInt = take_integer(
    out -> @mdd mdd_tree_edges(I::Ptr{Cvoid}, out::Out)
)

generator_list(I::MonomialIdeal)::MonomialList = take_list(
    out -> @mdd(mdd_generators(I::Ptr{Cvoid}, out::Out)),
    I,
)

"""
    generators(I::MonomialIdeal) -> Vector{Vector{Int}}

The minimal generators, in rising lexicographic order with the last variable the most significant.
"""
generators(I::MonomialIdeal)::Vector{Vector{Int}} = collect(generator_list(I))

"""
    janet_basis(I::MonomialIdeal) -> MonomialList

The minimal Janet-like basis: the paths of the ideal tree.
"""
janet_basis(I::MonomialIdeal)::MonomialList = take_list(
    out -> @mdd(mdd_janet_basis(I::Ptr{Cvoid}, out::Out)),
    I,
)

# Vectors `[source, label, target]`, by rising source. The root is 0, and the leaf is the last.
diagram_edges(I::MonomialIdeal)::MonomialList = take_list(
    out -> @mdd(mdd_diagram_edges(I::Ptr{Cvoid}, out::Out)),
    I,
    3,
)
