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
and the cause. With `initial`, read the initial ideal of a `.gro` file: its rows' positive parts.
"""
function read_4ti2(file::Union{AbstractString, IO}; initial::Bool = false)::MonomialIdeal
    contents, message = read(file), zeros(UInt8, 256)
    return own(MonomialIdeal) do out
        status = (initial ? mdd_initial_from_4ti2 : mdd_from_4ti2)(contents, message, out)
        status == SYNTAX || return check(status)
        throw(ArgumentError(string(file isa IO ? "" : "$file: ", String(filter(!iszero, message)))))
    end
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
