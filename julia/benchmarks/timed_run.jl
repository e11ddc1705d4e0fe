# One run of AlgebraicSolving's signature algorithm, for whole_runs.jl.

using AlgebraicSolving, Logging, MonomialDiagrams

include("systems.jl")

const COUNTS = Ref{NamedTuple}((answered = 0, insertions = 0, nodes = 0))

# The main loop alone, without the conversions from and to Nemo, since its timer has the split.
function timed_run(name::String, order::Symbol, degbound::Int)::NamedTuple
    monomials, coefficients, table, prime, shift = AlgebraicSolving.input_setup(
        Systems.load(name, order),
        order,
    )
    basis, pairs, tags, indices, tracer = AlgebraicSolving.fill_structs!(
        monomials,
        coefficients,
        table,
    )
    AlgebraicSolving.remask!(table, basis, pairs)
    timer = AlgebraicSolving.new_timer()
    GC.gc()
    seconds = @elapsed with_logger(NullLogger()) do
        AlgebraicSolving.siggb!(
            basis,
            pairs,
            table,
            prime,
            shift,
            tags,
            indices,
            tracer,
            timer,
            degbound,
            order,
        )
    end
    digest = UInt(0)
    for i in basis.basis_offset:basis.basis_load
        digest = foldr(
            hash,
            (basis.sigs[i][1], Tuple(basis.sigs[i][2].exps), basis.is_red[i]);
            init = digest,
        )
        digest = foldr(hash, [basis.monomials[i]; basis.coefficients[i]]; init = digest)
    end
    return merge(
        COUNTS[],
        (seconds = seconds, symbolic = seconds - timer.lin_alg_time, digest = digest),
    )
end
