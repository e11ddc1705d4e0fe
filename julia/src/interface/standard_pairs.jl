"""
    StandardPairs

A stream of `monomial => free`, where `free` has 1 for each free variable and 0 for the others. It
is used like a [`MonomialList`](@ref).
"""
struct StandardPairs
    joined::MonomialList
end

"""
    standard_pairs(I::MonomialIdeal) -> StandardPairs

The maximal sets of the form "a monomial times any monomial in the free variables" that lie outside
`I`. The zero ideal has one, in which every variable is free; the unit ideal has none.
"""
function standard_pairs(I::MonomialIdeal)::StandardPairs
    create(out::Out)::Bool = @mdd mdd_standard_pairs(I::Ptr{Cvoid}, out::Out)
    return StandardPairs(take_list(create, I, 2 * nvars(I)))
end

const StandardPair = Pair{Vector{Int}, Vector{Int}}

halves(joined::Vector{Int})::StandardPair = joined[1:(end ÷ 2)] => joined[(end ÷ 2 + 1):end]

total(pairs::StandardPairs)::BigInt = total(pairs.joined)
Base.length(pairs::StandardPairs)::Int = length(pairs.joined)
Base.eltype(::Type{StandardPairs})::Type = StandardPair
Base.IteratorSize(::Type{StandardPairs})::Base.SizeUnknown = Base.SizeUnknown()
Base.collect(pairs::StandardPairs)::Vector{StandardPair} = map(halves, collect(pairs.joined))

function Base.iterate(pairs::StandardPairs, state::ListState...)::Union{Tuple, Nothing}
    next = iterate(pairs.joined, state...)
    return next === nothing ? nothing : (halves(next[1]), next[2])
end
