# Whole calls of the solvers on Nemo's polynomials, plain and accelerated.
#
#     julia solvers_calls.jl TASK SYSTEM.ms...
#
# TASK is keys of `TASKS`, with commas between. `MDD_PRIME` moves a system to another field.

import AlgebraicSolving as AS
import Groebner as GB
using Random: Xoshiro

include("in_turns.jl")

const Nemo = GB.Nemo

value_of(name::Symbol, variables::Dict)::Any = variables[name]
value_of(number::Integer, ::Dict)::BigInt = number

function value_of(code::Expr, variables::Dict)::Any
    code.head === :macrocall && return parse(BigInt, last(code.args))
    operands = [value_of(part, variables) for part in code.args[2:end]]
    return code.args[1] === :^ ?
        operands[1]^Int(operands[2]) :
        getfield(Base, code.args[1] === :/ ? :// : code.args[1])(operands...)
end

function load(
    path::String,
    prime::Union{Int, Nothing} = tryparse(Int, get(ENV, "MDD_PRIME", "")),
)::Vector
    names, own_prime, body = split(read(path, String), '\n'; limit = 3)
    characteristic, symbols = something(prime, parse(Int, own_prime)),
        Symbol.(strip.(split(names, ',')))
    ring, x = Nemo.polynomial_ring(
        characteristic == 0 ? Nemo.QQ : Nemo.GF(characteristic),
        symbols;
        internal_ordering = :degrevlex,
    )
    # The classical systems have small integer coefficients, which their files give modulo 65521.
    signed(digits::AbstractString)::String = parse(Int, digits) > 32760 ? "($digits-65521)" : digits
    strip(own_prime) == "65521" && (body = replace(body, r"\b[0-9]{5}\b" => signed))
    return [
        ring(value_of(Meta.parse(filter(!isspace, text)), Dict(symbols .=> x)))
        for text in split(body, ',')
    ]
end

# Products of eight variables, with a tail.
function dividends(F::Vector, count::Int)::Vector
    rng, x = Xoshiro(46), Nemo.gens(parent(first(F)))
    return [sum(prod(rand(rng, x, degree)) for degree in 5:8) for _ in 1:count]
end

function normal_forms(
    reduce::Function,
    solver::Module,
    F::Vector,
    count::Int,
    is_batch::Bool,
)::Vector{Float64}
    switch!(solver, true)
    I, polynomials = AS.Ideal(F), dividends(F, count)
    AS.groebner_basis(I)
    return in_turns(
        () -> is_batch ? reduce(polynomials, I) : [reduce(f, I) for f in polynomials],
        solver,
    )
end

groebners_normal_form(dividend::Any, I::Any)::Any = GB.normalform(I.gb[0], dividend)

# Upstream's trace beside ours, for one prime of a batch.
function replays(path::String, batch::Int)::Vector{Float64}
    primes = [2^30 + 3, 2^31 - 1, 2^30 + 7, 2^30 + 9, 2^30 + 19]
    learnt, systems = load(path, first(primes)),
        Tuple(load(path, prime) for prime in primes[2:(batch + 1)])
    theirs, ours = first(GB.groebner_learn(learnt)),
        first(MonomialDiagrams.learn(learnt; randomised = true))
    sides = [
        () -> GB.groebner_apply!(theirs, batch == 1 ? only(systems) : systems),
        () -> [MonomialDiagrams.replay(ours, F) for F in systems],
    ]
    rounds = [seconds_of.(sides, 0.2) ./ batch for _ in 0:ROUNDS][2:end]
    return [median(first.(rounds)), median(last.(rounds))]
end

on_system(time::Function)::Function = time ∘ load

const TASKS = Dict(
    "groebner" => on_system(F -> in_turns(() -> GB.groebner(F; tasks = 1), GB)),
    "lex" => on_system(F -> in_turns(() -> GB.groebner(F; ordering = GB.Lex(), tasks = 1), GB)),
    "groebner_basis" => on_system(
        F -> in_turns(() -> AS.groebner_basis(AS.Ideal(F); la_option = 44), AS),
    ),
    "saturate" => on_system(F -> in_turns(() -> AS.saturate(F, Nemo.gen(parent(F[1]), 1) - 1), AS)),
    "normalform" => on_system(F -> normal_forms(groebners_normal_form, GB, F, 1024, true)),
    "normalform_singly" => on_system(F -> normal_forms(groebners_normal_form, GB, F, 10, false)),
    "normal_form" => on_system(F -> normal_forms(AS.normal_form, AS, F, 1024, true)),
    "normal_form_singly" => on_system(F -> normal_forms(AS.normal_form, AS, F, 10, false)),
    "replay" => path -> replays(path, 1),
    "replay_batch" => path -> replays(path, 4),
)

function print_row(task::String, path::String)::Float64
    theirs, ours = TASKS[task](path)
    @printf(
        "| %s | %s | %.3g s | %.3g s | %.1fx |\n",
        task,
        first(splitext(basename(path))),
        theirs,
        ours,
        theirs / ours,
    )
    flush(stdout)
    return theirs / ours
end

for task in split(first(ARGS), ',')
    @printf(
        "A geometric mean of %.1fx\n",
        geometric_mean([print_row(String(task), path) for path in ARGS[2:end]]),
    )
end
