# One call of AlgebraicSolving as a user makes it, for whole_runs.jl.

using AlgebraicSolving
using Random: Random

include("systems.jl")

# A leading ideal in a 4ti2 file, as an ideal whose Gröbner basis is known.
function monomial_ideal(path::String)::Ideal
    _, nvars, exps... = parse.(Int, split(read(path, String)))
    names = ["x$i" for i in 1:nvars]
    ring, _ = polynomial_ring(GF(65521), names; internal_ordering = :degrevlex)
    I = Ideal([ring([1], [collect(m)]) for m in Iterators.partition(exps, nvars)])
    I.gb[0] = I.gens
    return I
end

# The call of a task. A warm-up does less of the same, in as many variables.
function prepared(input::String, task::Symbol, is_sorted::Bool, is_warm_up::Bool)::Function
    if task in (:POT, :DPOT)
        system = Systems.load(input, task)
        is_sorted && sort!(system; by = AlgebraicSolving.Nemo.total_degree)
        return () -> sig_groebner_basis(system; mod_ord = task, degbound = is_warm_up ? 5 : 0)
    elseif task === :decomposition
        I = Ideal(Systems.load(input, :DPOT))
        return () -> [component.gens for component in equidimensional_decomposition(I)]
    end
    I = monomial_ideal(input)
    is_warm_up && (I.gb[0] = first(I.gens, 12))
    return () -> getfield(AlgebraicSolving, task)(I)
end

digest(result::Any)::UInt = hash(string(result))
digest(results::Union{Vector, Tuple})::UInt = foldr(hash, map(digest, results); init = UInt(0))

function digest(f::AlgebraicSolving.Nemo.MPolyRingElem)::UInt
    # Printing a whole basis would take longer than computing it.
    return hash(string(
        AlgebraicSolving.Nemo.evaluate(f, base_ring(f).(2:(nvars(parent(f)) + 1))),
        length(f),
    ))
end

function timed_run(input::String, task::Symbol, is_sorted::Bool, is_warm_up::Bool)::NamedTuple
    call = prepared(input, task, is_sorted, is_warm_up)
    Random.seed!(1)
    GC.gc()
    run = @timed call()
    return (seconds = run.time, digest = digest(run.value))
end
