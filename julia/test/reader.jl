# Rings, layouts, second readings and limits of text.

@testset "a ring gives the variables and the characteristic" begin
    for (text, names, p) in (
            ("R = QQ[c..e,a]; ideal(c^2, c*a)", "c d e a", 0),
            (
                "kk = ZZ/101\nS := kk[x_1..x_2, MonomialOrder => Lex]; -- a ring\nmonomialIdeal {x_1^2, x_1*x_2} -- its ideal",
                "x_1 x_2",
                101,
            ),
            (
                "R = GF(9)(monoid [y_(1,1)..y_(2,2)])\nideal(y_(1,1)^2, y_(1,1)*y_(2,2))",
                "y_(1,1) y_(1,2) y_(2,1) y_(2,2)",
                3,
            ),
            ("S=ZZ/2[vars(0..2)]; I = monomialIdeal ideal\"a2,ac\"", "a b c", 2),
            (
                "R = ZZ[x_{1,1}..x_{1,2}]; ideal matrix {{x_{1,1}^2, -x_{1,1}*x_{1,2}}}",
                "x_{1,1} x_{1,2}",
                0,
            ),
            (
                "i1 : R = ZZ/5[u,v]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : ideal(u^2, 2*u*v, 5*v)\n\n             2\no2 = ideal (u , 2u*v, 0)\n\no2 : Ideal of R",
                "u v",
                5,
            ),
            (
                "ring r = (7,t), (x(1..3)), dp; // three\nideal i = x(1)^2,\n  x(1)*x(3);",
                "x(1) x(2) x(3)",
                7,
            ),
            ("sage: R.<z,y> = PolynomialRing(GF(7), 2)\nsage: I = R.ideal([z**2, z*y])", "z y", 7),
            (
                "Ideal (z^2, z*y) of Multivariate Polynomial Ring in z, y over Finite Field in a of size 2^3",
                "z y",
                2,
            ),
            (
                "R, (z, w, y) = polynomial_ring(QQ, [:z, :w, :y])\nI = ideal(R, [z^2, z*y])",
                "z w y",
                0,
            ),
            ("2-element Vector{QQMPolyRingElem}:\n x^2\n x*y", "x y", 0),
            ("AbstractAlgebra.Generic.MPoly{Rational{BigInt}}[x^2, x*y]", "x y", 0),
            ("_[1]=x2\n_[2]=xy", "x y", 0),
            ("2 3\n2 0 0\n1 0 1\nc b a", "c b a", 0),
            ("/* an ideal */ amb_space 3\nrees_algebra 2\n2 0\n1 1\nHilbertBasis", "x1 x2", 0),
            ("amb_space auto rees_algebra [[2, 0], [1, 1]]", "x1 x2", 0),
            ("2\n2\n2 0\n1 1\nrees_algebra", "x1 x2", 0),
            (
                "amb_space 2\nvertices 2\n2 0 1\n1 1 1\ncone 2\n1 0\n0 1\nModuleGenerators",
                "x1 x2",
                0,
            ),
        )
        I, messages = reading(text)
        @test (text, messages) == (text, [])
        @test (MD.variable_names(I), MD.characteristic(I)) == (split(names), p)
        @test MD.notation(I, MD.variable_names(I)) ==
            "$(split(names)[1])^2, $(split(names)[1])*$(split(names)[end])"
    end
    @test MonomialIdeal("1 2\n3 1\ny x", [:x, :y]) == MonomialIdeal([(1, 3)])
    utf16 = collect(reinterpret(UInt8, transcode(UInt16, "\ufeff1 2\r\n3 1\r\nζ x\r\n")))
    @test MD.variable_names(MD.read_4ti2(IOBuffer(utf16))) == ["ζ", "x"]
    @test occursin("repeats x", complaint(() -> MD.read_4ti2(IOBuffer("1 2 3 1 x x"))))
end

@testset "text that is not one monomial ideal" begin
    for (text, cause) in (
            "R = QQ[a,b]/ideal(a^2); ideal(b)" => "quotient",
            "R = QQ[a,b,SkewCommutative => true]; ideal(b)" => "not supported",
            "R = QQ[x_1..x_n]; ideal(x_1)" => "range of variables",
            "R = QQ[x_1..x_999999999]; ideal(x_1)" => "range of variables",
            "R = QQ[a,b]; ideal(c)" => "one of the names",
            "R = QQ[a,b]" => "an ideal after the ring",
            "R = QQ[a]; S = QQ[b]; ideal(b)" => "two rings",
            "R = ZZ[a]; ideal(2*a)" => "not a unit",
            "I = ideal(a)\nJ = ideal(b)" => "more than one ideal",
            "3\no7 = monomialIdeal (a , b*c)" => "not in line",
            "x^1\n1, y" => "two readings",
            "amb_space 2 cone 1 1 1" => "rees_algebra, or vertices",
            "amb_space 3 rees_algebra 2 1 1 0" => "got the end",
            "amb_space 2 rees_algebra 1 1 equations 1 1 1" => "computation goal",
            "("^10^6 => "nested more than 32",
            "x"^10^7 => "more than 4096 bytes",
            "x" * "[("^10^6 => "character 2",
        )
        I, messages = reading(text)
        @test I === nothing && occursin(cause, only(messages))
    end
    @test occursin("256 MiB", complaint(() -> MonomialIdeal(" "^(2^28 + 1))))
end

@testset "a defensible reading gets a warning that names the other" begin
    for text in (
            "x2, y3",
            "x^2 y",
            "a*b, c d",
            "x^2, x*y\ny^3",
            "a*b, cd",
            "x(y)",
            "ideal (x , x*y)",
        )
        I, messages = reading(text)
        @test I !== nothing && occursin("two readings", only(messages))
    end
    @test occursin(
        "cannot keep its ring",
        only(last(reading("R = QQ[a,b,Degrees => {1,2}]; ideal(a)"))),
    )
    @test occursin("field \"K\"", only(last(reading("R = K[a,b]; ideal(a)"))))
    for text in (
            "x1, x2",
            "a1, a2",
            "x y, y z",
            "alpha, beta",
            "x_1^2x_2",
            "e1^2e3",
            "ideal(\n x^2\n y\n)",
        )
        @test (text, last(reading(text))) == (text, [])
    end
end

@testset "Macaulay2's string, wrapped at any column" begin
    names = ["alpha", "x_10", "y_(1,2)"]
    for text in (
            "monomialIdeal(alpha^12*x_10,x_10^3*y_(1,2)^10,alpha*y_(1,2))",
            "ideal(x_10^12*alpha)",
            "ideal alpha^10",
        ), width in 1:length(text), margin in ("", "o12 = ")
        lines = [text[start:min(start + width - 1, end)] for start in 1:width:length(text)]
        wrapped = margin * join(lines, "\n" * " "^length(margin))
        @test (wrapped, first(reading(wrapped, names))) == (wrapped, MonomialIdeal(text, names))
    end
end

@testset "whatever notation writes reads back" begin
    rng = MersenneTwister(5)
    pool = split(
        "x y xy x2 y3 x_{1,2} x_{1} x_1 x_(1,2) x[1,2] ideal monomialIdeal ring vars QQ[a] o1 i1 amb_space --a #b a;b a=b a-b {a x² ζ′ e3 sage: \\cdot \\langle a·b of",
    )
    for _ in 1:1000
        names = String.(shuffle(rng, pool)[1:rand(rng, 1:4)])
        I = MD.named!(MonomialIdeal(rand(rng, 0:2, length(names), rand(rng, 0:3))), names)
        @test (names, reading(MD.notation(I, names), names)) == (names, (I, []))
        if occursin("cannot be read back", complaint(() -> MD.notation(I)))
            @test !isdisjoint(
                names,
                split("QQ[a] --a #b a;b a=b a-b {a x² sage: \\cdot \\langle a·b"),
            )
        else
            J, messages = reading(MD.notation(I))
            @test (names, isempty(messages) && isequal(J, I) && J.names == names) == (names, true)
        end
    end
end

@testset "a slip of the hand gives the same ideal, another valid text, or a message" begin
    rng, same = MersenneTwister(6), 0
    for round in 1:3000
        names = rand(rng, [["x", "y", "z"], ["x_1", "x_2", "x_12"], ["x1", "x2", "x3"]])
        I = MonomialIdeal(
            [ones(Int, 3) .* 20 rand(rng, [0, 0, 1, 2, 12], 3, 3)] .+ [0 1 0 0; 0 0 1 0; 0 0 0 1],
        )
        before, after = rand(
            rng,
            [("", ""), ("ideal(", ")"), ("R = QQ[$(join(names, ","))];\nI = monomialIdeal(", ");")],
        )
        text = replace(MD.notation(I, names), " " => rand(rng, ("", " ")))
        at, slip = rand(rng, 1:length(text)), rand(rng, (" ", "\n", "\n     ", "\t", ""))
        isempty(slip) && (at = something(findnext('*', text, at), length(text) + 1))
        slipped = before * text[1:(at - 1)] * slip * text[(at + isempty(slip)):end] * after
        J, messages = reading(slipped, (isodd(round) ? (names,) : ())...)
        meant = first(reading(before * text * after, (isodd(round) ? (names,) : ())...))
        # One a line is valid, so a break in a text without commas can start a generator.
        is_another = !(',' in text) && '\n' in slip ||
            isempty(slip) && iseven(round) && occursin("_", text)
        @test (slipped, J == meant || !isempty(messages) || is_another) == (slipped, true)
        same += J == meant
    end
    @test same > 1000
end
