@testset "the number of variables is inferred" begin
    I = MonomialIdeal(2, [(1, 2), (2, 0)])
    for monomials in ([[1, 2], [2, 0]], [1 2; 2 0], ((1, 2), (2, 0)), MD.janet_basis(I))
        @test MonomialIdeal(monomials) == I
    end
    @test MonomialIdeal(zeros(Int, 3, 0)) == MonomialIdeal(3)
end

@testset "errors give the numbers" begin
    I, index = MonomialIdeal([[1, 2]]), DivisorIndex(2, 1)
    for (call, message) in (
            (() -> (1, 2, 3) in I) => "expected 2 exponents, got 3",
            (() -> push!(I, [1, -4])) => "entry 2 must be an integer from 0 to 2^31 - 1, got -4",
            (() -> (big(2)^70, 0) in I) => "got 1180591620717411303424",
            (() -> [0.5, 1] in I) => "got 0.5",
            (() -> append!(I, [1 1; 1 -1])) => "entry 2 of monomial 2",
            (() -> MD.contains_many(I, zeros(Int, 3, 0))) => "expected 2 rows",
            (() -> MonomialIdeal([[1, 2], [1]])) => "expected 2 exponents of monomial 2, got 1",
            (() -> MonomialIdeal([])) => "MonomialIdeal(nvars)",
            (() -> MonomialIdeal([1, 2])) => "expected an exponent vector, got 1",
            (() -> I + MonomialIdeal(5)) => "expected 2 variables in the second ideal",
            (() -> MD.colon(I, (1, -1))) => "entry 2",
            (() -> MD.hilbert_numerator(I, [1 2 3])) => "expected 2 columns",
            (() -> MD.hilbert_function(I, [1, 1], [1 2])) => "expected 1 entries in the degree",
            (() -> insert!(index, (0, 0), (1, 2), 1)) => "expected 1 integers in the key, got 2",
            (() -> MD.best_divisor(index, (0, -7))) => "got -7",
        )
        @test occursin(message, complaint(call))
    end
    for call in (() -> MonomialIdeal(nothing), () -> DivisorIndex([1]), () -> MonomialIdeal(2.5))
        @test !occursin(r"Ptr|nothing was", complaint(call))
    end
end

@testset "errors name their true cause" begin
    # The 70-gon's vertices that are not neighbours.
    polygon = MonomialIdeal([
        [Int(v in (i, j)) for v in 1:70]
        for j in 1:70
        for i in 1:(j - 2)
        if (i, j) != (1, 70)
    ])
    I, pairs = MonomialIdeal([[1, 2]]), push!(CriticalPairs(2), (2, 1), (1, 2))
    @test !occursin("characteristic", complaint(() -> MD.depth(polygon)))
    for (call, message) in (
            (() -> MD.depth(I; characteristic = 4)) => "0, or a prime",
            (() -> MD.depth(I; characteristic = 2^32)) => "0, or a prime",
            (() -> CriticalPairs(2; weights = [2^30, 2^30])) => "add up to more than 2^30",
            (() -> MD.add!(pairs, (1, 1); sugar = 2^62)) => "sugar must be",
            (() -> MD.retain_pairs!(pairs, [(2, 1)])) => "earlier element first",
            (() -> MD.alexander_dual(I, (0, 0))) => "does not divide the point",
            (() -> MD.graphviz(I, ["x", "\xff"])) => "UTF-8",
        )
        @test occursin(message, complaint(call))
    end
end
