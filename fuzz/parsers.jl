# Mutates valid input of the two parsers written in Julia: monomials, and msolve's systems. Each must
# read it, or refuse it with its own error. Usage: parsers.jl SECONDS [SEED]

using MonomialDiagrams
using Random: AbstractRNG, MersenneTwister

include(joinpath(@__DIR__, "..", "julia", "examples", "signature_basis", "polynomials.jl"))
include(joinpath(@__DIR__, "..", "julia", "examples", "signature_basis", "msolve.jl"))

const NAMES = ["x1", "_y[1,2]", "ζ(3)"]
const PIECES = [
    split("x1 x65535 _y[1,2] ζ(3) 0 1 2147483647 99999999999999999999 ^ * , + - / ( ) [ ] ⟨ ⟩")
    " "
    "\n"
]

function mutated(rng::AbstractRNG, text::String)::Vector{UInt8}
    bytes = Vector{UInt8}(text)
    for _ in 1:rand(rng, 1:4)
        start = rand(rng, 1:(length(bytes) + 1))
        piece = rand(rng, 1:4) == 1 ? rand(rng, UInt8, 1) : codeunits(rand(rng, PIECES))
        splice!(bytes, start:min(length(bytes), start + rand(rng, -1:2)), piece)
    end
    return bytes
end

function try_monomials(text::String, names::Any...)::Nothing
    I = try
        parse(MonomialIdeal, text, names...)
    catch cause
        cause isa ArgumentError && occursin(r"^(character|the text)", cause.msg) && return nothing
        error("$(repr(text)) gave $cause")
    end
    again = parse(MonomialIdeal, MonomialDiagrams.notation(I, names...), names...)
    length(MonomialDiagrams.generators(again)) == length(MonomialDiagrams.generators(I)) ||
        error("$(repr(text)) does not come back")
    return foreach(close, (I, again))
end

function try_system(path::String, bytes::Vector{UInt8})::Nothing
    write(path, bytes)
    try
        read_system(path)
    catch cause
        cause isa InputError || error("$(repr(String(bytes))) gave $cause")
    end
    return nothing
end

mktemp() do path, _
    rng, deadline, rounds = MersenneTwister(parse(Int, get(ARGS, 2, "1"))),
        time() + parse(Int, ARGS[1]),
        0
    while time() < deadline
        try_monomials(String(mutated(rng, "(x1^3*_y[1, 2], ζ(3)^2, 0)")), NAMES)
        try_monomials(String(mutated(rng, "x1*x2^2, x3")))
        try_system(path, mutated(rng, "x1,_y[1,2]\n7\nx1^2-_y[1,2],\n1/2*x1+3\n"))
        rounds += 1
    end
    println("Done $(3 * rounds) inputs")
end
