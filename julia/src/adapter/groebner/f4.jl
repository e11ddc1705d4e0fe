# What runs in place of Groebner.jl's whole F4, over prime fields.

function f4_hook(solver::Solver, call::Call)
    options = solver.options
    is_done = options !== nothing && options.f4 && whole_f4!(solver, call)
    return is_done ? nothing : loop_hook(solver, call, false)
end

# The library's settings for upstream's parameters, or nothing if it cannot honour them.
function f4_settings(@nospecialize(parameters::Any))::Union{SolveOptions, Nothing}
    algebra = parameters.linalg.algorithm::Symbol
    (parameters.reduced && !parameters.changematrix && algebra in (:deterministic, :randomized)) ||
        return nothing
    # Before 0.10, a flag said whether to use all of Julia's threads.
    tasks = hasproperty(parameters, :tasks) ?
        parameters.tasks :
        parameters.threaded_f4 === :yes ? Threads.nthreads() : 1
    randomised = algebra === :randomized
    seed = randomised ? rand(parameters.rng, UInt64) : nothing
    return SolveOptions(;
        memory_limit = Inf,
        threads = clamp(tasks, 1, MAX_THREADS),
        randomised,
        seed,
    )
end

# Puts the reduced basis in place of the generators, as `f4!` does. Returns false, with the basis as it was,
# for a computation that the library cannot take.
function whole_f4!(solver::Solver, call::Call)::Bool
    ring, basis, _, table, parameters = call.arguments
    options, nvars, prime = solver.options, table.nvars::Int, ring.characteristic
    is_prime_field = ring.ground === :zp &&
        eltype(eltype(basis.coeffs)) <: Union{Integer, AbstractFloat}
    (is_prime_field && prime isa Real && is_supported_prime(prime) && 0 < nvars <= MAX_VARIABLES) ||
        return false
    order, settings = library_order(blocks_of(table.ord, nvars), nvars), f4_settings(parameters)
    (order === nothing || settings === nothing) && return false
    terms = (basis.monoms::Vector{Vector{Int32}})[1:(basis.n_filled::Int)]
    exponents = monomials_of(solver.helpers, table, reduce(vcat, terms), zeros(Int32, nvars))
    exponents === nothing && return false
    coefficients = flat_residues(basis.coeffs, length(terms), Int64(prime))
    system = FlatSystem(length.(terms), exponents, coefficients, UInt64(prime))
    copies = options.check ? with_copies(call.arguments) : nothing
    # Upstream's exponents can be larger than the library's.
    return closing(f4_basis(system, order, settings; tolerated = EXPONENT_TOO_LARGE)) do found
        ids = isopen(found) ? insert_monomials!(solver.helpers, table, found) : nothing
        ids === nothing && return false
        replace_elements!(basis, table.divmasks, found, ids::Vector{Int32})
        if copies !== nothing
            pass_on_with(solver, nothing, call, copies)
            agree_on_basis(:f4, solver, call, copies)
        end
        options.report === nothing ||
            options.report(statistics(describe(found).counts, length(terms)))
        return true
    end
end

function flat_residues(coefficients::Vector{Vector{C}}, count::Int, prime::Int64)::Vector{
    Int32,
} where {C}
    residues = Int32[]
    foreach(
        values -> append!(residues, Int32[mod(value, prime) for value in values]),
        coefficients[1:count],
    )
    return residues
end

# The ids in upstream's table of the basis's distinct monomials, or nothing if it cannot hold one. Where its
# packing is too narrow, upstream throws, and starts again with a wider one.
function insert_monomials!(helpers::NamedTuple, table::Any, found::BasisHandle)::Union{
    Vector{Int32},
    Nothing,
}
    exps, ids = zeros(Int32, nvars(found)), Vector{Int32}(undef, describe(found).nmonomials)
    helpers.hashtable_resize_if_needed!(table, length(ids))
    for number in eachindex(ids)
        degree = sum(Int, read_monomial!(exps, found, number - 1))
        is_in_range(degree) || return nothing
        monomial = helpers.monom_construct_from_vector(eltype(table.monoms), exps)
        helpers.monom_totaldeg(monomial) == degree || return nothing
        ids[number] = helpers.hashtable_insert!(table, monomial)
    end
    return ids
end

function replace_elements!(
    basis::Any,
    divmasks::Vector,
    found::BasisHandle,
    ids::Vector{Int32},
)::Nothing
    views, C = polynomial_views(found), eltype(eltype(basis.coeffs))
    count = basis.n_filled = basis.n_processed = basis.n_nonredundant = length(views)
    foreach(
        list -> resize!(list, count),
        (basis.monoms, basis.coeffs, basis.divmasks, basis.changematrix),
    )
    copy!(basis.nonredundant_indices, 1:count)
    fill!(resize!(basis.is_redundant, count), false)
    GC.@preserve found for (position, view) in enumerate(views)
        basis.monoms[position] = Int32[
            ids[unsafe_load(view.monomials, term) + 1]
            for term in 1:Int(view.len)
        ]
        basis.coeffs[position] = C[unsafe_load(view.coefficients, term) for term in 1:Int(view.len)]
        basis.divmasks[position] = divmasks[first(basis.monoms[position])]
    end
    return nothing
end

# What `report` gets. Every row of a matrix is a reducer, or a side of a pair.
function statistics(counts::CSolveCounts, inputs::Int)::NamedTuple
    return (
        elements = inputs + Int(counts.insertions),
        pairs = Int(counts.pairs),
        reducers = Int(counts.rows),
        matrices = Int(counts.matrices),
        deferred = false,
    )
end
