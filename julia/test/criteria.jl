@testset "agreement with scans" begin
    rng = MersenneTwister(5)
    precedes(a, b) = a > b && (a, b) != (3, 1)
    syzygy, koszul = MD.SyzygyCriterion(4), MD.KoszulCriterion(4; precedes = precedes)
    rewriters, reducers = MD.Rewriters(4), MD.Reducers(4)
    grevlex(m) = (sum(m), -reverse(m))
    least(candidates) = isempty(candidates) ? nothing : last(minimum(candidates))
    basis = []
    for id in 1:200
        new = (
            index = rand(rng, 1:3),
            signature = rand(rng, 0:5, 4),
            lm = rand(rng, 0:5, 4),
            id = id,
        )
        push!(basis, new)
        MD.add!(syzygy, new.index, new.signature)
        MD.add!(koszul, new.index, new.lm)
        MD.add!(rewriters, new...)
        MD.add!(reducers, new...)

        index, m = rand(rng, 1:4), rand(rng, 0:5, 4)
        below = [g for g in basis if g.index == index && divides(g.signature, m)]
        reducing = [g for g in basis if divides(g.lm, m)]
        @test MD.rejects(syzygy, index, m) == !isempty(below)
        @test MD.rejects(koszul, index, m) == any(g -> precedes(g.index, index), reducing)
        @test MD.canonical_rewriter(rewriters, index, m) ==
            least([(grevlex(m - g.signature + g.lm), -g.id, g.id) for g in below])
        @test MD.best_reducer(reducers, m) ==
            least([(g.index, grevlex(m - g.lm + g.signature), g.id) for g in reducing])
    end
    @test_throws ArgumentError MD.add!(syzygy, 0, [1, 1, 1, 1])
    @test_throws ArgumentError MD.add!(koszul, 1, [1, 1, 1, -1])
    @test_throws DimensionMismatch MD.add!(koszul, 1, [1])
    foreach(close, (syzygy, koszul, rewriters, reducers))
end
