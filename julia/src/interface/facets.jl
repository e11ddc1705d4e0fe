# Questions about a complex that is given by its facets.

struct CComplex
    count::Csize_t
    lengths::Ptr{UInt32}
    vertices::Ptr{UInt32}
end

const FacetSets = Union{AbstractArray, AbstractSet, Tuple, Base.Generator}

# Makes `call(complex, options)` with both as C has them, and checks its status.
function ask_facets(call::Function, facets::FacetSets, limits::Any)::Bool
    lengths = UInt32[]
    vertices = UInt32[]
    for (number, facet) in enumerate(listed_sets(facets))
        facet isa Number &&
            throw(ArgumentError("expected a list of facets, but facet $number is $(repr(facet))"))
        check_vertices(facet, typemax(UInt32), "facet $number")
        allunique(facet) ||
            throw(ArgumentError("facet $number names a vertex twice: $(repr(facet))"))
        push!(lengths, length(facet))
        append!(vertices, (integer_of(vertex) for vertex in facet))
    end
    GC.@preserve lengths vertices begin
        complex = CComplex(length(lengths), pointer(lengths), pointer(vertices))
        return check(with_options(options -> call(complex, options), limits_of(; limits...)))
    end
end

function limits_of(;
    memory_limit::Real = DEFAULT_MEMORY_LIMIT,
    work_limit::Real = Inf,
)::SolveOptions
    return SolveOptions(; memory_limit, work_limit)
end

"""
    f_vector(facets; memory_limit = 2^30, work_limit = Inf)
    h_vector(facets; ...)
    reduced_homology(facets; characteristic = 0, ...)
    depth(facets; characteristic = 0, ...)

The invariants of the complex that has these facets, such as `[[1, 2], [2, 3], [1, 3]]`, and all their
subsets. Each costs about as much as listing the faces, however many vertices there are.
"""
function f_vector(facets::FacetSets; limits...)::Vector{BigInt}
    terms = take_polynomial() do out
        ask_facets(facets, limits) do complex, options
            @quick mdd_complex_f_vector(
                complex::Ref{CComplex},
                options::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
    end
    return last.(terms)
end

function h_vector(facets::FacetSets; limits...)::Vector{BigInt}
    listed = listed_sets(facets)
    terms = take_polynomial() do out
        ask_facets(listed, limits) do complex, options
            @quick mdd_complex_h_vector(
                complex::Ref{CComplex},
                options::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
    end
    return dense(terms, isempty(listed) ? 0 : maximum(length, listed) + 1)
end

function reduced_homology(facets::FacetSets; characteristic::Any = 0, limits...)::Terms
    p = c_characteristic(characteristic)
    terms = take_polynomial() do out
        ask_facets(facets, limits) do complex, options
            @quick mdd_complex_reduced_homology(
                complex::Ref{CComplex},
                p::UInt32,
                options::Ref{CSolveOptions},
                out::Out,
            )::Int32
        end
    end
    return univariate(terms)
end

function depth(facets::FacetSets; characteristic::Any = 0, limits...)::Int
    p = c_characteristic(characteristic)
    return output(Int64) do out
        ask_facets(facets, limits) do complex, options
            @quick mdd_complex_depth(
                complex::Ref{CComplex},
                p::UInt32,
                options::Ref{CSolveOptions},
                out::Ref{Int64},
            )::Int32
        end
    end
end
