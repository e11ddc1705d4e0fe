serialized(value) = take!((io = IOBuffer(); serialize(io, value); io))
round_trip(value) = deserialize(IOBuffer(serialized(value)))

function sample_ideal()
    return MD.set_memory_limit!(MD.pin!(MonomialIdeal(2, [(3, 0), (1, 2^31 - 1)]), :index), 100)
end

sample_index() = insert!(insert!(DivisorIndex(2, 1), (1, 0), (5,), 2), (0, 0), (5,), 1)

@testset "round trips" begin
    for value in (
            MonomialIdeal(0),
            MonomialIdeal(0, [()]),
            MonomialIdeal(3),
            sample_ideal(),
            sample_index(),
        )
        @test round_trip(value) == value
    end
    I = sample_ideal()
    @test round_trip(Any[I, "text", [1], I, "text"]) == Any[I, "text", [1], I, "text"]
    @test_throws ArgumentError serialized(MD.janet_basis(MonomialIdeal(1)))
end

@testset "format version 1 opens" begin
    I, index = deserialize(joinpath(@__DIR__, "format_1.jls"))
    @test (I, MD.form(I), MD.memory_limit(I)) == (sample_ideal(), :index, 100)
    @test index == sample_index() && MD.divisors(index, (1, 1)) == [2, 1]
end

# The intersection of the 30 ideals <x_2i-1, x_2i>.
vast_ideal() = intersect((MonomialIdeal([1:60 .== 2i - 1, 1:60 .== 2i]) for i in 1:30)...)

@testset "an object that occurs twice comes back as one" begin
    I, index, list = sample_ideal(), sample_index(), [1]
    a, b, c, d, e, f = round_trip((list, I, index, I, index, list))
    @test a === f && b === d && c === e && (a, b, c) == (list, I, index)
end

@testset "a small diagram with 2^30 generators" begin
    I = MD.set_work_limit!(vast_ideal(), 10^9)
    J = round_trip(I)
    @test (J, MD.work_limit(J), MD.sizes(J).nodes) == (I, 10^9, 91)
    @test length(serialized(I)) < 4096
    @test MD.form(round_trip(MD.pin!(MonomialIdeal(2), :index))) === :index
end

@testset "format version 2 opens" begin
    I, index, again, vast = deserialize(joinpath(@__DIR__, "format_2.jls"))
    @test (I, MD.form(I), MD.memory_limit(I), index) ==
        (sample_ideal(), :index, 100, sample_index())
    @test again === I && (vast, MD.work_limit(vast)) == (vast_ideal(), 10^9)
end

@testset "format version 3 opens" begin
    I, = deserialize(joinpath(@__DIR__, "format_3.jls"))
    @test I == MonomialIdeal([(2, 0), (1, 1)]) && MD.variable_names(I) == ["b", "a"]
    @test MD.variable_names(round_trip(I)) == ["b", "a"]
end

@testset "format version 4 opens" begin
    I, plain = deserialize(joinpath(@__DIR__, "format_4.jls"))
    @test I == plain == MonomialIdeal([(2, 0), (1, 1)]) && MD.variable_names(I) == ["b", "a"]
    @test MD.characteristic.([I, round_trip(I), plain]) == [101, 101, 0]
end

@testset "format version 5 opens" begin
    stored = deserialize(joinpath(@__DIR__, "format_5.jls"))
    for (M, pairs) in (stored, round_trip(stored))
        @test M == MD.MonomialModule([sample_ideal(), MonomialIdeal(2)]; shifts = [0, -1])
        @test MD.component.(pairs, 1:2) == [7, 7] && !isempty(pairs)
    end
end

@testset "a later format is refused" begin
    io = IOBuffer()
    Serialization.serialize_type(Serializer(io), MonomialIdeal)
    serialize(Serializer(io), MD.FORMAT_VERSION + 1)
    @test_throws ArgumentError deserialize(seekstart(io))
end

@testset "a Distributed worker" begin
    worker = only(addprocs(1; exeflags = "--project=$(dirname(@__DIR__))"))
    try
        remotecall_fetch(Core.eval, worker, Main, :(using MonomialDiagrams; nothing))
        I = MonomialIdeal(2, [(1, 2)])
        @test remotecall_fetch(push!, worker, I, (3, 0)) == MonomialIdeal(2, [(1, 2), (3, 0)])
    finally
        rmprocs(worker)
    end
end
