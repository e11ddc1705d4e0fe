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

function write_system(io::IO, system::System{N})::Nothing where {N}
    term((m, c)::Pair)::String = join([c; ["x$v^$e" for (v, e) in enumerate(m) if e > 0]], '*')
    println(io, join(("x$v" for v in 1:N), ','), '\n', system.prime)
    println(io, join((join(term.(f), '+') for f in system.polynomials), ",\n"))
    return close(io)
end

is_rational(path::AbstractString)::Bool = strip(readlines(path)[2]) == "0"

# A file with the system that `load` gives, for another program.
function moved_file(path::AbstractString)::String
    is_rational(path) && return path
    file, io = mktemp()
    write_system(io, load(path))
    return file
end

# How many variables to eliminate: those named x, in a file whose others are named y.
function eliminated(path::AbstractString)::Int
    initials = first.(strip.(split(readline(path), ',')))
    return startswith(basename(path), "implicit") ? count(==('x'), initials) : 0
end

end
