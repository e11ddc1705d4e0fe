@testset "data/$folder/$(row[1])" for folder in ("typed", "printed"), row in split.(
        readlines(joinpath(DATA, folder, "expected.tsv"))[2:end],
        '\t',
    )
    name, names, verdict, meant = row
    text = read(joinpath(DATA, folder, "$name.txt"), String)
    I, messages = reading(text, (names == "-" ? () : (split(names, ','),))...)
    if verdict == "message"
        @test occursin(r"module|cannot keep its ring", only(messages))
        continue
    end
    is_meant = I !== nothing &&
        (
            meant == "unit" ?
                isone(I) :
                I == MonomialIdeal([parse.(Int, split(m, ',')) for m in split(meant)])
        )
    @test verdict == "reads" ?
        is_meant && isempty(messages) :
        is_meant || any(occursin.("two readings", messages))
end

@testset "rings that a call or a display's last line declares" begin
    for (text, names, p) in (
            ("R = PolynomialRing(GF(3), 'y', 3)\nI = R.ideal(y0^2, y1*y2)", "y0 y1 y2", 3),
            (
                "R = PolynomialRing(QQ, 3, 'y')\ny = R.gens()\nI = R.ideal([y[0]^2, y[1]*y[2]])",
                "y0 y1 y2",
                0,
            ),
            (
                "R = PolynomialRing(QQ, 'a,b,c', order='lex')\nR.inject_variables()\nideal(a^2, b*c)",
                "a b c",
                0,
            ),
            (
                "using Oscar\nR, v = polynomial_ring(GF(7), 3)\nideal(R, [v[1]^2, v[2]*v[3]])",
                "x1 x2 x3",
                7,
            ),
            (
                "R, x, y = polynomial_ring(QQ, :x => 1:2, :y => 1:1)\nideal(R, [x[1]^2, x[2]*y[1]])",
                "x[1] x[2] y[1]",
                0,
            ),
            (
                "S, (a, b, c) = graded_polynomial_ring(QQ, [:a, :b, :c], [1, 1, 1])\nideal(S, [a^2, b*c])",
                "a b c",
                0,
            ),
            ("needsPackage \"EdgeIdeals\"\nR = QQ[a..c]\nideal(a^2, b*c)", "a b c", 0),
            (
                "ideal(x_0^2, x_1*x_2)\n\n               ZZ\no2 : Ideal of ---[x ..x ]\n              101  0   2\n",
                "x_0 x_1 x_2",
                101,
            ),
        )
        I, messages = reading(text)
        @test messages == []
        @test I == MonomialIdeal([[2, 0, 0], [0, 1, 1]])
        @test (join(MD.variable_names(I), " "), MD.characteristic(I)) == (names, p)
    end
end

@testset "what a text says and an ideal cannot keep draws a message" begin
    for (text, cause) in (
            "" => "no monomials",
            " -- a comment\n" => "no monomials",
            "ring r = 0, (x, y), wp(1, 2); ideal i = x2;" => "cannot keep its ring",
            "S, (a, b) = graded_polynomial_ring(QQ, [:a, :b]; weights = [1, 11])\nideal(S, [a])" =>
                "degrees",
            "R.<a,b> = PolynomialRing(QQ, order=TermOrder('wdegrevlex', (1, 2)))\nideal(a)" =>
                "degrees",
            "R.<a,b> = LaurentPolynomialRing(QQ)\nideal(a)" => "not understood",
            "R, x = polynomial_ring(QQ, :x => 0:2)\nideal(R, [x[1]])" => "a range such as",
            "x*gen(1), y*gen(2)" => "module",
        )
        @test occursin(cause, only(last(reading(text))))
    end
end

@testset "a text in many variables is never made dense" begin
    text = join(("x$i*x$(i + 1)" for i in 1:16_999), ", ")
    @test MD.dimension(parse(MonomialIdeal, text; memory_limit = 2^26)) == 8500
    refusal = try
        MonomialIdeal(text; memory_limit = 2^16)
    catch cause
        cause
    end
    @test occursin("keyword `memory_limit`", sprint(showerror, refusal))
end
