# What runs in place of msolve's F4 and its normal forms.

# The keywords of `_core_groebner_basis`. Those that only tune msolve do not change the basis.
const F4_KEYWORDS = Dict{Symbol, Any}(
    :nr_thrds => 1,
    :la_option => 2,
    :eliminate => 0,
    :intersect => true,
    :complete_reduction => true,
    :normalize => false,
    :info_level => 0,
    :initial_hts => 17,
    :max_nr_pairs => 0,
    :truncate_lifting => 0,
    :worker_pool => nothing,
)

# msolve's kinds of linear algebra.
const EXACT_ALGEBRA = (1, 2, 43)
const RANDOMISED_ALGEBRA = (42, 44)

# All the keywords of a call, or nothing if F4 is left to upstream or the library cannot honour them.
function f4_keywords(options::Union{Options, Nothing}, call::Call)::Union{
    Dict{Symbol, Any},
    Nothing,
}
    (options !== nothing && options.f4) || return nothing
    given = Dict{Symbol, Any}(call.keywords)
    is_known((name, value)::Pair)::Bool = haskey(F4_KEYWORDS, name) &&
        typeof(value) === typeof(F4_KEYWORDS[name])
    all(is_known, given) || return nothing
    chosen = merge(F4_KEYWORDS, given)
    is_whole = chosen[:complete_reduction] && chosen[:truncate_lifting] == 0
    return is_whole && chosen[:la_option] in (EXACT_ALGEBRA..., RANDOMISED_ALGEBRA...) ?
        chosen :
        nothing
end

function f4_settings(chosen::Dict{Symbol, Any})::SolveOptions
    return SolveOptions(;
        memory_limit = Inf,
        threads = clamp(chosen[:nr_thrds], 1, MAX_THREADS),
        randomised = chosen[:la_option] in RANDOMISED_ALGEBRA,
        on_step = chosen[:info_level] in 1:2 ? print_step : nothing,
    )
end

# msolve prints its progress too.
print_step(step::NamedTuple)::Nothing = println(step_text(step))

# Over a prime field, 0.10 gives no polynomial where an elimination leaves the zero ideal. 0.11 gives a zero.
function write_as_eliminated!(basis::Vector, solver::Solver, ring::PolynomialRing)::Nothing
    has_diagrams(solver.upstream) || ring.prime == 0 || filter!(!iszero, basis)
    return nothing
end

function f4_hook(solver::Solver, call::Call)
    options, I = solver.options, only(call.arguments)
    chosen = f4_keywords(options, call)
    ring = chosen === nothing ? nothing : supported_ring(I.gens)
    ours = ring === nothing ? nothing : unless_refused(() -> msolves_basis(ring, I.gens, chosen))
    ours === nothing && return pass_on(call)
    chosen[:eliminate] > 0 && !all(iszero, I.gens) && write_as_eliminated!(ours, solver, ring)
    options.check &&
        agree_in_all(
            :f4,
            "the basis",
            ours,
            pass_on(call, Pair{Any, Any}[I => solver.upstream.Ideal(I.gens)]),
        )
    # Upstream stores a basis for blocks in the place of that for degrevlex, where later calls would misread it.
    (chosen[:intersect] || chosen[:eliminate] == 0) && (I.gb[chosen[:eliminate]] = ours)
    return ours
end

function msolves_basis(
    ring::PolynomialRing,
    @nospecialize(generators::Vector),
    chosen::Dict{Symbol, Any},
)::Union{Vector, Nothing}
    count, n, settings = chosen[:eliminate]::Int, ring.nvars, f4_settings(chosen)
    has_blocks = count > 0 && !chosen[:intersect]
    # Over the rationals, msolve leaves the first block out in any case.
    (0 <= count < n && !(has_blocks && ring.prime == 0)) || return nothing
    system, order = system_of(ring, generators),
        has_blocks ? [:degrevlex => 1:count, :degrevlex => (count + 1):n] : :degrevlex
    found = count == 0 || has_blocks ?
        reduced_basis(system, order, settings) :
        elimination_basis(system, collect(1:count), order, settings)
    return closing(
        basis -> solvers_basis(ring, basis, order; is_cleared = !chosen[:normalize]),
        found,
    )
end

# Upstream would move the polynomials to a larger ring and back, term by term.
function saturation_hook(solver::Solver, call::Call)
    options, (generators, by) = solver.options, call.arguments
    is_taken = options !== nothing && options.f4 && length(by) == 1 && !isempty(generators)
    ring = is_taken ? supported_ring([generators; by]) : nothing
    (ring === nothing || ring.prime == 0) && return pass_on(call)
    ours = unless_refused() do
        found = saturation_basis(
            system_of(ring, generators),
            system_of(ring, by),
            :degrevlex,
            UNLIMITED,
        )
        closing(basis -> solvers_basis(ring, basis, :degrevlex), found)
    end
    ours === nothing && return pass_on(call)
    write_as_eliminated!(ours, solver, ring)
    options.check && agree_in_all(:f4, "the saturation", ours, pass_on(call))
    return ours
end

# Upstream copies the components of a decomposition term by term. The library writes whole polynomials, and
# those of a system are their normal forms modulo the zero ideal.
function dehomogenization_hook(solver::Solver, call::Call)
    options, (polynomials, target) = solver.options, call.arguments
    ring = options !== nothing && options.f4 ? supported_ring(polynomials) : nothing
    smaller = ring === nothing ? nothing : supported_ring([zero(target)])
    (smaller !== nothing && (smaller.nvars + 1, smaller.prime) == (ring.nvars, ring.prime)) ||
        return pass_on(call)
    ours = unless_refused() do
        (; lengths, exponents, coefficients) = system_of(ring, polynomials)::FlatSystem
        system = FlatSystem(lengths, exponents[1:(end - 1), :], coefficients, ring.prime)
        zero_ideal = known_basis(system_of(smaller, [zero(target)]), :degrevlex, false, UNLIMITED)
        found = closing(basis -> normal_forms(basis, system, UNLIMITED), zero_ideal)
        closing(list -> polynomials_of(smaller, list, :degrevlex), found)
    end
    ours === nothing && return pass_on(call)
    options.check && agree_in_all(:f4, "the dehomogenised polynomials", ours, pass_on(call))
    return ours
end

function normal_form_hook(solver::Solver, call::Call)
    options, (dividends, I) = solver.options, call.arguments
    chosen = f4_keywords(options, call)
    ring = chosen === nothing ? nothing : supported_ring(I.gens)
    (ring === nothing || ring.prime == 0 || isempty(dividends)) && return pass_on(call)
    # Upstream randomises the basis above this prime.
    basis = solver.upstream.groebner_basis(
        I;
        la_option = ring.prime > 2^17 ? 44 : 2,
        info_level = chosen[:info_level],
    )
    ours = isempty(basis) ?
        nothing :
        remainders(ring, dividends, basis, :degrevlex, f4_settings(chosen))
    ours === nothing && return pass_on(call)
    # msolve reads past its arrays if a dividend is zero.
    options.check &&
        !any(iszero, dividends) &&
        agree_in_all(:f4, "the normal forms", ours, pass_on(call))
    return ours
end
