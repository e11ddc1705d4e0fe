# Has Macaulay2 check our answers on seeded random ideals.

using MonomialDiagrams
using Random: MersenneTwister, AbstractRNG, shuffle

const MD = MonomialDiagrams
const IDEALS = 200

const PRELUDE = """
scan({"SymbolicPowers", "SimplicialComplexes", "LexIdeals"}, needsPackage);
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
isStable = J -> all(J_*, m -> (k := max(index \\ support m); all(k, i -> R_i * (m // R_k) % J == 0)));
tableOf = M -> sort apply(pairs betti res M, p -> {p#0#0, p#0#1#0, p#1});
modulePiece = (d, M) -> sort apply(entries transpose matrix basis(d, M), column -> (
    k := position(column, e -> e != 0); {first exponents column#k, k + 1}));
"""

m2(value::Integer)::String = string(value)
m2(value::Rational)::String = "$(numerator(value))/$(denominator(value))"
m2(values::Any)::String = "{" * join((m2(value) for value in values), ",") * "}"
m2(value::Bool)::String = string(value)
listed(list::Any)::String = "sort " * m2(list)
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
    polynomial = (([i - 1], c) for (i, c) in enumerate(MD.hilbert_polynomial(I)) if c != 0)
    reduced = (([degree], c) for (degree, c) in MD.reduced_hilbert_numerator(I))
    set = MD.independent_set(I)
    return write_expectations(
        io,
        [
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
        ],
    )
end

function write_expectations(io::IO, checks::Vector{Pair{String, String}})::Nothing
    for (ours, theirs) in checks
        println(io, "expect(", repr(theirs), ", ", ours, ", ", theirs, ");")
    end
    return nothing
end

function write_complex_checks(io::IO, rng::AbstractRNG, characteristic::Int)::Nothing
    n, is_plane = rand(rng, 6:8), rand(rng, 1:10) == 1
    plane = [
        parse.(Int, collect(face))
        for face in split("123 134 145 156 126 235 346 245 356 246")
    ]
    faces = [unique(rand(rng, 1:n, 4 - is_plane)) for _ in 1:rand(rng, 1:(is_plane ? 2 : 12))]
    is_plane && append!(faces, plane)
    edges, weights = [shuffle(rng, 1:n)[1:2] for _ in 1:n], rand(rng, 1:3, n)
    I, J = MD.stanley_reisner_ideal(n, faces), random_ideal(rng, n)
    iszero(I) && return nothing
    println(io, "R = field[Variables => $n]; I = $(m2(I)); J = $(m2(J));")
    println(io, "D = simplicialComplex apply($(m2(faces)), f -> product(f, v -> R_(v - 1)));")
    println(io, "W = sub(ideal J, vars(field[Variables => $n, Degrees => $(m2(weights))]));")
    homology = MD.reduced_homology(I; characteristic)
    return write_expectations(
        io,
        [
            listed(MD.generators(I)) => "generatorsOf monomialIdeal D",
            listed([[Int(v in f) for v in 1:n] for f in MD.facets(I)]) => "vectors facets D",
            m2(MD.f_vector(I)) => "fVector D",
            listed(([k - 1], h) for (k, h) in enumerate(MD.h_vector(I)) if h != 0) =>
                "termsOf value numerator reduceHilbert hilbertSeries ideal D",
            m2(homology) =>
                "select(apply(toList(-1..dim D), d -> {d, rank homology(d, D)}), p -> p#1 > 0)",
            listed(MD.generators(MD.edge_ideal(n, edges))) =>
                "generatorsOf ideal apply($(m2(edges)), e -> R_(e#0 - 1) * R_(e#1 - 1))",
            listed(MD.generators(MD.polarisation(J))) => "generatorsOf polarize J",
            m2([MD.depth(I; characteristic), MD.regularity(I; characteristic)]) =>
                "{$n - pdim(R^1 / I), regularity(R^1 / I)}",
            m2(MD.regularity(J, weights; characteristic)) =>
                "max apply(tableOf comodule W, e -> e#1 - e#0)",
        ],
    )
end

function write_lex_checks(io::IO, rng::AbstractRNG)::Nothing
    I = MonomialIdeal([
        [rand(rng, 0:2, 3) + (1:3 .== rand(rng, 1:3)) for _ in 1:4]
        [[2, 0, 0], [1, 2, 0]]
    ])
    A = I + MonomialIdeal([(0, 4, 0), (0, 0, 4)])
    L, values = MD.lex_segment_ideal(I), [MD.hilbert_function(A, d) for d in 0:8]
    K = rand(rng, [I, L, L + (0, 3, 0), L + (1, 1, 0) + (0, 2, 0) + (0, 1, 1)])
    println(io, "R = QQ[Variables => 3]; I = $(m2(I)); K = $(m2(K));")
    return write_expectations(
        io,
        [
            listed(MD.generators(L)) => "generatorsOf lexIdeal ideal I",
            listed(MD.generators(MD.lex_segment_ideal(3, values))) =>
                "generatorsOf lexIdeal(R, $(m2(values)))",
            m2([MD.is_stable(K), MD.is_strongly_stable(K), MD.is_lex_segment(K)]) =>
                "{isStable K, isBorel K, isLexIdeal ideal K}",
        ],
    )
end

function write_module_checks(io::IO, rng::AbstractRNG, characteristic::Int)::Nothing
    n, rank, d = rand(rng, 2:4), rand(rng, 1:3), rand(rng, -2:3)
    ideals, shifts = [random_ideal(rng, n) for _ in 1:rank], rand(rng, -3:2, 2, rank)
    M, G = MD.MonomialModule(ideals; shifts = shifts[1, :]), MD.MonomialModule(ideals; shifts)
    degrees, term = [rand(rng, 1:2, 1, n); rand(rng, -1:1, 1, n)],
        (rand(rng, 0:3, n), rand(rng, 1:rank))
    terms = shuffle(rng, [(m, k) for k in 1:rank for m in MD.generators(ideals[k])])
    pairs, target = CriticalPairs(n), degrees * first(term) + shifts[:, last(term)]
    foreach(((m, component),) -> MD.add!(pairs, m; component), terms)
    taken = [
        (a, b, lcm(pairs, a, b) - first(terms[a]), lcm(pairs, a, b) - first(terms[b]))
        for (a, b) in MD.take_pairs!(pairs, Inf)
    ]
    quotient(
        shift_degrees::Any,
    )::String = "F = R^(-$(m2(shift_degrees))); A = matrix apply($(m2(terms)), t -> R_(t#0) * F_(t#1 - 1));"
    println(
        io,
        "R = field[Variables => $n, Degrees => $(m2(eachcol(degrees)))]; ",
        quotient(eachcol(shifts)),
        " G = coker A;",
    )
    println(
        io,
        "R = field[Variables => $n]; ",
        quotient(shifts[1, :]),
        " M = coker A; S = source A;",
    )
    return write_expectations(
        io,
        [
            m2(term in M) => "R_$(m2(first(term))) * M_$(last(term) - 1) == 0_M",
            m2([MD.dimension(M), MD.degree(M), MD.hilbert_function(M, d)]) =>
                "{dim M, degree M, hilbertFunction($d, M)}",
            listed(([j], c) for (j, c) in MD.hilbert_series(M; reduced = true).numerator) =>
                "termsOf value numerator reduceHilbert hilbertSeries M",
            listed(MD.hilbert_numerator(G, degrees)) => "termsOf poincare G",
            m2(MD.hilbert_function(G, target, degrees)) => "#modulePiece($(m2(target)), G)",
            listed(MD.standard_monomials(G, target, degrees)) => "modulePiece($(m2(target)), G)",
            listed(MD.standard_monomials(M, d)) => "modulePiece($d, M)",
            listed((i, j, c) for ((i, j), c) in MD.betti_numbers(M; characteristic)) => "tableOf M",
            "true" =>
                "ker A == image matrix({0_S} | apply($(m2(taken)), p -> R_(p#2) * S_(p#0 - 1) - R_(p#3) * S_(p#1 - 1)))",
        ],
    )
end

mktemp() do path, io
    rng = MersenneTwister(1)
    print(io, PRELUDE)
    foreach(_ -> write_checks(io, rng), 1:IDEALS)
    for round in 1:IDEALS
        characteristic = 2 * (round % 2)
        println(io, "field = ", characteristic == 0 ? "QQ;" : "ZZ/2;")
        write_complex_checks(io, rng, characteristic)
        write_lex_checks(io, rng)
        write_module_checks(io, rng, characteristic)
    end
    println(io, "<< \"Macaulay2 agrees on \" << checks << \" answers in $IDEALS rounds\" << endl;")
    close(io)
    run(`M2 --script $path`)
end
