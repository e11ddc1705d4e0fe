# What a computation has counted.

struct CTestCount
    tests::UInt64
    nanoseconds::UInt64
end

struct CTestCounts
    syzygy::CTestCount
    koszul::CTestCount
    rewriter::CTestCount
    reducer::CTestCount
end

# The number of each kind of test, and its seconds if they were timed.
function tests_and_seconds(counts::CTestCounts, is_timed::Bool)::NamedTuple
    kinds = (; counts.syzygy, counts.koszul, counts.rewriter, counts.reducer)
    seconds = is_timed ? map(kind -> kind.nanoseconds / 1.0e9, kinds) : nothing
    return (tests = map(kind -> Int(kind.tests), kinds), seconds = seconds)
end

struct CMatrixSize
    nrows::Csize_t
    ncolumns::Csize_t
end

struct CPairCounts
    made::UInt64
    koszul::UInt64
    syzygy::UInt64
    singular::UInt64
    rewriter::UInt64
    reduced::UInt64
end

struct CFigures
    zero_reductions::UInt64
    multiply_adds::UInt64
    largest_matrix::CMatrixSize
    pairs::CPairCounts
end

"""
    figures(run::SignatureRun) -> (; zero_reductions, multiply_adds, largest_matrix, pairs)
    figures(G::GroebnerBasis)

The figures by which computations are compared. `pairs` tells how many a signature run has `made`, how many each
criterion has rejected (`koszul`, `syzygy`, `singular` and `rewriter`), and how many were `reduced`. A
`SignatureRun` does no arithmetic, so it has no multiply-adds. A basis must be over a prime field.
"""
function figures(found::CFigures)::NamedTuple
    kinds = fieldnames(CPairCounts)
    return (
        zero_reductions = Int(found.zero_reductions),
        multiply_adds = Int(found.multiply_adds),
        largest_matrix = (Int(found.largest_matrix.nrows), Int(found.largest_matrix.ncolumns)),
        pairs = NamedTuple{kinds}(map(kind -> Int(getfield(found.pairs, kind)), kinds)),
    )
end

# `read(position, index, exps)` stores the signature of a syzygy.
function read_syzygies(read::Function, count::Int, n::Int)::Vector{Tuple{Int, Vector{Int}}}
    index, exps = Ref{UInt32}(), zeros(Int32, n)
    return map(0:(count - 1)) do position
        read(position, index, exps)
        (index[] + 1, Vector{Int}(exps))
    end
end
