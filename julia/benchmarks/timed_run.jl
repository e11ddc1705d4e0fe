# One run of AlgebraicSolving's signature algorithm, for whole_runs.jl.

using AlgebraicSolving, MonomialDiagrams

include("systems.jl")

const COUNTS = Ref{NamedTuple}((answered = 0, insertions = 0, nodes = 0))

# The main loop alone, without the conversions from and to Nemo, since its timer has the split.
function timed_run(name::String, order::Symbol, degbound::Int)::NamedTuple
    state = Systems.prepare(Systems.load(name, order), order)
    GC.gc()
    seconds = @elapsed Systems.main_loop!(state, degbound, order)
    basis, digest, symbolic = state.basis, UInt(0), seconds - state.timer.lin_alg_time
    for i in basis.basis_offset:basis.basis_load
        index, signature = basis.sigs[i]
        numbers = [
            index
            signature.exps
            basis.is_red[i]
            basis.monomials[i]
            basis.coefficients[i]
        ]
        digest = foldr(hash, numbers; init = digest)
    end
    return merge(COUNTS[], (; seconds, symbolic, digest))
end
