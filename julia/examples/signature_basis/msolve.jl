# msolve's input format: a line of variables, a line with the characteristic, then polynomials
# separated by commas.

# Limits that keep the monomials of a computation within small tuples of 32-bit integers.
const MAX_VARIABLES = 256
const MAX_DEGREE = 65_535

# A name may end in subscripts, as _xx[1], x[1,2] and x(1) do.
const NAME = raw"[\p{L}_][\p{L}\p{N}_]*(?:\[[0-9, ]+\]|\([0-9, ]+\))*"

struct InputError <: Exception
    line::Int
    cause::String
end

function Base.showerror(io::IO, error::InputError)::Nothing
    return print(io, "line ", error.line, ": ", error.cause)
end

function decode(bytes::Vector{UInt8})::String
    mark = bytes[1:min(2, end)]
    if mark in ([0xff, 0xfe], [0xfe, 0xff]) && iseven(length(bytes))
        to_host = mark[1] == 0xff ? ltoh : ntoh
        return transcode(String, to_host.(reinterpret(UInt16, bytes)))
    end
    return String(bytes)
end

# The lines that are not blank, with their numbers.
function numbered_lines(text::String)::Vector{Tuple{Int, String}}
    plain = replace(replace(text, "\r\n" => "\n"), '\r' => '\n')
    lines = Tuple{Int, String}[]
    for (number, line) in enumerate(split(plain, '\n'))
        if !isvalid(line) || '\0' in line
            throw(InputError(
                number,
                "not text; save the file as UTF-8, or as UTF-16 with a byte-order mark",
            ))
        end
        content = strip(c -> isspace(c) || c in ('\ufeff', '\x1a'), line)
        isempty(content) || push!(lines, (number, content))
    end
    return lines
end

function parse_variables(line::Int, text::String)::Vector{String}
    names = String.(strip.(split(rstrip(text, ','), r",(?![0-9, ]*[\])])")))
    length(names) <= MAX_VARIABLES || throw(InputError(line, "more than $MAX_VARIABLES variables"))
    for (position, name) in enumerate(names)
        occursin(Regex("^$NAME\$"), name) ||
            throw(InputError(
                line,
                "expected variable names separated by commas, found $(repr(name))",
            ))
        name in names[1:(position - 1)] &&
            throw(InputError(line, "the variable $name is declared twice"))
    end
    return names
end

function parse_prime(line::Int, written::String)::Int64
    text = rstrip(written, (',', ' '))
    prime = all(isdigit, text) ? tryparse(Int64, text) : nothing
    if prime === nothing || !(2 <= prime < 2^31) || any(d -> prime % d == 0, 2:isqrt(prime))
        throw(InputError(
            line,
            "the characteristic must be a prime below 2^31, found $(repr(text))",
        ))
    end
    return prime
end

# The tokens that remain, last first, each with its line. The end of the file is an empty token.
struct Parser
    tokens::Vector{Tuple{Int, String}}
    names::Vector{String}
    prime::Int64
end

upcoming(parser::Parser)::String = last(last(parser.tokens))

function accept!(parser::Parser, token::String)::Bool
    upcoming(parser) == token || return false
    pop!(parser.tokens)
    return true
end

function unexpected(parser::Parser, wanted::String)::Union{}
    line, token = last(parser.tokens)
    throw(InputError(
        line,
        "expected $wanted, found $(isempty(token) ? "the end of the file" : repr(token))",
    ))
end

is_number(token::String)::Bool = !isempty(token) && all(isdigit, token)

function number!(parser::Parser, wanted::String, is_allowed::Function = _ -> true)::BigInt
    (is_number(upcoming(parser)) && is_allowed(parse(BigInt, upcoming(parser)))) ||
        unexpected(parser, wanted)
    return parse(BigInt, last(pop!(parser.tokens)))
end

function term!(parser::Parser)::Tuple{Vector{Int32}, Int64}
    exps, coefficient, prime = zeros(Int32, length(parser.names)), 1, parser.prime
    while true
        line, token = last(parser.tokens)
        variable = findfirst(==(token), parser.names)
        if variable === nothing
            coefficient = coefficient *
                Int64(number!(parser, "a number or a declared variable") % prime) %
                prime
        else
            pop!(parser.tokens)
            power = accept!(parser, "^") ? number!(parser, "an exponent") : 1
            sum(exps) + power <= MAX_DEGREE || throw(InputError(line, "a degree above $MAX_DEGREE"))
            exps[variable] += power
        end
        while accept!(parser, "/")
            denominator = number!(
                parser,
                "a denominator that $prime does not divide",
                d -> d % prime != 0,
            )
            coefficient = coefficient * invmod(Int64(denominator % prime), prime) % prime
        end
        accept!(parser, "*") || return exps, coefficient
    end
end

function polynomial!(parser::Parser, ::Val{N})::Polynomial{N} where {N}
    sums = Dict{Monomial{N}, Int64}()
    while true
        sign = 1
        while upcoming(parser) in ("+", "-")
            last(pop!(parser.tokens)) == "-" && (sign = -sign)
        end
        exps, coefficient = term!(parser)
        m = Monomial{N}(exps)
        sums[m] = mod(get(sums, m, 0) + sign * coefficient, parser.prime)
        upcoming(parser) in ("+", "-") || break
    end
    return sort!(
        filter(term -> last(term) != 0, collect(sums));
        by = first,
        lt = grevlex_less,
        rev = true,
    )
end

# The lines that hold the polynomials, as tokens. msolve ignores line ends, so one may fall within a token.
function tokens_of(lines::Vector{Tuple{Int, String}})::Vector{Tuple{Int, String}}
    ends = cumsum(ncodeunits.(last.(lines)))
    return [
        (first(lines[searchsortedfirst(ends, token.offset)]), token.match)
        for token in eachmatch(Regex("[0-9]+|$NAME|[^\\s\\p{Z}]"), join(last.(lines)))
    ]
end

function read_system(path::String)::System
    lines = numbered_lines(decode(read(path)))
    isempty(lines) && throw(InputError(1, "the file is empty"))
    names = parse_variables(lines[1]...)
    length(lines) > 1 || throw(InputError(lines[1][1] + 1, "expected the characteristic"))
    tokens = reverse!(push!(tokens_of(lines[3:end]), (last(lines)[1], "")))
    parser = Parser(tokens, names, parse_prime(lines[2]...))
    system = System{length(names)}(parser.prime, [])
    while true
        upcoming(parser) == "," ||
            push!(system.polynomials, polynomial!(parser, Val(length(names))))
        has_comma = accept!(parser, ",")
        isempty(upcoming(parser)) && return system
        has_comma || unexpected(parser, "+, -, * or a comma")
    end
end
