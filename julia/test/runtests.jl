using Distributed, Logging, Random, Serialization, Test
using MonomialDiagrams

const MD = MonomialDiagrams
const DATA = joinpath(@__DIR__, "..", "..", "data")

divides(a, b) = all(a .<= b)
is_member(m, list) = any(g -> divides(g, m), list)

function skip(what, reason)
    println("SKIPPED: ", what, ", since ", reason)
    @test_skip what
end

const FILES = ["ideal", "index", "algebra", "text", "serialization", "threads", "criteria"]
const FILES_WITH_DATA = ["expected", "signature_basis", "adapter"]

# Arguments choose among the files.
@testset "MonomialDiagrams" begin
    @testset "$file" for file in (isempty(ARGS) ? [FILES; FILES_WITH_DATA] : ARGS)
        if file in FILES_WITH_DATA && !isdir(DATA)
            skip(file, "the package was installed without the repository's data")
        else
            include("$file.jl")
        end
    end
end
