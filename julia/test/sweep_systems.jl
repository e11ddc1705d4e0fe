# The sweep: seeded small and middling systems of many kinds, each in every kind of order. The tests check its
# bases against Singular, and benchmarks/adapters_sweep.jl times it through the solvers.

module Sweep

using Random: Xoshiro, shuffle

# Exponent vectors with their coefficients, which are small integers.
const Polynomial = Dict{Vector{Int}, Int}

# A block is `:lex`, `:deglex` or `:degrevlex` with its variables, or `:weights` with a weight for each variable.
const Order = Vector{Pair{Symbol, Vector{Int}}}

struct System
    name::String
    nvars::Int
    prime::Int
    polynomials::Vector{Polynomial}
    # A middling system takes milliseconds, and is left out of the orders in which its basis is huge.
    is_middling::Bool
end

const PRIMES = (65521, 2^30 + 3, 32003, 2, 3, 503)

plus(terms::Polynomial...) = filter(term -> last(term) != 0, mergewith(+, terms...))
times(f::Polynomial, g::Polynomial) = plus(
    Polynomial(),
    (Polynomial(a + b => c * d for (b, d) in g) for (a, c) in f)...
)
power(n, variable, exponent, coefficient = 1) = Polynomial(
    [v == variable ? exponent : 0 for v in 1:n] => coefficient,
)

function monomials(n, degrees, variables = 1:n)
    box = Iterators.product((v in variables ? (0:last(degrees)) : (0:0) for v in 1:n)...)
    return [collect(m) for m in box if sum(m) in degrees]
end

with_coefficients(rng, list) = Polynomial(m => rand(rng, (-1, 1)) * rand(rng, 1:49) for m in list)
dense(rng, n, degrees, variables = 1:n) = with_coefficients(rng, monomials(n, degrees, variables))
sparse(rng, n, degrees, count, variables = 1:n) = with_coefficients(
    rng,
    rand(rng, monomials(n, degrees, variables), count),
)

# With the solution (1, ..., 1).
planted(f, n) = plus(f, power(n, 1, 0, -sum(values(f))))

function katsura(n)
    u(i) = abs(i) < n ? power(n, abs(i) + 1, 1) : Polynomial()
    quadric(m) = plus(power(n, m + 1, 1, -1), (times(u(l), u(m - l)) for l in (-n):n)...)
    return [plus(power(n, 1, 0, -1), u.((-n):n)...); quadric.(0:(n - 2))]
end

function cyclic(n)
    row(d) = Polynomial([Int(mod(v - i, n) < d) for v in 1:n] => 1 for i in 1:n)
    return [row.(1:(n - 1)); plus(row(n), power(n, 1, 0, -1))]
end

triangular(rng, n, top) = [
    plus(
        power(n, v, v == n ? top : rand(rng, 1:2)),
        sparse(rng, n, 0:(v == n ? top - 1 : 4), 4, min(v + 1, n):n),
    )
    for v in 1:n
]

# The graph of a map from the first `k` variables.
graph(rng, k, n, degrees) = [
    plus(power(n, v, 1, -1), dense(rng, n, degrees, 1:k))
    for v in (k + 1):n
]

function non_radical(rng, n)
    f, g = sparse(rng, n, 0:1, 3), sparse(rng, n, 0:2, 3)
    return [times(f, f); times(g, f); times(g, g); [dense(rng, n, 0:2) for _ in 3:n]]
end

const SMALL = [
    "dense" => (rng, n) -> [dense(rng, n, 0:(n == 2 ? 5 : rand(rng, 2:(6 - n)))) for _ in 1:n],
    "dense curve" => (rng, n) -> [dense(rng, n, 0:(n == 3 ? rand(rng, 2:3) : 2)) for _ in 2:n],
    "no solutions" => (rng, n) -> [dense(rng, n, 0:2) for _ in 0:n],
    "planted" => (rng, n) -> [planted(dense(rng, n, 0:3), n) for _ in 0:n],
    "homogeneous" =>
        (rng, n) -> [dense(rng, n, d:d) for d in rand(rng, 2:(n == 4 ? 2 : 3), n - rand(rng, 0:1))],
    "sparse" => (rng, n) -> [sparse(rng, n, 0:3, 4) for _ in 1:n],
    "sparse, few" => (rng, n) -> [sparse(rng, n, 0:3, 3) for _ in 1:max(1, n - rand(rng, 1:2))],
    "binomial" => (rng, n) -> [sparse(rng, n, 0:6, 2) for _ in 1:(n - rand(rng, 0:1))],
    "triangular" => (rng, n) -> triangular(rng, n, rand(rng, 4:24)),
    "graph" => (rng, n) -> graph(rng, n ÷ 2, n, 0:rand(rng, 2:3)),
    "non-radical" => non_radical,
]

const MIDDLING = [
    "katsura7" => rng -> katsura(7),
    "katsura8" => rng -> katsura(8),
    "cyclic5" => rng -> cyclic(5),
    "cyclic6" => rng -> cyclic(6),
    "quadrics6" => rng -> [dense(rng, 6, 0:2) for _ in 1:6],
    "cubics4" => rng -> [dense(rng, 4, 0:3) for _ in 1:4],
    "quintics3" => rng -> [dense(rng, 3, 0:5) for _ in 1:3],
    "forms5" => rng -> [dense(rng, 5, d:d) for d in (2, 2, 3, 3)],
    "curve5" => rng -> [dense(rng, 5, 0:2) for _ in 1:4],
    "curve3" => rng -> [dense(rng, 3, 0:5) for _ in 1:2],
    "surface" => rng -> graph(rng, 2, 5, 0:3),
    "sparse6" => rng -> [sparse(rng, 6, 0:3, 4) for _ in 1:6],
    "binomial8" => rng -> [sparse(rng, 8, 2:4, 2) for _ in 1:6],
    "tower6" => rng -> triangular(rng, 6, 32),
]

function systems()
    rng, found = Xoshiro(44), System[]
    for (name, make) in SMALL, n in 2:4, round in 1:2
        prime = PRIMES[mod1(length(found) + length(found) ÷ 6, end)]
        push!(found, System("$name $n/$round", n, prime, make(rng, n), false))
    end
    for (number, (name, make)) in enumerate(MIDDLING)
        polynomials = make(rng)
        push!(
            found,
            System(
                name,
                length(first(keys(first(polynomials)))),
                PRIMES[mod1(number, 3)],
                polynomials,
                true,
            ),
        )
    end
    push!(
        found,
        System("zero", 2, 503, [Polynomial()], false),
        System("unit", 2, 3, [power(2, 1, 0)], false),
    )
    return found
end

const TOO_LARGE = [
    ("curve3", "lex"),
    ("curve5", "lex"),
    ("surface", "lex"),
    ("sparse6", "lex"),
    ("sparse6", "eliminate 5"),
]

eliminating(k, n)::Order = [:degrevlex => 1:k, :degrevlex => (k + 1):n]

# Each order with its name.
function orders(system::System)
    n, rng = system.nvars, Xoshiro(codeunits(system.name) |> sum)
    mixed, half = shuffle(rng, 1:n), n ÷ 2
    listed = Pair{
        String,
        Order,
    }[
        "degrevlex" => [:degrevlex => 1:n],
        "lex" => [:lex => 1:n],
        ("eliminate $k" => eliminating(k, n) for k in 1:(n - 1))...
    ]
    system.is_middling && return filter(((name, _),) -> !((system.name, name) in TOO_LARGE), listed)
    return Pair{
        String,
        Order,
    }[
        listed...,
        "deglex" => [:deglex => 1:n],
        "weights" => [:weights => rand(rng, 1:4, n), :lex => 1:n],
        "a weight of 0" => [:weights => shuffle(rng, [0; rand(rng, 1:3, n - 1)]), :lex => 1:n],
        "a negative weight" => [
            :weights => ones(Int, n),
            :weights => [-1; rand(rng, 0:3, n - 1)],
            :lex => 1:n,
        ],
        "mixed blocks" => [:lex => mixed[1:half], :degrevlex => mixed[(half + 1):n]],
        "graded blocks" => [:deglex => mixed[(half + 1):n], :lex => mixed[1:half]],
    ]
end

function text(terms)
    term((m, c)) = join(
        ["+($(replace(string(c), "//" => "/")))"; ["x$v^$e" for (v, e) in enumerate(m) if e > 0]],
        '*',
    )
    return join(["0"; term.(collect(terms))])
end

# As the library takes polynomials. The zero term tells the number of variables.
term_lists(system::System) = [
    [collect(f); zeros(Int, system.nvars) => 0]
    for f in system.polynomials
]

over_rationals(system::System) = System(
    "$(system.name) over QQ",
    system.nvars,
    0,
    system.polynomials,
    system.is_middling,
)

function in_ring(package, system::System; internal_ordering = :degrevlex)
    field = system.prime == 0 ? package.QQ : package.GF(system.prime)
    ring, _ = package.polynomial_ring(field, ["x$v" for v in 1:(system.nvars)]; internal_ordering)
    return [
        ring(
            [field(c) for c in values(f) if !iszero(field(c))],
            [m for (m, c) in f if !iszero(field(c))],
        )
        for f in system.polynomials
    ]
end

# Whether plain Groebner.jl takes from seconds to hours.
function is_hard_for_groebner(system::System, order::String)
    order in ("degrevlex", "deglex", "weights") &&
        return system.is_middling && system.prime == 0 && order != "degrevlex"
    order == "a weight of 0" && return true
    return occursin(r"triangular|tower", system.name) ||
        system.is_middling && (system.prime == 0 || system.nvars > 4 && order != "eliminate 1")
end

# An order as Groebner.jl has it. Nothing if it has two rows of weights.
function groebners_ordering(GB, x, order::Order)
    kinds = (lex = GB.Lex, deglex = GB.DegLex, degrevlex = GB.DegRevLex)
    first(order[1]) === :weights ||
        return length(order) == 1 ?
            kinds[first(order[1])]() :
            prod(kinds[kind](x[variables]) for (kind, variables) in order)
    return length(order) == 2 ? GB.WeightedOrdering(Dict(x .=> last(order[1]))) : nothing
end

end
