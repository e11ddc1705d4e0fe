@testset "Betti tables" begin
    I = MonomialIdeal([[2, 0, 0], [1, 1, 0], [0, 3, 0]])
    table = MD.betti_numbers(I)
    @test collect(table) == [(0, 0) => 1, (1, 2) => 2, (1, 3) => 1, (2, 3) => 1, (2, 4) => 1]
    @test (table[1, 2], table[5, 5], haskey(table, (5, 5))) == (2, 0, false)
    @test repr("text/plain", table) ==
        "       0 1 2\ntotal: 1 3 2\n    0: 1 . .\n    1: . 2 1\n    2: . 1 1"
    @test ((2, [1, 3, 0]) => 1) in MD.multigraded_betti_numbers(I; characteristic = 2)
    @test (MD.regularity(I), MD.projective_dimension(I), MD.depth(I)) == (2, 2, 1)
    @test MD.is_cohen_macaulay(I)
    @test count(==('\n'), repr("text/plain", MD.betti_numbers(MonomialIdeal([[2^30]])))) == 3
    for p in (1, 4, -2, 2^31 + 11)
        @test occursin("prime below", complaint(() -> MD.betti_numbers(I; characteristic = p)))
    end
end

@testset "the zero and unit ideals" begin
    zero, unit = MonomialIdeal(2), MonomialIdeal([[0, 0]])
    @test collect.(MD.betti_numbers.((zero, unit))) == ([(0, 0) => 1], [])
    @test MD.depth.((zero, unit)) == (2, -1) && MD.regularity.((zero, unit)) == (0, -1)
    @test MD.integral_closure.((zero, unit)) == (zero, unit)
end

@testset "the integral closure" begin
    I = MonomialIdeal([[2, 0], [0, 2]])
    @test MD.integral_closure(I) == push!(copy(I), [1, 1])
    @test MD.in_integral_closure((1, 1), I) && !MD.in_integral_closure([1, 0], I)
    @test_throws DimensionMismatch MD.in_integral_closure([1], I)
end
