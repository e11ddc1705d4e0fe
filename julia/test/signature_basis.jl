include(joinpath(@__DIR__, "..", "examples", "signature_basis.jl"))

function solve(arguments...)
    out, log = IOBuffer(), IOBuffer()
    status = SignatureBasis.main(String[arguments...], out, log)
    return (status = status, out = String(take!(out)), log = String(take!(log)))
end

solve_text(text) = mktemp((path, _) -> (write(path, text); solve(path)))

@testset "$name" for name in ("generic33332", "katsura6", "katsura8", "cyclic5", "cyclic6", "eco8")
    result = solve(joinpath(DATA, "systems", "$name.ms"))
    @test result.out == sprint(MD.write_4ti2, MD.read_4ti2(joinpath(DATA, "ideals", "$name.4ti2")))
    @test occursin(r"pairs dropped at once: [1-9]", result.log)
    @test solve("--divmask", joinpath(DATA, "systems", "$name.ms")) == result
    @test solve("--matrices", joinpath(DATA, "systems", "$name.ms")).out == result.out
end

@testset "input" begin
    clean = "x,y\n7\nx^2-y,\n1/2*x*y+3\n"
    @test solve_text(clean).out == "3 2\n2 0\n1 1\n0 2\n"
    saved = "\ufeff x , y \r\n\r\n7\r\nx * x\r\n - y + 7*x^5,\t4*x*y + 10,"
    @test solve_text(saved) == solve_text(transcode(UInt16, saved)) == solve_text(clean)
    @test solve_text("_xx[1],y[1,2]\n7\n_xx[1]^2-y[1,2],1/2*_xx[1]*y[1,2]+3") == solve_text(clean)
    @test solve_text("x,y\n7\nx-x").out == "0 2\n"
    @test solve_text("x,y\n7\nx,x+1,y").out == "1 2\n0 0\n"
    for (text, message) in (
            "" => "line 1: the file is empty",
            "x,x\n7\nx" => "line 1: the variable x is declared twice",
            "x y\n7\nx" => "line 1: expected variable names",
            "x\n0\nx" => "line 2: the characteristic must be a prime",
            "x\n9\nx" => "line 2: the characteristic must be a prime",
            "x\n7\nx,\n\nx+z" => "line 5: expected a number or a declared variable, found \"z\"",
            "x\n7\nx+1\nx" => "line 4: expected +, -, * or a comma",
            "x\n7\nx^" => "line 3: expected an exponent, found the end of the file",
            "x\n7\nx/14" => "line 3: expected a denominator",
            "x\n7\nx^99999999999999999999" => "line 3: a degree above 65535",
            "x\n7\n\xff" => "line 3: not text",
        )
        result = solve_text(text)
        @test (result.status, result.out) == (1, "")
        @test occursin(message, result.log)
    end
    @test (solve().status, solve("no such file").status) == (2, 1)
end

include(joinpath(@__DIR__, "..", "examples", "compare_signatures.jl"))

@testset "the table of choices" begin
    function table(arguments...)
        out = IOBuffer()
        status = CompareSignatures.main(String[arguments...], out, devnull)
        return status, [strip.(split(line, '|')) for line in eachline(seekstart(out))]
    end
    path = joinpath(DATA, "systems", "katsura6.ms")
    status, rows = table(path)
    @test status == 0 && length(rows) == 2 + 3 * 4 * 4 && allequal(length.(rows))
    @test all(row -> row[5] == "0", rows[3:18]) && any(row -> row[5] != "0", rows[19:end])
    @test last(table(path, "1e-6"))[3][5] == "given up"
    @test first(table(path, "soon")) == 2 && first(table(path * ".none")) == 1
end
