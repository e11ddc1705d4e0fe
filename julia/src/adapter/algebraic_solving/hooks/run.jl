# What runs in place of `sig_groebner_basis`.

const RUN_KEYWORDS = Dict{Symbol, Any}(:info_level => 0, :degbound => 0, :mod_ord => :POT)

function run_hook(solver::Solver, call::Call)
    options, upstream, system = solver.options, solver.upstream, only(call.arguments)
    (options !== nothing && options.run && !isempty(system)) || return pass_on(call)
    keywords, ring = copy(RUN_KEYWORDS), parent(first(system))
    for (name, value) in call.keywords
        (haskey(keywords, name) && typeof(value) === typeof(keywords[name])) || return pass_on(call)
        keywords[name] = value
    end
    # Nemo wraps a ring over a prime field, and only the inner one sets a term quickly.
    inner = ring isa upstream.Nemo.FqMPolyRing && hasproperty(ring, :data) ? ring.data : ring
    inner isa upstream.Nemo.fpMPolyRing || return pass_on(call)
    run = nothing
    try
        run = start_run(upstream, system, keywords[:mod_ord], keywords[:degbound])
        options.check && return checked_basis(solver, call, run, ring, inner)
        finish_with_log!(upstream, run, keywords[:info_level])
        options.report === nothing || options.report(statistics(run))
        return basis_of(upstream.Nemo, run, ring, inner)
    catch cause
        cause isa Unvouched || rethrow()
    finally
        run === nothing || close(run.state)
    end
    return pass_on(call)
end

function start_run(
    upstream::Module,
    @nospecialize(system::Vector),
    order::Symbol,
    degbound::Int,
)::Run
    terms, coefficients, table, prime, shift = upstream.input_setup(system, order)
    inputs = Matrix{Int16}[exponent_columns(table.exponents, own) for own in terms]
    indices = UInt16.(eachindex(inputs))
    tags = upstream.Tags(index => :seq for index in indices)
    ranking = upstream.IndOrder(indices, Dict(), last(indices))
    Target = upstream.MacaulayMatrix{size(first(inputs), 1)}
    function reduce!(rows::Rows)::Int
        matrix = upstream_matrix(Target, rows)
        operations = upstream.echelonize!(matrix, tags, ranking, prime, shift, upstream.NoTracer())
        # An edited reduction may have put other vectors there.
        copy!(rows.columns, matrix.rows)
        copy!(rows.coefficients, matrix.coeffs)
        copy!(rows.new, matrix.toadd[1:matrix.toadd_length]::Vector{Int})
        return operations
    end
    return Run(reduce!, order, degbound == 0 ? typemax(Int) : degbound, inputs, coefficients)
end

function exponent_columns(monomials::Vector{M}, terms::Vector{Int32})::Matrix{Int16} where {M}
    n = length(fieldtype(M, :exps))
    exps = Vector{Int16}(undef, n * length(terms))
    for (at, term) in enumerate(terms)
        store!(exps, n * (at - 1), monomials[term])
    end
    return reshape(exps, n, length(terms))
end

# Each column is its own hash index.
function upstream_matrix(::Type{Target}, rows::Rows)::Target where {Target}
    count, ncolumns = length(rows.columns), length(rows.pivots)
    signatures = fieldtype(Target, :sigs)(undef, count)
    M = fieldtype(eltype(signatures), 2)
    exps = Vector{Int16}(undef, length(fieldtype(M, :exps)))
    for row in 1:count
        copyto!(exps, 1, rows.signatures, length(exps) * (row - 1) + 1, length(exps))
        signatures[row] = (rows.indices[row], monomial_of(M, exps))
    end
    return Target(
        rows.columns,
        rows.pivots,
        ncolumns,
        signatures,
        rows.parents,
        collect(1:count),
        collect(UInt32(1):UInt32(ncolumns)),
        rows.coefficients,
        count,
        count,
        ncolumns,
        resize!(copy(rows.new), count),
        length(rows.new),
    )
end

function with_log(call::Function, upstream::Module, level::Int)
    logger = upstream.ConsoleLogger(stdout, level == 0 ? upstream.Warn : upstream.Info)
    return upstream.with_logger(call, logger)
end

function finish_with_log!(upstream::Module, run::Run, level::Int)::Nothing
    with_log(upstream, level) do
        finish!(run)
        level == 0 && return nothing
        timer, counts = upstream.new_timer(), statistics(run)
        timer.sym_pp_time, timer.lin_alg_time, timer.update_time = run.seconds
        @info "$(run.operations) operations on coefficients"
        @info timer
        @info "$(counts.insertions) insertions, and $(counts.nodes) nodes in the diagram"
    end
    return nothing
end

function basis_of(Nemo::Module, run::Run, ring::Any, inner::Any)::Vector
    T, is_sorted = Nemo.elem_type(ring), Nemo.internal_ordering(inner) === :degrevlex
    basis, exps, field = Tuple{Tuple{Int, T}, T}[], Int32[], Nemo.base_ring(inner)
    function polynomial(coefficients::Vector{UInt32})
        f = zero(inner)
        set_terms!(Nemo.setcoeff!, Nemo.set_exponent_vector!, f, field, coefficients, exps)
        is_sorted || Nemo.sort_terms!(f)
        return ring === inner ? f : T(ring, f)
    end
    for element in kept(run)
        index = read_element!(resize!(exps, nvars(run.state)), run.state, element).index + 1
        signature = (index, polynomial(UInt32[1]))
        read_monomials!(exps, run.state, element)
        push!(basis, (signature, polynomial(run.coefficients[element])))
    end
    return basis
end

# The last term comes first, which gives `f` its whole length at once.
function set_terms!(
    setcoeff!::F,
    set_exponent_vector!::G,
    f::Any,
    field::Any,
    coefficients::Vector{UInt32},
    exps::Vector{Int32},
)::Nothing where {F, G}
    monomial = Vector{UInt}(undef, length(exps) ÷ length(coefficients))
    for term in reverse(eachindex(coefficients))
        @inbounds for i in eachindex(monomial)
            monomial[i] = exps[length(monomial) * (term - 1) + i] % UInt
        end
        set_exponent_vector!(f, term, monomial)
        setcoeff!(f, term, field(UInt(coefficients[term])))
    end
    return nothing
end
