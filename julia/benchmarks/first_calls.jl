# Whole scripts, each in a new process with everything precompiled: a solver alone, with this package
# only loaded, and accelerated. They take turns, and each time is the least.
#
#     julia first_calls.jl [PATTERN]
#
# The pattern chooses rows by their names.

using Printf

const ROUNDS = parse(Int, get(ENV, "MDD_ROUNDS", "3"))
const JULIA = `$(Base.julia_cmd()) --startup-file=no --project=$(Base.active_project())`

function least_times(scripts::Vector{String})::Vector{Float64}
    seconds(script::String)::Float64 = @elapsed run(pipeline(
        `$JULIA -e $script`;
        stdout = devnull,
        stderr = devnull,
    ))
    return reduce((a, b) -> min.(a, b), [seconds.(scripts) for _ in 1:ROUNDS])
end

function cyclic(n::Int)::String
    sums = [
        join((join(("x[$(mod1(i + j, n))]" for j in 1:d), "*") for i in 1:n), " + ")
        for d in 1:(n - 1)
    ]
    return "[$(join(sums, ", ")), prod(x[1:$n]) - 1]"
end

function ring(field::String, nvars::Int)::String
    return "R, x = polynomial_ring($field, [\"x\$i\" for i in 1:$nvars]; internal_ordering = :degrevlex)\n"
end

const PERMANENTS = "y = reshape(x, 6, 7); F = [y[i, k] * y[j, l] + y[i, l] * y[j, k] for j in 1:6 for i in 1:(j - 1) for l in 1:7 for k in 1:(l - 1)]\n"

# Each is a name, the packages, the solver, and the computation.
function cases()::Vector{NTuple{4, String}}
    found = [
        (
            "cyclic7",
            "AlgebraicSolving",
            "AlgebraicSolving",
            ring("GF(65521)", 7) * "sig_groebner_basis($(cyclic(7)))",
        ),
    ]
    for package in ("Nemo", "AbstractAlgebra")
        add(name::String, code::String) = push!(
            found,
            ("$name, $package", "$package, Groebner", "Groebner", code),
        )
        add("permanents2of6x7", ring("GF(65521)", 42) * PERMANENTS * "groebner(F)")
        add("cyclic4", ring("GF(65521)", 4) * "groebner($(cyclic(4)))")
        add(
            "two variables over QQ",
            ring("QQ", 2) * "groebner([x[1]^2 * x[2] + 1, x[1] * x[2]^2 + x[1] + 2])",
        )
        for monoms in (:dense, :packed, :fixed, :fixed2, :fixednodeg, :nibble, :nibblenodeg)
            add(
                "monoms = :$monoms",
                ring("GF(65521)", 10) * "groebner($(cyclic(5)); monoms = :$monoms)",
            )
        end
    end
    return found
end

const ALGEBRA = """
using MonomialDiagrams
const MD = MonomialDiagrams
I = MonomialIdeal("a^3, a*b^2, b*c*d, c^2*d")
println(MD.hilbert_series(I))
display(MD.primary_decomposition(I))
display(MD.betti_numbers(I))
"""

function main(pattern::Regex)::Nothing
    run(`$JULIA -e "using AlgebraicSolving, Groebner, MonomialDiagrams"`)
    println("| Script | Alone | Loaded | Accelerated | Speed-up |\n| --- | --: | --: | --: | --: |")
    for (name, packages, solver, code) in filter(case -> occursin(pattern, first(case)), cases())
        starts = ["using $packages\n", "using $packages, MonomialDiagrams\n"]
        times = least_times([starts; "$(starts[2])MonomialDiagrams.accelerate!($solver)\n"] .* code)
        @printf("| %s | %.2f s | %.2f s | %.2f s | %.2fx |\n", name, times..., times[1] / times[3])
        flush(stdout)
    end
    @printf(
        "\nAn empty Julia takes %.2f s, and the algebra of an ideal %.2f s.\n",
        least_times(["", ALGEBRA])...,
    )
    return nothing
end

main(Regex(get(ARGS, 1, "")))
