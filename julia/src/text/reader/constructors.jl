# The calls that make a ring in Sage and in Oscar.

const CONSTRUCTOR = r"^(?:\w++\.)?(graded_?)?polynomial_?ring\((.*)\)\s*+(?:#.*+)?$"is
const WITHOUT_EFFECT = r"^(?:order|ordering|internal_ordering|cached|implementation|sparse)\h*+=\h*+[:'\x22]?\w++['\x22]?$"

# Julia's keywords follow a semicolon, and Sage's quoted list of names has commas of its own.
function arguments_of(text::AbstractString)::Vector{String}
    joined = replace(text, r"'[^']*+'|\x22[^\x22]*+\x22" => quoted -> replace(quoted, ',' => ' '))
    return items_of(replace(joined, ';' => ','))
end

# The constructor's arguments after the field, without those that the ideal does not depend on.
function constructor_arguments!(scanner::Scanner, ring::Ring, offset::Int)::Vector{String}
    definition = strip(take_until!(scanner, "\n;"))
    found = match(CONSTRUCTOR, definition)
    arguments = found === nothing ? [String(definition)] : arguments_of(found[2])
    isempty(arguments) && refuse(scanner, offset, "expected the ring's field")
    field = popfirst!(arguments)
    set_field!(scanner, ring, offset, field[1:prevind(field, top_level(field, 1, "["))])
    # Sage also writes a ring as QQ[].
    (found !== nothing || endswith(definition, ']')) || refuse_part(scanner, offset, definition)
    filter!(argument -> !occursin(WITHOUT_EFFECT, argument), arguments)
    is_weights(argument::String)::Bool = occursin(
        r"^(?:weights\b|order\h*=\h*TermOrder|\[[\s\[]*-?[0-9])",
        argument,
    )
    any(each -> is_weights(each) && occursin(r"[-02-9]|1\s*+1", each), arguments) &&
        refuse_degrees(scanner, offset)
    return filter!(!is_weights, arguments)
end

function refuse_part(scanner::Scanner, offset::Int, part::AbstractString)::Union{}
    return refuse(
        scanner,
        offset,
        "$(shown(part)) in the ring is not understood. Leave it out, if it plays no part.",
    )
end

# A ring whose variables are named before the equals sign: `R.<x, y> =` or `R, (x, y) =`.
function bound_ring!(scanner::Scanner, ring::Ring, found::RegexMatch)::Nothing
    ring.name = found[1]
    for argument in constructor_arguments!(scanner, ring, found.offset)
        # The arguments may repeat the names, or their number.
        occursin(r"^(?:names\h*=\h*)?[\[(:'\x220-9]", argument) ||
            refuse_part(scanner, found.offset, argument)
    end
    return declare!(scanner, ring, found.offset, items_of(found[2]))
end

# Oscar's `:x => 1:5` and `:x => (1:2, 1:3)`. Arrays count from 1, so another start has two readings.
const INDEXED_NAMES = r"^[:'\x22](\w++)['\x22]?\h*+=>\h*+\(?((?:[\h,]*+1:[0-9]{1,5}+)++)\)?$"

function indexed_names(scanner::Scanner, offset::Int, found::RegexMatch)::Vector{String}
    sizes = Int[parse(Int, each[1]) for each in eachmatch(r":([0-9]+)", found[2])]
    (prod(big, sizes) <= MAX_VARIABLES && length(sizes) <= MAX_NESTING) ||
        refuse(scanner, offset, "the ring has more than $MAX_VARIABLES variables")
    return String[
        "$(found[1])[$(join(Tuple(index), ','))]"
        for index in vec(CartesianIndices(Tuple(sizes)))
    ]
end

# A ring whose variables only the arguments name. Oscar binds them to arrays after the ring; Sage does not.
function constructed_ring!(scanner::Scanner, ring::Ring, found::RegexMatch)::Nothing
    ring.name = found[1]
    arrays = items_of(found[2])
    names = String[]
    count = nothing
    for argument in constructor_arguments!(scanner, ring, found.offset)
        indexed = match(INDEXED_NAMES, argument)
        if indexed !== nothing
            append!(names, indexed_names(scanner, found.offset, indexed))
        elseif occursin(r"^[0-9]{1,5}$", argument)
            count = parse(Int, argument)
        elseif occursin(r"^(?:names\h*=\h*)?[\[(]?\h*[:'\x22][\w\h,:'\x22]*[\])]?$", argument)
            append!(names, (each.match for each in eachmatch(r"\w++(?!\h*=)", argument)))
        else
            refuse(
                scanner,
                found.offset,
                "expected names, or a range such as :x => 1:5, got $(shown(argument))",
            )
        end
        length(names) <= MAX_VARIABLES || break
    end
    if count !== nothing && length(names) <= 1 && (count != 1 || !isempty(arrays))
        numbers = isempty(arrays) ? (0:(count - 1)) : (1:count)
        names = string.(get(names, 1, "x"), numbers)
    end
    declare!(scanner, ring, found.offset, names)
    length(arrays) == 1 && (ring.aliases = ["$(only(arrays))[$i]" for i in eachindex(names)])
    return nothing
end

# Sage's `y = R.gens()`, whose entries count from 0.
function sage_generators!(scanner::Scanner, ring::Ring, found::RegexMatch)::Nothing
    ring.variables === nothing &&
        refuse(scanner, found.offset, "expected a ring before its generators")
    ring.aliases = ["$(found[1])[$(i - 1)]" for i in eachindex(ring.variables)]
    return nothing
end
