@testset "agreement with a list" begin
    rng = MersenneTwister(3)
    for T in (Int16, Int32, Int64, UInt8)
        index, list = DivisorIndex(4, 2), []
        for id in 1:300
            m, key = rand(rng, 0:5, 4), rand(rng, -1:1, 2)
            insert!(index, T.(m), key, id)
            sort!(push!(list, (key, id, m)))
            query = rand(rng, T(0):T(5), 4)
            divisors = [id for (_, id, m) in list if divides(m, query)]
            multiples = [id for (_, id, m) in list if divides(query, m)]
            @test MD.divisors(index, query) == divisors && MD.multiples(index, query) == multiples
            @test MD.best_divisor(index, Tuple(query)) == get(divisors, 1, nothing)
            @test MD.any_divisor(index, query) in (isempty(divisors) ? [nothing] : divisors)
            if id % 100 == 0
                @test MD.delete_multiples!(index, query) == multiples
                delete!(index, id - 1)
                filter!(entry -> !(entry[2] in [multiples; id - 1]), list)
            end
        end
        @test length(index) == length(list)
    end
end

@testset "manners" begin
    index = insert!(DivisorIndex(2), (1, 0), (), typemax(UInt64))
    has_divisor(index, m) = MD.best_divisor(index, m) !== nothing
    cost(index, m) = (has_divisor(index, m); @allocated has_divisor(index, m))
    @test cost(index, (1, 1)) == 0
    @test MD.best_divisor(index, [1, 1]) == typemax(UInt64)
    @test deepcopy(index) == index && hash(copy(index)) == hash(index)
    @test isempty(delete!(copy(index), typemax(UInt64))) && !isempty(delete!(index, -1))
    @test repr(index) == "DivisorIndex(2, 0) with 1 entries"
    @test_throws DimensionMismatch insert!(index, (1, 0), (1,), 1)
    @test_throws ArgumentError insert!(DivisorIndex(1, 1), (1,), (2^31,), 1)
    @test_throws ArgumentError insert!(index, (1, 0), (), -1)
    @test_throws ArgumentError MD.divisors(index, (-1, 0))
    close(index)
    @test_throws ArgumentError MD.best_divisor(index, (1, 1))
end

@testset "the best divisors of a batch" begin
    index = insert!(insert!(DivisorIndex(2, 1), (1, 0), (5,), 10), (0, 1), (-3,), 20)
    @test MD.best_divisors(index, Int16[2 0 1; 2 0 0]; default = 0) == [20, 0, 10]
    @test MD.best_divisors(index, [(0, 0)]) == [typemax(UInt64)]
    @test_throws ArgumentError MD.best_divisors(index, [0 0; 0 -1])
end
