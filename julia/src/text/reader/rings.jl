# Lines that declare a ring: its variables in order, and its characteristic.

const FINITE_FIELD = r"(?:GF\W*+|Finite Field (?:in \w++ )?of size |characteristic |\bZZ?\s*+/\s*+\(?|integers modulo |^\(?(?:integer\s*+,)?\s*+)([0-9]++)"i
const FIELD_OF_CHARACTERISTIC_0 = r"\b(?:QQ?|RR|CC)(?:\b|_)|rational|real|complex|number field"i
const INTEGERS = r"^\(?(?:ZZ?|integer|integer ring)\b"i

# A field's size is a power of its characteristic.
function prime_of(size::BigInt)::BigInt
    factor = size > 3 ? findfirst(p -> size % p == 0, 2:min(isqrt(size), 2^16)) : nothing
    return factor === nothing ? size : factor + 1
end

function set_field!(scanner::Scanner, ring::Ring, offset::Int, field::AbstractString)::Nothing
    field = get(ring.fields, strip(field), strip(field))
    found = match(FINITE_FIELD, first(field, 1000))
    if found !== nothing
        size = parse(BigInt, found[1])
        ring.characteristic = occursin(r"GF|field"i, field) ||
            startswith(field, '(') && !occursin(r"Z|integer", field) ?
            prime_of(size) :
            size
        ring.is_field = prime_of(ring.characteristic) == ring.characteristic
    elseif occursin(FIELD_OF_CHARACTERISTIC_0, field) || occursin(INTEGERS, field)
        ring.characteristic, ring.is_field = 0, !occursin(INTEGERS, field)
    else
        cure = "Write QQ, or ZZ/p for a field of characteristic p."
        refuse(scanner, offset, "the field $(shown(field)) is not known. $cure")
    end
    return nothing
end

# The offset of the first of `stops` that is outside all brackets.
function top_level(text::AbstractString, at::Int, stops::String)::Int
    depth = 0
    while at <= ncodeunits(text) && !(depth <= 0 && text[at] in stops)
        depth += (text[at] in "([{") - (text[at] in ")]}")
        at = nextind(text, at)
    end
    return at
end

function items_of(text::AbstractString)::Vector{String}
    items, at = String[], 1
    while at <= ncodeunits(text)
        stop = top_level(text, at, ",")
        push!(items, strip(SubString(text, at, prevind(text, stop))))
        at = stop + 1
    end
    return filter!(!isempty, items)
end

# Reads up to one of `stops`, and that too.
function take_until!(scanner::Scanner, stops::String)::SubString{String}
    start, stop = scanner.at, top_level(scanner.text, scanner.at, stops)
    stop > ncodeunits(scanner.text) &&
        !('\n' in stops) &&
        (scanner.at = stop; unexpected(scanner, stops[1:1]))
    advance!(scanner, min(stop + 1, ncodeunits(scanner.text) + 1))
    return SubString(scanner.text, start, prevind(scanner.text, stop))
end

const LETTERS = ['a':'z'; 'A':'Z']

# The names that an item stands for: one, or a range such as a..e, x_1..x_4 or y(1..2)(1..3).
function expanded(item::String)::Union{Vector{String}, Nothing}
    occursin("..", item) || return [item]
    ncodeunits(item) > MAX_SUBSCRIPT_BYTES && return nothing
    numbers(text::AbstractString)::Vector{Int} = [
        parse(Int, each.match)
        for each in eachmatch(r"[0-9]{1,9}", text)
    ]
    item = without_spaces(item)
    if occursin(r"^([a-zA-Z]\.\.[a-zA-Z]|vars\([0-9]+\.\.[0-9]+\))$", item)
        ends = startswith(item, "vars") ?
            numbers(item) .+ 1 :
            [findfirst(==(c), LETTERS)::Int for c in (item[1], item[4])]
        return length(ends) == 2 && ends[1] <= ends[2] <= 52 ?
            string.(LETTERS[ends[1]:ends[2]]) :
            nothing
    end
    inner = r"[0-9]{1,9}(?:\.\.[0-9]{1,9})?"
    if occursin(r"[0-9]\.\.[0-9]", item)
        pieces, bounds = split(item, inner),
            [numbers(each.match)[[1, end]] for each in eachmatch(inner, item)]
    else
        low, high = split(item, ".."; limit = 2)
        pieces, bounds = split(low, inner), [[a, b] for (a, b) in zip(numbers(low), numbers(high))]
        (pieces == split(high, inner) && !isempty(bounds) && all(issorted, bounds)) ||
            return nothing
    end
    prod(big(abs(b - a) + 1) for (a, b) in bounds) <= MAX_VARIABLES || return nothing
    names = [String(first(pieces))]
    for ((a, b), piece) in zip(bounds, pieces[2:end])
        names = String[string(name, i, piece) for name in names for i in a:(a <= b ? 1 : -1):b]
    end
    # Macaulay2's x_(1..4) are x_1 to x_4.
    return String[replace(name, r"_\(([0-9]+)\)$" => s"_\1") for name in names]
end

function declare!(scanner::Scanner, ring::Ring, offset::Int, items::Vector{String})::Nothing
    names = String[]
    for item in items
        members = expanded(String(strip(
            c -> isspace(c) || c in ":\"",
            replace(item, r"^symbol\s+" => ""),
        )))
        members === nothing &&
            refuse(
                scanner,
                offset,
                "expected a range of variables with numbers or letters at its ends, got $(shown(item))",
            )
        length(append!(names, members)) <= MAX_VARIABLES ||
            refuse(scanner, offset, "the ring has more than $MAX_VARIABLES variables")
    end
    (all(is_readable, names) && allunique(without_spaces.(names))) ||
        refuse(scanner, offset, "expected distinct variables")
    ring.variables in (nothing, names) ||
        refuse(
            scanner,
            offset,
            "the text declares two rings, with different variables. Pass one ring and its ideal.",
        )
    ring.variables = names
    return nothing
end

function refuse_degrees(scanner::Scanner, offset::Int)::Union{}
    cure = "Leave them out, and pass them to the calls that take a grading."
    return refuse(scanner, offset, "an ideal cannot keep its ring's degrees. $cure")
end

# Each reader below starts after the pattern that `RING_STATEMENTS` has for it.

function macaulay2_ring!(scanner::Scanner, ring::Ring, found::RegexMatch)::Nothing
    ring.name, items = something(found[1], ""), items_of(take_until!(scanner, "]"))
    found[3] === nothing || skip!(scanner, ")")
    set_field!(scanner, ring, found.offset, found[2])
    for option in filter(item -> occursin("=>", item), items)
        occursin(r"^(SkewCommutative|WeylAlgebra|Inverses|Variables)\b", option) &&
            refuse(scanner, found.offset, "the ring's option $(shown(option)) is not supported")
        occursin(r"^Degree(s|Rank)\b", option) &&
            !occursin(r"=>\s*(1|\{\s*(\d+\s*:\s*)?1\s*\})$", option) &&
            refuse_degrees(scanner, found.offset)
    end
    next_char(scanner) in "/[" &&
        scanner.gap < LINE_BREAK &&
        refuse(
            scanner,
            scanner.at,
            "expected a polynomial ring over a field, got a quotient or a tower of rings",
        )
    return declare!(scanner, ring, found.offset, filter(item -> !occursin("=>", item), items))
end

function named_field!(::Scanner, ring::Ring, found::RegexMatch)::Nothing
    ring.fields[found[1]] = found[2]
    return nothing
end

function singular_ring!(scanner::Scanner, ring::Ring, found::RegexMatch)::Nothing
    parts = items_of(take_until!(scanner, ";"))
    length(parts) == 3 ||
        refuse(scanner, found.offset, "expected a field, variables and an ordering")
    set_field!(scanner, ring, found.offset, parts[1])
    occursin(r"\b[wW][ps]\((?![1,\s]*\))", parts[3]) && refuse_degrees(scanner, found.offset)
    return declare!(
        scanner,
        ring,
        found.offset,
        items_of(startswith(parts[2], '(') ? chop(parts[2]; head = 1) : parts[2]),
    )
end

# Singular needs a variable, so Frobby writes one and flags it.
function frobby_flag!(::Scanner, ring::Ring, found::RegexMatch)::Nothing
    found[1] == "1" && (ring.variables = String[])
    return nothing
end

function monos_ring!(scanner::Scanner, ring::Ring, found::RegexMatch)::Nothing
    return declare!(scanner, ring, found.offset, items_of(take_until!(scanner, ";")))
end

const COCOA_NAMES = anchored(raw";\s*+Names\s*+:=\s*+\[")

function cocoa_ring!(scanner::Scanner, ring::Ring, found::RegexMatch)::Nothing
    set_field!(scanner, ring, found.offset, found[1])
    declare!(scanner, ring, found.offset, items_of(take_until!(scanner, "]")))
    skip!(scanner, COCOA_NAMES) || return nothing
    ring.aliases, ring.variables = ring.variables, nothing
    return declare!(scanner, ring, found.offset, items_of(take_until!(scanner, "]")))
end

function printed_ring!(scanner::Scanner, ring::Ring, found::RegexMatch)::Nothing
    names = found[1]
    occursin("...", names) &&
        refuse(scanner, found.offset, "the ring's variables are abbreviated. Pass the names.")
    set_field!(scanner, ring, found.offset, found[2])
    return declare!(scanner, ring, found.offsets[1], items_of(names))
end

const FIELD = raw"QQ|RR(?:_\d++)?|CC(?:_\d++)?|ZZ(?:\s*+/\s*+\(?\d++\)?)?|\(ZZ\s*+/\s*+\d++\)|\(?GF\s*+(?:\([^()]*+\)|\d++)\)?"
const FIELD_OR_NAME = FIELD *
    raw"|(?<==|= )(?!\w*Elem\b|ideal|monomialIdeal)\w++(?=\s*+(?:\(?monoid|\[\s*+[A-Za-z]))"

# Each pattern, with its system and its reader.
const RING_STATEMENTS = Tuple{
    Regex,
    Symbol,
    Function,
}[
    (
        anchored("(?:(\\w++)\\s*+:?=\\s*+)?($FIELD_OR_NAME)\\s*+(\\(?\\s*+monoid\\s*+)?\\["),
        :macaulay2,
        macaulay2_ring!,
    ),
    (anchored("(\\w++)\\s*+:?=\\s*+($FIELD)(?=\\h*+(?:;|\\R))"), :macaulay2, named_field!),
    (anchored(raw"ring\s++\w++\s*+="), :singular, singular_ring!),
    (anchored(raw"int\s++noVars\s*+=\s*+([01])"), :singular, frobby_flag!),
    (anchored(raw"vars(?:\s++(?=[^;*^]*+;)|(?=;))"), :other, monos_ring!),
    (anchored(raw"[Uu]se\s++\w++\s*+::=\s*+([^\[\n]++)\["), :other, cocoa_ring!),
    (anchored(raw"(\w++)\.<([^<>]*+)>\s*+="), :other, bound_ring!),
    (anchored(raw"(\w++),\h*+\(([\w\h,]*+)\)\h*+="), :other, bound_ring!),
    (
        anchored(raw"(\w++)((?:\h*+,\h*+\w++)*+)\h*+=\h*+(?=(?i:\w*polynomial_?ring)\()"),
        :other,
        constructed_ring!,
    ),
    (anchored(raw"(\w++)\h*+=\h*+\w++\.gens\(\)"), :other, sage_generators!),
    (
        anchored(
            raw"(?i)(?:of\s++)?(?:Multi|Uni)variate\s++Polynomial\s++Ring\s++in\s++(?:\d++ variables? )?(\S++(?:(?<=,)\s++\S++)*+)\s++over\s++(.*+)",
        ),
        :other,
        printed_ring!,
    ),
]

# Singular prints a ring as comments.
function printed_singular_ring!(scanner::Scanner, terms::Terms)::Nothing
    occursin(": names", scanner.text) || return nothing
    blocks = collect(eachmatch(r"^//\h*+: names\h(.*+)$"m, scanner.text))
    field = match(r"^// (?:coefficients|\h*+characteristic) ?: (.*+)$"m, scanner.text)
    (isempty(blocks) || field === nothing) && return nothing
    set_field!(scanner, terms.ring, field.offset, field[1])
    terms.system, terms.is_short = :singular, true
    return declare!(
        scanner,
        terms.ring,
        field.offset,
        String[name for block in blocks for name in split(block[1])]
    )
end

# msolve's output has its ring in comments too.
function printed_msolve_ring!(scanner::Scanner, terms::Terms)::Nothing
    names = match(r"^#variable order:(.*+)$"m, scanner.text)
    names === nothing && return nothing
    field = match(r"^#field characteristic:\h*+([0-9]++)"m, scanner.text)
    field === nothing || set_field!(scanner, terms.ring, field.offset, field[1])
    terms.system, terms.is_printed = :other, true
    return declare!(scanner, terms.ring, names.offset, items_of(names[1]))
end
