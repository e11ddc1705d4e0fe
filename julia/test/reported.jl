reported(name) = MD.read_4ti2(joinpath(DATA, "reported", "$name.4ti2"))

@testset "gradings" begin
    minors = reported("minors4x11")
    by_row = [v ÷ 11 == row for row in 0:3, v in 0:43]
    @test MD.hilbert_function(minors, [1, 0, 2, 3], by_row) == binomial(16, 10)
    polynomial = MD.hilbert_polynomial(minors)
    @test polynomial isa Vector{Rational{BigInt}}
    @test all(d -> evalpoly(d, polynomial) == binomial(d + 3, 3) * binomial(d + 10, 10), 0:14)

    halves = [(v <= 16) == (row == 1) for row in 1:2, v in 1:37]
    expected = [
        [s, t] => (-1)^(s + t) * binomial(16, s) * binomial(15, t)
        for t in 0:15
        for s in 0:16
    ]
    @test MD.hilbert_numerator(reported("linear31of37"), halves) == expected

    quartic = reported("quartic")
    @test (MD.hilbert_polynomial(quartic), MD.regularity_index(quartic)) == ([2, 0, 2], 1)
    @test MD.reduced_hilbert_numerator(quartic) == (0:3 .=> 1)
    @test length(collect(MD.standard_monomials(quartic, 4))) == 34

    squares = reported("squares")
    @test [MD.hilbert_function(squares, d, [-1, 1]) for d in -2:2] == [0, 1, 2, 1, 0]
    @test MD.hilbert_numerator(squares, (-1, 1)) == [-2 => -1, 0 => 2, 2 => -1]
    @test collect(MD.standard_monomials(squares, -1, [-1, 1])) == [[1, 0]]
end
