# Elimination and whole computations over prime fields.

# x^2 + y and x y + 1, with a zero polynomial, like terms, and coefficients that are not residues.
const SMALL_SYSTEM = ([4, 0, 2], [0 2 5 0 0 1; 1 0 5 1 0 1], [3, -6, 14, -2, big(7)^30 + 1, 8], 7)

function cyclic_system(n, prime)
    term(degree, start) = [Int(mod(v - start, n) < degree) for v in 1:n]
    monomials = [
        [term(degree, start) for degree in 1:(n - 1) for start in 1:n]
        [ones(Int, n), zeros(Int, n)]
    ]
    return [fill(n, n - 1); 2], monomials, [ones(Int, n * (n - 1) + 1); -1], prime
end

leading_terms(basis) = MonomialIdeal(basis.exponents[
    :,
    cumsum(basis.lengths) .- basis.lengths .+ 1,
])

@testset "a reduced basis from flat arrays" begin
    expected = (
        lengths = [2, 2, 2],
        exponents = [0 1 1 0 2 0; 2 0 1 0 0 1],
        coefficients = [1, 6, 1, 1, 1, 1],
    )
    lengths, exponents, coefficients, prime = SMALL_SYSTEM
    for given in (exponents, vec(exponents), collect(eachcol(exponents)))
        @test MD.groebner_basis(lengths, given, coefficients, prime) == expected
    end
    @test MD.leading_ideal(SMALL_SYSTEM...; order = :lex) == MonomialIdeal([(1, 0), (0, 3)])
    @test isempty(MD.groebner_basis(Int[], zeros(Int, 3, 0), Int[], 2).lengths)
    system = cyclic_system(6, 65521)
    @test MD.groebner_basis(system...; randomised = true, seed = 1, threads = 2) ==
        MD.groebner_basis(system...)
end

@testset "bad input names its cause" begin
    lengths, exponents, coefficients, _ = SMALL_SYSTEM
    says(text, arguments...; options...) = occursin(
        text,
        complaint(() -> MD.groebner_basis(arguments...; options...)),
    )
    @test all(
        modulus -> says("not prime", lengths, exponents, coefficients, modulus),
        (-7, 0, 1, 9),
    )
    @test says("too large", lengths, exponents, coefficients, big(2)^89 - 1)
    @test says("expected 5 coefficients", [3, 2], exponents, coefficients, 7)
    @test says("must be an integer", lengths, exponents, coefficients ./ 2, 7)
    @test says("randomised = true", SMALL_SYSTEM...; seed = 1) &&
        says("threads", SMALL_SYSTEM...; threads = 0)
    @test says("memory_limit = Inf", SMALL_SYSTEM...; memory_limit = 100)
    @test says("work_limit = Inf", SMALL_SYSTEM...; work_limit = 10)
end

@testset "callbacks hear of each matrix, and their exceptions come out" begin
    steps = []
    MD.groebner_basis(cyclic_system(4, 101)...; on_step = step -> push!(steps, step))
    @test [step.matrices for step in steps] == 1:length(steps) && first(steps).degree == 2
    @test_throws DomainError MD.groebner_basis(
        SMALL_SYSTEM...;
        on_step = _ -> throw(DomainError(1)),
    )
    @test_throws DomainError MD.signature_basis(
        SMALL_SYSTEM...;
        rewrite_order = _ -> throw(DomainError(1)),
    )
end

@testset "signature bases" begin
    @test MD.signature_basis(SMALL_SYSTEM...).signatures == [(1, [0, 0]), (3, [0, 0]), (3, [1, 0])]
    unit = MD.signature_basis([2, 1, 2], [1 0 2 0 0; 1 0 0 0 1; 0 0 0 1 0], [1, -1, 1, 1, -1], 7)
    @test (unit.lengths, unit.exponents) == ([1], zeros(Int, 3, 1))
    system = cyclic_system(5, 65521)
    default, leading = MD.signature_basis(system...), MD.leading_ideal(system...)
    ratio(element) = MD.grevlex_key(element.leading - element.signature)
    @test MD.signature_basis(system...; rewrite_order = ratio) == default
    sparsest(element) = [-sum(element.signature), element.length]
    by_lcm(pair) = [pair.leading; pair.top; pair.bottom; pair.index]
    for order in (:POT, :TOP, :Schreyer), rewrite_order in (
            :ratio,
            :add,
            :tree,
            sparsest,
        ), select in (:degree, :index, :signature, 3, by_lcm)
        @test leading_terms(MD.signature_basis(system...; order, rewrite_order, select)) == leading
    end
    @test occursin(
        "must not be above",
        complaint(() -> MD.signature_basis(system...; rewrite_order = e -> [e.number])),
    )
    @test_throws DivideError MD.signature_basis(system...; select = pair -> [1 ÷ 0])
    @test occursin(":ratio", complaint(() -> MD.signature_basis(system...; rewrite_order = :f5)))
end

@testset "elimination as a step" begin
    columns, values = [[1, 2], [1, 3], [1, 2], [2, 3]], [[2, 4], [1, 3], [3, 6], [1, 1]]
    reduced = MD.eliminate(columns, values, 7; form = :in_order)
    @test Tuple.(reduced) == [(2, [2, 3], [1, 2]), (3, [], []), (4, [3], [1])]
    @test Tuple.(MD.eliminate(columns, values, 7)) == [(0, [3], [1])]
    @test occursin("must rise", complaint(() -> MD.eliminate([[2, 1]], [[1, 1]], 7)))

    run = MD.SignatureRun(2; rewrite_order = element -> [-element.number], times = true)
    foreach(monomials -> MD.add!(run, monomials), ([(2, 0), (0, 1)], [(1, 1), (0, 0)]))
    foreach(_ -> MD.add_row!(run, MD.next_matrix!(run), 1, [1, 2]), 1:2)
    matrix = MD.next_matrix!(run)
    @test Tuple(only(MD.eliminate(matrix, fill([1, 1], 4), 7; form = :in_order))) ==
        (2, [2, 3], [1, 6])
    @test_throws DimensionMismatch MD.eliminate(matrix, fill([1], 4), 7)
    @test MD.test_counts(run).tests.rewriter > 0 && sum(MD.test_counts(run).seconds) >= 0
end
