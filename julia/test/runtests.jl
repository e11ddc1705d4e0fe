using Distributed, Random, Serialization, Test
using MonomialDiagrams

const MD = MonomialDiagrams
const DATA = joinpath(@__DIR__, "..", "..", "data")

divides(a, b) = all(a .<= b)
is_member(m, list) = any(g -> divides(g, m), list)

function skip(what, reason)
    println("SKIPPED: ", what, ", since ", reason)
    @test_skip what
end

@testset "MonomialDiagrams" begin
    for file in ("ideal", "index", "algebra", "text", "serialization", "threads", "criteria", "signature_basis", "adapter")
        @testset "$file" begin
            include("$file.jl")
        end
    end
end
