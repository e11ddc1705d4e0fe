ideal(generators...) = MonomialIdeal(length(first(generators)), generators)
disjoint_pairs(count) = MonomialIdeal(2count, [Int(cld(i, 2) == j) for i in 1:2count, j in 1:count])

@testset "arithmetic" begin
    I, J = ideal((3, 0), (1, 2)), ideal((0, 1))
    @test I + J == ideal((3, 0), (0, 1))
    @test I ∩ J == intersect(I, J, I) == ideal((3, 1), (1, 2))
    @test I ∩ J ⊆ I && !(I ⊆ J)
    @test MD.colon(I, J) == MD.colon(I, (0, 1)) == ideal((3, 0), (1, 1))
    @test MD.saturation(I, J) == MD.saturation(I, [0, 1]) == MD.radical(I) == ideal((1, 0))
    @test MD.alexander_dual(I) == ideal((3, 0), (1, 1))
    @test MD.alexander_dual(I, (4, 4)) == ideal((4, 0), (2, 3))
    @test_throws ArgumentError MD.alexander_dual(I, (1, 1))
    @test_throws DimensionMismatch I + MonomialIdeal(3)
    @test_throws DimensionMismatch MD.colon(I, (1,))
end

@testset "decompositions" begin
    I = ideal((3, 0), (1, 2))
    @test sort(collect(MD.irreducible_components(I))) == [[1, 0], [3, 2]]
    @test collect(MD.associated_primes(I)) == [[1, 0], [1, 1]]
    @test collect(MD.maximal_standard_monomials(I)) == [[2, 1]]
    @test collect(MD.primary_decomposition(I)) ==
        [[1, 0] => ideal((1, 0)), [1, 1] => ideal((3, 0), (0, 2))]
    @test collect(MD.irreducible_components(MonomialIdeal(0))) == [Int[]]
    @test_throws ArgumentError MD.standard_monomials(I)
end

@testset "exact counts" begin
    I = ideal((10^9, 0), (0, 10^9))
    @test MD.hilbert_numerator(I) == [0 => 1, 10^9 => -2, 2 * 10^9 => 1]
    @test MD.hilbert_numerator(I, (1, 2)) == [0 => 1, 10^9 => -1, 2 * 10^9 => -1, 3 * 10^9 => 1]
    @test MD.multigraded_hilbert_numerator(ideal((1, 2))) == [[0, 0] => 1, [1, 2] => -1]
    @test (MD.dimension(I), MD.degree(I), MD.hilbert_function(I, 7)) == (0, big(10)^18, 8)
    @test length(MD.standard_monomials(I)) == 10^18
    @test_throws OverflowError MD.hilbert_numerator(I, (2^62, 1))
    @test_throws ArgumentError MD.hilbert_numerator(I, (0.5, 1))
    @test isempty(MD.hilbert_numerator(ideal((0, 0))))
    @test MD.hilbert_numerator(disjoint_pairs(200)) ==
        [2k => (-1)^k * binomial(big(200), k) for k in 0:200]
end

@testset "lists are streams" begin
    I = disjoint_pairs(80)
    components = MD.irreducible_components(I)
    @test_throws MD.MemoryLimitError MD.generators(MD.alexander_dual(I))
    close(I)
    @test MD.total(components) == big(2)^80
    @test_throws OverflowError length(components)
    @test_throws MD.MemoryLimitError collect(components)
    start() = collect(Iterators.take(components, 100))
    @test start() == start() && allunique(start())
end

@testset "products, powers, primes and pairs" begin
    I, triangle = MonomialIdeal("x1^2, x1*x2"), MonomialIdeal("x1*x2, x1*x3, x2*x3")
    @test I * I == I^2 == MonomialIdeal("x1^4, x1^3*x2, x1^2*x2^2") && isone(I^0)
    @test (1, 1, 1) in MD.symbolic_power(triangle, 2) && !((1, 1, 1) in triangle^2)
    @test_throws ArgumentError I^(2^30)
    @test_throws ArgumentError MD.symbolic_power(I, -1)
    @test collect(MD.minimal_primes(I)) == [[1, 0]] && MD.independent_set(I) == [0, 1]
    pairs = MD.standard_pairs(I)
    @test sort(collect(pairs)) == sort([p for p in pairs]) == [[0, 0] => [0, 1], [1, 0] => [0, 0]]
    @test length(pairs) == MD.total(pairs) == 2
end

@testset "the zero and the unit ideal" begin
    zero, unit = MonomialIdeal(2), MonomialIdeal([(0, 0)])
    @test iszero(zero) && isone(unit) && !iszero(unit) && !isone(zero) && iszero(zero * unit)
    @test (MD.hilbert_polynomial(zero), MD.hilbert_polynomial(unit)) == ([1, 1], [])
    @test MD.reduced_hilbert_numerator.((zero, unit)) == ([0 => 1], [])
    @test MD.independent_set.((zero, unit)) == ([1, 1], nothing)
    @test collect.(MD.minimal_primes.((zero, unit))) == ([[0, 0]], [])
    @test collect.(MD.standard_pairs.((zero, unit))) == ([[0, 0] => [1, 1]], [])
    @test occursin("infinitely many", complaint(() -> MD.hilbert_function(zero, 1, [0, 1])))
    @test occursin("infinitely many", complaint(() -> MD.standard_monomials(zero, 1, [-1, 1])))
    @test collect(MD.standard_monomials(zero, [1, 5], [1 -1; 1 1])) == [[3, 2]]
end
