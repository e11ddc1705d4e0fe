# Classical systems over GF(65521), as input to AlgebraicSolving's signature algorithm. They are those
# of data/systems, made from their formulas, since an installed package has no such folder.

module Systems

using AlgebraicSolving: AlgebraicSolving, GF, homogenize, polynomial_ring
using Logging: NullLogger, with_logger
using Random: Xoshiro

function cyclic(x::Vector)::Vector
    n = length(x)
    return [[sum(prod(x[mod1.(i:(i + d - 1), n)]) for i in 1:n) for d in 1:(n - 1)]; prod(x) - 1]
end

function katsura(x::Vector)::Vector
    n = length(x)
    u(i::Int) = abs(i) < n ? x[abs(i) + 1] : zero(x[1])
    return [sum(u, (-n):n) - 1; [sum(u(l) * u(m - l) for l in (-n):n) - u(m) for m in 0:(n - 2)]]
end

function eco(x::Vector)::Vector
    n = length(x)
    row(k::Int) = (x[k] + sum([zero(x[1]); [x[i] * x[i + k] for i in 1:(n - k - 1)]])) * x[n] - k
    return [row.(1:(n - 1)); sum(x[1:(n - 1)]) + 1]
end

noon(x::Vector)::Vector = [10 * y * (sum(x.^2) - y^2) - 11 * y + 10 for y in x]

function reimer(x::Vector)::Vector
    return [2 * sum((-1)^(i + 1) * x[i]^d for i in eachindex(x)) - 1 for d in 2:(length(x) + 1)]
end

# A dense quadric, whose coefficients depend on the seed alone.
function quadric(x::Vector, seed::Int)::Any
    rng, factors = Xoshiro(seed), [one(x[1]); x]
    return sum(
        rand(rng, 1:65520) * factors[i] * factors[j]
        for i in eachindex(factors)
        for j in 1:i
    )
end

# The sum of the squares of quadrics, one fewer than the variables, and its derivatives by all those but the first.
function sos(x::Vector)::Vector
    f = sum(quadric(x, seed)^2 for seed in 2:length(x))
    return [f; [AlgebraicSolving.Nemo.derivative(f, y) for y in x[2:end]]]
end

# The same quadrics in two sets of variables that share the first two.
function projections(x::Vector)::Vector
    half = length(x) ÷ 2 + 1
    return [quadric(y, seed) for y in (x[1:half], [x[1:2]; x[(half + 1):end]]) for seed in 2:half]
end

const FAMILIES = (; cyclic, katsura, eco, noon, reimer, sos, projections)

# A name is a family and a number of variables. Under :DPOT, it gives the homogenisation.
function load(name::String, order::Symbol)::Vector
    family, n = match(r"^([a-z]+)([0-9]+)$", name).captures
    names = ["x$i" for i in 1:parse(Int, n)]
    _, x = polynomial_ring(GF(65521), names; internal_ordering = :degrevlex)
    polynomials = FAMILIES[Symbol(family)](x)
    return order === :DPOT ? homogenize(polynomials) : polynomials
end

# The state that `sig_groebner_basis` starts from, in the order in which its main loop takes it.
function prepare(system::Vector, order::Symbol; keywords...)::NamedTuple
    monomials, coefficients, table, prime, shift = AlgebraicSolving.input_setup(system, order)
    filled = AlgebraicSolving.fill_structs!(monomials, coefficients, table; keywords...)
    basis, pairs, tags, indices, tracer = filled
    AlgebraicSolving.remask!(table, basis, pairs)
    timer = AlgebraicSolving.new_timer()
    return (; basis, pairs, table, prime, shift, tags, indices, tracer, timer)
end

function main_loop!(state::NamedTuple, degbound::Int, order::Symbol)::Tuple
    return with_logger(() -> AlgebraicSolving.siggb!(state..., degbound, order), NullLogger())
end

end
