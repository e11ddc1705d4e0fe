# The elements of a set of critical pairs: which are redundant, and which reduces a monomial.

struct ElementInfo
    sugar::Int64
    cost::Int64
    is_redundant::Int32
end

function describe(pairs::CriticalPairs, element::Integer)::ElementInfo
    return output(ElementInfo) do out
        @quick mdd_pairs_element(
            pairs::Ptr{Cvoid},
            c_element(pairs, element)::UInt32,
            out::Ref{ElementInfo},
        )
    end
end

function listed_elements(fill::F, capacity::Integer)::Vector{Int} where {F}
    elements = Vector{UInt32}(undef, capacity)
    count = output(out -> fill(elements, out), Csize_t)
    return Int[elements[i] + 1 for i in 1:Int(count)]
end

"""
    redundant(pairs::CriticalPairs; skip = 0) -> Vector{Int}

The elements whose leading monomial is a multiple of a later one's, in the order in which they became
so. The list only grows, so `skip` leaves out those that you have seen.
"""
function redundant(pairs::CriticalPairs; skip::Integer = 0)::Vector{Int}
    seen = as_size(skip, "skip")
    return listed_elements(describe(pairs).redundant) do elements, count
        @quick mdd_pairs_redundant(
            pairs::Ptr{Cvoid},
            seen::Csize_t,
            elements::Ptr{UInt32},
            length(elements)::Csize_t,
            count::Ref{Csize_t},
        )
    end
end

"""
    minimal_basis(pairs::CriticalPairs) -> Vector{Int}

The elements whose leading monomials generate minimally, rising.
"""
function minimal_basis(pairs::CriticalPairs)::Vector{Int}
    return listed_elements(element_count(pairs)) do elements, count
        @quick mdd_pairs_minimal_basis(
            pairs::Ptr{Cvoid},
            elements::Ptr{UInt32},
            length(elements)::Csize_t,
            count::Ref{Csize_t},
        )
    end
end

"""
    reducer(pairs::CriticalPairs, m; component = nothing) -> Int or nothing

An element that is not redundant and whose leading monomial divides `m`: the earliest of those with
the least [cost](@ref set_cost!). In a module, it is one of the given component.
"""
@inline function reducer(
    pairs::CriticalPairs,
    m::Any;
    component::Union{Integer, Nothing} = nothing,
)::Union{Int, Nothing}
    component === nothing || return reducer_in_component(pairs, m, component)
    out = Ref{UInt32}()
    return answer_of((exps, n) -> c_reducer(pairs, exps, n, out), pairs, exponents_of(m)) ?
        out[] + 1 :
        nothing
end

function reducer_in_component(pairs::CriticalPairs, m::Any, component::Integer)::Union{Int, Nothing}
    exps, out = narrow_monomial(exponents_of(m), nvars(pairs)), Ref{UInt32}()
    has_one = @quick mdd_pairs_reducer_in_component(
        pairs::Ptr{Cvoid},
        exps::Ptr{Int32},
        length(exps)::Csize_t,
        c_component(component)::UInt32,
        out::Ref{UInt32},
    )
    return has_one ? out[] + 1 : nothing
end

"""
    reducers(pairs::CriticalPairs, monomials) -> Vector{Int}

[`reducer`](@ref) for each column of a matrix, or each monomial of a collection, with 0 for none.
"""
function reducers(pairs::CriticalPairs, monomials::Any)::Vector{Int}
    exps = columns(monomials, nvars(pairs))
    found = fill(typemax(UInt32), size(exps, 2))
    check(c_reducers(pairs, exps, found), pairs, exps)
    return found .+ one(UInt32)
end

"""
    set_cost!(pairs::CriticalPairs, element, cost) -> pairs

Set an element's cost as a reducer, such as its number of terms. It is 0 at first.
"""
function set_cost!(pairs::CriticalPairs, element::Integer, cost::Integer)::CriticalPairs
    own_cost = only(integers(Int64, cost, "cost"))
    @quick mdd_pairs_set_cost(pairs::Ptr{Cvoid}, c_element(pairs, element)::UInt32, own_cost::Int64)
    return pairs
end
