# What runs in place of `sig_groebner_basis`.

const RUN_KEYWORDS = Dict{Symbol, Any}(:info_level => 0, :degbound => 0, :mod_ord => :POT)

# A call of `sig_groebner_basis`, as the library takes it.
Base.@kwdef struct Request
    upstream::Module
    ring::PolynomialRing
    # The generators that are not zero, and the place of each among all.
    system::FlatSystem
    places::Vector{Int}
    # The arguments of upstream's arithmetic.
    prime::Any
    shift::Any
    order::Symbol
    choices::SignatureChoices
    max_degree::Int
    info_level::Int
end

has_own_choices(options::Options)::Bool = options.rewrite_order !== :default ||
    options.select !== :degree

# Upstream lacks two of the library's module orders, which take the same inputs as :POT.
upstreams_order(order::Symbol)::Symbol = order in (:TOP, :Schreyer) ? :POT : order

function run_hook(solver::Solver, call::Call)
    options, upstream, generators = solver.options, solver.upstream, only(call.arguments)
    (options !== nothing && options.run && !isempty(generators)) || return pass_on(call)
    keywords, ring = copy(RUN_KEYWORDS), supported_ring(generators)
    for (name, value) in call.keywords
        is_known = haskey(keywords, name) && typeof(value) === typeof(keywords[name])
        is_known || return leave_to_hooks(call, options, "the keyword $name is not known")
        keywords[name] = value
    end
    (ring === nothing || flint_ring(ring) === nothing) &&
        return leave_to_hooks(call, options, "the field is not a small prime field")
    places = findall(!iszero, generators)::Vector{Int}
    isempty(places) && return signed_basis(generators, [], [])
    nonzero = generators[places]
    terms, coefficients, table, prime, shift = upstream.input_setup(
        nonzero,
        upstreams_order(keywords[:mod_ord]),
    )
    exponents = exponent_columns(table.exponents, reduce(vcat, terms::Vector{Vector{Int32}}))
    request = Request(;
        upstream,
        ring,
        system = FlatSystem(
            length.(terms),
            exponents,
            reduce(vcat, coefficients::Vector{Vector{UInt32}}),
            prime_of(prime),
        ),
        places,
        prime,
        shift,
        order = keywords[:mod_ord],
        choices = SignatureChoices(;
            order = keywords[:mod_ord],
            rewrite_order = options.rewrite_order,
            select = options.select,
        ),
        max_degree = keywords[:degbound] == 0 ? typemax(Int) : keywords[:degbound],
        info_level = keywords[:info_level],
    )
    try
        basis, counts = with_log(() -> whole_run(request, options), upstream, request.info_level)
        is_unit = length(basis) == 1 && isone(last(first(basis)))
        is_unit && @warn UNIT_WARNING maxlog = 1
        if options.check
            is_unit ?
                check_unit_ideal(upstream, nonzero) :
                check_basis(
                    solver,
                    Call(call.original, Any[nonzero], call.keywords),
                    request,
                    basis,
                )
        end
        # The hooks of a check have made a report of their own.
        is_reported = options.report === nothing || options.check && !is_unit
        is_reported || options.report(counts)
        return basis
    catch cause
        cause isa Unvouched || rethrow()
        return leave_to_hooks(call, options, cause.reason)
    end
end

const UNIT_WARNING = "These generators give the unit ideal, so the basis is 1. Plain AlgebraicSolving differs: " *
    "it drops that constant, and returns the basis of a smaller ideal."

# Upstream's own loop has one rewrite order and one selection.
function leave_to_hooks(call::Call, options::Options, reason::String)
    refuse_own_choices(options, reason)
    return pass_on(call)
end

function refuse_own_choices(options::Union{Options, Nothing}, reason::String)::Nothing
    (options === nothing || !has_own_choices(options)) && return nothing
    cure = "Call `accelerate!` without them."
    throw(ArgumentError(
        "this call cannot honour `rewrite_order` and `select`, since $reason. $cure",
    ))
end

function with_log(call::Function, upstream::Module, level::Int)
    logger = upstream.ConsoleLogger(stdout, level == 0 ? upstream.Warn : upstream.Info)
    return upstream.with_logger(call, logger)
end

# The basis, and its statistics if the log or a report needs them.
function whole_run(request::Request, options::Options)::Tuple{Vector, Union{NamedTuple, Nothing}}
    is_counted, start = options.report !== nothing || request.info_level != 0, time()
    basis, counts = (options.elimination ? in_one_call : matrix_by_matrix)(
        request,
        options.times,
        is_counted,
    )
    request.info_level == 0 || log_totals(counts, time() - start)
    return basis, counts
end

function in_one_call(request::Request, is_timed::Bool, is_counted::Bool)::Tuple
    log = request.info_level == 0 ? nothing : StepLog()
    settings = SolveOptions(; memory_limit = Inf, on_step = log)
    found = basis_by_signatures(
        request.system,
        request.choices,
        request.max_degree,
        is_timed,
        settings,
    )
    return closing(found) do basis
        polynomials = polynomials_of(request.ring, basis, :degrevlex)
        counts = is_counted ? statistics(basis, is_timed) : nothing
        log === nothing || log_outcome!(log, counts)
        signed_basis(request, signatures_of(basis), polynomials), counts
    end
end

# Upstream's result: each polynomial after its signature, which is an index and a monomial of the ring.
function signed_basis(
    request::Request,
    signatures::Vector{Tuple{Int, Vector{Int}}},
    polynomials::Vector,
)::Vector
    monomials = monomials_in(request.ring, columns(last.(signatures), request.ring.nvars))
    return signed_basis(polynomials, request.places[first.(signatures)], monomials)
end

function signed_basis(polynomials::Vector{T}, indices::Vector, monomials::Vector)::Vector where {T}
    return Tuple{Tuple{Int, T}, T}[
        ((indices[at], monomials[at]), polynomials[at])
        for at in eachindex(indices)
    ]
end

function exponent_columns(monomials::Vector{M}, terms::Vector{Int32})::Matrix{Int16} where {M}
    n = length(fieldtype(M, :exps))
    exps = Vector{Int16}(undef, n * length(terms))
    for (at, term) in enumerate(terms)
        store!(exps, n * (at - 1), monomials[term])
    end
    return reshape(exps, n, length(terms))
end
