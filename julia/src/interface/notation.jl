# Monomials as people write them: x1^3, x1*x2^2.

const MAX_VARIABLES = 65_535

# A name may end in subscripts, as x[1, 2] and x(1) do.
const BLANK = "\\s\\p{Z}\ufeff"
const WORD_PATTERN = "[^$BLANK" * raw",*^()<>⟨⟩\[\]]++(?:\[[^\[\]]*+\]|\([^()]*+\))*+"
const WORD = Regex(WORD_PATTERN)
const TOKEN = Regex("$WORD_PATTERN|[^$BLANK]")
const CLOSING = Dict("(" => ")", "<" => ">", "⟨" => "⟩", "[" => "]")

default_names(n::Int)::Vector{String} = ["x$i" for i in 1:n]

is_digits(word::AbstractString)::Bool = !isempty(word) && all(isdigit, word)

without_spaces(word::AbstractString)::String = filter(!isspace, word)

# Only names that can be read back.
function variable_names(names::Any, n::Int = length(names))::Vector{String}
    strings, seen = String[string(name) for name in names], Set{String}()
    check_length(length(strings), n, "names")
    for (position, name) in enumerate(strings)
        word = isvalid(name) ? match(WORD, name) : nothing
        if word === nothing || word.match != name || isdigit(first(name))
            throw(ArgumentError("name $position must be like x, x_1 or x[1], got $(repr(name))"))
        end
        without_spaces(name) in seen && throw(ArgumentError("name $position repeats $name"))
        push!(seen, without_spaces(name))
    end
    return strings
end

"""
    notation(I::MonomialIdeal[, names]) -> String

All the minimal generators as monomials, such as `"x1^3, x1*x2^2"`, which `parse` reads back. The
display takes its names from the `IOContext` property `:variable_names`.
"""
function notation(I::MonomialIdeal, names::Any = default_names(nvars(I)))::String
    strings = variable_names(names, nvars(I))
    return iszero(I) ? "0" : join((notation(m, strings) for m in generators(I)), ", ")
end

function notation(m::Vector{Int}, names::Vector{String})::String
    factors = [e == 1 ? name : "$name^$e" for (name, e) in zip(names, m) if e > 0]
    return isempty(factors) ? "1" : join(factors, '*')
end

# The tokens that remain, last first, each with its offset. The end of the text is an empty token.
struct Scanner
    text::String
    tokens::Vector{Tuple{Int, String}}
end

upcoming(scanner::Scanner)::String = last(last(scanner.tokens))

function accept!(scanner::Scanner, token::String)::Bool
    return upcoming(scanner) == token && (pop!(scanner.tokens); true)
end

function unexpected(scanner::Scanner, wanted::String)::Union{}
    offset, token = last(scanner.tokens)
    place = length(scanner.text, 1, offset - 1) + 1
    found = isempty(token) ? "the end" : repr(first(token, 40))
    throw(ArgumentError("character $place: expected $wanted, got $found"))
end

# The exponent of each variable that occurs. `variable` gives the number of a name, or 0.
function monomial!(variable::Function, scanner::Scanner, known::String)::Dict{Int, Int}
    powers = Dict{Int, Int}()
    while true
        if !accept!(scanner, "1")
            number = variable(without_spaces(upcoming(scanner)))
            number > 0 || unexpected(scanner, known)
            name = pop!(scanner.tokens)
            word = accept!(scanner, "^") ? upcoming(scanner) : (push!(scanner.tokens, name); "1")
            power = is_digits(word) ? tryparse(Int32, word) : nothing
            if power === nothing || get(powers, number, 0) + power > typemax(Int32)
                unexpected(scanner, "an exponent from 0 to 2^31 - 1 in all")
            end
            powers[number] = get(powers, number, 0) + power
            pop!(scanner.tokens)
        end
        accept!(scanner, "*") || return powers
    end
end

function read_monomials(variable::Function, text::String, known::String)::Vector{Dict{Int, Int}}
    isvalid(text) || throw(ArgumentError("the text is not valid UTF-8"))
    tokens = Tuple{Int, String}[(token.offset, token.match) for token in eachmatch(TOKEN, text)]
    scanner = Scanner(text, reverse!(push!(tokens, (ncodeunits(text) + 1, ""))))
    closing = get(CLOSING, upcoming(scanner), "")
    isempty(closing) || pop!(tokens)
    monomials = Dict{Int, Int}[]
    while upcoming(scanner) != closing
        accept!(scanner, "0") || push!(monomials, monomial!(variable, scanner, known))
        accept!(scanner, ",") || break
    end
    isempty(closing) || accept!(scanner, closing) || unexpected(scanner, "*, a comma or $closing")
    isempty(upcoming(scanner)) || unexpected(scanner, isempty(closing) ? "* or a comma" : "the end")
    return monomials
end

function ideal_of_powers(n::Int, monomials::Vector{Dict{Int, Int}})::MonomialIdeal
    I = MonomialIdeal(n)
    4 * n * length(monomials) > memory_limit(I) && throw(MemoryLimitError(:memory, memory_limit(I)))
    exps = zeros(Int32, n, length(monomials))
    for (column, powers) in enumerate(monomials), (variable, power) in powers
        exps[variable, column] = power
    end
    return append!(I, exps)
end

"""
    parse(MonomialIdeal, text[, names]) -> MonomialIdeal

Read monomials such as `"x^3, x*y^2"`, in brackets or not. `names` are the variables in order, as
strings or symbols. In their place may stand the number of variables, which are then x1, x2 and so
on. By default, there are as many of those as the text needs.
"""
function Base.parse(::Type{MonomialIdeal}, text::AbstractString, names::Any)::MonomialIdeal
    strings = variable_names(names)
    numbers = Dict(without_spaces(name) => number for (number, name) in enumerate(strings))
    monomials = read_monomials(name -> get(numbers, name, 0), String(text), "one of the names")
    return ideal_of_powers(length(strings), monomials)
end

function Base.parse(::Type{MonomialIdeal}, text::AbstractString, n::Integer)::MonomialIdeal
    return parse(MonomialIdeal, text, default_names(closing(nvars, MonomialIdeal(n))))
end

function Base.parse(::Type{MonomialIdeal}, text::AbstractString)::MonomialIdeal
    known = "a variable from x1 to x$MAX_VARIABLES (parse takes other names as a third argument)"
    monomials = read_monomials(String(text), known) do name
        number = occursin(r"^x[1-9][0-9]{0,4}$", name) ? parse(Int, name[2:end]) : 0
        number <= MAX_VARIABLES ? number : 0
    end
    n = foldl(max, Iterators.flatten(map(keys, monomials)); init = 0)
    return ideal_of_powers(n, monomials)
end

MonomialIdeal(text::AbstractString)::MonomialIdeal = parse(MonomialIdeal, text)
