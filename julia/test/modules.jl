@testset "a module of rank 2 with a negative shift" begin
    I = MonomialIdeal("x^2, y", [:x, :y])
    M = MD.MonomialModule([I, MonomialIdeal(2)]; shifts = [0, -1])
    @test (MD.dimension(M), MD.degree(M)) == (2, 1)
    @test_throws ArgumentError MD.standard_monomials(M)
    push!(M, ((1, 0), 2), (0, 2) => 2, ((1, 0), 1))
    @test ([3, 3], 2) in M && !(((0, 1), 2) in M) && !((1, 0) in I)
    @test sort(MD.standard_monomials(M)) == [([0, 0], 1), ([0, 0], 2), ([0, 1], 2)]
    @test MD.standard_monomials(M, -1) == [([0, 0], 2)]
    @test MD.hilbert_function.(M, -2:1) == [0, 1, 2, 0] && MD.hilbert_function(M, 1, [1, 2]) == 1
    @test repr(MD.hilbert_series(M; reduced = true)) == "t^(-1) + 2"
    @test MD.hilbert_series(M) == MD.hilbert_series(M, [1, 1])
    table = MD.betti_numbers(M)
    @test (table[0, -1], table[1, 1], table[2, 2]) == (1, 3, 2) &&
        occursin("-1: 1 1 .", repr("text/plain", table))
    @test occursin("2, in degree -1: ", repr("text/plain", M))
    @test copy(M) == deepcopy(M) == M != MD.MonomialModule([M[1], M[2]])
end

@testset "gradings by vectors" begin
    M, fine = push!(MD.MonomialModule(2, 2; shifts = [0 -1; 0 3]), ((1, 0), 2)), [1 0; 0 1]
    @test MD.hilbert_numerator(M, fine) == [[0, 0] => 1, [-1, 3] => 1, [0, 3] => -1]
    @test MD.standard_monomials(M, [-1, 4], fine) == [([0, 1], 2)]
    @test occursin("as many integers as a shift", complaint(() -> MD.betti_numbers(M)))
    nothing_at_all = MD.MonomialModule(2, 0)
    @test MD.dimension(nothing_at_all) == -1 && isempty(MD.standard_monomials(nothing_at_all))
end

@testset "bad input and limits" begin
    M = MD.MonomialModule(2, 1)
    @test occursin("from 1 to 1, got 2", complaint(() -> ((1, 1), 2) in M))
    @test occursin("expected a term", complaint(() -> (1, 1) in M))
    @test_throws DimensionMismatch MD.MonomialModule([MonomialIdeal(1), MonomialIdeal(2)])
    @test_throws DimensionMismatch MD.MonomialModule(2, 2; shifts = [1])
    MD.set_work_limit!(push!(M, ((1, 1), 1))[1], 1)
    @test occursin("work limit of 1 ", complaint(() -> MD.degree(M)))
end

@testset "critical pairs keep to their component, and coprime ones stay" begin
    pairs = CriticalPairs(2)
    foreach(
        ((m, component),) -> MD.add!(pairs, m; component),
        [((1, 0), 2), ((0, 0), 1), ((0, 1), 2)],
    )
    @test MD.component.(pairs, 1:3) == [2, 1, 2] && isempty(MD.redundant(pairs))
    @test [MD.reducer(pairs, (0, 5); component) for component in 1:3] == [2, 3, nothing]
    @test occursin("needs a component", complaint(() -> push!(pairs, (1, 1))))
    @test MD.take_pairs!(pairs) == [(first = 1, second = 3, degree = 2)]
end
