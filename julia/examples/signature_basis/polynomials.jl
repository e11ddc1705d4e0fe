# Polynomials over a prime field, in grevlex order.

const Monomial{N} = NTuple{N, Int32}

# Nonzero terms, by falling monomial.
const Polynomial{N} = Vector{Pair{Monomial{N}, Int64}}

struct System{N}
    prime::Int64
    polynomials::Vector{Polynomial{N}}
end

function grevlex_less(a::Monomial{N}, b::Monomial{N})::Bool where {N}
    difference = sum(a) - sum(b)
    difference == 0 || return difference < 0
    for variable in N:-1:1
        a[variable] == b[variable] || return a[variable] > b[variable]
    end
    return false
end
