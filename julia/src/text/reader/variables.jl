# Which variables the words of a text stand for.

const PASS_NAMES = "Pass the variables in order, as in parse(MonomialIdeal, text, [:x, :y])."

# Variables by number, with their exponents.
const Powers = Vector{Tuple{Int, Int}}

# A longer word is never taken for a product.
const MAX_PRODUCT_LENGTH = 256

# LaTeX writes x_1 as x_{1}.
function spelling(word::AbstractString)::String
    plain = without_spaces(word)
    return '{' in plain ? replace(plain, r"_\{(\w+)\}" => s"_\1") : plain
end

struct Variables
    numbers::Dict{String, Int}
    # The distinct lengths of their names, in bytes.
    lengths::Vector{Int}
end

function Variables(names::Vector{String})::Variables
    numbers = Dict{String, Int}(spelling(name) => i for (i, name) in enumerate(names))
    merge!(numbers, Dict{String, Int}(without_spaces(name) => i for (i, name) in enumerate(names)))
    return Variables(numbers, sort!(unique(Int[ncodeunits(name) for name in keys(numbers)])))
end

# The ways, two at most, in which a word is a product of names. With `has_digits`, digits after a name
# are its exponent, as in Singular's x2y.
function readings(word::String, variables::Variables, has_digits::Bool)::Vector{Powers}
    size = ncodeunits(word)
    size > (has_digits ? 4 : 1) * MAX_PRODUCT_LENGTH && return Powers[]
    # For each offset, the first steps of the readings from there: a power, the next offset, and its reading.
    steps = [NTuple{4, Int}[] for _ in 0:size]
    push!(last(steps), (0, 0, 0, 0))
    for start in reverse(collect(eachindex(word))), bytes in variables.lengths
        stop = start + bytes
        (stop == size + 1 || isvalid(word, stop)) || continue
        number = get(variables.numbers, SubString(word, start, prevind(word, stop)), 0)
        next = has_digits ? run_end(isdigit, word, stop) : stop
        exponent = next == stop ? 1 : tryparse(Int32, SubString(word, stop, next - 1))
        for rest in (number == 0 || exponent === nothing ? (1:0) : eachindex(steps[next]))
            length(steps[start]) < 2 && push!(steps[start], (number, exponent, next, rest))
        end
    end
    return map(first(steps)) do step
        powers = Powers()
        while step[1] != 0
            push!(powers, (step[1], step[2]))
            step = steps[step[3]][step[4]]
        end
        powers
    end
end

function powers_of(
    scanner::Scanner,
    terms::Terms,
    at::Int,
    variables::Variables,
    has_digits::Bool,
)::Powers
    word, offset = spelling(terms.words[at]), terms.word_offsets[at]
    number = get(
        () -> get(variables.numbers, word, 0),
        variables.numbers,
        without_spaces(terms.words[at]),
    )
    number > 0 && return [(number, 1)]
    found = readings(word, variables, has_digits)
    isempty(found) && refuse(scanner, offset, "expected one of the names, got $(shown(word))")
    length(found) == 2 &&
        refuse(
            scanner,
            offset,
            "$(shown(word)) has two readings as a product of the names. Put * between its factors.",
        )
    (has_digits && !terms.is_short && occursin(r"^\pL[0-9]+$", word)) || return only(found)
    # Singular writes neither x1 nor, beside x2, a product sign or x3.
    cause = "$(shown(word)) has two readings: a power as Singular writes it, or a variable that is not among the names."
    is_odd = only(only(found))[2] < 2
    is_odd && terms.has_product_sign && refuse(scanner, offset, cause)
    has_sibling = any(
        other -> other != word && occursin(r"^\pL[0-9]+$", other) && other[1] == word[1],
        view(terms.words, 1:min(length(terms.words), 64)),
    )
    (is_odd || terms.has_product_sign || has_sibling && terms.system !== :singular) &&
        doubt!(scanner, :short, offset, "$cause It was read as the first.")
    return only(found)
end

function monomials_of(scanner::Scanner, terms::Terms, names::Vector{String})::SparseMonomials
    variables, ring = Variables(names), terms.ring
    for (alias, name) in zip(something(ring.aliases, String[]), something(ring.variables, String[]))
        variables.numbers[alias] = get(variables.numbers, without_spaces(name), 0)
        ncodeunits(alias) in variables.lengths || push!(variables.lengths, ncodeunits(alias))
    end
    # Singular drops its signs only where every name is one letter.
    has_digits = all(name -> length(name) == 1, names)
    meanings = Powers[
        powers_of(scanner, terms, at, variables, has_digits)
        for at in eachindex(terms.words)
    ]
    monomials = SparseMonomials()
    # Where each variable was last listed, so that a repeated one adds to its exponent.
    places = zeros(Int, length(names))
    for (number, stop) in enumerate(terms.ends)
        start = length(monomials.variables)
        for factor in view(terms.factors, (get(terms.ends, number - 1, 0) + 1):stop)
            powers = meanings[factor.word]
            # An exponent after a word belongs to its last variable, which must not have one already.
            if factor.exponent != 1 && last(powers)[2] != 1
                cause = "expected one of the names, got $(shown(terms.words[factor.word]))"
                refuse(scanner, terms.word_offsets[factor.word], cause)
            end
            for (position, (variable, exponent)) in enumerate(powers)
                if places[variable] <= start
                    push!(monomials.variables, variable - 1)
                    places[variable] = length(push!(monomials.exponents, 0))
                end
                added = position == length(powers) ? exponent * factor.exponent : exponent
                total = monomials.exponents[places[variable]] + added
                total <= typemax(Int32) ||
                    refuse(scanner, factor.offset, "expected $EXPONENT_RANGE")
                monomials.exponents[places[variable]] = total
            end
        end
        push!(monomials.lengths, length(monomials.variables) - start)
    end
    return monomials
end

# Runs of digits compare as numbers, so x_2 comes before x_10.
function natural_key(name::String)::String
    plain = map(c -> '₀' <= c <= '₉' ? '0' + (c - '₀') : c, name)
    padded(digits::AbstractString)::String = string(
        '\0',
        lpad(length(lstrip(digits, '0')), 9, '0'),
        lstrip(digits, '0'),
        digits,
        '\0',
    )
    return replace(plain, r"[0-9]+" => padded)
end

const GREEK = Set(split(
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi psi omega",
))

# Whether a word is more likely a product written without signs than a name.
function is_likely_product(word::String, variables::Variables, terms::Terms)::Bool
    length(readings(word, variables, false)) > 1 && return true
    occursin(r"^(?:\pL_?[0-9]++){2,}+$", word) && return true
    terms.system in (:unknown, :singular) || return false
    occursin(r"^(?:\pL[0-9]*+)++$", word) || return false
    letters = collect(filter(!isdigit, word))
    is_variable(letter::Char)::Bool = haskey(variables.numbers, string(letter))
    if length(letters) == 1
        return !terms.has_product_sign &&
            (is_variable(letters[1]) || terms.system === :singular && !terms.has_power_sign)
    end
    all(is_variable, letters) && return true
    # People write the factors of a product in alphabetical order, and few names are spelt so.
    (allunique(letters) && !(word in GREEK)) || return false
    return issorted(letters) ?
        !terms.has_product_sign || is_variable(letters[1]) :
        is_variable(letters[1]) && length(letters) <= 2
end

# Whether a word that is read as a name could be a product or a power all the same.
function is_possible_product(
    word::String,
    words::Vector{String},
    terms::Terms,
    has_letter::Bool,
)::Bool
    if occursin(r"^\pL[0-9]++$", word)
        # Singular never writes x1, nor x2 beside x3.
        (terms.has_product_sign || terms.has_power_sign || length(words) > 52) && return false
        return allunique(first.(words)) && !any(each -> occursin(r"^\pL(0|1$)", each), words)
    end
    is_name = lowercase(word) in GREEK || !occursin(r"^(?:\pL[0-9]*+)++$", word)
    return !is_name && (has_letter || !terms.has_product_sign) && allunique(filter(!isdigit, word))
end

function check_word(
    scanner::Scanner,
    terms::Terms,
    at::Int,
    words::Vector{String},
    variables::Variables,
    has_letter::Bool,
)::Nothing
    word, offset = spelling(terms.words[at]), terms.word_offsets[at]
    (length(word) == 1 || ncodeunits(word) > MAX_PRODUCT_LENGTH) && return nothing
    cause = "$(shown(word)) has two readings: one variable, or a product of powers."
    (occursin(r"[(\[].*[*^]", word) || is_likely_product(word, variables, terms)) &&
        refuse(scanner, offset, "$cause $PASS_NAMES")
    (occursin(r"[^_]\(\pL", word) || is_possible_product(word, words, terms, has_letter)) &&
        doubt!(scanner, :word, offset, "$cause It was read as the first. $PASS_NAMES")
    return nothing
end

# Singular's own output has a sign in every product, unless each variable is one letter.
function is_short_output(terms::Terms, words::Vector{String})::Bool
    (terms.system === :singular && !terms.has_product_sign && !terms.has_power_sign) || return false
    all(
        word -> occursin(r"^(?:[a-zA-Z](?:[2-9]|[1-9][0-9]++)?+)++$", first(word, 1024)) &&
            allunique(filter(!isdigit, word)),
        words,
    ) ||
        return false
    return any(word -> count(isletter, word) > 1, words)
end

# The variables of a text that declares none: a count for x1, x2 and so on, or else names.
function implied_variables(scanner::Scanner, terms::Terms)::Union{Int, Vector{String}}
    words = unique(spelling.(terms.words))
    if terms.is_short || is_short_output(terms, words)
        terms.is_short ||
            any(word -> occursin(r"[0-9]", word), words) ||
            doubt!(
                scanner,
                :word,
                1,
                "the words have two readings: products as Singular writes them, or variables. They were read as the first. $PASS_NAMES",
            )
        terms.is_short = true
        return String[string(letter) for letter in sort!(unique(filter(isletter, join(words))))]
    end
    length(words) <= MAX_VARIABLES ||
        refuse(scanner, 1, "the text has more than $MAX_VARIABLES variables")
    are_default = all(word -> occursin(r"^x[1-9][0-9]*+$", word), words)
    if !terms.is_printed && (!are_default || terms.system === :singular)
        variables, has_letter = Variables(words), any(word -> length(word) == 1, words)
        foreach(
            at -> check_word(scanner, terms, at, words, variables, has_letter),
            eachindex(terms.words),
        )
    end
    are_default || return words[sortperm(natural_key.(words))]
    numbers = Int[
        something(tryparse(Int32, word[2:end]), typemax(Int32))
        for word in spelling.(terms.words)
    ]
    at = findfirst(>(MAX_VARIABLES), numbers)
    at === nothing ||
        refuse(
            scanner,
            terms.word_offsets[at],
            "expected a variable from x1 to x$MAX_VARIABLES, got $(shown(terms.words[at]))",
        )
    return reduce(max, numbers; init = 0)
end
