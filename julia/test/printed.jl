# Seeded ideals, as Macaulay2, Singular and Frobby really print them.

const PRINTED_COUNT = 500

function seeded_ideals(name_lists)
    rng = MersenneTwister(26)
    return map(1:PRINTED_COUNT) do round
        names = name_lists[mod1(round, end)]
        exponents = [0; 0; 0; 1; 1; 2; rand(rng, [3, 12, 150])]
        count = rand(rng, [0; 1; 1; 2:14])
        MD.named!(MonomialIdeal(rand(rng, exponents, length(names), count)), names)
    end
end

function output_of(command, script)
    return mktemp() do path, io
        write(io, script)
        close(io)
        read(pipeline(command; stdin = path, stderr = devnull), String)
    end
end

# The texts that do not give their ideal in silence.
function misread(ideals, texts; pass_names)
    @test length(ideals) == length(texts)
    wrong = filter(collect(zip(ideals, texts))) do (I, text)
        J, messages = reading(text, (pass_names ? (I.names,) : ())...)
        !(J == I && isempty(messages) && (isempty(I.names) || J.names == I.names))
    end
    return wrong[1:min(3, length(wrong))]
end

# Without its ring, a text has only the variables that occur.
function powers_by_name(I)
    return Set(
        Set(name => e for (name, e) in zip(MD.variable_names(I), m) if e > 0)
        for m in MD.generators(I)
    )
end

function misread_alone(ideals, texts)
    wrong = filter(collect(zip(ideals, texts))) do (I, text)
        J, _ = reading(text)
        J === nothing || powers_by_name(J) != powers_by_name(I)
    end
    return wrong[1:min(3, length(wrong))]
end

function test_macaulay2(width)
    lists = [
        string.(collect("abcde")),
        ["x_$i" for i in 8:12],
        ["alpha", "x1", "t", "y_(1,2)", "y_(2,10)"],
        ["z"],
    ]
    ideals = seeded_ideals(lists)
    script = join(
        """
        R$i = ZZ/101[$(join(I.names, ","))]; I = $(isodd(i ÷ 4) ? "ideal" : "monomialIdeal")($(iszero(I) || isone(I) ? "$(Int(isone(I)))_R$i" : MD.notation(I, I.names)));
        I
        toString I
        toExternalString I
        toExternalString R$i
        """
        for (i, I) in enumerate(ideals)
    )
    session = output_of(`M2 -q --no-readline --silent --print-width $width`, script)
    outputs = [
        strip(piece, '\n')
        for piece in split(session, r"^i\d+ : .*\n"m)[2:end]
        if occursin(r"^o\d+ = "m, piece)
    ]
    rings = [replace(ring, r"\n *" => " ") for ring in outputs[4:4:end]]
    for form in 1:3
        texts = outputs[form:4:end]
        @test misread(ideals, texts; pass_names = true) == []
        @test misread_alone(ideals, texts) == []
        @test misread(
            ideals,
            ["R = ZZ/101[$(join(I.names, ", "))]\n$text" for (I, text) in zip(ideals, texts)];
            pass_names = false,
        ) ==
            []
    end
    width > 200 &&
        @test misread(ideals, rings .* "\n" .* outputs[1:4:end]; pass_names = false) == []
end

function test_singular()
    ideals = seeded_ideals([
        string.(collect("xyzab")),
        ["x($i)" for i in 8:11],
        ["alpha", "x1", "y(1)(2)"],
        ["t"],
    ])
    script = join(
        """
        ring r$i = 32003, ($(join(I.names, ","))), dp; ideal I = $(MD.notation(I, I.names));
        r$i; "@"; I; "@"; print(I); "@"; string(I); "@"; -3 * I; "@";
        """
        for (i, I) in enumerate(ideals)
    )
    outputs = strip.(split(output_of(`Singular -q --no-warn`, script), "@\n")[1:(end - 1)])
    for form in 2:5
        @test misread(ideals, outputs[form:5:end]; pass_names = true) == []
        @test misread(
            ideals,
            outputs[1:5:end] .* "\n" .* outputs[form:5:end];
            pass_names = false,
        ) ==
            []
    end
    @test MD.characteristic(MonomialIdeal(outputs[1] * "\n" * outputs[2])) == 32003
end

function test_frobby()
    ideals = seeded_ideals([["a", "c", "b"], ["x_1", "x_10", "yy", "z3"], ["x1", "x2"], ["t"]])
    for format in ("m2", "singular", "monos", "newmonos", "cocoa4", "4ti2")
        texts = map(ideals) do I
            output_of(`frobby transform -iformat 4ti2 -oformat $format`, sprint(MD.write_4ti2, I))
        end
        # Frobby leaves the names out of a 4ti2 file if they are x1, x2 and so on.
        @test misread(ideals, texts; pass_names = true) == []
        @test misread(
            ideals,
            format == "4ti2" ?
                [occursin(r"[a-z]", text) ? text : "$text x1 x2" for text in texts] :
                texts;
            pass_names = false,
        ) ==
            []
    end
end

for (program, test) in (
        "M2" => () -> foreach(test_macaulay2, (31, 80, 1000)),
        "Singular" => test_singular,
        "frobby" => test_frobby,
    )
    @testset "$program" begin
        Sys.which(program) === nothing ?
            skip("$program's output", "it is not installed; `make test-printed` installs it") :
            test()
    end
end
