function sample_pairs()
    pairs = push!(CriticalPairs(3; weights = [1, 2, 1]), (2, 1, 0), Int16[1, 2, 0], [0, 1, 3])
    MD.add!(pairs, (1, 1, 0); sugar = 9)
    MD.take_pairs!(pairs)
    return MD.set_cost!(pairs, 3, 5)
end

@testset "pairs, elements and reducers" begin
    pairs = push!(CriticalPairs(2), (2, 1), (1, 2), (0, 5))
    @test (MD.least_degree(pairs), lcm(pairs, 1, 2), MD.element_count(pairs)) == (4, [2, 2], 3)
    @test isempty(MD.take_pairs!(pairs, 3)) &&
        length(MD.take_pairs!(copy(pairs), Inf; limit = 1)) == 1
    @test MD.take_pairs!(pairs) == [(first = 1, second = 2, degree = 4)]
    @test MD.reducers(pairs, [(2, 2), (0, 0), (1, 9)]) == [1, 0, 2] &&
        MD.reducer(pairs, (1, 1)) === nothing
    @test MD.reducer(MD.set_cost!(pairs, 1, 1), (2, 2)) == 2
    @test MD.add!(pairs, (1, 1)) == 4 && MD.add!(pairs, (5, 5)) == 5
    @test (MD.redundant(pairs), MD.redundant(pairs; skip = 1), MD.minimal_basis(pairs)) ==
        ([1, 2], [2], [3, 4])
    @test !isempty(pairs) && isempty(MD.retain_pairs!(pairs, [])) && isempty(MD.take_pairs!(pairs))
    @test repr(pairs) == "CriticalPairs(2) with 5 elements"
    @test_throws DimensionMismatch push!(pairs, (1,))
    @test_throws ArgumentError push!(pairs, (1, -1))
    @test occursin("from 1 to", complaint(() -> lcm(pairs, 0, 6)))
    @test_throws OverflowError CriticalPairs(1; weights = [2^40])
end

@testset "serialisation, and format version 3" begin
    io = IOBuffer()
    serialize(io, sample_pairs())
    for pairs in (deserialize(seekstart(io)), last(deserialize(joinpath(@__DIR__, "format_3.jls"))))
        expected = sample_pairs()
        @test MD.pairs_contents(pairs)[1:3] == MD.pairs_contents(expected)[1:3]
        taken = [Set(MD.take_pairs!(push!(each, (0, 4, 1)), Inf)) for each in (pairs, expected)]
        @test taken[1] == taken[2] && length(taken[1]) > 2
    end
end

@testset "limits, which lose no pair" begin
    pairs = CriticalPairs(2)
    @test (MD.memory_limit(pairs), MD.work_limit(pairs)) == (typemax(Int), typemax(UInt64))
    foreach(i -> push!(pairs, (i, 400 - i)), 0:400)
    everything = MD.take_pairs!(copy(pairs), Inf)
    MD.set_work_limit!(pairs, 2000)
    @test occursin("work limit of 2000", complaint(() -> MD.take_pairs!(pairs, Inf)))
    @test MD.work_limit(deserialize(seekstart((io = IOBuffer(); serialize(io, pairs); io)))) == 2000
    taken = MD.take_pairs!(MD.set_work_limit!(pairs, nothing), Inf)
    @test Set(taken) == Set(everything) && length(taken) == 400 && isempty(pairs)
    @test MD.take_pairs!(MD.put_back!(pairs, taken[1:1])) == taken[1:1]
    MD.set_memory_limit!(pairs, 1000)
    @test occursin(
        "memory limit of 1000",
        complaint(() -> foreach(i -> push!(pairs, (500 + i, 0)), 1:1000)),
    )
end
