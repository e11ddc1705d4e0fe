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

const FILES = [
    "ideal",
    "index",
    "algebra",
    "text",
    "serialization",
    "threads",
    "criteria",
    "signature_basis",
    "adapter",
]

# Arguments choose among the files.
@testset "MonomialDiagrams" begin
    for file in (isempty(ARGS) ? FILES : ARGS)
        @testset "$file" begin
            include("$file.jl")
        end
    end
end
