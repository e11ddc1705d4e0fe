"""
Monomial ideals as monomial divisibility diagrams, on the library `libmdd`.

It exports [`MonomialIdeal`](@ref) and [`DivisorIndex`](@ref). Call the rest by its full name, as
in `MonomialDiagrams.degree(I)`: Nemo, AlgebraicSolving and Oscar export many of the same names.
"""
module MonomialDiagrams

using Libdl: Libdl
using Serialization: Serialization, AbstractSerializer, deserialize, serialize

export DivisorIndex, MonomialIdeal

include("library.jl")
include("calls.jl")
include("handles.jl")
include("exponents.jl")
include("results.jl")
include("lists.jl")
include("ideal.jl")
include("inspect.jl")
include("index.jl")
include("algebra.jl")
include("text.jl")
include("serialization.jl")
include("criteria.jl")
include("adapter/diagrams.jl")
include("adapter/tracker.jl")
include("adapter/hooks.jl")
include("adapter/upstream.jl")
include("adapter/accelerate.jl")

__init__()::Nothing = bind_functions(load_library())

end
