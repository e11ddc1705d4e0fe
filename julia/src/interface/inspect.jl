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

function describe(I::MonomialIdeal)::IdealInfo
    return output(out -> @quick(mdd_describe(I::Ptr{Cvoid}, out::Ref{IdealInfo})), IdealInfo)
end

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

"""
    work_limit(I::MonomialIdeal) -> UInt64

The work after which a call gives up with a [`MemoryLimitError`](@ref). A unit is about a
nanosecond, and the clock plays no part. At first it follows the memory limit, and ends a call
within about a minute.
"""
function work_limit(I::MonomialIdeal)::UInt64
    return output(out -> @quick(mdd_work_limit(I::Ptr{Cvoid}, out::Ref{UInt64})), UInt64)
end

"""
    set_work_limit!(I::MonomialIdeal, work) -> I

Set the [`work_limit`](@ref). `Inf` lifts it, and `nothing` restores the default. Ideals computed
from `I` inherit it.
"""
function set_work_limit!(I::MonomialIdeal, work::Union{Real, Nothing})::MonomialIdeal
    @quick mdd_set_work_limit(I::Ptr{Cvoid}, c_work_limit(work)::UInt64)
    return I
end

function c_work_limit(work::Union{Real, Nothing})::UInt64
    work === nothing || work >= 1 || throw(ArgumentError("the limit must be 1 or more, got $work"))
    return work === nothing ? 0 : work >= typemax(UInt64) ? typemax(UInt64) : floor(UInt64, work)
end

struct Refusal
    limit::Int32
    value::UInt64
    message::Cstring
end

function last_refusal(I::MonomialIdeal)::MemoryLimitError
    return refusal_of(out -> @quick mdd_last_refusal(I::Ptr{Cvoid}, out::Ref{Refusal}))
end

function refusal_of(ask::Function)::MemoryLimitError
    out = Ref{Refusal}()
    ask(out) || return MemoryLimitError()
    return MemoryLimitError((:memory, :work)[out[].limit], out[].value)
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
function tree_edges(I::MonomialIdeal)::BigInt
    return take_integer(out -> @mdd mdd_tree_edges(I::Ptr{Cvoid}, out::Out))
end

function generator_list(I::MonomialIdeal)::MonomialList
    return take_list(out -> @mdd(mdd_generators(I::Ptr{Cvoid}, out::Out)), I)
end

"""
    generators(I::MonomialIdeal) -> Vector{Vector{Int}}

The minimal generators, in rising lexicographic order with the last variable the most significant.
"""
generators(I::MonomialIdeal)::Vector{Vector{Int}} = collect(generator_list(I))

"""
    janet_basis(I::MonomialIdeal) -> MonomialList

The minimal Janet-like basis: the paths of the ideal tree.
"""
function janet_basis(I::MonomialIdeal)::MonomialList
    return take_list(out -> @mdd(mdd_janet_basis(I::Ptr{Cvoid}, out::Out)), I)
end

# Vectors `[source, label, target]`, by rising source. The root is 0, and the leaf is the last.
function diagram_edges(I::MonomialIdeal)::MonomialList
    list = take_list(out -> @mdd(mdd_diagram_edges(I::Ptr{Cvoid}, out::Out)), I, 3)
    return MonomialList(list.start, list.nvars, list.memory_limit, nothing, nothing, false)
end
