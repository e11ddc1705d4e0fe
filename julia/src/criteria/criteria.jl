# The divisibility questions of a signature algorithm, for any solver.
#
# A signature is an index, counted from 1, and a monomial. Each criterion is for one thread at a
# time. The keywords `ideal` and `index` take any type with the methods that are used here.

"""
    grevlex_key(ratio) -> Vector{Int}

Integers whose lexicographic order is the grevlex order of exponent vectors, negative ones included.
"""
function grevlex_key(ratio::Exponents)::Vector{Int}
    key = Int[-Int(ratio[i]) for i in length(ratio):-1:1]
    return pushfirst!(key, -sum(key))
end

# The key of `a / b`, in a vector that the caller may extend.
function ratio_key(order::Function, a::Exponents, b::Exponents)::Vector{Int}
    check_length(length(b), length(a), "exponents in both monomials")
    return Vector{Int}(order(Int[Int(a[i]) - Int(b[i]) for i in eachindex(a)]))
end

# The element for a signature index, which `create` makes when it is first needed.
function slot!(create::F, items::Vector, index::Integer) where {F}
    index >= 1 || throw(ArgumentError("signature indices count from 1, got $index"))
    while length(items) < index
        push!(items, create())
    end
    return items[index]
end

"""
    SyzygyCriterion(nvars; ideal = MonomialIdeal)

The signatures of known syzygies. `add!(criterion, index, m)` records one, and
[`rejects`](@ref) tells whether one divides a signature.
"""
struct SyzygyCriterion{Ideal}
    nvars::Int
    ideals::Vector{Ideal}
end

function SyzygyCriterion(nvars::Integer; ideal::Type = MonomialIdeal)::SyzygyCriterion
    return SyzygyCriterion(Int(nvars), ideal[])
end

# The signatures of an index that a criterion rejects.
function rejected(criterion::SyzygyCriterion{Ideal}, index::Integer)::Ideal where {Ideal}
    return slot!(() -> Ideal(criterion.nvars), criterion.ideals, index)
end

function add!(criterion::SyzygyCriterion, index::Integer, m::Exponents)::SyzygyCriterion
    push!(rejected(criterion, index), m)
    return criterion
end

"""
    rejects(criterion, index, m) -> Bool

Whether a [`SyzygyCriterion`](@ref) or a [`KoszulCriterion`](@ref) shows that the signature
`(index, m)` reduces to zero.
"""
@inline function rejects(criterion::SyzygyCriterion, index::Integer, m::Exponents)::Bool
    return index <= length(criterion.ideals) && m in criterion.ideals[index]
end

"""
    KoszulCriterion(nvars; precedes = <, ideal = MonomialIdeal)

The leading monomials of the basis. `add!(criterion, index, lm)` records that of an element with
this signature index. [`rejects`](@ref) tells whether a signature's monomial is a multiple of one
whose index `precedes` its own. What `precedes` says of two indices must never change.
"""
struct KoszulCriterion{Ideal}
    nvars::Int
    precedes::Function
    leading::Vector{Tuple{Int, Vector{Int32}}}
    # An index gets its ideal when it is asked about; `seen` is how much of `leading` that has had.
    ideals::Vector{Ideal}
    seen::Vector{Int}
end

function KoszulCriterion(
    nvars::Integer;
    precedes::Function = <,
    ideal::Type = MonomialIdeal,
)::KoszulCriterion
    return KoszulCriterion(Int(nvars), precedes, Tuple{Int, Vector{Int32}}[], ideal[], Int[])
end

function add!(criterion::KoszulCriterion, index::Integer, lm::Exponents)::KoszulCriterion
    push!(criterion.leading, (index, narrow_monomial(lm, criterion.nvars)))
    return criterion
end

@inline function rejected(criterion::KoszulCriterion{Ideal}, index::Integer)::Ideal where {Ideal}
    get(criterion.seen, index, -1) == length(criterion.leading) || catch_up!(criterion, Int(index))
    return criterion.ideals[index]
end

@inline function rejects(criterion::KoszulCriterion, index::Integer, m::Exponents)::Bool
    return m in rejected(criterion, index)
end

@noinline function catch_up!(criterion::KoszulCriterion{Ideal}, index::Int)::Nothing where {Ideal}
    ideal = slot!(() -> Ideal(criterion.nvars), criterion.ideals, index)
    for position in (slot!(() -> 0, criterion.seen, index) + 1):length(criterion.leading)
        earlier, lm = criterion.leading[position]
        criterion.precedes(earlier, index)::Bool && push!(ideal, lm)
    end
    criterion.seen[index] = length(criterion.leading)
    return nothing
end

"""
    Rewriters(nvars; order = grevlex_key, index = DivisorIndex)

The basis, by signature. `add!(rewriters, index, signature, lm, id)` records an element, whose `id`
is below 2^31, for [`canonical_rewriter`](@ref). `order` is like [`grevlex_key`](@ref).
"""
struct Rewriters{Index}
    nvars::Int
    order::Function
    indices::Vector{Index}
end

function Rewriters(
    nvars::Integer;
    order::Function = grevlex_key,
    index::Type = DivisorIndex,
)::Rewriters
    return Rewriters(Int(nvars), order, index[])
end

function add!(
    rewriters::Rewriters{Index},
    index::Integer,
    signature::Exponents,
    lm::Exponents,
    id::Integer,
)::Rewriters where {Index}
    key = push!(ratio_key(rewriters.order, lm, signature), -Int(id))
    insert!(
        slot!(() -> Index(rewriters.nvars, length(key)), rewriters.indices, index),
        signature,
        key,
        id,
    )
    return rewriters
end

"""
    canonical_rewriter(rewriters::Rewriters, index, m) -> id or nothing

Of the elements whose signature divides `(index, m)`, the one whose multiple with that signature has
the least leading monomial. Among equals, it is the one with the greatest id.
"""
@inline function canonical_rewriter(rewriters::Rewriters, index::Integer, m::Exponents)::MaybeId
    return index <= length(rewriters.indices) ? best_divisor(rewriters.indices[index], m) : nothing
end

"""
    Reducers(nvars; order = grevlex_key, index = DivisorIndex)

The basis, by leading monomial. `add!(reducers, index, signature, lm, id)` records an element for
[`best_reducer`](@ref). `order` is like [`grevlex_key`](@ref).
"""
struct Reducers{Index}
    order::Function
    index::Index
end

function Reducers(
    nvars::Integer;
    order::Function = grevlex_key,
    index::Type = DivisorIndex,
)::Reducers
    return Reducers(order, index(nvars, 1 + length(order(zeros(Int, nvars)))))
end

function add!(
    reducers::Reducers,
    index::Integer,
    signature::Exponents,
    lm::Exponents,
    id::Integer,
)::Reducers
    insert!(reducers.index, lm, pushfirst!(ratio_key(reducers.order, signature, lm), index), id)
    return reducers
end

"""
    best_reducer(reducers::Reducers, m) -> id or nothing

Of the elements whose leading monomial divides `m`, the one whose multiple with leading monomial `m`
has the least signature, position over term. If it does not reduce `m` regularly, none does.
"""
@inline function best_reducer(reducers::Reducers, m::Exponents)::MaybeId
    return best_divisor(reducers.index, m)
end

function Base.close(criterion::Union{SyzygyCriterion, KoszulCriterion})::Nothing
    return foreach(close, criterion.ideals)
end
Base.close(rewriters::Rewriters)::Nothing = foreach(close, rewriters.indices)
Base.close(reducers::Reducers)::Nothing = close(reducers.index)

function macaulay_matrix(
    builder::MacaulayBuilder,
    reducers::Reducers{DivisorIndex},
    elements::Any,
    multipliers::Any;
    options...,
)::MacaulayMatrix
    return macaulay_matrix(builder, reducers.index, elements, multipliers; options...)
end
