# Compares module orders, rewrite orders and selections on one system, in a table. It needs no solver.
#
#     julia --project=julia julia/examples/compare_signatures.jl FILE.ms [SECONDS]
#
# A run is given up after about SECONDS of work, or 10. :DPOT is left out unless the system is homogeneous.
# To try a rule of your own, add it to one of the lists below.

module CompareSignatures

    using MonomialDiagrams: MonomialDiagrams

    const MD = MonomialDiagrams

    include("signature_basis/polynomials.jl")
    include("signature_basis/msolve.jl")

    # The signature of the greatest degree, and among those the shortest element.
    sparsest(element::NamedTuple)::Vector{Int} = [-sum(element.signature), element.length]

    # The pairs of the least leading monomial's degree first.
    lowest_lcm(pair::NamedTuple)::Vector{Int} = [sum(pair.leading)]

    const MODULE_ORDERS = (:POT, :DPOT, :TOP, :Schreyer)
    const REWRITE_ORDERS = (:ratio, :add, :tree, sparsest)
    const SELECTIONS = (:degree, :index, :signature, lowest_lcm)

    const HEADINGS = [
        "Order",
        "Rewrite",
        "Selection",
        "To zero",
        "Elements",
        "Matrices",
        "Largest",
        "Multiply-adds",
        "Pairs",
        "Koszul",
        "Syzygy",
        "Singular",
        "Rewriter",
        "Seconds",
    ]

    is_homogeneous(system::System)::Bool = all(f -> allequal(sum.(first.(f))), system.polynomials)

    function flat_arrays(system::System{N})::Tuple where {N}
        terms = reduce(vcat, system.polynomials)
        exponents = Int32[monomial[variable] for variable in 1:N, monomial in first.(terms)]
        return length.(system.polynomials), exponents, last.(terms), system.prime
    end

    function cells(arrays::Tuple, seconds::Float64; choices...)::Vector{String}
        try
            time = @elapsed counts = MD.signature_basis(
                arrays...;
                choices...,
                work_limit = 1.0e9 * seconds,
            ).counts
            (; made, koszul, syzygy, singular, rewriter) = counts.pairs
            sizes = (
                counts.zero_reductions,
                counts.insertions,
                counts.matrices,
                join(counts.largest_matrix, " x "),
            )
            return [
                string(cell)
                for cell in (
                    sizes...,
                    counts.multiply_adds,
                    made,
                    koszul,
                    syzygy,
                    singular,
                    rewriter,
                    round(time; sigdigits = 2),
                )
            ]
        catch cause
            cause isa MD.MemoryLimitError || rethrow()
            return ["given up"; fill("", length(HEADINGS) - 4)]
        end
    end

    function print_row(out::IO, row::Vector{String})::Nothing
        println(
            out,
            "| ",
            join(
                (lpad(cell, max(13, length(heading))) for (cell, heading) in zip(row, HEADINGS)),
                " | ",
            ),
            " |",
        )
        return flush(out)
    end

    function main(arguments::Vector{String}, out::IO = stdout, log::IO = stderr)::Int
        seconds = tryparse(Float64, get(arguments, 2, "10"))
        if !(1 <= length(arguments) <= 2) || seconds === nothing || !(seconds >= 1.0e-9)
            println(log, "usage: compare_signatures.jl FILE.ms [SECONDS]")
            return 2
        end
        system = try
            read_system(first(arguments))
        catch cause
            cause isa Union{InputError, SystemError} || rethrow()
            println(log, first(arguments), ": ", sprint(showerror, cause))
            return 1
        end
        arrays = flat_arrays(system)
        print_row(out, HEADINGS)
        print_row(out, fill("--:", length(HEADINGS)))
        for order in MODULE_ORDERS, rewrite_order in REWRITE_ORDERS, select in SELECTIONS
            (order !== :DPOT || is_homogeneous(system)) || continue
            # A short first run compiles the callbacks.
            cells(arrays, min(seconds, 0.001); order, rewrite_order, select)
            print_row(
                out,
                [
                    string.([order, rewrite_order, select])
                    cells(arrays, seconds; order, rewrite_order, select)
                ],
            )
        end
        return 0
    end

end

if abspath(PROGRAM_FILE) == @__FILE__
    exit(CompareSignatures.main(ARGS))
end
