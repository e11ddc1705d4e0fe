@testset "4ti2" begin
    I = MonomialIdeal(2, [(3, 0), (1, 2)])
    @test sprint(MD.write_4ti2, I) == "2 2\n3 0\n1 2\n"
    @test MD.read_4ti2(IOBuffer("\ufeff2 2\r\n1\t2\r\n3 0\r\nx y")) == I
    @test MD.read_4ti2(IOBuffer("2 2 3 -1\n1\n2"); initial = true) == I
    @test occursin("initial = true", complaint(() -> MD.read_4ti2(IOBuffer("1 2 3 -1"))))
    mktemp() do path, _
        MD.write_4ti2(path, I)
        @test MD.read_4ti2(path) == I
        write(path, "1 2\n1 x\n")
        @test_throws ArgumentError("$path: line 2: entry 2 is not an integer") MD.read_4ti2(path)
    end
end

@testset "showing" begin
    I = MonomialIdeal(2, [(3, 0), (1, 2)])
    @test repr(I) == "MonomialIdeal(2, [[3, 0], [1, 2]])"
    @test endswith(repr(MonomialIdeal(2, [(i, 20 - i) for i in 0:20])), "[13, 7], … 21 in all])")
    @test occursin("label=\"b\\\"\"", MD.graphviz(I, [:a, "b\""]))
    @test_throws DimensionMismatch MD.graphviz(I, ["a"])
    @test !withenv(() -> showable("image/svg+xml", I), "PATH" => "")
    if Sys.which("dot") === nothing
        skip("the picture", "Graphviz's dot is not installed")
    else
        @test showable("image/svg+xml", I)
        @test occursin(">x2</text>", repr("image/svg+xml", I))
        source = MD.graphviz(I, ["\\N&amp;", "\"]; evil [label=\""])
        picture = mktemp((path, _) -> (write(path, source); read(`dot -Tsvg $path`, String)))
        @test count("class=\"node\"", picture) == MD.sizes(I).nodes
        @test occursin(">\\N&amp;amp;</text>", picture)
    end
end
