# The paper's Algorithm 3, on the criteria of MonomialDiagrams. It shows them at work; it is no
# rival to a Gröbner engine.
#
#     julia --project=julia julia/examples/signature_basis.jl [--divmask | --matrices] FILE.ms
#
# It prints the minimal generators of the grevlex leading ideal as a 4ti2 matrix, and its progress
# on standard error. With --divmask, the criteria run on lists with divisibility masks instead.
# With --matrices, a signature run and the library's elimination do the work, which is far faster.

module SignatureBasis

    using MonomialDiagrams: MonomialDiagrams, DivisorIndex, MonomialIdeal, add!, rejects

    const MD = MonomialDiagrams

    include("signature_basis/polynomials.jl")
    include("signature_basis/msolve.jl")
    include("signature_basis/divmask.jl")
    include("signature_basis/algorithm.jl")
    include("signature_basis/matrices.jl")

    function main(arguments::Vector{String}, out::IO = stdout, log::IO = stderr)::Int
        paths = filter(!in(("--divmask", "--matrices")), arguments)
        if length(paths) != 1 ||
                ["--divmask", "--matrices"] ⊆ arguments ||
                startswith(first(paths), "--")
            println(log, "usage: signature_basis.jl [--divmask | --matrices] FILE.ms")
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
        leading = "--matrices" in arguments ?
            leading_ideal_by_matrices(system, log) :
            leading_ideal(system, structures..., log)
        MD.write_4ti2(out, leading)
        return 0
    end

end

if abspath(PROGRAM_FILE) == @__FILE__
    exit(SignatureBasis.main(ARGS))
end
