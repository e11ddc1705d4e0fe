# The pairs of a new basis element, for any solver.

# The elements of one signature index, with their monomials back to back.
struct Group
    signatures::Vector{Int32}
    leading::Vector{Int32}
    ids::Vector{Int}
end

"""
    Partners(nvars)

The basis, as the partners of new elements in pairs. `add!(partners, index, signature, lm, id)`
records an element for [`surviving_pairs`](@ref).
"""
struct Partners
    nvars::Int
    groups::Vector{Group}
end

Partners(nvars::Integer)::Partners = Partners(nvars, Group[])

function group!(partners::Partners, index::Integer)::Group
    return slot!(() -> Group([], [], []), partners.groups, index)
end

function add!(
    partners::Partners,
    index::Integer,
    signature::Exponents,
    lm::Exponents,
    id::Integer,
)::Partners
    foreach(m -> check_monomial(m, partners.nvars), (signature, lm))
    group = group!(partners, index)
    push!(group.ids, id)
    append!(group.signatures, signature)
    append!(group.leading, lm)
    return partners
end

"""
    surviving_pairs(partners, syzygy, koszul, index, signature, lm; both_sides = false) -> ids

The elements, by rising id, whose pairs with a new element survive a [`SyzygyCriterion`](@ref) and a
[`KoszulCriterion`](@ref). The new element is not yet among the [`Partners`](@ref).

A pair has two sides: the signatures of the multiples whose leading monomials cancel. It is dropped
if they are equal, or if the side with the later index is rejected. The other side is tested too if
it has the same index, or with `both_sides`.
"""
function surviving_pairs(
    partners::Partners,
    syzygy::SyzygyCriterion,
    koszul::KoszulCriterion,
    index::Integer,
    signature::Exponents,
    lm::Exponents;
    both_sides::Bool = false,
)::Vector{Int}
    group!(partners, index)
    indices = sort(eachindex(partners.groups); lt = koszul.precedes)
    ideals = [(rejected(syzygy, i), rejected(koszul, i)) for i in indices]
    new = (narrow_monomial(signature, partners.nvars), narrow_monomial(lm, partners.nvars))
    return survivors(
        partners.groups[indices],
        ideals,
        findfirst(==(index), indices),
        new,
        both_sides,
    )
end

const NewElement = Tuple{Vector{Int32}, Vector{Int32}}

struct CElements
    signatures::Ptr{Int32}
    leading::Ptr{Int32}
    count::Csize_t
    syzygies::Ptr{Cvoid}
    koszul::Ptr{Cvoid}
end

# The groups are in the order of their indices, and the new element has that of `groups[own]`.
function survivors(
    groups::Vector{Group},
    ideals::Vector{Tuple{MonomialIdeal, MonomialIdeal}},
    new_group::Int,
    (signature, lm)::NewElement,
    both_sides::Bool,
)::Vector{Int}
    ids = reduce(vcat, [group.ids for group in groups])
    found, count = Vector{Csize_t}(undef, length(ids)), Ref{Csize_t}()
    GC.@preserve groups ideals begin
        views = map(groups, ideals) do group, pair
            handles = Base.unsafe_convert.(Ptr{Cvoid}, pair)
            CElements(
                pointer(group.signatures),
                pointer(group.leading),
                length(group.ids),
                handles...,
            )
        end
        @quick mdd_surviving_pairs(
            views::Ptr{CElements},
            length(views)::Csize_t,
            (new_group - 1)::Csize_t,
            signature::Ptr{Int32},
            lm::Ptr{Int32},
            length(lm)::Csize_t,
            both_sides::Int32,
            found::Ptr{Csize_t},
            count::Ref{Csize_t},
        )
    end
    return sort!([ids[found[at] + 1] for at in 1:count[]])
end

# Finds the surviving pairs one query at a time, for other types of ideal.
function survivors(
    groups::Vector{Group},
    ideals::Vector,
    new_group::Int,
    (signature, lm)::NewElement,
    both_sides::Bool,
)::Vector{Int}
    found, n = Int[], length(lm)
    for (number, group) in enumerate(groups), (at, id) in enumerate(group.ids)
        span = ((at - 1) * n + 1):(at * n)
        lcm = max.(lm, view(group.leading, span))
        ours, theirs = signature + lcm - lm, group.signatures[span] + lcm - group.leading[span]
        number == new_group && ours == theirs && continue
        (both_sides || number <= new_group) &&
            any(ideal -> ours in ideal, ideals[new_group]) &&
            continue
        (both_sides || number >= new_group) &&
            any(ideal -> theirs in ideal, ideals[number]) &&
            continue
        push!(found, id)
    end
    return sort!(found)
end
