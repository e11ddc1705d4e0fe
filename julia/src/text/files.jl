# 4ti2 matrices and Graphviz.

"""
    read_4ti2(file; initial = false) -> MonomialIdeal

Read a 4ti2 matrix from a path or an `IO`. A malformed one throws an `ArgumentError` with the line
and the cause. The names that may end it are kept. With `initial`, read the initial ideal of a `.gro` file: its rows' positive parts.
"""
function read_4ti2(file::Union{AbstractString, IO}; initial::Bool = false)::MonomialIdeal
    return from_4ti2(read(file), initial, file isa IO ? "" : "$file: ")
end

function from_4ti2(contents::Vector{UInt8}, initial::Bool, place::String)::MonomialIdeal
    I = nothing
    listed = take_string() do names
        I = new_handle(MonomialIdeal) do out
            status = @quick mdd_read_4ti2(
                contents::Ptr{UInt8},
                length(contents)::Csize_t,
                initial::Int32,
                names::Out,
                out::Out,
            )::Int32
            status == SYNTAX ? throw(ArgumentError(place * error_message(status))) : check(status)
        end
    end
    isempty(listed) && return I
    try
        return named!(I, checked_names(split(chomp(listed), '\n')))
    catch cause
        cause isa ArgumentError || rethrow()
        throw(ArgumentError("$(place)in the names that end the matrix, $(cause.msg)"))
    end
end

"""
    write_4ti2(file, I::MonomialIdeal)

Write the minimal generators as a 4ti2 matrix, to a path or an `IO`. If `I` has names, they are the last line.
"""
function write_4ti2(file::Union{AbstractString, IO}, I::MonomialIdeal)::Nothing
    names = without_spaces.(something(I.names, String[]))
    signed = findfirst(startswith(r"[+-]"), names)
    signed === nothing ||
        throw(ArgumentError("a 4ti2 file would read the name $(names[signed]) as a number"))
    matrix = take_string(out -> @mdd mdd_to_4ti2(I::Ptr{Cvoid}, out::Out))
    write(file, isempty(names) ? matrix : matrix * join(names, ' ') * '\n')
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
