# Bases as objects, on lists of terms.

# x^2 - y and y^2 - 2, with four solutions.
const TOWER = [[[2, 0] => 1, [0, 1] => -1], [[0, 2] => 1, [0, 0] => -2]]

@testset "a basis knows its order and its field" begin
    G = MD.groebner_basis(TOWER; characteristic = 7, order = :lex => [2, 1])
    @test G == [[[4, 0] => 1, [0, 0] => 5], [[0, 1] => 1, [2, 0] => 6]]
    @test MD.characteristic(G) == MD.characteristic(MD.leading_ideal(G)) == 7
    @test MD.leading_ideal(G) == MonomialIdeal([(4, 0), (0, 1)])
    @test MD.groebner_basis(G) ==
        deepcopy(G) ==
        MD.GroebnerBasis(reverse(G); characteristic = 7, order = :lex => [2, 1], check = true)
    @test MD.change_order(G, :degrevlex) == MD.groebner_basis(TOWER; characteristic = 7)
    @test !MD.is_groebner_basis(TOWER; characteristic = 7, order = :lex => [2, 1])
    @test_throws ArgumentError MD.GroebnerBasis(
        TOWER;
        characteristic = 7,
        order = :lex => [2, 1],
        check = true,
    )
    @test occursin("change_order", complaint(() -> MD.leading_ideal(G; ordering = :degrevlex)))
    @test occursin("cannot be serialised", complaint(() -> serialize(IOBuffer(), G)))
    @test first.(MD.signature_basis(TOWER; characteristic = 7)) ==
        [(1, [[0, 0] => 1]), (2, [[0, 0] => 1])]
end

@testset "a finite quotient" begin
    G, x = MD.groebner_basis(TOWER; characteristic = 65521), [[1, 0] => 1]
    @test MD.normal_form([[10^8, 0] => 1], G; work_limit = 1.0e6) ==
        [[0, 0] => powermod(2, 10^8 ÷ 4, 65521)]
    @test MD.normal_form([x, TOWER[1]], G) == [x, []] && MD.normal_form([], G) == []
    @test MD.ideal_membership(TOWER[1], G) && !MD.ideal_membership([TOWER[1], x], G)
    @test first.(only.(MD.standard_monomials(G))) == [[0, 0], [0, 1], [1, 0], [1, 1]]
    @test MD.multiplication_matrix(x, G) == [0 0 0 2; 0 0 1 0; 1 0 0 0; 0 1 0 0]
    @test MD.minimal_polynomial(x, G) == [65519, 0, 0, 0, 1]
    @test_throws MD.MemoryLimitError MD.multiplication_matrix(
        x,
        MD.groebner_basis([[[999, 0] => 1], [[0, 99] => 1]]; characteristic = 2),
    )
    @test occursin(
        "finite",
        complaint(() -> MD.minimal_polynomial(x, MD.groebner_basis([x]; characteristic = 2))),
    )
end

@testset "the rationals" begin
    huge, steps = big(10)^100_000 + 7, []
    system = [[[1, 0] => huge, [0, 1] => -1 // 3], [[0, 2] => 2, [0, 0] => -1]]
    G = MD.groebner_basis(
        system;
        characteristic = 0,
        seed = 1,
        on_step = step -> push!(steps, step),
    )
    @test G == [[[1, 0] => 1, [0, 1] => -1 // (3huge)], [[0, 2] => 1, [0, 0] => -1 // 2]]
    @test last(steps).primes > 10_000
    small = MD.groebner_basis(TOWER; characteristic = 0)
    @test MD.normal_form([[9, 0] => -1 // 6], small) == [[1, 0] => -2 // 3]
    @test MD.eliminate(small, 2) ==
        MD.change_order(small, :lex => [2, 1])[1:1] ==
        [[[4, 0] => 1, [0, 0] => -2]]
    @test occursin(
        "denominator",
        complaint(() -> MD.groebner_basis([[[1] => 1 // 0]]; characteristic = 0)),
    )
    @test occursin("prime field", complaint(() -> MD.learn(TOWER; characteristic = 0)))
end

@testset "a trace replays at other primes, or says that it cannot" begin
    family(a) = [[[2, 0] => 1, [0, 1] => a], [[1, 1] => 1, [0, 0] => 3]]
    trace, _ = MD.learn(family(5); characteristic = 2^31 - 1, order = :lex)
    @test MD.replay(trace, family(11); characteristic = 65521) ==
        MD.groebner_basis(family(11); characteristic = 65521, order = :lex)
    @test MD.replay(trace, family(7); characteristic = 7) ===
        MD.replay(trace, TOWER; characteristic = 101) ===
        nothing
end

@testset "bad polynomials name their cause" begin
    says(text, polynomials; keywords...) = occursin(
        text,
        complaint(() -> MD.groebner_basis(polynomials; keywords...)),
    )
    @test says("`characteristic`", TOWER) && says("not prime", TOWER; characteristic = -7)
    @test says("an integer or a Rational", [[[1] => 0.5]]; characteristic = 0)
    @test says("from 1 to 2", TOWER; characteristic = 7, order = :lex => [1, 3])
    @test says("number of variables", [[]]; characteristic = 7)
end

@testset "discarded handles are collected" begin
    I = MonomialIdeal(rand(MersenneTwister(1), 0:1000, 12, 20_000))
    GC.gc()
    before, most = MD.HELD_BYTES[], 0
    for _ in 1:(4 * MD.MIN_COLLECTED_BYTES ÷ MD.bytes(I))
        copy(I)
        most = max(most, MD.HELD_BYTES[] - before)
    end
    @test MD.MIN_COLLECTED_BYTES ÷ 4 < most < 2 * MD.MIN_COLLECTED_BYTES
    grown = MonomialIdeal(12)
    foreach(m -> push!(grown, m), MD.generators(I))
    @test grown.account.bytes > MD.bytes(grown) ÷ 2
end

@testset "syzygies, cofactors and figures" begin
    # x y, zero and 2 x z.
    system = [[[1, 1, 0] => 1], Pair{Vector{Int}, Int}[], [[1, 0, 1] => 2]]
    B = MD.signature_basis(system; characteristic = 7, cofactors = true)
    @test B.syzygies == [(3, [[0, 1, 0] => 1])] && deepcopy(B) == B
    @test (B.counts.zero_reductions, B.counts.pairs.reduced, B.counts.largest_matrix) ==
        (1, 1, (2, 1))
    @test MD.cofactors(B; syzygy = 1) == [[[0, 0, 1] => 6], [], [[0, 1, 0] => 4]]
    @test MD.cofactors(B; element = 2, inputs = [3]) == [[[0, 0, 0] => 4]]
    for wrong in ((;), (element = 1, syzygy = 1), (syzygy = 2,), (element = 1, inputs = [4]))
        @test_throws ArgumentError MD.cofactors(B; wrong...)
    end
    plain = MD.signature_basis(system; characteristic = 7)
    @test occursin("cofactors = true", complaint(() -> MD.cofactors(plain; syzygy = 1)))
    @test MD.figures(MD.groebner_basis([TOWER; TOWER]; characteristic = 7)).zero_reductions == 2
end
