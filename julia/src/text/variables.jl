# Which variables the words of a text stand for.

const PASS_NAMES = "Pass the variables in order, as in parse(MonomialIdeal, text, [:x, :y])."

# Variables by number, with their exponents.
const Powers = Vector{Tuple{Int, Int}}

# The ways, two at most, in which a word is a product of names. With `has_digits`, digits after a name
# are its exponent, as in Singular's x2y.
function readings(word::String, numbers::Dict{String, Int}, has_digits::Bool)::Vector{Powers}
    chars = collect(word)
    length(chars) > 256 && return Powers[]
    from = [[Powers[] for _ in chars]; [[Powers()]]]
    for start in length(chars):-1:1, stop in start:length(chars)
        number = get(numbers, String(chars[start:stop]), 0)
        number == 0 && continue
        next = has_digits ?
            something(findnext(!isdigit, chars, stop + 1), length(chars) + 1) :
            stop + 1
        exponent = next == stop + 1 ? 1 : tryparse(Int32, String(chars[(stop + 1):(next - 1)]))
        for rest in from[next]
            exponent === nothing ||
                length(from[start]) == 2 ||
                push!(from[start], [(number, exponent); rest])
        end
    end
    return first(from)
end

numbers_of(names::Vector{String})::Dict{String, Int} = Dict(
    without_spaces(name) => i
    for (i, name) in enumerate(names)
)

# LaTeX writes x_1 as x_{1}.
without_braces(word::String)::String = replace(word, r"_\{(\w+)\}" => s"_\1")

function powers_of(
    text::String,
    factor::Factor,
    numbers::Dict{String, Int},
    has_digits::Bool,
)::Powers
    number = get(() -> get(numbers, without_braces(factor.word), 0), numbers, factor.word)
    number > 0 && return [(number, factor.exponent)]
    found, shown = readings(without_braces(factor.word), numbers, has_digits),
        repr(first(factor.word, 40))
    length(found) == 2 &&
        refuse_at(
            text,
            factor.word_offset,
            "$shown has two readings as a product of the names. Put * between its factors.",
        )
    # An exponent after the word belongs to its last variable, which must not have one already.
    (isempty(found) || factor.exponent != 1 && last(found[1])[2] != 1) &&
        refuse_at(text, factor.word_offset, "expected one of the names, got $shown")
    number, exponent = pop!(found[1])
    return push!(found[1], (number, exponent * factor.exponent))
end

# Runs of digits compare as numbers, so x_2 comes before x_10.
function natural_key(name::String)::Vector{Tuple{String, BigInt, String}}
    plain = map(c -> '₀' <= c <= '₉' ? '0' + (c - '₀') : c, name)
    return [(m[1], parse(BigInt, "0" * m[2]), m[2]) for m in eachmatch(r"([^0-9]*)([0-9]*)", plain)]
end

# Whether a word could as well be a product written without signs.
function looks_like_product(word::String, numbers::Dict{String, Int}, scanner::Scanner)::Bool
    has_own_reading = haskey(numbers, word)
    length(readings(word, numbers, false)) > has_own_reading && return true
    occursin(r"^(\p{L}_?[0-9]+){2,}$", word) && return true
    (occursin(r"^(\p{L}[0-9]*){1,}$", word) && length(word) > 1) || return false
    letters = collect(filter(!isdigit, word))
    is_variable(letter::Char)::Bool = haskey(numbers, string(letter))
    if length(letters) == 1
        is_short_singular = scanner.has_labels &&
            !scanner.has_product_sign &&
            !scanner.has_power_sign
        return is_short_singular || is_variable(letters[1]) && !scanner.has_product_sign
    end
    all(is_variable, letters) && return true
    # People write the factors of a product in alphabetical order, and few names are spelt so.
    (allunique(letters) && !(word in ("mu", "nu", "chi"))) || return false
    starts_with_variable = is_variable(letters[1]) && length(letters) <= 2
    return issorted(letters) ?
        !scanner.has_product_sign || is_variable(letters[1]) :
        starts_with_variable
end

const DEFAULT_NAME = r"^x[1-9][0-9]*$"

# The variables of a text that comes without any: a count for x1, x2 and so on, or else names.
function implied_variables(scanner::Scanner, monomials::Vector{Vector{Factor}})::Union{
    Int,
    Vector{String},
}
    factors = unique(factor -> without_braces(factor.word), Iterators.flatten(monomials))
    words = String[without_braces(factor.word) for factor in factors]
    numbers, are_default = numbers_of(words), all(word -> occursin(DEFAULT_NAME, word), words)
    count = are_default ? 0 : length(words)
    for (factor, word) in zip(factors, words)
        shown = repr(first(word, 40))
        if (scanner.has_labels || !are_default) && looks_like_product(word, numbers, scanner)
            cause = "$shown has two readings: one variable, or a product of powers. $PASS_NAMES"
            refuse_at(scanner.text, factor.word_offset, cause)
        end
        are_default && (count = max(count, something(tryparse(Int32, word[2:end]), typemax(Int32))))
        count > MAX_VARIABLES &&
            refuse_at(
                scanner.text,
                factor.word_offset,
                "expected a variable from x1 to x$MAX_VARIABLES, got $shown",
            )
    end
    return are_default ? count : words[sortperm(natural_key.(words))]
end
