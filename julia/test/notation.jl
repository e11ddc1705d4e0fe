@testset "display" begin
    I = MonomialIdeal([(3, 0), (1, 2)])
    @test repr("text/plain", I) == "MonomialIdeal in 2 variables:\n  (x1^3, x1*x2^2)"
    @test endswith(repr("text/plain", I; context = :variable_names => (:a, :b)), "(a^3, a*b^2)")
    @test endswith(repr("text/plain", MonomialIdeal(1)), "(0)")
    @test endswith(repr("text/plain", MonomialIdeal([(i, 50 - i) for i in 0:50])), "… 51 in all)")
end

@testset "reading" begin
    I = MonomialIdeal([(3, 0), (1, 2)])
    for text in ("x1^3, x1*x2^2", "\ufeff⟨ x1 ^ 3 ,\r\n x2*x1*x2*1, 0, ⟩", "(x1^3,x1*x2^2)")
        @test parse(MonomialIdeal, text) == parse(MonomialIdeal, text, 2) == I
    end
    @test parse(MonomialIdeal, "[y[1,2]^3, y[1, 2]*ζ^2]", ["y[1, 2]", :ζ]) == I
    @test iszero(parse(MonomialIdeal, "", 3)) && isone(parse(MonomialIdeal, "1", 0))
    for (text, message) in (
            "x1, y" => "character 5: expected a variable",
            "x1 x2" => "character 4: expected * or a comma",
            "x1^-1" => "character 4: expected an exponent",
            "x1^2147483647*x1" => "character 15: expected an exponent",
            "(x1" => "got the end",
            "x99999" => "from x1 to x65535",
        )
        @test occursin(message, complaint(() -> parse(MonomialIdeal, text)))
    end
    for names in (["a", "a"], ["a*b", "c"], ["", "c"], ["1", "c"], ["a"])
        @test_throws Union{ArgumentError, DimensionMismatch} MD.notation(I, names)
    end
end

@testset "damaged text is read or refused" begin
    rng, names = MersenneTwister(8), ["x", "_y[1]", "z(2)"]
    for _ in 1:2000
        I = MonomialIdeal(rand(rng, 0:3, 3, rand(rng, 0:4)))
        bytes = Vector{UInt8}(MD.notation(I, names))
        @test parse(MonomialIdeal, String(copy(bytes)), names) == I
        for _ in 1:rand(rng, 1:3)
            insert!(bytes, rand(rng, 1:length(bytes)), rand(rng, b"019^*,()[]< x\0\xe2\xff"))
        end
        outcome = complaint(() -> parse(MonomialIdeal, String(bytes), names))
        @test occursin(r"^(ArgumentError: (character|the text)|nothing was thrown)", outcome)
    end
end
