"""
    MonomialModule(ideals; shifts = nothing)
    MonomialModule(nvars, rank; shifts = nothing)

A monomial submodule `M` of a free module `F`, with a copy of an ideal for each component. `shifts` has
the degree of each basis vector: an integer, or a column of a matrix. By default they are 0 in every grading.

A term is `(monomial, component)`. It works with `in` and `push!`, and `M[component]` is that ideal
itself. `dimension`, `degree`, `hilbert_numerator`, `hilbert_series`, `hilbert_function`,
`standard_monomials` and `betti_numbers` are those of `F/M`.
"""
mutable struct MonomialModule
    nvars::Int
    components::Vector{MonomialIdeal}
    # A column for each component, or no rows.
    shifts::Matrix{Int64}
    MonomialModule(
        ::Unbound,
        nvars::Int,
        components::Vector{MonomialIdeal},
        shifts::Matrix{Int64},
    ) = new(nvars, components, shifts)
end

function shift_columns(shifts::Union{Exponents, AbstractMatrix, Nothing}, rank::Int)::Matrix{Int64}
    shifts === nothing && return zeros(Int64, 0, rank)
    shape = shifts isa AbstractMatrix ? size(shifts) : (1, length(shifts))
    check_length(last(shape), rank, "shifts, one for each component")
    return reshape(integers(Int64, shifts, "shifts"), shape)
end

function MonomialModule(nvars::Integer, rank::Integer; shifts::Any = nothing)::MonomialModule
    components = MonomialIdeal[MonomialIdeal(nvars) for _ in 1:as_size(rank, "the rank")]
    n = Int(as_size(nvars, "the number of variables"))
    return MonomialModule(Unbound(), n, components, shift_columns(shifts, length(components)))
end

function MonomialModule(ideals::Any; shifts::Any = nothing)::MonomialModule
    components = MonomialIdeal[copy(I) for I in ideals]
    isempty(components) && throw(ArgumentError("without a component, use MonomialModule(nvars, 0)"))
    foreach(
        I -> check_length(
            nvars(I),
            nvars(components[1]),
            "variables in each component, as in the first",
        ),
        components,
    )
    named = components[something(findfirst(I -> I.names !== nothing, components), 1)]
    map!(I -> aligned(I, named), components, components)
    ring = foldl(common_ring, ring_of.(components))
    foreach(I -> in_ring!(I, ring), components)
    return MonomialModule(
        Unbound(),
        nvars(components[1]),
        components,
        shift_columns(shifts, length(components)),
    )
end

nvars(M::MonomialModule)::Int = M.nvars
characteristic(M::MonomialModule)::BigInt = isempty(M.components) ? 0 : characteristic(M[1])
Base.length(M::MonomialModule)::Int = length(M.components)
Base.broadcastable(M::MonomialModule)::Ref = Ref(M)
Base.copy(M::MonomialModule)::MonomialModule = MonomialModule(
    Unbound(),
    M.nvars,
    map(copy, M.components),
    M.shifts,
)
Base.close(M::MonomialModule)::Nothing = foreach(close, M.components)
Base.getindex(M::MonomialModule, component::Integer)::MonomialIdeal = M.components[
    c_number(component, length(M), "a component") + 1,
]

# Shifts that are all 0 are as good as none.
compared(M::MonomialModule)::Tuple = (M.nvars, M.components, iszero(M.shifts) ? nothing : M.shifts)
Base.:(==)(a::MonomialModule, b::MonomialModule)::Bool = compared(a) == compared(b)
Base.isequal(a::MonomialModule, b::MonomialModule)::Bool = isequal(compared(a), compared(b))
Base.hash(M::MonomialModule, seed::UInt)::UInt = hash(compared(M), seed)

function split_term(term::Any)::Tuple{Any, Integer}
    term isa Union{Tuple{Any, Integer}, Pair{<:Any, <:Integer}} &&
        !(first(term) isa Number) &&
        return first(term), last(term)
    throw(ArgumentError("expected a term such as ((2, 1), component), got $(repr(term))"))
end

function Base.in(term::Any, M::MonomialModule)::Bool
    m, component = split_term(term)
    return m in M[component]
end

function Base.push!(M::MonomialModule, term::Any)::MonomialModule
    m, component = split_term(term)
    push!(M[component], m)
    return M
end

function Base.show(io::IO, M::MonomialModule)::Nothing
    return print(io, "MonomialModule of rank ", length(M), " in ", counted(M.nvars, "variable"))
end

function Base.show(io::IO, ::MIME"text/plain", M::MonomialModule)::Nothing
    show(io, M)
    for component in 1:min(length(M), 20)
        shift = M.shifts[:, component]
        degree = isempty(shift) ? "" : ", in degree $(length(shift) == 1 ? only(shift) : shift)"
        print(io, "\n  ", component, degree, ": ", M[component])
    end
    return length(M) > 20 ? print(io, "\n  ⋮") : nothing
end

struct CModule
    nvars::Csize_t
    rank::Csize_t
    components::Ptr{Ptr{Cvoid}}
    shifts::Ptr{Int64}
    rows::Csize_t
end

# What `ccall` keeps alive for one call.
struct ModuleView
    view::Vector{CModule}
    pointers::Vector{Ptr{Cvoid}}
    source::MonomialModule
end

function Base.cconvert(::Type{Ptr{CModule}}, M::MonomialModule)::ModuleView
    pointers = Ptr{Cvoid}[Base.unsafe_convert(Ptr{Cvoid}, I) for I in M.components]
    view = CModule(M.nvars, length(M), pointer(pointers), pointer(M.shifts), size(M.shifts, 1))
    return ModuleView([view], pointers, M)
end

Base.unsafe_convert(::Type{Ptr{CModule}}, viewed::ModuleView)::Ptr{CModule} = pointer(viewed.view)

function last_refusal(M::MonomialModule)::MemoryLimitError
    refusals = filter(refusal -> refusal.limit !== :unknown, map(last_refusal, M.components))
    return isempty(refusals) ? MemoryLimitError() : last(refusals)
end
