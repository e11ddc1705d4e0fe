# Computing modulo a basis.

# An empty list is no polynomials, unless its type says that it is the zero polynomial.
is_one_polynomial(f::Any)::Bool = !(f isa AbstractVector) ||
    eltype(f) <: Pair ||
    !isempty(f) && first(f) isa Pair

"""
    normal_form(f, G::GroebnerBasis; options...)

The remainder of a polynomial by `G`, or of each in a vector, which is faster than one at a time. In a finite
quotient, a high power costs its logarithm.
"""
function normal_form(f::Any, G::GroebnerBasis; options...)
    is_one_polynomial(f) && return only(normal_form([f], G; options...))
    found = normal_forms(G.handle, system_of(G.ring, f), options_in(G.ring; options...))
    return closing(remainders -> polynomials_of(G.ring, remainders, G.order), found)
end

"""
    ideal_membership(f, G::GroebnerBasis; options...) -> Bool

Whether the ideal of `G` contains a polynomial, or all those in a vector.
"""
function ideal_membership(f::Any, G::GroebnerBasis; options...)::Bool
    system = system_of(G.ring, is_one_polynomial(f) ? [f] : f)
    return closing(
        describe,
        normal_forms(G.handle, system, options_in(G.ring; options...)),
    ).nterms ==
        0
end

function standard_basis(G::GroebnerBasis, call::String, options::SolveOptions)::BasisHandle
    check_prime_field(G.ring, call)
    return solved(BasisHandle, options) do given, out
        @quick mdd_basis_standard_monomials(
            G.handle::Ptr{Cvoid},
            given::Ref{CSolveOptions},
            out::Out,
        )::Int32
    end
end

"""
    standard_monomials(G::GroebnerBasis; options...) -> Vector

The rising monomials that span a finite quotient over a prime field, as polynomials.
"""
function standard_monomials(G::GroebnerBasis; options...)::Vector
    found = standard_basis(G, "standard_monomials of a basis", SolveOptions(; options...))
    return closing(monomials -> polynomials_of(G.ring, monomials, G.order), found)
end

"""
    multiplication_matrix(f, G::GroebnerBasis; options...) -> Matrix{UInt32}

The multiplication by `f` in a finite quotient over a prime field. Column `j` has the residues of its product with
the `j`-th of [`standard_monomials`](@ref).
"""
function multiplication_matrix(f::Any, G::GroebnerBasis; options...)::Matrix{UInt32}
    chosen = SolveOptions(; options...)
    side = closing(describe, standard_basis(G, "multiplication_matrix", chosen)).count
    4 * big(side)^2 <= chosen.memory_limit ||
        throw(limit_error(:memory, c_limit(chosen.memory_limit, "memory_limit")))
    element, entries = system_of(G.ring, [f]), Matrix{UInt32}(undef, side, side)
    status = with_options(chosen) do given
        @quick mdd_basis_multiplication_matrix(
            G.handle::Ptr{Cvoid},
            element::Ptr{CSystem},
            given::Ref{CSolveOptions},
            entries::Ptr{UInt32},
            length(entries)::Csize_t,
        )::Int32
    end
    check(status)
    return entries
end

"""
    minimal_polynomial(f, G::GroebnerBasis; options...) -> Vector{Int}

The monic minimal polynomial of `f` in a finite quotient over a prime field, as residues by rising degree.
"""
function minimal_polynomial(f::Any, G::GroebnerBasis; options...)::Vector{Int}
    chosen, count = SolveOptions(; options...), Ref{Csize_t}(0)
    side = closing(describe, standard_basis(G, "minimal_polynomial", chosen)).count
    element, coefficients = system_of(G.ring, [f]), Vector{UInt32}(undef, side + 1)
    status = with_options(chosen) do given
        @quick mdd_basis_minimal_polynomial(
            G.handle::Ptr{Cvoid},
            element::Ptr{CSystem},
            given::Ref{CSolveOptions},
            coefficients::Ptr{UInt32},
            length(coefficients)::Csize_t,
            count::Ref{Csize_t},
        )::Int32
    end
    check(status)
    return resize!(coefficients, count[])
end
