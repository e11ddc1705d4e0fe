# A pointer means nothing to another process, so the contents travel, after a format version.
#
# Version 1 of an ideal: its memory limit, its pin, and its minimal generators as columns.
# Version 1 of an index: its monomials and its keys as columns, and its ids, in key order.

const FORMAT_VERSION = 1

function serialize_contents(stream::AbstractSerializer, T::Type, contents::Tuple)::Nothing
    Serialization.serialize_type(stream, T)
    serialize(stream, FORMAT_VERSION)
    serialize(stream, contents)
    return nothing
end

function deserialize_contents(stream::AbstractSerializer)::Tuple
    version = deserialize(stream)
    if version != FORMAT_VERSION
        throw(ArgumentError("format version $version needs a newer MonomialDiagrams"))
    end
    return deserialize(stream)
end

function Serialization.serialize(stream::AbstractSerializer, I::MonomialIdeal)::Nothing
    # A low limit bounds algebra; it must not keep an ideal from being saved.
    generators = closing(copy(I)) do roomy
        all_columns(generator_list(set_memory_limit!(roomy, max(memory_limit(I), 2^30))))
    end
    return serialize_contents(
        stream,
        MonomialIdeal,
        (memory_limit(I), FORMS[describe(I).pinned + 1], generators),
    )
end

function Serialization.deserialize(stream::AbstractSerializer, ::Type{MonomialIdeal})::MonomialIdeal
    limit, pin, generators = deserialize_contents(stream)
    I = set_memory_limit!(MonomialIdeal(size(generators, 1)), typemax(Int))
    return set_memory_limit!(append!(pin!(I, pin), generators), limit)
end

function Serialization.serialize(stream::AbstractSerializer, index::DivisorIndex)::Nothing
    return serialize_contents(stream, DivisorIndex, entries(index))
end

function Serialization.deserialize(stream::AbstractSerializer, ::Type{DivisorIndex})::DivisorIndex
    exps, keys, ids = deserialize_contents(stream)
    index = DivisorIndex(size(exps, 1), size(keys, 1))
    for (entry, id) in enumerate(ids)
        insert!(index, view(exps, :, entry), view(keys, :, entry), id)
    end
    return index
end

# The default would write the pointer, and the copy would free it.
function Serialization.serialize(::AbstractSerializer, ::Cursor)::Nothing
    throw(ArgumentError("a MonomialList cannot be serialised: collect it, or serialise its ideal"))
end
