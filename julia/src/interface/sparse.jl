# Ideals from monomials that are given by their nonzero exponents.

# The variables count from 0.
Base.@kwdef struct SparseMonomials
    lengths::Vector{UInt32} = UInt32[]
    variables::Vector{UInt32} = UInt32[]
    exponents::Vector{Int32} = Int32[]
end

function Base.getindex(monomials::SparseMonomials, range::UnitRange{Int})::SparseMonomials
    total(count::Int)::Int = sum(view(monomials.lengths, 1:count))
    powers = (total(first(range) - 1) + 1):total(last(range))
    return SparseMonomials(
        monomials.lengths[range],
        monomials.variables[powers],
        monomials.exponents[powers],
    )
end

# The user has no ideal yet whose limit could be raised, so a refusal names the keyword.
function sparse_ideal(nvars::Integer, monomials::SparseMonomials, memory_limit::Real)::MonomialIdeal
    bytes = c_limit(memory_limit, "memory_limit")
    return closing(set_memory_limit!(MonomialIdeal(nvars), bytes)) do zero_ideal
        new_handle(MonomialIdeal) do out
            status = watched() do
                @quick mdd_sum_sparse(
                    zero_ideal::Ptr{Cvoid},
                    monomials.lengths::Ptr{UInt32},
                    monomials.variables::Ptr{UInt32},
                    monomials.exponents::Ptr{Int32},
                    length(monomials.lengths)::Csize_t,
                    out::Out,
                )::Int32
            end
            is_refusal(status) || return check(status)
            refusal = last_refusal(zero_ideal)
            cure = "The diagram is large in this order of the variables, and the other form takes a number " *
                "for every variable of every generator. The keyword `memory_limit` raises the limits."
            throw(MemoryLimitError(refusal.limit, refusal.value, cure))
        end
    end
end
