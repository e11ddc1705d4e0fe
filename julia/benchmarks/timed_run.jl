# One call of AlgebraicSolving as a user makes it, for whole_runs.jl.

using AlgebraicSolving
using Random: Random

include("systems.jl")

include("input_files.jl")

const AS = AlgebraicSolving

function load_system(input::String, order::Symbol)::Vector
    isfile(input) || return Systems.load(input, order)
    system = InputFiles.load(input)
    names = ["x$i" for i in eachindex(first(system.polynomials[1][1]))]
    ring, _ = polynomial_ring(GF(system.prime), names; internal_ordering = :degrevlex)
    polynomials = [ring(last.(f), collect.(Int, first.(f))) for f in system.polynomials]
    return order === :DPOT ? homogenize(polynomials) : polynomials
end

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
function prepared(input::String, task::Symbol, is_warm_up::Bool)::Function
    if task in (:POT, :DPOT)
        system = load_system(input, task)
        is_warm_up && (system = first(system, 3))
        return () -> sig_groebner_basis(system; mod_ord = task)
    elseif task in (:F4, :F4_randomised)
        system = load_system(input, :POT)
        is_warm_up && (system = AS.Nemo.leading_term.(first(system, 2)))
        la_option, eliminate = task === :F4 ? 2 : 44,
            isfile(input) ? InputFiles.eliminated(input) : 0
        return () -> groebner_basis(Ideal(system); la_option, eliminate)
    elseif task === :decomposition
        I = Ideal(load_system(input, :POT))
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

function timed_run(input::String, task::Symbol, is_warm_up::Bool)::NamedTuple
    call = prepared(input, task, is_warm_up)
    Random.seed!(1)
    GC.gc()
    run = @timed call()
    return (seconds = run.time, peak = Sys.maxrss(), digest = digest(run.value))
end
