# Like a static vector: immutable, and without a pointer.
struct Static{N, T} <: AbstractVector{T}
    data::NTuple{N, T}
end
Base.size(::Static{N}) where {N} = (N,)
Base.getindex(v::Static, i::Int) = v.data[i]

function allocations(m, I)
    m in I
    return @allocated m in I
end

@testset "any integer vector is a monomial" begin
    I = push!(MonomialIdeal(3), [1, 1, 1])
    spellings(m) = (
        m,
        Int16.(m),
        Int32.(m),
        UInt8.(m),
        big.(m),
        Any[m...],
        Tuple(m),
        Tuple(Int16.(m)),
        (Int8(m[1]), m[2], UInt(m[3])),
        view([9; m], 2:4),
        view(reverse(m), 3:-1:1),
        view([m m]', 1, :),
        Static(Tuple(Int16.(m))),
    )
    @test all(m -> m in I, spellings([2, 1, 4]))
    @test !any(m -> m in I, spellings([2, 0, 4]))
    @test 1:3 in I
    for m in (
            [2, 1, 4],
            Int16[2, 1, 4],
            Int32[2, 1, 4],
            (2, 1, 4),
            (Int8(2), 1, 4),
            Static((2, 1, 4)),
            UInt8[2, 1, 4],
            view([4, 1, 2], 3:-1:1),
        )
        @test allocations(m, I) == 0
    end
    wide = MonomialIdeal(100, [ones(UInt8, 100)])
    @test ones(UInt8, 100) in wide && !(zeros(UInt8, 100) in wide)
    @test allocations(ntuple(_ -> 1, 100), wide) == 0
    @test !(() in MonomialIdeal(0)) && [] in push!(MonomialIdeal(0), ())
end

@testset "agreement with a list" begin
    rng = MersenneTwister(1)
    for form in (:auto, :diagram, :index), T in (Int16, Int32, Int64, UInt8)
        list = [rand(rng, 0:6, 5) for _ in 1:30]
        I = MD.pin!(MonomialIdeal(5), form)
        @test [MD.add!(I, T.(m)) for m in list] ==
            [!is_member(list[i], list[1:(i - 1)]) for i in 1:30]
        queries = rand(rng, T(0):T(7), 5, 700)
        expected = [is_member(m, list) for m in eachcol(queries)]
        @test MD.contains_many(I, queries) == MD.contains_many(I, eachcol(queries)) == expected
        @test in.(eachcol(queries), I) == expected
        @test I == MonomialIdeal(5, list) == MonomialIdeal(5, reduce(hcat, list))
        @test hash(I) == hash(MonomialIdeal(5, reverse(list)))
        @test MD.form(I) == (form == :index ? :index : :diagram)
    end
end

@testset "errors change nothing" begin
    I = MonomialIdeal(2, [(3, 3)])
    @test_throws DimensionMismatch (1, 2, 3) in I
    @test_throws DimensionMismatch push!(I, [1])
    @test_throws DimensionMismatch append!(I, [[1, 1], [1]])
    @test_throws DimensionMismatch MD.contains_many(I, zeros(Int, 3, 2))
    for bad in (-1, 2^31, typemax(UInt64), big(2)^64, -big(2)^64, 0.5)
        @test_throws ArgumentError (0, bad) in I
        @test_throws ArgumentError append!(I, Any[1 0; 1 bad])
    end
    @test_throws ArgumentError append!(I, [1, 1])
    @test_throws ArgumentError MonomialIdeal(-1)
    @test_throws ArgumentError MonomialIdeal(65_536)
    @test_throws ArgumentError MD.pin!(I, :tree)
    @test MD.generators(I) == [[3, 3]]
end

@testset "copies and closing" begin
    I = MonomialIdeal(2, [(3, 3)])
    J, (K, L) = copy(I), deepcopy((I, I))
    push!(I, (1, 0))
    @test J == K != I && K === L
    close(I)
    close(I)
    @test !isopen(I) && (3, 3) in J
    for use in (I -> (1, 1) in I, I -> push!(I, (1, 1)), copy, hash, MD.sizes, I -> I == J)
        @test_throws ArgumentError use(I)
    end
    @test repr(I) == "MonomialIdeal(closed)"
    finalize(J)
    @test !isopen(J)
end

@testset "the memory limit" begin
    I = MD.set_memory_limit!(MonomialIdeal(15, rand(MersenneTwister(2), 0:9999, 15, 100)), 2^20)
    @test (MD.form(I), MD.memory_limit(I)) == (:index, 2^20)
    @test_throws MD.MemoryLimitError MD.sizes(I)
    @test length(MD.generators(I)) >= 99 && 0 < MD.bytes(I) < 2^20
end

@test filter(name -> Base.isexported(MD, name), names(MD)) ==
    [:CriticalPairs, :DivisorIndex, :MonomialDiagrams, :MonomialIdeal]
