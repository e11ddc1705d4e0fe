# The names of variables, which ideals remember and pass on.

const MAX_VARIABLES = 65_535
const MAX_NAME_BYTES = 4096

# `nothing` is for an ideal that never had names: it shows as x1, x2 and so on, and matches any others.
# A vector is never changed, so ideals share it.
const Names = Union{Vector{String}, Nothing}

# A name may end in subscripts, as x_{1,2}, x[1, 2] and x(1) do.
const BLANK = "\\s\\p{Z}\ufeff"
const NAME = Regex(
    raw"\G(?:_\{[\w, ]*+\}|[^" * BLANK * raw",*^()<>⟨⟩\[\]])++(?:\[[^\[\]]*+\]|\([^()]*+\))*+",
)

default_names(n::Int)::Vector{String} = ["x$i" for i in 1:n]

is_default(names::Names)::Bool = names === nothing || all(i -> names[i] == "x$i", eachindex(names))

without_spaces(word::AbstractString)::String = filter(!isspace, word)

function is_readable(name::String)::Bool
    word = isvalid(name) && ncodeunits(name) <= MAX_NAME_BYTES ? match(NAME, name) : nothing
    return word !== nothing && word.match == name && !isdigit(first(name))
end

# Only names that can be read back.
function checked_names(names::Any, n::Int = length(names))::Vector{String}
    strings, seen = String[string(name) for name in names], Set{String}()
    check_length(length(strings), n, "names")
    for (position, name) in enumerate(strings)
        is_readable(name) ||
            throw(ArgumentError("name $position must be like x, x_1 or x[1], got $(repr(name))"))
        without_spaces(name) in seen && throw(ArgumentError("name $position repeats $name"))
        push!(seen, without_spaces(name))
    end
    return strings
end

"""
    variable_names(I::MonomialIdeal) -> Vector{String}

The names that `I` got from text or from a ring, or else x1, x2 and so on. Ideals and lists made from
`I` inherit them. Two ideals with names match by name, and one without matches by position.
"""
variable_names(I::Handle)::Vector{String} = copy(something(I.names, default_names(nvars(I))))

function named!(I::T, names::Names)::T where {T <: Handle}
    I.names = names
    return I
end

# For each of `wanted`, its position among `names`. Nothing unless both are the same variables.
function positions_among(names::Vector{String}, wanted::Vector{String})::Union{Vector{Int}, Nothing}
    positions = indexin(without_spaces.(wanted), without_spaces.(names))
    return length(names) == length(wanted) && !(nothing in positions) ? positions : nothing
end

function are_same_names(a::Names, b::Names)::Bool
    return a === nothing || b === nothing || a == b || positions_among(a, b) == eachindex(a)
end

function common_names(preferred::Names, other::Names)::Names
    are_same_names(preferred, other) && return preferred === nothing ? other : preferred
    lists = map(names -> join(names, ", "), (preferred, other))
    cure = "Put both in one ring, as with MonomialIdeal(text, names)."
    throw(ArgumentError("the variables ($(lists[1])) and ($(lists[2])) differ. $cure"))
end
