# Undoing Macaulay2's layout: lines that it wrapped, and exponents and subscripts on lines of their own.

# The user's text, and the plain text that is written from it.
struct Source
    original::String
    output::IOBuffer
    # For each piece of the output, its own offset and the offset that it has in the original.
    origins::Vector{Tuple{Int, Int}}
    # What the layout leaves open, each with its offset in the original.
    doubts::Vector{Tuple{Int, String}}
end

at_character(
    original::String,
    offset::Int,
    cause::String,
)::String = "character $(length(original, 1, min(offset - 1, ncodeunits(original))) + 1): $cause"

function original_offset(source::Source, offset::Int)::Int
    start, origin = source.origins[searchsortedlast(source.origins, (offset, typemax(Int)))]
    return origin + offset - start
end

function put!(source::Source, origin::Int, piece::Union{AbstractString, Char})::Nothing
    start, (last_start, last_origin) = position(source.output) + 1, last(source.origins)
    origin - start == last_origin - last_start || push!(source.origins, (start, origin))
    write(source.output, piece)
    return nothing
end

# A line without its end, and the offset of its start.
struct Line
    start::Int
    text::SubString{String}
end

function line_at(text::String, start::Int)::Line
    start > ncodeunits(text) && return Line(start, SubString(""))
    stop = something(findnext(c -> c == '\n' || c == '\r', text, start), ncodeunits(text) + 1)
    return Line(start, SubString(text, start, prevind(text, stop)))
end

function next_line(text::String, line::Line)::Line
    stop = line.start + ncodeunits(line.text)
    has_two = stop < ncodeunits(text) &&
        codeunit(text, stop) == 0x0d &&
        codeunit(text, stop + 1) == 0x0a
    return line_at(text, stop + 1 + has_two)
end

is_past_end(text::String, line::Line)::Bool = line.start > ncodeunits(text)
indent_of(line::Line)::Int = something(findfirst(!isspace, line.text), 1) - 1
is_empty(line::Line)::Bool = all(isspace, line.text)
is_rule(line::Line)::Bool = occursin(r"^ *-{3,}+\h*$", line.text)
holds_scripts(line::Line)::Bool = occursin(r"^[ ,{}]*+[0-9][0-9 ,{}]*+$", line.text)

const DISPLAY_START = r"^ *+(?:o\d++ = )?(?:(?:monomialIdeal|ideal)(?:[ (]|$)|(?<== )\{)"

# A cell of a display: its character and its offset.
const Cell = Tuple{Char, Int}

function append_cells!(row::Vector{Cell}, line::Line, indent::Int, width::Int)::Nothing
    stop = length(row) + width
    for (column, (at, c)) in enumerate(pairs(line.text))
        indent < column <= indent + width && push!(row, (c, line.start + at - 1))
    end
    append!(row, Iterators.repeated((' ', line.start), stop - length(row)))
    return nothing
end

# The rows of exponents, of names and of subscripts, with the pieces between rules put side by side.
# Returns the line after them too.
function display_rows(text::String, line::Line, has_exponents::Bool)::Tuple{
    Vector{Vector{Cell}},
    Line,
}
    rows, indent = [Cell[], Cell[], Cell[]], 0
    while true
        lines = [line_at(text, ncodeunits(text) + 1) for _ in 1:3]
        for row in (2 - has_exponents):2
            lines[row], line = line, next_line(text, line)
        end
        if holds_scripts(line) || is_empty(line) && is_rule(next_line(text, line))
            lines[3], line = line, next_line(text, line)
        end
        width = maximum(each -> length(rstrip(each.text)), lines) - indent
        # A break takes the place of a blank, which only matters after the first word.
        width += endswith(rstrip(lines[2].text), "deal")
        foreach(row -> append_cells!(rows[row], lines[row], indent, max(width, 0)), 1:3)
        is_rule(line) || return rows, line
        indent, line = indent_of(line), next_line(text, line)
        has_exponents = holds_scripts(line) || is_empty(line)
    end
end

function put_display!(source::Source, (upper, base, lower)::Vector{Vector{Cell}})::Nothing
    script(row::Vector{Cell}, span::UnitRange{Int})::String = String(rstrip(String(
        first.(row[span]),
    )))
    column = 1
    while column <= length(base)
        (c, origin), is_blank = base[column], first(base[column]) == ' '
        stop = is_blank ?
            something(findnext(cell -> first(cell) != ' ', base, column), length(base) + 1) - 1 :
            column
        exponent, subscript = script(upper, column:stop), script(lower, column:stop)
        if isempty(exponent) && isempty(subscript)
            put!(source, origin, c)
        else
            follows_name = is_blank && column > 1 && !(first(base[column - 1]) in "(,*{")
            fills_gap = max(length(exponent), length(subscript)) == stop - column + 1
            if !(follows_name && fills_gap && all(isdigit, exponent) && !startswith(subscript, ' '))
                cause = "Macaulay2's raised exponents and subscripts are not in line with their " *
                    "variables. Copy whole lines, with their leading blanks, or use toString."
                throw(ArgumentError(at_character(source.original, origin, cause)))
            end
            is_tuple = ',' in subscript && !startswith(subscript, '{')
            isempty(subscript) ||
                put!(source, last(lower[column]), is_tuple ? "_($subscript)" : "_$subscript")
            isempty(exponent) || put!(source, last(upper[column]), "^$exponent")
            stop < length(base) && isletter(first(base[stop + 1])) && put!(source, origin, '*')
        end
        column = stop + 1
    end
    return nothing
end

# The last line of a display, which may spell the ring out. Its group is the bar of a fraction ZZ/p.
const RING_LINE = r"^ *+o[0-9]++ : [A-Za-z]*Ideal of (?:(-++)|[^\[]++)\["

# Writes such a line together with the characteristic and the subscripts below it. Returns the next line.
function put_ring_line!(source::Source, line::Line)::Line
    found = match(RING_LINE, line.text)::RegexMatch
    lower = next_line(source.original, line)
    indent = found[1] === nothing ? 0 : ncodeunits(found.match) - 1
    if indent > 0
        put!(source, line.start, line.text[1:(found.offsets[1] - 1)])
        put!(source, lower.start, "ZZ/" * strip(first(lower.text, indent)))
    end
    rows = [Cell[], Cell[], Cell[]]
    for (row, each) in zip(rows, (Line(line.start, SubString("")), line, lower))
        append_cells!(row, each, indent, length(line.text) - indent)
    end
    put_display!(source, rows)
    return next_line(source.original, lower)
end

# The start of what `toString` gives, which a narrow terminal may have broken anywhere.
const STRING_START = let letters(word::String) = join(word, raw"(?:\R\h*+)?")
    Regex("\\G\\h*+(?:\\w++ = \\s*+)?(?:$(letters("monomialIdeal"))|$(letters("ideal")))(?=[\\s(])")
end

# The lines of a string from `toString`, if it has several. Such a string has no blank but the one after its first word,
# unless it is from `toExternalString`.
function wrapped_lines(text::String, line::Line)::Tuple{Vector{Line}, Int}
    found, lines = match(STRING_START, text, line.start), Line[]
    found === nothing && return lines, 0
    body, depth, has_begun = line.start + ncodeunits(found.match), 0, false
    is_external = match(r"\G\s*+map\(", text, body) !== nothing
    while !is_past_end(text, line)
        part = strip(SubString(
            line.text,
            clamp(body - line.start + 1, 1, ncodeunits(line.text) + 1),
        ))
        (any(isspace, part) && !is_external || occursin("deal", part)) && return Line[], 0
        depth += count(==('('), part) - count(==(')'), part)
        has_begun |= !isempty(part)
        push!(lines, line)
        line = next_line(text, line)
        # Without brackets, it goes on while lines look like nothing else.
        has_begun &&
            depth <= 0 &&
            (occursin(r"[);]$", part) || !occursin(r"^\h*+[\w^(),]++\h*+$", line.text)) &&
            break
    end
    return length(lines) > 1 ? lines : Line[], body
end

# Joins the lines of a wrapped string, except where `toString` would have written a sign.
function put_wrapped!(source::Source, lines::Vector{Line}, body::Int)::Nothing
    # A comma, or lines of one width, show that the lines are not a generator each.
    is_one_string = any(line -> ',' in line.text, lines) ||
        length(lines) > 2 &&
            all(line -> length(line.text) == length(lines[1].text), lines[1:(end - 1)])
    opening = something(findfirst(==('('), first(lines).text), 0)
    is_a_column = opening == ncodeunits(rstrip(first(lines).text))
    tail = ""
    for line in lines
        part, start = strip(line.text), line.start + indent_of(line)
        if !isempty(tail) && !isempty(part) && isletter(first(part))
            could_end = line.start > body && occursin(r"[\w)}]$", tail)
            is_aligned = !is_one_string && (is_a_column || 0 < opening == indent_of(line))
            if occursin(r"^(\w+ =|(\w+ = )?(monomialIdeal|ideal))$", tail)
                put!(source, start, ' ')
            elseif could_end && (is_aligned || occursin(r"\^\d+$", tail))
                put!(source, start, '\n')
            elseif could_end && !is_one_string && indent_of(line) < 5
                push!(
                    source.doubts,
                    (
                        start,
                        "the line break has two readings: Macaulay2 wrapped a name, as it was read, or a new generator starts. Put commas between generators.",
                    ),
                )
            end
        end
        put!(source, start, part)
        tail = last(tail * part, 40)
    end
    return nothing
end

function laid_out(text::String)::Source
    source = Source(text, IOBuffer(), [(1, 1)], [])
    if !any(c -> c == '\n' || c == '\r', text)
        put!(source, 1, text)
        return source
    end
    line = line_at(text, 1)
    while !is_past_end(text, line)
        next = next_line(text, line)
        has_exponents = holds_scripts(line) && occursin(DISPLAY_START, next.text)
        is_display = has_exponents ||
            occursin(DISPLAY_START, line.text) &&
                (
                    is_rule(next) ||
                        is_subscripted(line, next) ||
                        is_empty(next) && is_rule(next_line(text, next))
                )
        lines, body = is_display ? (Line[], 0) : wrapped_lines(text, line)
        if strip(line.text) == "ZZ" && occursin(RING_LINE, next.text)
            next = put_ring_line!(source, next)
        elseif occursin(RING_LINE, line.text) && holds_scripts(next)
            next = put_ring_line!(source, line)
        elseif is_display
            rows, next = display_rows(text, line, has_exponents)
            put_display!(source, rows)
        elseif isempty(lines)
            put!(source, line.start, line.text)
        else
            put_wrapped!(source, lines, body)
            next = next_line(text, last(lines))
        end
        is_past_end(text, next) || put!(source, next.start - 1, '\n')
        line = next
    end
    return source
end

# A wrapped string can end in a line of digits too, but that starts at the margin and not below a gap.
function is_subscripted(line::Line, next::Line)::Bool
    (holds_scripts(next) && !any(in("^_"), line.text)) || return false
    return indent_of(next) > findfirst("deal", line.text * "deal")[end] ||
        occursin("= {", line.text)
end
