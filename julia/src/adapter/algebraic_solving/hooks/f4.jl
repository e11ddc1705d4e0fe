# What runs in place of msolve's F4, over prime fields.

# The keywords of `_core_groebner_basis_array`. Those that only tune msolve do not change the basis.
const F4_KEYWORDS = Dict{Symbol, Any}(
    :nr_thrds => 1,
    :la_option => 2,
    :eliminate => 0,
    :complete_reduction => true,
    :info_level => 0,
    :initial_hts => 17,
    :max_nr_pairs => 0,
    :truncate_lifting => 0,
)

# msolve's kinds of linear algebra.
const EXACT_ALGEBRA = (1, 2)
const RANDOMISED_ALGEBRA = (42, 43, 44)

# The order and the settings that the keywords ask for, or nothing if the library cannot honour them.
function f4_request(keywords::Dict{Symbol, Any}, n::Int)::Union{Tuple{Any, SolveOptions}, Nothing}
    all(((name, value),) -> typeof(value) === typeof(get(F4_KEYWORDS, name, nothing)), keywords) ||
        return nothing
    chosen = merge(F4_KEYWORDS, keywords)
    randomised, eliminated = chosen[:la_option] in RANDOMISED_ALGEBRA, chosen[:eliminate]::Int
    (randomised || chosen[:la_option] in EXACT_ALGEBRA) || return nothing
    (chosen[:complete_reduction] && 0 <= eliminated < n <= MAX_VARIABLES) || return nothing
    order = eliminated == 0 ?
        :degrevlex :
        [:degrevlex => 1:eliminated, :degrevlex => (eliminated + 1):n]
    threads, on_step = clamp(chosen[:nr_thrds], 1, MAX_THREADS),
        chosen[:info_level] == 0 ? nothing : print_step
    return order, SolveOptions(; memory_limit = Inf, threads, randomised, on_step)
end

# msolve prints its progress too.
function print_step(step::NamedTuple)::Nothing
    return println(
        "degree $(step.degree): $(step.nrows) x $(step.ncolumns) matrix, $(step.elements) elements",
    )
end

function f4_hook(solver::Solver, call::Call)
    options = solver.options
    lengths, coefficients, exps, prime = Tuple(call.arguments)::Tuple{
        Vector{Int32},
        Vector{Int32},
        Vector{Int32},
        Int,
    }
    (options !== nothing && options.f4 && !isempty(coefficients) && is_supported_prime(prime)) ||
        return pass_on(call)
    n = length(exps) ÷ length(coefficients)
    request = f4_request(Dict{Symbol, Any}(call.keywords), n)
    request === nothing && return pass_on(call)
    system = FlatSystem(lengths, reshape(exps, n, length(coefficients)), coefficients, prime)
    basis = closing(flat_arrays, f4_basis(system, request...))
    ours = (basis.lengths, basis.coefficients, vec(basis.exponents))
    options.check &&
        agree_in_all(:f4, "the lengths, coefficients and exponents", ours, pass_on(call))
    return ours
end
