# Systems in msolve's format, over their own field or that of `MDD_PRIME`.

module InputFiles

include(joinpath(@__DIR__, "..", "examples", "signature_basis", "polynomials.jl"))
include(joinpath(@__DIR__, "..", "examples", "signature_basis", "msolve.jl"))

# The classical systems have small integer coefficients, which their files give modulo this prime.
const CLASSICAL_PRIME = 65521

function load(path::AbstractString)::System
    system = read_system(String(path))
    (haskey(ENV, "MDD_PRIME") && system.prime == CLASSICAL_PRIME) || return system
    prime = parse(Int64, ENV["MDD_PRIME"])
    moved(c::Int64)::Int64 = mod(2c > CLASSICAL_PRIME ? c - CLASSICAL_PRIME : c, prime)
    return typeof(system)(
        prime,
        [[m => moved(c) for (m, c) in f if moved(c) != 0] for f in system.polynomials],
    )
end

# How many variables to eliminate: those named x, in a file whose others are named y.
function eliminated(path::AbstractString)::Int
    initials = first.(strip.(split(readline(path), ',')))
    return startswith(basename(path), "implicit") ? count(==('x'), initials) : 0
end

end
