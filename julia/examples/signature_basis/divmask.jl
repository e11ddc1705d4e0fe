# The baseline: a list with divisibility masks, which stands in for both the ideal and the index.

struct DivmaskList
    masks::Vector{UInt64}
    monomials::Vector{Vector{Int32}}
    keys::Vector{Vector{Int}}
    ids::Vector{UInt64}
end

DivmaskList(::Integer, ::Integer = 0)::DivmaskList = DivmaskList([], [], [], [])

# Each variable sets as many bits of its share as its exponent.
function divmask(m::Any)::UInt64
    share, mask = max(1, 64 ÷ length(m)), UInt64(0)
    for (variable, exponent) in enumerate(m)
        mask |= ((UInt64(1) << min(exponent, share)) - 1) << ((variable - 1) * share % 64)
    end
    return mask
end

# The list stays in key order, so its first divisor is the best.
function Base.insert!(list::DivmaskList, m::Any, key::Vector{Int}, id::Integer)::DivmaskList
    position = searchsortedlast(list.keys, key) + 1
    insert!(list.masks, position, divmask(m))
    insert!(list.monomials, position, collect(Int32, m))
    insert!(list.keys, position, key)
    insert!(list.ids, position, id)
    return list
end

function MonomialDiagrams.best_divisor(list::DivmaskList, m::Any)::Union{UInt64, Nothing}
    outside = ~divmask(m)
    for (position, mask) in enumerate(list.masks)
        mask & outside == 0 || continue
        divisor = list.monomials[position]
        all(i -> divisor[i] <= m[i], eachindex(divisor)) && return list.ids[position]
    end
    return nothing
end

Base.in(m::Any, list::DivmaskList)::Bool = MonomialDiagrams.best_divisor(list, m) !== nothing

Base.push!(list::DivmaskList, m::Any)::DivmaskList = m in list ? list : insert!(list, m, Int[], 0)
