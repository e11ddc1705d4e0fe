# 4ti2 matrices and Graphviz.

for name in (:mdd_from_4ti2, :mdd_initial_from_4ti2)
    @eval function $name(contents::Vector{UInt8}, message::Vector{UInt8}, out::Out)::Int32
        return @quick $name(
            contents::Ptr{UInt8},
            length(contents)::Csize_t,
            message::Ptr{UInt8},
            length(message)::Csize_t,
            out::Out,
        )::Int32
    end
end

"""
    read_4ti2(file; initial = false) -> MonomialIdeal

Read a 4ti2 matrix from a path or an `IO`. A malformed one throws an `ArgumentError` with the line
and the cause. The names that may end it are kept. With `initial`, read the initial ideal of a `.gro` file: its rows' positive parts.
"""
function read_4ti2(file::Union{AbstractString, IO}; initial::Bool = false)::MonomialIdeal
    return from_4ti2(read(file), initial, file isa IO ? "" : "$file: ")
end

function from_4ti2(contents::Vector{UInt8}, initial::Bool, place::String)::MonomialIdeal
    message = zeros(UInt8, 256)
    I = new_handle(MonomialIdeal) do out
        status = (initial ? mdd_initial_from_4ti2 : mdd_from_4ti2)(contents, message, out)
        status == SYNTAX || return check(status)
        throw(ArgumentError(place * String(filter(!iszero, message))))
    end
    return named!(I, final_names(decoded(contents), nvars(I)))
end

function decoded(contents::Vector{UInt8})::String
    mark = contents[1:min(end, 2)]
    mark in ([0xff, 0xfe], [0xfe, 0xff]) || return String(contents)
    units = reinterpret(UInt16, contents[3:(end - isodd(length(contents)))])
    return transcode(String, (first(mark) == 0xff ? ltoh : ntoh).(units))
end

# The library has checked that a file ends in a name for each variable, or in none.
function final_names(text::String, n::Int)::Names
    names = String[]
    stop = findlast(!isspace, text)
    while stop !== nothing && length(names) < n
        before = something(findprev(isspace, text, stop), 0)
        push!(names, text[nextind(text, before):stop])
        first(last(names)) in "0123456789+-" && return nothing
        stop = findprev(!isspace, text, before)
    end
    (all(is_readable, names) && allunique(names)) && return reverse!(names)
    @warn "The file's names repeat, or are not like x, x_1 or x[1]. The variables are called x1, x2 and so on."
    return nothing
end

"""
    write_4ti2(file, I::MonomialIdeal)

Write the minimal generators as a 4ti2 matrix, to a path or an `IO`.
"""
function write_4ti2(file::Union{AbstractString, IO}, I::MonomialIdeal)::Nothing
    write(file, take_string(out -> @mdd mdd_to_4ti2(I::Ptr{Cvoid}, out::Out)))
    return nothing
end

"""
    graphviz(I::MonomialIdeal[, names]) -> String

The diagram in Graphviz's DOT language. The variables' `names` are shown as they are.
"""
function graphviz(I::MonomialIdeal, names::Any = variable_names(I))::String
    strings = String[string(name) for name in names]
    check_length(length(strings), nvars(I), "names")
    return take_string() do out
        @mdd mdd_to_graphviz(
            I::Ptr{Cvoid},
            strings::Ptr{Cstring},
            length(strings)::Csize_t,
            out::Out,
        )
    end
end
