# One call of AlgebraicSolving as a user makes it, for whole_runs.jl.

using AlgebraicSolving
using Random: Random

include("systems.jl")

module Reader
    include(joinpath(@__DIR__, "..", "examples", "signature_basis", "polynomials.jl"))
    include(joinpath(@__DIR__, "..", "examples", "signature_basis", "msolve.jl"))
end

const AS = AlgebraicSolving
const LINEAR_ALGEBRA, INSERTIONS = Ref(0.0), Ref(0)

# More specific than upstream's method, by its last argument.
function AS.echelonize!(
    matrix::AS.MacaulayMatrix,
    tags::AS.Tags,
    order::AS.IndOrder,
    prime::Val{P},
    shift::Val{S},
    tracer::AS.NoTracer,
)::Int where {P, S}
    arguments = (matrix, tags, order, prime, shift)
    run = @timed invoke(
        AS.echelonize!,
        Tuple{typeof.(arguments)..., AS.Tracer},
        arguments...,
        tracer,
    )
    LINEAR_ALGEBRA[] += run.time
    INSERTIONS[] += count(!isempty, matrix.rows[matrix.toadd[1:matrix.toadd_length]])
    return run.value
end

function load_system(input::String, order::Symbol)::Vector
    isfile(input) || return Systems.load(input, order)
    system = Reader.read_system(input)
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
    elseif task === :decomposition
        I = Ideal(load_system(input, :DPOT))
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
    LINEAR_ALGEBRA[], INSERTIONS[] = 0, 0
    run = @timed call()
    symbolic, peak = run.time - LINEAR_ALGEBRA[], Sys.maxrss()
    basis = task in (:POT, :DPOT) ? last.(run.value) : []
    leading = Vector{Int}[AS.Nemo.exponent_vector(f, 1) for f in basis]
    return (; seconds = run.time, symbolic, peak, insertions = INSERTIONS[], leading, digest = digest(
        run.value,
    ))
end
