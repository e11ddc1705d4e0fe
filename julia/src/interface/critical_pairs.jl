"""
    CriticalPairs(nvars; weights = nothing)

The leading monomials of a basis, and the pairs that Gebauer and Möller's criteria leave. Elements
count from 1. A pair's degree is that of its lcm, under `weights` if there are any.

It supports `push!`, [`add!`](@ref), `lcm`, `isempty` (whether no pair waits), `copy`, `close` and
`serialize`. It takes a [`memory_limit`](@ref) and a [`work_limit`](@ref), and has none at first. Any number of threads may look for reducers, while none changes it or asks for pairs.

```julia
pairs = push!(CriticalPairs(2), (2, 1), (1, 2))
MonomialDiagrams.take_pairs!(pairs)    # [(first = 1, second = 2, degree = 4)]
```
"""
mutable struct CriticalPairs <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    weights::Vector{Int64}
    CriticalPairs(::Unbound) = new(C_NULL, false, Account(), Int64[])
end

function CriticalPairs(nvars::Integer; weights::Union{Exponents, Nothing} = nothing)::CriticalPairs
    n = as_size(nvars, "the number of variables")
    weights === nothing &&
        return new_handle(out -> @quick(mdd_pairs_create(n::Csize_t, out::Out)), CriticalPairs)
    check_length(length(weights), n, "weights")
    wide = integers(Int64, weights, "weights")
    pairs = new_handle(
        out -> @quick(mdd_pairs_create_weighted(wide::Ptr{Int64}, n::Csize_t, out::Out)),
        CriticalPairs,
    )
    pairs.weights = wide
    return pairs
end

function free(::Type{CriticalPairs}, pointer::Ptr{Cvoid})::Nothing
    return @quick mdd_pairs_free(pointer::Ptr{Cvoid})::Cvoid
end

function Base.copy(pairs::CriticalPairs)::CriticalPairs
    clone = new_handle(out -> @quick(mdd_pairs_clone(pairs::Ptr{Cvoid}, out::Out)), CriticalPairs)
    clone.weights = pairs.weights
    return clone
end

struct PairsInfo
    nvars::Csize_t
    elements::Csize_t
    redundant::Csize_t
    bytes::Csize_t
end

function describe(pairs::CriticalPairs)::PairsInfo
    return output(
        out -> @quick(mdd_pairs_describe(pairs::Ptr{Cvoid}, out::Ref{PairsInfo})),
        PairsInfo,
    )
end

"""
    element_count(pairs::CriticalPairs) -> Int

The number of elements, redundant ones included.
"""
element_count(pairs::CriticalPairs)::Int = describe(pairs).elements

# An element's number in C.
function c_element(pairs::CriticalPairs, element::Integer)::UInt32
    count = element_count(pairs)
    1 <= element <= count ||
        throw(ArgumentError("an element must be from 1 to $count, got $element"))
    return element - 1
end

for (T, suffix) in WIDTHS
    add, with_sugar = Symbol(:mdd_pairs_add, suffix), Symbol(:mdd_pairs_add_with_sugar, suffix)
    one, many = Symbol(:mdd_pairs_reducer, suffix), Symbol(:mdd_pairs_reducer_many, suffix)
    @eval begin
        function c_add(pairs::CriticalPairs, exps::Ptr{$T}, n::Int, ::Nothing)::Int32
            return @mdd $add(pairs::Ptr{Cvoid}, exps::Ptr{$T}, n::Csize_t)::Int32
        end

        function c_add(pairs::CriticalPairs, exps::Ptr{$T}, n::Int, sugar::Int64)::Int32
            return @mdd $with_sugar(
                pairs::Ptr{Cvoid},
                exps::Ptr{$T},
                n::Csize_t,
                sugar::Int64,
            )::Int32
        end

        @inline function c_reducer(
            pairs::CriticalPairs,
            exps::Ptr{$T},
            n::Int,
            out::Ref{UInt32},
        )::Int32
            return @quick $one(
                pairs::Ptr{Cvoid},
                exps::Ptr{$T},
                n::Csize_t,
                out::Ref{UInt32},
            )::Int32
        end

        function c_reducers(pairs::CriticalPairs, exps::Matrix{$T}, out::Vector{UInt32})::Int32
            n, count = size(exps)
            return @quick $many(
                pairs::Ptr{Cvoid},
                exps::Ptr{$T},
                n::Csize_t,
                count::Csize_t,
                out::Ptr{UInt32},
            )::Int32
        end
    end
end

"""
    add!(pairs::CriticalPairs, m; sugar = nothing, component = nothing) -> Int

Add an element with the leading monomial `m`, and return its number. A pair's degree rises by the
larger of the amounts by which its elements' sugars pass their degrees.

In a module, give every element the `component` of its leading term, from 1. The criteria then apply
within each component, without that of coprime leading monomials, which is false there.
"""
function add!(
    pairs::CriticalPairs,
    m::Any;
    sugar::Union{Integer, Nothing} = nothing,
    component::Union{Integer, Nothing} = nothing,
)::Int
    own_sugar = sugar === nothing ? nothing : only(integers(Int64, sugar, "sugar"))
    note_growth!(pairs)
    component === nothing || return add_in_component!(pairs, m, component, own_sugar)
    answer_of((exps, n) -> c_add(pairs, exps, n, own_sugar), pairs, exponents_of(m))
    return element_count(pairs)
end

c_component(component::Integer)::UInt32 = c_number(component, 2^32, "a component")

function add_in_component!(
    pairs::CriticalPairs,
    m::Any,
    component::Integer,
    sugar::Union{Int64, Nothing},
)::Int
    exps, given = narrow_monomial(exponents_of(m), nvars(pairs)),
        sugar === nothing ? C_NULL : [sugar]
    @mdd mdd_pairs_add_in_component(
        pairs::Ptr{Cvoid},
        exps::Ptr{Int32},
        length(exps)::Csize_t,
        c_component(component)::UInt32,
        given::Ptr{Int64},
    )
    return element_count(pairs)
end

"""
    component(pairs::CriticalPairs, element) -> Int or nothing

The component that an element was added with.
"""
function component(pairs::CriticalPairs, element::Integer)::Union{Int, Nothing}
    out = Ref{UInt32}()
    has_one = @quick mdd_pairs_component(
        pairs::Ptr{Cvoid},
        c_element(pairs, element)::UInt32,
        out::Ref{UInt32},
    )
    return has_one ? out[] + 1 : nothing
end

function Base.push!(pairs::CriticalPairs, m::Any)::CriticalPairs
    answer_of((exps, n) -> c_add(pairs, exps, n, nothing), pairs, exponents_of(m))
    return pairs
end

"""
    least_degree(pairs::CriticalPairs) -> Int or nothing

The least degree of a waiting pair.
"""
function least_degree(pairs::CriticalPairs)::Union{Int, Nothing}
    out = Ref{Int64}()
    return (@mdd mdd_pairs_least_degree(pairs::Ptr{Cvoid}, out::Ref{Int64})) ? out[] : nothing
end

Base.isempty(pairs::CriticalPairs)::Bool = least_degree(pairs) === nothing

struct CPair
    first::UInt32
    second::UInt32
    degree::Int64
end

const TakenPair = NamedTuple{(:first, :second, :degree), NTuple{3, Int}}

"""
    take_pairs!(pairs::CriticalPairs, max_degree = least_degree(pairs); limit = typemax(Int))

Take the waiting pairs of degree up to `max_degree`, which may be `Inf`, as `(; first, second, degree)`
by rising degree. Those beyond `limit` keep waiting. If it is interrupted, they all do.
"""
function take_pairs!(
    pairs::CriticalPairs,
    max_degree::Union{Real, Nothing} = least_degree(pairs);
    limit::Integer = typemax(Int),
)::Vector{TakenPair}
    taken, left = TakenPair[], Int(as_size(limit, "the limit"))
    (max_degree === nothing || max_degree < typemin(Int64)) && return taken
    bound = max_degree >= typemax(Int64) ? typemax(Int64) : floor(Int64, max_degree)
    chunk, count = Vector{CPair}(undef, min(left, 64)), Ref{Csize_t}(0)
    try
        while left > 0
            room = min(left, length(chunk))
            try
                @mdd mdd_pairs_take(
                    pairs::Ptr{Cvoid},
                    bound::Int64,
                    chunk::Ptr{CPair},
                    room::Csize_t,
                    count::Ref{Csize_t},
                )
            finally
                for pair in view(chunk, 1:Int(count[]))
                    push!(
                        taken,
                        (first = pair.first + 1, second = pair.second + 1, degree = pair.degree),
                    )
                end
            end
            left, count[] = count[] < room ? 0 : left - room, 0
        end
    catch
        put_back!(pairs, taken)
        rethrow()
    end
    return taken
end

"""
    put_back!(pairs::CriticalPairs, taken) -> pairs

Let pairs from [`take_pairs!`](@ref) wait again.
"""
function put_back!(pairs::CriticalPairs, taken::Any)::CriticalPairs
    list = CPair[
        CPair(c_element(pairs, a), c_element(pairs, b), degree)
        for (a, b, degree) in taken
    ]
    @quick mdd_pairs_put_back(pairs::Ptr{Cvoid}, list::Ptr{CPair}, length(list)::Csize_t)
    return pairs
end

"""
    retain_pairs!(pairs::CriticalPairs, kept) -> pairs

Drop every waiting pair that is not among `kept`, each of which starts with its two elements, the
earlier one first.
"""
function retain_pairs!(pairs::CriticalPairs, kept::Any)::CriticalPairs
    list = CPair[CPair(c_element(pairs, pair[1]), c_element(pairs, pair[2]), 0) for pair in kept]
    @quick mdd_pairs_retain(pairs::Ptr{Cvoid}, list::Ptr{CPair}, length(list)::Csize_t)
    return pairs
end

"""
    lcm(pairs::CriticalPairs, first, second) -> Vector{Int}

The lcm of two elements' leading monomials. With itself, an element gives its own.
"""
function Base.lcm(pairs::CriticalPairs, first::Integer, second::Integer)::Vector{Int}
    exps, a, b = zeros(Int32, nvars(pairs)), c_element(pairs, first), c_element(pairs, second)
    @quick mdd_pairs_lcm(
        pairs::Ptr{Cvoid},
        a::UInt32,
        b::UInt32,
        exps::Ptr{Int32},
        length(exps)::Csize_t,
    )
    return exps
end
