# What runs in place of Groebner.jl's calls on polynomials, over small prime fields and the rationals.

# Upstream is exact below this prime.
const MIN_RANDOMISED_PRIME = 500

# A call that the library can take.
struct Request
    ring::PolynomialRing
    order::Any
    settings::SolveOptions
end

# Nothing if the library cannot honour upstream's `keywords`.
function request_of(
    solver::Solver,
    @nospecialize(polynomials::Vector),
    @nospecialize(keywords::Any),
)::Union{Request, Nothing}
    ring = solver.options !== nothing && solver.options.f4 ? supported_ring(polynomials) : nothing
    (ring === nothing || !keywords.reduced || keywords.changematrix || keywords._generic) &&
        return nothing
    is_exact = keywords.certify || 0 < ring.prime < MIN_RANDOMISED_PRIME
    # Upstream certifies a basis over the rationals, and tells the user if it cannot randomise.
    (ring.prime == 0 && keywords.certify || is_exact && keywords.linalg === :randomized) &&
        return nothing
    keywords.linalg in (:auto, :deterministic, :randomized) || return nothing
    order = unless_refused(() -> order_of(solver.helpers, ring, keywords.ordering))
    # Under other orders, the library may homogenise.
    (order === nothing || keywords.homogenize === :no && !(order in (:deglex, :degrevlex))) &&
        return nothing
    tasks = !solver.helpers.threading_enabled() ?
        1 :
        keywords.tasks === :auto ? Threads.nthreads() : keywords.tasks
    randomised = ring.prime == 0 || !is_exact && keywords.linalg !== :deterministic
    seed = randomised ? keywords.seed : nothing
    return Request(
        ring,
        order,
        SolveOptions(;
            memory_limit = Inf,
            threads = clamp(tasks, 1, MAX_THREADS),
            randomised,
            seed,
        ),
    )
end

function order_of(helpers::NamedTuple, ring::PolynomialRing, @nospecialize(ordering::Any))::Any
    name = nameof(typeof(ordering))
    name === :InputOrdering && return default_order(ring)
    haskey(SIMPLE_KINDS, name) && isempty(ordering.variables) && return SIMPLE_KINDS[name]
    numbered = helpers.ordering_transform(
        ordering,
        Dict(ring.algebra.gens(ring.parent) .=> 1:(ring.nvars)),
    )
    return library_order(blocks_of(numbered, ring.nvars), ring.nvars)
end

# Gives `answer(request)`, unless that is nothing, or the call is not for the library.
function take_over(answer::Function, solver::Solver, call::Call, what::String)::Any
    options, request = solver.options,
        request_of(solver, first(call.arguments), last(call.arguments))
    ours = request === nothing ? nothing : answer(request)
    ours === nothing && return pass_on(call)
    options.check && agree_in_all(:f4, what, ours, pass_on(call))
    return ours
end

function groebner_hook(solver::Solver, call::Call)
    options, polynomials = solver.options, first(call.arguments)
    return take_over(solver, call, "the basis") do (; ring, order, settings)
        found = unless_refused(() -> reduced_basis(system_of(ring, polynomials), order, settings))
        found === nothing && return nothing
        closing(found) do basis
            options.report === nothing ||
                options.report(statistics(describe(basis).counts, length(polynomials)))
            solvers_basis(ring, basis, order)
        end
    end
end

function leading_ideal_hook(solver::Solver, call::Call)
    return take_over(solver, call, "the leading ideal") do (; ring, order, settings)
        unless_refused() do
            I = leading_ideal_of(system_of(ring, first(call.arguments)), order, settings)
            # The basis of these monomials is the same ones, sorted.
            exponents = closing(I -> all_columns(generator_list(I)), I)
            ones = fill(Int32(1), size(exponents, 2))
            sorted = closing(
                leading_monomials,
                reduced_basis(FlatSystem(ones, exponents, ones, 2), order, UNLIMITED),
            )
            isempty(ones) ? nothing : monomials_in(ring, sorted)
        end
    end
end

is_basis_for(request::Request, @nospecialize(polynomials::Vector))::Union{
    Bool,
    Nothing,
} = request.ring.prime == 0 ?
    nothing :
    unless_refused(
        () -> is_basis(system_of(request.ring, polynomials), request.order, request.settings),
    )

function isgroebner_hook(solver::Solver, call::Call)
    return take_over(
        request -> is_basis_for(request, first(call.arguments)),
        solver,
        call,
        "the answer",
    )
end

function normal_form_hook(solver::Solver, call::Call)
    basis, dividends, keywords = call.arguments
    return take_over(solver, call, "the normal forms") do request
        is_ours = request.ring.prime != 0 &&
            !isempty(dividends) &&
            (!keywords.check || is_basis_for(request, basis) === true)
        is_ours ? remainders(request.ring, dividends, basis, request.order, UNLIMITED) : nothing
    end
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
