@testset "a pentagon, as a graph and as a complex" begin
    edges = [(i, mod1(i + 1, 5)) for i in 1:5]
    I = MD.stanley_reisner_ideal(edges)
    @test I == MD.edge_ideal(i => mod1(i + 2, 5) for i in 1:5)
    @test MD.facets(I) == sort(sort.(collect.(edges)))
    @test (MD.f_vector(I), MD.h_vector(I), MD.reduced_homology(I)) ==
        ([1, 5, 5], [1, 3, 1], [1 => 1])
    @test (MD.depth(I), MD.regularity(I), MD.regularity(I, fill(2, 5))) == (2, 2, 7)
    @test MD.h_vector(MD.stanley_reisner_ideal([1:3])) == [1, 0, 0, 0]
    @test MD.nvars.([MD.edge_ideal(7, edges), MD.edge_ideal([])]) == [7, 0]
    @test MD.facets.([MD.stanley_reisner_ideal(2, faces) for faces in ([], [[]])]) == [[], [[]]]
end

@testset "homology is over the ideal's own field" begin
    I = MonomialIdeal("R = ZZ/2[a..f]; ideal\"abc,abe,acf,ade,adf,bcd,bdf,bef,cde,cef\"")
    @test MD.reduced_homology(I) == [1 => 1, 2 => 1]
    @test isempty(MD.reduced_homology(I; characteristic = 0))
end

@testset "polarisation names its variables" begin
    P = MD.polarisation(MonomialIdeal("x^2, x*z", [:x, :y, :z]))
    @test MD.variable_names(P) == ["x[1]", "x[2]", "z[1]"] &&
        P == MonomialIdeal([(1, 1, 0), (1, 0, 1)])
end

@testset "stable and lex-segment ideals" begin
    kinds(text) = [
        is(MonomialIdeal(text, [:x, :y, :z]))
        for is in (MD.is_stable, MD.is_strongly_stable, MD.is_lex_segment)
    ]
    @test kinds.(["y", "x^2, x*y, y^2, y*z", "x^2, x*y, y^2", "x^2, x*y, x*z"]) ==
        [[0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1]]
    @test MD.lex_segment_ideal(2, [1, 2, 1]) ==
        MD.lex_segment_ideal(MonomialIdeal("x^2, y^2")) ==
        MonomialIdeal("x^2, x*y, y^3")
end

@testset "bad input is named" begin
    for (call, words) in (
            (() -> MD.edge_ideal([(0, 1)])) => "from 1 to 1, but edge 1 is (0, 1)",
            (() -> MD.edge_ideal([(1, 2), (2, 2)])) => "edge 2 must join two different",
            (() -> MD.edge_ideal([1 2; 2 3])) => "eachcol",
            (() -> MD.stanley_reisner_ideal(2, [[1.5]])) => "face 1",
            (() -> MD.f_vector(MonomialIdeal("x^2"))) => "squarefree",
            (() -> MD.regularity(MonomialIdeal("x^2"), [0])) => "positive",
            (() -> MD.lex_segment_ideal(2, [1, 1, 2])) => "Macaulay's bound",
            (() -> MD.lex_segment_ideal(2, [1, -1])) => "negative",
            (() -> MD.staircase(MonomialIdeal(4))) => "2 or 3 variables",
        )
        @test occursin(words, complaint(call))
    end
end

@testset "staircases" begin
    svg(arguments...) = repr("image/svg+xml", MD.staircase(MonomialIdeal(arguments...)))
    shapes(text) = [
        count(_ -> true, eachmatch(tag, text))
        for tag in (r"<polygon", r"<circle", r"#e6eef8")
    ]
    # A square for each standard monomial, and three sides of each cube that can be seen.
    @test shapes(svg("x^3, x*y, y^2")) == [4, 3, 0]
    @test shapes(svg("x^2, x*y, y^2, z")) == [7, 4, 0]
    @test last(shapes(svg("x*y"))) > 0 && first(shapes(svg("1", 3))) == 0
    @test shapes(svg("x^2000000000, y^7, z^1000000"))[2:3] == [3, 0]
    @test occursin(">a&amp;b</text>", svg("c", ["a&b", "c"]))
end

@testset "a complex as its facets" begin
    polygon = [(i, mod1(i + 1, 850)) for i in 1:850]
    @test MD.reduced_homology(polygon) == [1 => 1] && MD.depth(polygon) == 2
    @test MD.f_vector(polygon) == [1, 850, 850] && MD.h_vector(polygon) == [1, 848, 1]
    for facets in ([], [Int[]], [[1, 2, 3]], [[1, 2, 3], [3, 4], [7]], [1:30, 20:45])
        I = MD.stanley_reisner_ideal(facets)
        for invariant in (MD.f_vector, MD.h_vector, MD.reduced_homology, MD.depth)
            @test invariant(facets) == invariant(I)
        end
    end
    for facets in ([[1, 1]], [[0, 1]], [1, 2], [1 2; 3 4])
        @test_throws ArgumentError MD.f_vector(facets)
    end
    @test_throws MD.MemoryLimitError MD.depth(polygon; memory_limit = 100)
    @test MD.dimension(MD.edge_ideal([(i, i + 1) for i in 1:9999]; memory_limit = 2^26)) == 5000
end
