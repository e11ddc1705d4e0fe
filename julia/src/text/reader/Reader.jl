# Reads an ideal's text by the rules of the system that it comes from. `layout.jl` undoes what a
# terminal did to it, `statements.jl` finds its ring and its list of monomials, and `variables.jl`
# decides what the words stand for. Each takes time and memory in proportion to the text.
module Reader

using ..MonomialDiagrams: MAX_NAME_BYTES, MAX_VARIABLES, NAME, Names
using ..MonomialDiagrams: SparseMonomials, default_names, is_readable, without_spaces

include("layout.jl")
include("scanner.jl")
include("monomials.jl")
include("constructors.jl")
include("rings.jl")
include("statements.jl")
include("variables.jl")
include("normaliz.jl")

end
