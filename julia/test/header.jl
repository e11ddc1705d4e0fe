# The package's copies of the header's structs and numbers.

const HEADER = replace(read(joinpath(DATA, "..", "include", "mdd.h"), String), r"//.*" => "")

const MIRRORS = Dict(
    "mdd_index_info" => MD.IndexInfo,
    "mdd_info" => MD.IdealInfo,
    "mdd_integer" => MD.CInteger,
    "mdd_refusal" => MD.Refusal,
    "mdd_solve_step" => MD.CSolveStep,
    "mdd_solve_options" => MD.CSolveOptions,
    "mdd_polynomial" => MD.CPolynomial,
    "mdd_complex" => MD.CComplex,
    "mdd_module" => MD.CModule,
    "mdd_pairs_info" => MD.PairsInfo,
    "mdd_element_info" => MD.ElementInfo,
    "mdd_pair" => MD.CPair,
    "mdd_order_block" => MD.COrderBlock,
    "mdd_macaulay_info" => MD.BuilderInfo,
    "mdd_first_rows" => MD.CFirstRows,
    "mdd_row" => MD.CRow,
    "mdd_matrix_info" => MD.MatrixInfo,
    "mdd_elements" => MD.CElements,
    "mdd_signatures_info" => MD.RunInfo,
    "mdd_signature_element" => MD.CElement,
    "mdd_test_count" => MD.CTestCount,
    "mdd_test_counts" => MD.CTestCounts,
    "mdd_reduced_row" => MD.CReducedRow,
    "mdd_system" => MD.CSystem,
    "mdd_keyed_element" => MD.CKeyedElement,
    "mdd_keyed_pair" => MD.CKeyedPair,
    "mdd_figures" => MD.CFigures,
    "mdd_matrix_size" => MD.CMatrixSize,
    "mdd_pair_counts" => MD.CPairCounts,
    "mdd_signature_choices" => MD.CSignatureChoices,
    "mdd_solve_counts" => MD.CSolveCounts,
    "mdd_basis_info" => MD.BasisInfo,
    "mdd_basis_polynomial" => MD.CBasisPolynomial,
    "mdd_rational_system" => MD.CRationalSystem,
    "mdd_rational_basis_info" => MD.RationalInfo,
    "mdd_rational_polynomial" => MD.CRationalPolynomial,
    # `sizes` reads its counts as `Int`s, which have the same width.
    "mdd_sizes" => Tuple{unsigned.(fieldtypes(MD.Sizes))...},
)

const SCALARS = Dict(
    "size_t" => Csize_t,
    "int32_t" => Int32,
    "uint32_t" => UInt32,
    "int64_t" => Int64,
    "uint64_t" => UInt64,
)

# The type of a field in C. Any pointer, to a function too, is just a pointer.
function field_type(declaration)
    name = split(declaration)[end - 1]
    '*' in declaration || occursin("(*$name)", HEADER) ? Ptr : merge(SCALARS, MIRRORS)[name]
end

@testset "$(found[1])" for found in eachmatch(r"typedef struct (\w+) \{([^}]*)\}", HEADER)
    ours = [T <: Union{Ptr, Cstring} ? Ptr : T for T in fieldtypes(MIRRORS[found[1]])]
    @test ours == field_type.(split(found[2], ';')[1:(end - 1)])
end

@testset "statuses and constants" begin
    numbers = Dict(
        found[1] => parse(Int, found[2])
        for found in eachmatch(r"\bMDD_(?:ERROR_)?(\w+) (?:= )?(-?\d+)", HEADER)
    )
    shared = filter(name -> isdefined(MD, Symbol(name)), collect(keys(numbers)))
    filter!(name -> getfield(MD, Symbol(name)) isa Integer, shared)
    @test length(shared) >= 16
    @test [name for name in shared if getfield(MD, Symbol(name)) != numbers[name]] == []
    @test MD.REWRITE_BY_KEY == numbers["REWRITE_KEY"]
end
