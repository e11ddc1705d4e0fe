# A signature algorithm on `SignatureRun`. It shows the loop at work; its arithmetic is no rival to a
# Gröbner engine's.
#
#     julia --project=julia julia/examples/signature_basis.jl FILE.ms
#
# It prints the minimal generators of the grevlex leading ideal as a 4ti2 matrix, and its progress
# on standard error.

module SignatureBasis

    using MonomialDiagrams: MonomialDiagrams, MonomialIdeal

    const MD = MonomialDiagrams

    include("signature_basis/polynomials.jl")
    include("signature_basis/msolve.jl")
    include("signature_basis/algorithm.jl")

    function main(arguments::Vector{String}, out::IO = stdout, log::IO = stderr)::Int
        if length(arguments) != 1 || startswith(first(arguments), "--")
            println(log, "usage: signature_basis.jl FILE.ms")
            return 2
        end
        path = first(arguments)
        system = try
            read_system(path)
        catch cause
            cause isa Union{InputError, SystemError} || rethrow()
            println(log, path, ": ", sprint(showerror, cause))
            return 1
        end
        MD.write_4ti2(out, leading_ideal(system, log))
        return 0
    end

end

if abspath(PROGRAM_FILE) == @__FILE__
    exit(SignatureBasis.main(ARGS))
end
