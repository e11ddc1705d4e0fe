# The state of one run of Groebner.jl's F4. It lives in its task's storage, and only while it runs.

Base.@kwdef struct F4Options
    pairs::Bool = true
    reducers::Bool = true
    check::Bool = false
    report::Union{Function, Nothing} = nothing
end

Base.@kwdef mutable struct F4Run{Basis}
    options::F4Options
    basis::Basis
    # A basis with one reducer, which makes upstream's own search find the one that we chose.
    stand_in::Basis
    pairs::CriticalPairs
    # Whether the pairs are ours. Otherwise `pairs` only follows upstream's elements, for the reducers.
    owns_pairs::Bool
    # Whether upstream wants every pair at once, and not only those of the least degree.
    selects_all::Bool
    # For each of our elements, its position in upstream's basis.
    positions::Vector{Int} = Int[]
    # The elements of upstream's basis that have been seen, or -1 once the run is left to upstream.
    seen::Int = 0
    exponents::Vector{Int32}
    taken::Int = 0
    searched::Int = 0
end

# In fewer variables a basis has few pairs, and setting up a run costs more than it saves.
const MIN_F4_VARIABLES = 4

const F4_RUN = gensym(:f4_run)

@inline function current_f4_run(basis::Basis)::Union{F4Run{Basis}, Nothing} where {Basis}
    run = get(task_local_storage(), F4_RUN, nothing)
    return run isa F4Run{Basis} && run.basis === basis && run.seen >= 0 ? run : nothing
end

# The ring, the basis, its table of monomials and the parameters, among the arguments of a main loop.
loop_parts(ring::Any, basis::Any, ::Any, table::Any, parameters::Any)::Tuple = (
    ring,
    basis,
    table,
    parameters,
)
loop_parts(trace::Any, ::Any, parameters::Any)::Tuple = (
    trace.ring,
    trace.gb_basis,
    trace.hashtable,
    parameters,
)

function f4_hook(
    original::F,
    helpers::NamedTuple,
    options::Union{F4Options, Nothing},
    selects_all::Bool,
    arguments::Tuple,
) where {F}
    ring, basis, table, parameters = loop_parts(arguments...)
    if options === nothing || !(MIN_F4_VARIABLES <= table.nvars <= MAX_VARIABLES)
        return task_local_storage(() -> original(arguments...), F4_RUN, nothing)
    end
    # Other pairs give the same reduced basis, but not the same unreduced one or change matrix.
    owns_pairs = options.pairs && (selects_all || parameters.reduced && !parameters.changematrix)
    copies = options.check ? deepcopy(arguments) : nothing
    stand_in = helpers.basis_initialize(ring, 1, eltype(eltype(basis.coeffs)))
    pairs, exponents = CriticalPairs(table.nvars), zeros(Int32, table.nvars)
    run = F4Run{typeof(basis)}(;
        options,
        basis,
        stand_in,
        pairs,
        owns_pairs,
        selects_all,
        exponents,
    )
    result = closing(_ -> task_local_storage(() -> original(arguments...), F4_RUN, run), pairs)
    if copies !== nothing
        expected = task_local_storage(() -> original(copies...), F4_RUN, nothing)
        agree(:pairs, "the result", result, expected)
        exported(own::Tuple)::Tuple = helpers.basis_export_data(loop_parts(own...)[2:3]...)
        selects_all || agree_in_all(:pairs, "the basis", exported(arguments), exported(copies))
    end
    options.report === nothing ||
        options.report((
            elements = length(run.positions),
            pairs = run.taken,
            reducers = run.searched,
            deferred = run.seen < 0,
        ))
    return result
end
