# The grammar of a list of monomials. It yields words, and leaves their meaning to `variables.jl`.

# A word, by its number, with its exponent and the offset of the later of the two.
struct Factor
    word::Int32
    exponent::Int32
    offset::Int32
end

# What a text says of its ring.
Base.@kwdef mutable struct Ring
    name::String = ""
    variables::Names = nothing
    # What the monomials call the variables, if that is not their names: x[1] in CoCoA, Oscar or Sage.
    aliases::Names = nothing
    characteristic::Union{BigInt, Nothing} = nothing
    is_field::Bool = true
    # The names that Macaulay2's text has given to fields.
    fields::Dict{String, String} = Dict{String, String}()
end

Base.@kwdef mutable struct Terms
    # :macaulay2, :singular, :other, or :unknown if nothing names a system.
    system::Symbol = :unknown
    # Whether a system wrote it, and so put a sign between any two variables.
    is_printed::Bool = false
    # Whether its system reads x2y as a product of powers.
    is_short::Bool = false
    ring::Ring = Ring()
    # The distinct words, each with its first offset.
    words::Vector{String} = String[]
    word_offsets::Vector{Int} = Int[]
    numbers::Dict{String, Int32} = Dict{String, Int32}()
    # The factors of all the monomials, and the last of each.
    factors::Vector{Factor} = Factor[]
    ends::Vector{Int32} = Int32[]
    # Each list's offset, and the number of monomials before it.
    lists::Vector{Tuple{Int, Int}} = Tuple{Int, Int}[]
    has_product_sign::Bool = false
    has_power_sign::Bool = false
    has_separator::Bool = false
    # The first offset of a product that is only a blank, or 0.
    blank_product::Int = 0
end

const EXPONENT_RANGE = "an exponent from 0 to 2^31 - 1 in all"
const SUPERSCRIPTS = collect("⁰¹²³⁴⁵⁶⁷⁸⁹")

is_superscript(c::Char)::Bool = !isascii(c) && c in SUPERSCRIPTS

function number!(scanner::Scanner, is_digit::F)::Int32 where {F}
    value, at = 0, scanner.at
    while is_digit(char_at(scanner.text, at)) && value <= typemax(Int32)
        c = scanner.text[at]
        value = 10 * value + (isdigit(c) ? c - '0' : findfirst(==(c), SUPERSCRIPTS)::Int - 1)
        at += ncodeunits(c)
    end
    (at == scanner.at || value > typemax(Int32)) && unexpected(scanner, EXPONENT_RANGE)
    advance!(scanner, at)
    return value
end

function factor!(scanner::Scanner, terms::Terms)::Nothing
    start, text = scanner.at, scanner.text
    stop = odd_name_end(scanner)
    stop == 0 && (stop = word_end(text, start))
    stop == start && unexpected(scanner, "a variable")
    stop - start <= MAX_NAME_BYTES ||
        refuse(scanner, start, "a name has more than $MAX_NAME_BYTES bytes")
    word = SubString(text, start, prevind(text, stop))
    number = get(terms.numbers, word, Int32(0))
    if number == 0
        occursin(r"^gen\([0-9]+\)$", word) &&
            !(word in scanner.given) &&
            refuse(
                scanner,
                start,
                "$(shown(word)) is a basis vector in Singular, so the text is a module and not an ideal",
            )
        number = terms.numbers[word] = length(push!(terms.words, word))
        push!(terms.word_offsets, start)
    end
    advance!(scanner, stop)
    exponent, offset = Int32(1), start
    if skip!(scanner, "^") || skip!(scanner, "**")
        terms.has_power_sign, offset = true, scanner.at
        closing = skip!(scanner, "{") ? "}" : skip!(scanner, "(") ? ")" : ""
        exponent = number!(scanner, isdigit)
        isempty(closing) ?
            check_float(scanner, terms, word) :
            skip!(scanner, closing) || unexpected(scanner, closing)
    elseif is_superscript(next_char(scanner)) && odd_name_end(scanner) == 0
        offset = scanner.at
        exponent = number!(scanner, is_superscript)
    end
    push!(terms.factors, Factor(number, exponent, offset))
    return nothing
end

has_variables(scanner::Scanner, terms::Terms)::Bool = !isempty(scanner.given) ||
    terms.ring.variables !== nothing

function check_float(scanner::Scanner, terms::Terms, word::SubString{String})::Nothing
    is_float = scanner.gap == NO_GAP &&
        next_char(scanner) in "eE" &&
        isdigit(char_at(scanner.text, scanner.at + 1))
    (is_float && !has_variables(scanner, terms) && first(word) != next_char(scanner)) ||
        return nothing
    cause = "the exponent has two readings: a float, or a number before another variable. Write its digits out, or put * after it."
    return refuse(scanner, scanner.at, cause)
end

const COEFFICIENT = anchored(raw"(-\s*+)?(?:([0-9]++)(?:/[0-9]++)?(?:_[A-Za-z]\w*+)?)?")

# Reads a coefficient, and tells whether it is nonzero. Any but 0 and 1 needs a known ring.
function coefficient!(scanner::Scanner, terms::Terms)::Bool
    found = match(COEFFICIENT, scanner.text, scanner.at)::RegexMatch
    value, p = parse(BigInt, something(found[2], "1")), terms.ring.characteristic
    is_plain = found[1] === nothing && value <= 1 && !('/' in found.match)
    is_known = terms.is_printed || terms.system === :singular || terms.ring.variables !== nothing
    follows_line = scanner.gap == LINE_BREAK &&
        !occursin(
            r",\s*$",
            scanner.text[
                thisind(scanner.text, max(1, scanner.at - 80)):prevind(scanner.text, scanner.at),
            ],
        )
    (is_plain || is_known || !isempty(scanner.given) && !follows_line) ||
        unexpected(scanner, "a variable")
    (value <= 1 || terms.ring.is_field) ||
        refuse(
            scanner,
            scanner.at,
            "the coefficient $value is not a unit, so the ideal is not monomial",
        )
    advance!(scanner, scanner.at + ncodeunits(found.match))
    is_plain &&
        scanner.gap == NO_GAP &&
        isletter(next_char(scanner)) &&
        !is_known &&
        unexpected(scanner, "* or a comma")
    return !iszero(p === nothing || iszero(p) ? value : value % p)
end

at_word(scanner::Scanner)::Bool = starts_word(next_char(scanner)) || odd_name_end(scanner) > 0

function skip_product_sign!(scanner::Scanner)::Bool
    next_char(scanner) in ('*', '·', '⋅', '×', '\\') || return false
    is_cdot = has_at(scanner.text, scanner.at, "\\cdot") &&
        !('a' <= char_at(scanner.text, scanner.at + 5) <= 'z')
    return is_cdot ?
        skip!(scanner, "\\cdot") :
        next_char(scanner) != '\\' && skip!(scanner, string(next_char(scanner)))
end

# `blanks_separate` is for the one format in which a blank ends a monomial.
function monomial!(scanner::Scanner, terms::Terms, blanks_separate::Bool)::Nothing
    before, is_nonzero, is_first = length(terms.factors), true, true
    while true
        c = next_char(scanner)
        if is_first && (isdigit(c) || c == '-') && odd_name_end(scanner) == 0
            is_nonzero = coefficient!(scanner, terms)
            c == '-' &&
                !isdigit(char_at(scanner.text, prevind(scanner.text, scanner.at))) &&
                scanner.gap == NO_GAP &&
                !at_word(scanner) &&
                unexpected(scanner, "a variable")
        elseif !(c == '1' && !isdigit(char_at(scanner.text, scanner.at + 1)) && skip!(scanner, "1"))
            factor!(scanner, terms)
        end
        is_first = false
        skip_product_sign!(scanner) && (terms.has_product_sign = true; continue)
        (at_word(scanner) && scanner.gap < (blanks_separate ? BLANK : LINE_BREAK)) || break
        scanner.gap == TAB &&
            refuse(
                scanner,
                scanner.at,
                "the tab has two readings: a product, or a new generator. Put * or a comma in its place.",
            )
        scanner.gap == BLANK &&
            next_char(scanner) == '_' &&
            doubt!(
                scanner,
                :blank,
                scanner.at,
                "the blank has two readings: a product, as it was read, or a slip before a subscript.",
            )
        scanner.gap == BLANK && terms.blank_product == 0 && (terms.blank_product = scanner.at)
    end
    is_nonzero ? push!(terms.ends, length(terms.factors)) : resize!(terms.factors, before)
    return nothing
end

const LABEL = anchored(raw"\w++\[([0-9]++)\] *+=")
const NEXT_STATEMENT = anchored(raw"[\w.]++\h*+(?::?=|:\h|>|<)|(?:ring|ideal|monomialIdeal)[\s(]")

const FINAL_SEMICOLON = anchored(raw";(?=\s*+\z)")

# Reads up to `closing`, or without one up to the next statement.
function list!(
    scanner::Scanner,
    terms::Terms,
    closing::String;
    blanks_separate::Bool = false,
)::Nothing
    push!(terms.lists, (scanner.at, length(terms.ends)))
    has_comma, bare_break, is_first = false, 0, true
    while !at_end(scanner) && (isempty(closing) || !at_closing(scanner, closing))
        is_first && skip!(scanner, FINAL_SEMICOLON) && break
        label = is_first || scanner.gap == LINE_BREAK ? accept!(scanner, LABEL) : nothing
        if label !== nothing
            terms.system = :singular
            label[1] == "1" && !is_first && push!(terms.lists, (scanner.at, length(terms.ends)))
        end
        monomial!(scanner, terms, blanks_separate)
        is_first, is_comma = false, skip!(scanner, ",")
        is_semicolon = !is_comma && skip!(scanner, ";")
        is_break = !is_comma && !is_semicolon
        is_break && scanner.gap < (blanks_separate ? BLANK : LINE_BREAK) && break
        (
            at_end(scanner) ||
                (
                    isempty(closing) ?
                        !is_comma && upcoming(scanner, NEXT_STATEMENT) !== nothing :
                        at_closing(scanner, closing)
                )
        ) &&
            break
        has_comma, terms.has_separator = has_comma | is_comma, true
        is_break &&
            bare_break == 0 &&
            upcoming(scanner, LABEL) === nothing &&
            (bare_break = scanner.at)
    end
    if has_comma && bare_break > 0
        cause = "the line break has two readings: a new generator, or a wrapped line. Put a comma or * before it."
        isdigit(scanner.text[bare_break]) ?
            refuse(scanner, bare_break, cause) :
            doubt!(scanner, :line_break, bare_break, "$cause It was read as the first.")
    end
    return nothing
end

# LaTeX may or may not put a backslash before a brace.
function at_closing(scanner::Scanner, closing::String)::Bool
    at = scanner.at + (closing == "}" && next_char(scanner) == '\\')
    return has_at(scanner.text, at, closing) && odd_name_end(scanner) == 0
end

# A blank between two variables is a product in LaTeX, but people also put one between generators.
function check_blank_products(scanner::Scanner, terms::Terms)::Nothing
    (terms.blank_product > 0 && (terms.has_product_sign || !terms.has_separator)) || return nothing
    cause = "the blank has two readings: a product, or a new generator. Put * or a comma in its place."
    repeats = !terms.has_separator && length(terms.words) < length(terms.factors)
    repeats && refuse(scanner, terms.blank_product, cause)
    return doubt!(scanner, :blank, terms.blank_product, "$cause It was read as the first.")
end
