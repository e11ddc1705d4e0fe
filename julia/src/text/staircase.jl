# The picture of the monomials outside an ideal, as SVG.

# Beyond this exponent, lines are drawn only at the generators' exponents.
const MAX_UNIT_GRID = 24
const MAX_STAIRCASE_CELLS = 40_000

"""
    Staircase

The picture from [`staircase`](@ref). Notebooks show it, and `show(io, "image/svg+xml", picture)` writes it.
"""
struct Staircase
    generators::Vector{Vector{Int}}
    names::Vector{String}
    # For each variable, where its lines are. The last is past all generators.
    grid::Vector{Vector{Int}}
end

"""
    staircase(I::MonomialIdeal) -> Staircase

A picture of an ideal in two or three variables. The monomials outside it are squares or cubes, and the
generators are dots. What goes on for ever is paler where the picture ends.
"""
function staircase(I::MonomialIdeal)::Staircase
    n = nvars(I)
    n in (2, 3) || throw(ArgumentError("a staircase needs 2 or 3 variables, got $n"))
    limit = "a staircase has at most $MAX_STAIRCASE_CELLS generators and columns"
    ngens(I) <= MAX_STAIRCASE_CELLS || throw(ArgumentError(limit))
    corners = collect(generator_list(I))
    grid = map(1:n) do variable
        used = sort!(unique([0; getindex.(corners, variable)]))
        top = last(used) + max(2, last(used) ÷ 8)
        last(used) <= MAX_UNIT_GRID ? collect(0:top) : push!(used, top)
    end
    n == 2 ||
        length(grid[1]) * length(grid[2]) <= MAX_STAIRCASE_CELLS ||
        throw(ArgumentError(limit))
    return Staircase(corners, variable_names(I), grid)
end

function Base.show(io::IO, picture::Staircase)::Nothing
    return print(
        io,
        "Staircase of ",
        counted(length(picture.generators), "generator"),
        ", to be shown as image/svg+xml",
    )
end

# Over each cell of the other variables' grid, the number of the last one's line at which the ideal begins.
function column_heights(picture::Staircase)::Array{Int}
    grid = picture.grid
    heights = fill(length(last(grid)), (length.(grid[1:(end - 1)]) .- 1)...)
    for corner in picture.generators
        lines = searchsortedfirst.(grid, corner)
        heights[lines[1:(end - 1)]...] = last(lines)
    end
    return foldl((lowest, dims) -> accumulate(min, lowest; dims), 1:ndims(heights); init = heights)
end

# Each is the corners of a polygon, by the numbers of their lines, with its colour and whether it is at the
# picture's end. Later ones hide earlier ones.
const Tile = Tuple{Vector{Vector{Int}}, String, Bool}

function tiles(heights::Vector{Int}, top::Int, is_fine::Bool)::Vector{Tile}
    return Tile[
        (
            [[i, low], [i + 1, low], [i + 1, high], [i, high]],
            "#7fa8d6",
            i == length(heights) || high == top,
        )
        for (i, height) in enumerate(heights)
        for (low, high) in spans(1, height, is_fine)
    ]
end

function tiles(heights::Matrix{Int}, top::Int, is_fine::Bool)::Vector{Tile}
    found = Tile[]
    for i in axes(heights, 1), j in axes(heights, 2)
        height, x, y = heights[i, j], i + 1, j + 1
        is_at_end = i == size(heights, 1) || j == size(heights, 2)
        # A wall shows above the next column, and ends at the nearest corner.
        for (next, colour) in (((x, j), "#7fa8d6"), ((i, y), "#4f7fb8"))
            for (low, high) in spans(get(heights, next, 1), height, is_fine)
                wall = [[next..., low], [x, y, low], [x, y, high], [next..., high]]
                push!(found, (wall, colour, is_at_end || high == top))
            end
        end
        lid = [[i, j, height], [x, j, height], [x, y, height], [i, y, height]]
        height > 1 && push!(found, (lid, "#b9d1ec", is_at_end || height == top))
    end
    return found
end

function spans(low::Int, high::Int, is_fine::Bool)::Vector{Tuple{Int, Int}}
    return is_fine || low >= high ? [(line, line + 1) for line in low:(high - 1)] : [(low, high)]
end

function escaped_xml(text::String)::String
    return map(
        c -> iscntrl(c) ? '?' : c,
        foldl(replace, ("&" => "&amp;", "<" => "&lt;", ">" => "&gt;"); init = text),
    )
end

function Base.show(io::IO, ::MIME"image/svg+xml", picture::Staircase)::Nothing
    grid, n = picture.grid, length(picture.grid)
    ends, is_fine = last.(grid), all(lines -> length(lines) == last(lines) + 1, grid)
    # Small exponents keep one scale, so that squares are square.
    lengths = is_fine ? fill(maximum(ends), n) : ends
    origin, directions = n == 2 ?
        ([40, 400], [340 0; 0 -340]) :
        ([220, 260], [-160 160 0; 92 92 -185])
    place(exps::Vector{<:Real})::Vector{Float64} = round.(
        origin + directions * (exps ./ lengths);
        digits = 1,
    )
    println(
        io,
        """<svg xmlns="http://www.w3.org/2000/svg" width="440" height="440" viewBox="0 0 440 440" font-family="sans-serif" font-size="14">""",
    )
    println(io, """<rect width="440" height="440" fill="white"/>""")
    for (variable, name) in enumerate(picture.names)
        along(share::Float64)::Vector{Float64} = place(
            ((1:n) .== variable) .* (ends + share * lengths),
        )
        (x, y), (u, v) = along(0.05), along(0.12)
        println(
            io,
            """<line x1="$(origin[1])" y1="$(origin[2])" x2="$x" y2="$y" stroke="black"/>""",
        )
        println(
            io,
            """<text x="$u" y="$(v + 5)" text-anchor="middle">$(escaped_xml(name))</text>""",
        )
    end
    for (corners, colour, is_at_end) in tiles(column_heights(picture), length(last(grid)), is_fine)
        points = join((join(place(getindex.(grid, lines)), ',') for lines in corners), ' ')
        println(
            io,
            """<polygon points="$points" fill="$(is_at_end ? "#e6eef8" : colour)" stroke="#28486e" stroke-width="0.5"/>""",
        )
    end
    for corner in picture.generators
        x, y = place(corner)
        println(
            io,
            """<circle cx="$x" cy="$y" r="3.5" fill="#c2402a"><title>($(join(corner, ", ")))</title></circle>""",
        )
    end
    return println(io, "</svg>")
end
