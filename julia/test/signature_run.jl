@testset "x^2 + y and x y + 1" begin
    run = MD.SignatureRun(2)
    @test MD.add!(run, [(2, 0), (0, 1)]) == 1 && MD.add!(run, [1 0; 1 0]) == 2
    @test MD.next_matrix!(run; max_degree = 1) === nothing
    @test [MD.add_row!(run, MD.next_matrix!(run), 1, 1:2) for _ in 1:2] == [3, 4]
    matrix = MD.next_matrix!(run; max_degree = big(10)^30)
    @test MD.signature(run, matrix, 2) == (2, [1, 0]) && MD.pivot_rows(matrix) == [1, 0, 0]
    other = copy(run)
    @test MD.add_row!(other, matrix, 2, []) === nothing
    @test MD.add_row!(run, matrix, 2, [2, 3]) == 5
    @test occursin("lower leading monomial", complaint(() -> MD.add_row!(run, matrix, 2, [1])))
    @test occursin("from 1 to 2", complaint(() -> MD.add_row!(run, matrix, 3, [2])))
    MD.recycle!(run, matrix)
    @test !isopen(matrix) && MD.next_matrix!(run) === nothing
    @test MD.signature(run, 5) == (2, [1, 0]) && MD.element_monomials(run, 5) == [0 1; 2 0]
    @test repr.((run, other)) ==
        ("SignatureRun(2) with 5 elements", "SignatureRun(2) with 4 elements")
    @test_throws ArgumentError MD.signature(run, 6)
    @test_throws ArgumentError serialize(IOBuffer(), run)
    close(run)
    @test occursin("closed", complaint(() -> MD.next_matrix!(run)))
end

@testset "the end of an index drops what is redundant" begin
    for (order, expected) in (:POT => [3], :DPOT => Int[])
        run = MD.SignatureRun(1; order)
        foreach(e -> MD.add!(run, [(e,)]), order === :POT ? (2, 1) : (1, 2))
        while (matrix = MD.next_matrix!(run)) !== nothing
            rows = size(matrix, 1)
            MD.add_row!(run, matrix, rows, rows == 1 ? [1] : [])
        end
        @test MD.redundant(run) == expected
    end
end

@testset "bad input and limits" begin
    @test occursin(":TOP or :Schreyer", complaint(() -> MD.SignatureRun(2; order = :top)))
    run = MD.SignatureRun(2; order = :DPOT)
    @test occursin("homogeneous", complaint(() -> MD.add!(run, [(2, 0), (0, 1)])))
    @test_throws DimensionMismatch MD.add!(run, [(1,)])
    MD.add!(run, [(1, 0)])
    @test_throws MD.MemoryLimitError MD.next_matrix!(MD.set_memory_limit!(run, 0))
    @test size(MD.next_matrix!(MD.set_memory_limit!(run, 2^20))) == (1, 1)
end

@testset "a selection by keys, a syzygy and the figures" begin
    asked = []
    run = MD.SignatureRun(3; order = :TOP, select = pair -> (push!(asked, pair); [-pair.index]))
    foreach(monomial -> MD.add!(run, [monomial]), [(1, 1, 0), (1, 0, 1)])
    for index in (2, 1)
        matrix = MD.next_matrix!(run)
        @test MD.signature(run, matrix, 1) == (index, [0, 0, 0])
        MD.add_row!(run, matrix, 1, [1])
    end
    MD.add_row!(run, MD.next_matrix!(run), 2, Int[])
    @test last(asked) ==
        (top = 3, bottom = 4, index = 2, signature = [0, 1, 0], leading = [1, 1, 1])
    @test MD.syzygies(run) == [(2, [0, 1, 0])] && MD.figures(run).pairs.reduced == 1
    failing = MD.SignatureRun(1; select = _ -> error("mine"))
    MD.add!(failing, [(1,)])
    @test_throws ErrorException MD.next_matrix!(failing)
end
