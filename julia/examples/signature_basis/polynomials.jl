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

leading_monomial(f::Polynomial)::Tuple = first(first(f))

function monic(f::Polynomial{N}, prime::Int64)::Polynomial{N} where {N}
    inverse = invmod(last(first(f)), prime)
    return [m => c * inverse % prime for (m, c) in f]
end

# f - c * m * g
function subtract_multiple(
    f::AbstractVector,
    c::Int64,
    m::Monomial{N},
    g::Polynomial{N},
    prime::Int64,
)::Polynomial{N} where {N}
    difference = sizehint!(Polynomial{N}(), length(f) + length(g))
    next = 1
    for (monomial, coefficient) in g
        product, value = m .+ monomial, (prime - c) * coefficient % prime
        while next <= length(f) && grevlex_less(product, first(f[next]))
            push!(difference, f[next])
            next += 1
        end
        if next <= length(f) && first(f[next]) == product
            value = (value + last(f[next])) % prime
            next += 1
        end
        value == 0 || push!(difference, product => value)
    end
    return append!(difference, view(f, next:length(f)))
end

# Cancels every term for whose monomial `reducer` gives a monic polynomial rather than nothing.
function remainder(reducer::F, f::Polynomial{N}, prime::Int64)::Polynomial{N} where {F, N}
    kept, next = Polynomial{N}(), 1
    while next <= length(f)
        m, c = f[next]
        g = reducer(m)
        if g === nothing
            push!(kept, m => c)
            next += 1
        else
            f, next = subtract_multiple(
                view(f, next:length(f)),
                c,
                m .- leading_monomial(g),
                g,
                prime,
            ),
                1
        end
    end
    return kept
end
