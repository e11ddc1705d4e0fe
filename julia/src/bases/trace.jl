# Learning a computation once, and replaying it.

"""
    Trace

What [`learn`](@ref) has recorded for [`replay`](@ref). Any number of threads may replay one trace at once.
"""
mutable struct Trace <: Handle
    pointer::Ptr{Cvoid}
    is_closed::Bool
    account::Account
    order::Any
    Trace(::Unbound) = new(C_NULL, false, Account(), nothing)
end

free(::Type{Trace}, pointer::Ptr{Cvoid})::Nothing = @quick mdd_trace_free(
    pointer::Ptr{Cvoid},
)::Cvoid

bytes(trace::Trace)::Int = output(
    out -> @quick(mdd_trace_bytes(trace::Ptr{Cvoid}, out::Ref{Csize_t})),
    Csize_t,
)

# Nothing changes a trace.
Base.copy(trace::Trace)::Trace = trace

Base.show(io::IO, trace::Trace)::Nothing = print(
    io,
    "Trace(",
    isopen(trace) ? "$(bytes(trace)) bytes" : "closed",
    ")",
)

"""
    learn(polynomials; order, options...) -> (Trace, GroebnerBasis)

As [`groebner_basis`](@ref) over a prime field, with the trace of the computation. Learn on a typical member of your
family of systems: one with random parameters, at a large prime.
"""
function learn(polynomials::Any; keywords...)::Tuple{Trace, GroebnerBasis}
    (; ring, system, order, options) = Problem(polynomials; keywords...)
    check_prime_field(ring, "learn")
    basis = Ref{BasisHandle}()
    trace = new_handle(Trace) do learnt
        basis[] = solved(BasisHandle, order, options) do blocks, given, out
            @quick mdd_trace_learn(
                system::Ptr{CSystem},
                blocks::Ptr{COrderBlock},
                length(blocks)::Csize_t,
                given::Ref{CSolveOptions},
                learnt::Out,
                out::Out,
            )::Int32
        end
    end
    trace.order = order
    return trace, basis_object(ring, basis[], order)
end

"""
    replay(trace::Trace, polynomials; options...) -> Union{GroebnerBasis, Nothing}

The basis of a system like the one that was learnt, at any prime. It is `nothing` if the system does not fit: it has
other monomials, or a coefficient that the computation divides by vanishes. A replay takes for granted that the rows
which reduced to zero do so again, which holds if the learnt system was typical.
"""
function replay(trace::Trace, polynomials::Any; keywords...)::Union{GroebnerBasis, Nothing}
    haskey(keywords, :order) && throw(ArgumentError("a replay has the order of its trace"))
    (; ring, system, options) = Problem(polynomials; keywords...)
    check_prime_field(ring, "replay")
    basis = solved(BasisHandle, options) do given, out
        status = @quick mdd_trace_replay(
            trace::Ptr{Cvoid},
            system::Ptr{CSystem},
            given::Ref{CSolveOptions},
            out::Out,
        )::Int32
        status == TRACE_MISFIT ? Int32(0) : status
    end
    return isopen(basis) ? basis_object(ring, basis, trace.order) : nothing
end
