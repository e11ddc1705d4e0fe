using Distributed, Logging, Random, Serialization, Test
using MonomialDiagrams

const MD = MonomialDiagrams
const DATA = joinpath(@__DIR__, "..", "..", "data")

divides(a, b) = all(a .<= b)
is_member(m, list) = any(g -> divides(g, m), list)

# What a call throws, as the user reads it.
function complaint(call)
    try
        call()
    catch cause
        return sprint(showerror, cause)
    end
    return "nothing was thrown"
end

# The ideal of a text, or nothing if it is refused, and the messages that the user gets.
function reading(text, names...)
    logger = Test.TestLogger()
    try
        return with_logger(() -> parse(MonomialIdeal, text, names...), logger),
            [log.message for log in logger.logs]
    catch cause
        cause isa ArgumentError || rethrow()
        return nothing, [cause.msg]
    end
end

const JULIA = `$(Base.julia_cmd()) --startup-file=no --project=$(Base.active_project())`

function skip(what, reason)
    println("SKIPPED: ", what, ", since ", reason)
    @test_skip what
end

# The module of a package that the load path has. Without it, this reports the skip.
function installed(name)
    try
        return @eval (import $(Symbol(name)); $(Symbol(name)))
    catch cause
        # `make test-adapters` must not pass by skipping.
        (cause isa ArgumentError && !haskey(ENV, "MDD_NEEDS_SOLVERS")) || rethrow()
        cure = "Pkg.test hides your packages; where it is installed, call MonomialDiagrams.selftest()"
        skip("the tests with $name", "it is not in this environment. $cure")
        return nothing
    end
end

const FILES = [
    "ideal",
    "index",
    "critical_pairs",
    "macaulay",
    "signature_run",
    "solve",
    "bases",
    "sweep",
    "algebra",
    "resolutions",
    "complexes",
    "modules",
    "errors",
    "text",
    "notation",
    "reader",
    "printed",
    "public",
    "polynomials",
    "serialization",
    "threads",
    "long_calls",
    "precompile",
    "criteria",
    "hooks",
    "plain_f4",
    "plain_signatures",
    "adapter",
]
const FILES_WITH_DATA = ["header", "expected", "typed", "reported", "signature_basis"]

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
