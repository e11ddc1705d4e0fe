# Simplicial complexes and graphs. Their vertices are the variables, and count from 1.

function check_vertices(set::Any, n::Integer, what::String)::Nothing
    all(vertex -> is_integer_in(vertex, 1, n), set) && return nothing
    throw(ArgumentError("the vertices must be from 1 to $n, but $what is $(repr(set))"))
end

function largest_vertex(sets::Vector)::Int
    vertices = [vertex for set in sets for vertex in set if is_integer_in(vertex, 1, typemax(Int))]
    return isempty(vertices) ? 0 : maximum(integer_of, vertices)
end

"""
    edge_ideal([nvars, ]edges; memory_limit = 2^30) -> MonomialIdeal

The product of the ends of each edge, such as `(1, 2)`. By default the last vertex is the largest one named.
"""
function edge_ideal(
    nvars::Integer,
    edges::Any;
    memory_limit::Real = DEFAULT_MEMORY_LIMIT,
)::MonomialIdeal
    n, ends = as_size(nvars, "the number of variables"), UInt32[]
    for (number, edge) in enumerate(edges)
        check_vertices(edge, n, "edge $number")
        length(edge) == 2 && allunique(edge) ||
            throw(ArgumentError("edge $number must join two different vertices, got $(repr(edge))"))
        append!(ends, (integer_of(vertex) - 1 for vertex in edge))
    end
    products = SparseMonomials(fill(2, length(ends) ÷ 2), ends, ones(Int32, length(ends)))
    return sparse_ideal(n, products, memory_limit)
end

"""
    stanley_reisner_ideal([nvars, ]faces; memory_limit = 2^30) -> MonomialIdeal

The ideal of the complex that has these faces, such as `[1, 2, 4]`, and all their subsets. Its monomials
are those whose variables are no face.
"""
function stanley_reisner_ideal(
    nvars::Integer,
    faces::Any;
    memory_limit::Real = DEFAULT_MEMORY_LIMIT,
)::MonomialIdeal
    # Unlike the library's own call, a dual can be interrupted.
    bytes = c_limit(memory_limit, "memory_limit")
    return closing(set_memory_limit!(MonomialIdeal(nvars), bytes)) do complements
        vectors = Vector{Int32}[]
        for (number, face) in enumerate(faces)
            check_vertices(face, nvars, "face $number")
            push!(vectors, ones(Int32, nvars))
            foreach(vertex -> last(vectors)[integer_of(vertex)] = 0, face)
        end
        try
            alexander_dual(append!(complements, vectors), ones(Int32, nvars))
        catch refusal
            refusal isa MemoryLimitError || rethrow()
            cure = "The keyword `memory_limit` raises the limits. `reduced_homology`, `f_vector`, " *
                "`h_vector` and `depth` also take the facets themselves, and then need no ideal."
            throw(MemoryLimitError(refusal.limit, refusal.value, cure))
        end
    end
end

function listed_sets(sets::Any)::Vector{Any}
    sets isa AbstractMatrix &&
        throw(ArgumentError(
            "expected a list of sets of vertices; for a matrix, use eachcol or eachrow",
        ))
    return collect(Any, sets)
end

for constructor in (:edge_ideal, :stanley_reisner_ideal)
    @eval function $constructor(sets::Any; limit...)::MonomialIdeal
        listed = listed_sets(sets)
        return $constructor(largest_vertex(listed), listed; limit...)
    end
end

"""
    facets(I::MonomialIdeal) -> Vector{Vector{Int}}

The vertices of each facet of a squarefree ideal's complex, sorted. The facets are the complements of the
[`minimal_primes`](@ref), which can be counted and streamed where they are too many to collect.
"""
function facets(I::MonomialIdeal)::Vector{Vector{Int}}
    sets = all_columns(take_list(out -> @mdd(mdd_facets(I::Ptr{Cvoid}, out::Out)), I))
    return sort!([findall(!iszero, set) for set in eachcol(sets)])
end

function dense(terms::MultiTerms, count::Int)::Vector{BigInt}
    coefficients = zeros(BigInt, count)
    foreach(((exps, coefficient),) -> coefficients[only(exps) + 1] = coefficient, terms)
    return coefficients
end

"""
    f_vector(I::MonomialIdeal) -> Vector{BigInt}

The number of faces of each size in a squarefree ideal's complex. It starts with 1, for the empty face.
"""
function f_vector(I::MonomialIdeal)::Vector{BigInt}
    return last.(take_polynomial(out -> @mdd mdd_f_vector(I::Ptr{Cvoid}, out::Out)))
end

"""
    h_vector(I::MonomialIdeal) -> Vector{BigInt}

The h-vector of a squarefree ideal's complex, which is as long as its [`f_vector`](@ref).
"""
function h_vector(I::MonomialIdeal)::Vector{BigInt}
    return dense(
        take_polynomial(out -> @mdd mdd_h_vector(I::Ptr{Cvoid}, out::Out)),
        dimension(I) + 1,
    )
end

"""
    reduced_homology(I::MonomialIdeal; characteristic = characteristic(I)) -> Vector{Pair{Int,BigInt}}

The reduced homology of a squarefree ideal's complex, as `dimension => rank`, without zeros.
"""
function reduced_homology(I::MonomialIdeal; characteristic::Any = characteristic(I))::Terms
    p = c_characteristic(characteristic)
    return univariate(take_polynomial(
        out -> @mdd mdd_reduced_homology(I::Ptr{Cvoid}, p::UInt32, out::Out)
    ))
end

"""
    polarisation(I::MonomialIdeal) -> MonomialIdeal

The squarefree ideal with the same Betti table in which `x^e` becomes `x[1]*...*x[e]`. Each variable
becomes as many as its largest exponent.
"""
function polarisation(I::MonomialIdeal)::MonomialIdeal
    polarised = new_handle(out -> @mdd(mdd_polarisation(I::Ptr{Cvoid}, out::Out)), MonomialIdeal)
    largest = foldl((a, b) -> max.(a, b), generator_list(I); init = zeros(Int, nvars(I)))
    names = String["$(name)[$e]" for (name, top) in zip(variable_names(I), largest) for e in 1:top]
    return in_ring!(polarised, Ring(all(is_readable, names) ? names : nothing, I.characteristic))
end
