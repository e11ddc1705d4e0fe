# Has Macaulay2 check our answers on seeded random ideals.

using MonomialDiagrams
using Random: MersenneTwister, AbstractRNG

const MD = MonomialDiagrams
const IDEALS = 200

const PRELUDE = """
needsPackage "SymbolicPowers";
checks = 0;
expect = (what, ours, theirs) -> (
    checks = checks + 1;
    if ours != theirs then error(what, " differs for ", toString I, ": ", toString(ours, theirs)));
vectors = monomials -> sort apply(monomials, m -> first exponents m);
generatorsOf = J -> vectors first entries mingens J;
supportOf = variables -> first exponents product(variables | {1_R});
termsOf = f -> sort apply(listForm f, toList);
pairsOf = J -> sort apply(standardPairs J, p -> {first exponents p#0, supportOf p#1});
piece = (d, J) -> vectors apply(first entries basis(d, ring J / J), m -> lift(m, ring J));
"""

m2(value::Integer)::String = string(value)
m2(value::Rational)::String = "$(numerator(value))/$(denominator(value))"
m2(values::Any)::String = "{" * join((m2(value) for value in values), ",") * "}"
m2(I::MonomialIdeal)::String = "monomialIdeal apply($(m2(MD.generators(I))), e -> R_e)"

function random_ideal(rng::AbstractRNG, n::Int)::MonomialIdeal
    monomials = [rand(rng, (0, 0, 0, 1, 1, 2, 3), n) for _ in 1:rand(rng, 1:7)]
    foreach(m -> m[rand(rng, 1:n)] = rand(rng, 1:3), monomials)
    return MonomialIdeal(monomials)
end

# Standard pairs take another route where a variable has many distinct exponents.
function with_many_exponents(rng::AbstractRNG, n::Int)::MonomialIdeal
    return MonomialIdeal([[a; 8 - a; rand(rng, 0:4); zeros(Int, n)][1:n] for a in 1:7])
end

function write_checks(io::IO, rng::AbstractRNG)::Nothing
    n, d, k = rand(rng, 2:6), rand(rng, 0:6), rand(rng, 2:3)
    I, J, weights = random_ideal(rng, n), random_ideal(rng, n), rand(rng, 1:3, n)
    degrees = [weights'; rand(rng, -2:2, 1, n)]
    degree, from = degrees * rand(rng, 0:2, n), MD.regularity_index(I)
    K = with_many_exponents(rng, n)
    println(io, "R = QQ[Variables => $n]; I = $(m2(I)); J = $(m2(J)); K = $(m2(K));")
    println(io, "G = sub(ideal I, vars(QQ[Variables => $n, Degrees => $(m2(eachcol(degrees)))]));")
    println(io, "W = sub(ideal I, vars(QQ[Variables => $n, Degrees => $(m2(weights))]));")
    println(io, "P = hilbertPolynomial(ideal I, Projective => false);")
    listed(list::Any)::String = "sort " * m2(list)
    polynomial = (([i - 1], c) for (i, c) in enumerate(MD.hilbert_polynomial(I)) if c != 0)
    reduced = (([degree], c) for (degree, c) in MD.reduced_hilbert_numerator(I))
    set = MD.independent_set(I)
    for (ours, theirs) in (
            listed(polynomial) => "termsOf P",
            m2(from) =>
                "1 + max({-1} | select(25, d -> sub(P, (ring P)_0 => d) != hilbertFunction(d, I)))",
            listed(reduced) => "termsOf value numerator reduceHilbert hilbertSeries I",
            listed(MD.hilbert_numerator(I, degrees)) => "termsOf poincare G",
            m2(MD.hilbert_function(I, degree, degrees)) => "#piece($(m2(degree)), G)",
            listed(MD.standard_monomials(I, degree, degrees)) => "piece($(m2(degree)), G)",
            listed(MD.generators(MD.symbolic_power(MD.radical(I), k))) =>
                "generatorsOf symbolicPower(ideal radical I, $k)",
            m2(MD.degree(MD.radical(I))) => "degree radical I",
            m2(MD.hilbert_function(I, d, weights)) => "hilbertFunction($d, W)",
            listed(MD.standard_monomials(I, d)) => "piece($d, ideal I)",
            listed(MD.standard_monomials(I, d, weights)) => "piece($d, W)",
            listed(MD.minimal_primes(I)) => "sort apply(minimalPrimes I, p -> supportOf p_*)",
            m2(sum(set)) => "dim I",
            "0" => "R_$(m2(set)) % radical I - R_$(m2(set))",
            listed(MD.generators(I * J)) => "generatorsOf(I * J)",
            listed(MD.generators(I^k)) => "generatorsOf(I^$k)",
            listed(MD.generators(MD.symbolic_power(I, k))) =>
                "generatorsOf symbolicPower(ideal I, $k)",
            listed(MD.standard_pairs(I)) => "pairsOf I",
            listed(MD.standard_pairs(K)) => "pairsOf K",
        )
        println(io, "expect(", repr(theirs), ", ", ours, ", ", theirs, ");")
    end
    return nothing
end

mktemp() do path, io
    rng = MersenneTwister(1)
    print(io, PRELUDE)
    foreach(_ -> write_checks(io, rng), 1:IDEALS)
    println(io, "<< \"Macaulay2 agrees on \" << checks << \" answers for $IDEALS ideals\" << endl;")
    close(io)
    run(`M2 --script $path`)
end
