@testset "the public names are the documented ones" begin
    if VERSION < v"1.11"
        skip("public names", "they need Julia 1.11")
    else
        documented = [binding.var for binding in keys(Docs.meta(MD)) if binding.mod === MD]
        @test Set(documented) == Set(names(MD))
    end
end

@testset "what a user of Oscar or Macaulay2 types next" begin
    I = MonomialIdeal("y^2, y*z, z^2", [:x, :y, :z])
    @test (1, 0, 0) * I == I * [1, 0, 0] == MonomialIdeal("x*y^2, x*y*z, x*z^2")
    @test I + (0, 1, 0) == (0, 1, 0) + I == MonomialIdeal("y, z^2", [:x, :y, :z])
    @test (MD.codimension(I), MD.ngens(I), MD.ngens(MonomialIdeal(2))) == (2, 3, 0)
    @test MD.is_squarefree.([I, MD.radical(I), MonomialIdeal(1)]) == [false, true, true]
    @test MD.is_artinian.([I, I + (7, 0, 0), MonomialIdeal(0), MonomialIdeal("1", 2)]) ==
        [false, true, true, true]
    @test repr(MD.minimal_primes(I)) == "MonomialList of 1 ideal: ⟨y, z⟩"
    @test occursin("⟨y^2, z⟩", repr(MD.irreducible_components(I)))
    @test endswith(repr(MD.associated_primes(MonomialIdeal(2))), "⟨0⟩")
    @test repr(MD.hilbert_series(I)) == "(1 - 3*t^2 + 2*t^3)/(1 - t)^3"
    @test repr(MD.hilbert_series(I; reduced = true)) == "(1 + 2*t)/(1 - t)"
    @test repr(MD.hilbert_series(MonomialIdeal("x*y"), [2, -3])) ==
        "(-t^(-1) + 1)/((1 - t^(-3))*(1 - t^2))"
    @test repr.(MD.hilbert_series.([MonomialIdeal(1), MonomialIdeal("1", 1), MonomialIdeal(0)])) ==
        ["1/(1 - t)", "0", "1"]
    @test_throws ArgumentError MD.hilbert_series(I, [1, 0, 1])
end

@testset "an ideal remembers its characteristic" begin
    plane = "ideal\"abc,abe,acf,ade,adf,bcd,bdf,bef,cde,cef\""
    I = MonomialIdeal("R = ZZ/2[a..f]; $plane")
    @test (MD.is_cohen_macaulay(I), MD.depth(I), MD.regularity(I)) == (false, 2, 3)
    @test (MD.depth(I; characteristic = 0), MD.depth(MonomialIdeal(plane))) == (3, 3)
    for J in (copy(I), MD.radical(I), MonomialIdeal(6) + I, MonomialIdeal(MD.janet_basis(I)))
        @test MD.betti_numbers(J) == MD.betti_numbers(I; characteristic = 2)
    end
    @test occursin("of characteristic 2", repr("text/plain", I))
    @test occursin(
        "characteristic 2 and 0",
        complaint(() -> I + MonomialIdeal("R = QQ[a..f]; ideal a")),
    )
    @test I != MonomialIdeal("R = QQ[a..f]; $plane") &&
        MD.characteristic(MonomialIdeal(MD.notation(I))) == 2
end

@testset "named variables match by name" begin
    I, swapped = MonomialIdeal("x^2, y"), MonomialIdeal("x*y^0, y^3", [:y, :x])
    @test MonomialIdeal("x") != MonomialIdeal("y") && MonomialIdeal("x") == MonomialIdeal([(1,)])
    for call in (
            +,
            *,
            intersect,
            issubset,
            MD.colon,
            MD.saturation,
            (a, b) -> MD.MonomialModule([a, b]),
        )
        @test occursin(
            "(x, y) and (y, z) differ",
            complaint(() -> call(I, MonomialIdeal("y^3, z"))),
        )
        @test call(I, swapped) == call(I, MonomialIdeal("x, y^3"))
    end
    @test swapped == MonomialIdeal("x, y^3") && !isequal(swapped, MonomialIdeal("x, y^3"))
    @test length(Set([MonomialIdeal("x"), MonomialIdeal("y")])) == 2
    @test occursin("differ", complaint(() -> append!(I, MD.janet_basis(swapped)))) &&
        MD.ngens(I) == 2
end
