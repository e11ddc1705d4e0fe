# Finding libmdd.

const ABI_VERSION = 1
const PACKAGE_FOLDER = dirname(dirname(@__DIR__))

# The library has the same number, and any later one will do.
const RELEASE = pkgversion(@__MODULE__)
include_dependency(joinpath(PACKAGE_FOLDER, "Project.toml"))

library_file()::String = Sys.iswindows() ? "mdd.dll" : "libmdd.$(Libdl.dlext)"

library_under(prefix::String)::String = joinpath(
    prefix,
    Sys.iswindows() ? "bin" : "lib",
    library_file(),
)

# The name under which `make install` puts this version of the ABI.
function versioned_file()::String
    Sys.iswindows() && return library_file()
    return Sys.isapple() ? "libmdd.$ABI_VERSION.dylib" : "libmdd.so.$ABI_VERSION"
end

function install_advice()::String
    Sys.iswindows() && return "`make install` and put the prefix's bin folder in PATH"
    Sys.isapple() &&
        return "`make && sudo make install` and put /usr/local/lib in DYLD_LIBRARY_PATH"
    return "`make && sudo make install && sudo ldconfig`"
end

function load_library()::Ptr{Cvoid}
    chosen, root = get(ENV, "MDD_LIBRARY", ""), dirname(PACKAGE_FOLDER)
    isempty(chosen) ||
        return open_library(
            chosen,
            "Set MDD_LIBRARY to the path of $(library_file()), or unset it.",
        )
    isfile(library_under(root)) &&
        return open_library(library_under(root), "Unpack the archive for this platform.")
    is_checkout = isfile(joinpath(root, "Cargo.toml")) && isfile(joinpath(root, "include", "mdd.h"))
    built = is_checkout ? checkout_library(root) : nothing
    built === nothing || return open_library(built, "Run `cargo build --release` in $root.")
    problems = String[]
    for path in existing_libraries()
        found = try_library(path)
        found isa String || return found
        push!(problems, found)
    end
    has_cargo() && return open_library(added_library(), "Run `Pkg.update(\"MonomialDiagrams\")`.")
    rustup = Sys.iswindows() ?
        "winget install Rustlang.Rustup" :
        "curl -sSf https://sh.rustup.rs | sh"
    cures = """
    cannot load libmdd $RELEASE: there is no prebuilt one here for $(Sys.MACHINE), and no cargo to build it.
    Install Rust, with `$rustup`, and start Julia again from a new terminal.
    Or set MDD_LIBRARY to the path of a $(library_file()), or in a checkout of libmdd run $(install_advice())."""
    return error(join([cures; problems], '\n'))
end

# Artifacts, earlier builds, and what is installed on the loader's path.
function existing_libraries()::Vector{String}
    listing = joinpath(PACKAGE_FOLDER, "Artifacts.toml")
    tree = isfile(listing) ? artifact_hash("libmdd", listing) : nothing
    paths = tree === nothing ? String[] : [library_under(artifact_path(tree))]
    installed = Libdl.find_library([versioned_file(), library_file()])
    return [
        filter(isfile, [paths; added_library_in.(DEPOT_PATH)])
        isempty(installed) ? String[] : installed
    ]
end

function open_library(path::String, advice::String)::Ptr{Cvoid}
    found = try_library(path)
    return found isa String ? error("cannot load libmdd. $advice\n$found") : found
end

# The library, or why it will not do.
function try_library(path::String)::Union{Ptr{Cvoid}, String}
    library = try
        Libdl.dlopen(path)
    catch cause
        cause isa InterruptException && rethrow()
        return sprint(showerror, cause)
    end
    problem = mismatch(library)
    problem === nothing && return library
    message = "$(Libdl.dlpath(library)) $problem."
    Libdl.dlclose(library)
    return message
end

# fatou-ignore discouraged-function: the version is a static string
function mismatch(library::Ptr{Cvoid})::Union{String, Nothing}
    abi_call, version_call = (
        Libdl.dlsym(library, name; throw_error = false)
        for name in (:mdd_abi_version, :mdd_version)
    )
    abi_call === nothing && return "is not libmdd: it lacks mdd_abi_version"
    abi = ccall(abi_call, UInt32, ())
    abi == ABI_VERSION || return "has ABI version $abi, but MonomialDiagrams needs $ABI_VERSION"
    version_call === nothing && return "is not libmdd: it lacks mdd_version"
    version = VersionNumber(unsafe_string(ccall(version_call, Cstring, ())))
    return version < RELEASE ?
        "is libmdd $version, but MonomialDiagrams needs $RELEASE or later" :
        nothing
end
