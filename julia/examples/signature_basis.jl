# The paper's Algorithm 3, on the criteria of MonomialDiagrams. It shows them at work; it is no
# rival to a Gröbner engine.
#
#     julia --project=julia julia/examples/signature_basis.jl [--divmask] FILE.ms
#
# It prints the minimal generators of the grevlex leading ideal as a 4ti2 matrix, and its progress
# on standard error. With --divmask, the criteria run on lists with divisibility masks instead.

module SignatureBasis

    using MonomialDiagrams: MonomialDiagrams, DivisorIndex, MonomialIdeal, add!, rejects

    include("signature_basis/polynomials.jl")
    include("signature_basis/msolve.jl")
    include("signature_basis/divmask.jl")
    include("signature_basis/algorithm.jl")

    function main(arguments::Vector{String}, out::IO = stdout, log::IO = stderr)::Int
        paths = filter(!=("--divmask"), arguments)
        if length(paths) != 1 || startswith(first(paths), "--")
            println(log, "usage: signature_basis.jl [--divmask] FILE.ms")
            return 2
        end
        path = first(paths)
        system = try
            read_system(path)
        catch cause
            cause isa Union{InputError, SystemError} || rethrow()
            println(log, path, ": ", sprint(showerror, cause))
            return 1
        end
        structures = "--divmask" in arguments ?
            (DivmaskList, DivmaskList) :
            (MonomialIdeal, DivisorIndex)
        MonomialDiagrams.write_4ti2(out, leading_ideal(system, structures..., log))
        return 0
    end

end

if abspath(PROGRAM_FILE) == @__FILE__
    exit(SignatureBasis.main(ARGS))
end
