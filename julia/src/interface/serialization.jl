# A pointer means nothing to another process, so the contents travel, after a format version.
#
# Version 1 of an ideal: its memory limit, its pin, and its minimal generators as columns.
# Version 2 adds its own work limit, if any, and its diagram's edges as columns. It has either edges
# or generators, whichever the ideal holds.
# Version 3 adds the names of its variables, if it has any. Version 4 adds its ring's characteristic,
# if it knows one, in decimal digits.
# An index: its monomials and its keys as columns, and its ids, in key order.
# Critical pairs, from version 3: the weights, if any; the leading monomials as columns; each
# element's sugar and cost as a column; and the waiting pairs' elements as columns. Version 5
# adds the elements' components, if they have any, and the limits on memory and work.
# A module, from version 5: its number of variables, its ideals, and its shifts as columns.
#
# From version 2, an object that occurs twice is written once.

const FORMAT_VERSION = 5

const Versioned = Union{Handle, MonomialModule}

function serialize_contents(
    contents::Function,
    stream::AbstractSerializer,
    object::Versioned,
)::Nothing
    Serialization.serialize_cycle_header(stream, object) && return nothing
    serialize(stream, FORMAT_VERSION)
    serialize(stream, contents(object))
    return nothing
end

function deserialize_contents(rebuild::Function, stream::AbstractSerializer)::Versioned
    version = deserialize(stream)
    if !(version in 1:FORMAT_VERSION)
        throw(ArgumentError("format version $version needs a newer MonomialDiagrams"))
    end
    object = rebuild(deserialize(stream)...)
    version > 1 && Serialization.deserialize_cycle(stream, object)
    return object
end

function ideal_contents(I::MonomialIdeal)::Tuple
    return closing(copy(I)) do roomy
        is_default = work_limit(set_work_limit!(roomy, nothing)) == work_limit(I)
        # The limits bound algebra; they must not keep an ideal from being saved.
        set_memory_limit!(roomy, typemax(Int))
        has_edges = form(roomy) === :diagram && nvars(I) > 0
        generators = has_edges ? zeros(Int32, nvars(I), 0) : all_columns(generator_list(roomy))
        edges = has_edges ? all_columns(diagram_edges(roomy)) : zeros(Int32, 3, 0)
        pin = FORMS[describe(I).pinned + 1]
        (
            memory_limit(I),
            pin,
            generators,
            is_default ? nothing : work_limit(I),
            edges,
            I.names,
            I.characteristic === nothing ? nothing : string(I.characteristic),
        )
    end
end

function Serialization.serialize(stream::AbstractSerializer, I::MonomialIdeal)::Nothing
    return serialize_contents(ideal_contents, stream, I)
end

function rebuild_ideal(
    limit::Int,
    pin::Symbol,
    generators::Matrix{Int32},
    work::Union{UInt64, Nothing} = nothing,
    edges::Matrix{Int32} = zeros(Int32, 3, 0),
    names::Names = nothing,
    digits::Union{String, Nothing} = nothing,
)::MonomialIdeal
    n, count = size(generators, 1), length(edges) ÷ 3
    I = new_handle(MonomialIdeal) do out
        @quick mdd_from_edges(n::Csize_t, edges::Ptr{Int32}, count::Csize_t, out::Out)
    end
    append!(pin!(set_memory_limit!(I, typemax(Int)), pin), generators)
    ring = Ring(names, digits === nothing ? nothing : parse(BigInt, digits))
    return in_ring!(set_work_limit!(set_memory_limit!(I, limit), work), ring)
end

function Serialization.deserialize(stream::AbstractSerializer, ::Type{MonomialIdeal})::MonomialIdeal
    return deserialize_contents(rebuild_ideal, stream)
end

function Serialization.serialize(stream::AbstractSerializer, index::DivisorIndex)::Nothing
    return serialize_contents(entries, stream, index)
end

function Serialization.deserialize(stream::AbstractSerializer, ::Type{DivisorIndex})::DivisorIndex
    return deserialize_contents(rebuild_index, stream)
end

function rebuild_index(exps::Matrix{Int32}, keys::Matrix{Int32}, ids::Vector{UInt64})::DivisorIndex
    index = DivisorIndex(size(exps, 1), size(keys, 1))
    for (entry, id) in enumerate(ids)
        insert!(index, view(exps, :, entry), view(keys, :, entry), id)
    end
    return index
end

function pairs_contents(pairs::CriticalPairs)::Tuple
    elements = 1:element_count(pairs)
    leading = columns((lcm(pairs, i, i) for i in elements), nvars(pairs))
    details = [getfield(describe(pairs, i), field) for field in (:sugar, :cost), i in elements]
    waiting = closing(spare -> take_pairs!(set_work_limit!(spare, nothing), Inf), copy(pairs))
    return pairs.weights,
        leading,
        Matrix{Int64}(details),
        Int[pair[side] for side in 1:2, pair in waiting],
        Int[number for number in component.(pairs, elements) if number !== nothing],
        memory_limit(pairs),
        work_limit(pairs)
end

function rebuild_pairs(
    weights::Vector{Int64},
    leading::Matrix{Int32},
    details::Matrix{Int64},
    waiting::Matrix{Int},
    components::Vector{Int} = Int[],
    memory::Int = typemax(Int),
    work::UInt64 = typemax(UInt64),
)::CriticalPairs
    pairs = CriticalPairs(size(leading, 1); weights = isempty(weights) ? nothing : weights)
    for (m, (sugar, cost)) in zip(eachcol(leading), eachcol(details))
        element = add!(
            pairs,
            m;
            sugar,
            component = get(components, element_count(pairs) + 1, nothing),
        )
        cost == 0 || set_cost!(pairs, element, cost)
    end
    return set_work_limit!(set_memory_limit!(retain_pairs!(pairs, eachcol(waiting)), memory), work)
end

function Serialization.serialize(stream::AbstractSerializer, pairs::CriticalPairs)::Nothing
    return serialize_contents(pairs_contents, stream, pairs)
end

function Serialization.deserialize(stream::AbstractSerializer, ::Type{CriticalPairs})::CriticalPairs
    return deserialize_contents(rebuild_pairs, stream)
end

function Serialization.serialize(stream::AbstractSerializer, M::MonomialModule)::Nothing
    return serialize_contents(
        submodule -> (submodule.nvars, submodule.components, submodule.shifts),
        stream,
        M,
    )
end

function Serialization.deserialize(
    stream::AbstractSerializer,
    ::Type{MonomialModule},
)::MonomialModule
    return deserialize_contents((contents...) -> MonomialModule(Unbound(), contents...), stream)
end

# The default would write the pointer, and the copy would free it.
function Serialization.serialize(::AbstractSerializer, ::Cursor)::Nothing
    throw(ArgumentError("a MonomialList cannot be serialised: collect it, or serialise its ideal"))
end

function Serialization.serialize(
    ::AbstractSerializer,
    object::Union{MacaulayBuilder, MacaulayMatrix, SignatureRun, GroebnerBasis, Trace},
)::Nothing
    throw(ArgumentError(
        "a $(nameof(typeof(object))) cannot be serialised: store the polynomials, and make it from them again",
    ))
end
