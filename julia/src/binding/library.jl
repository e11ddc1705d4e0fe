# Finding libmdd, and building it where this package lies in a checkout.

const ABI_VERSION = 1

library_file()::String = Sys.iswindows() ? "mdd.dll" : "libmdd.$(Libdl.dlext)"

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
    chosen = get(ENV, "MDD_LIBRARY", "")
    if !isempty(chosen)
        return open_library(
            chosen,
            "Set MDD_LIBRARY to the path of $(library_file()), or unset it.",
        )
    end
    root = dirname(dirname(dirname(@__DIR__)))
    bundled = joinpath(root, Sys.iswindows() ? "bin" : "lib", library_file())
    isfile(bundled) && return open_library(bundled, "Unpack the archive for this platform.")
    is_checkout = isfile(joinpath(root, "Cargo.toml")) && isfile(joinpath(root, "include", "mdd.h"))
    built = is_checkout ? build_library(root) : nothing
    built === nothing || return open_library(built, "Run `cargo build --release` in $root.")
    advice = "In a checkout of libmdd, run $(install_advice()); or run `cargo build --release` " *
        "and set MDD_LIBRARY to target/release/$(library_file())."
    is_installed = Libdl.dlopen(versioned_file(); throw_error = false) !== nothing
    return open_library(is_installed ? versioned_file() : library_file(), advice)
end

function open_library(path::String, advice::String)::Ptr{Cvoid}
    library = try
        Libdl.dlopen(path)
    catch cause
        error("cannot load libmdd. $advice\n", sprint(showerror, cause))
    end
    version_call = Libdl.dlsym(library, :mdd_abi_version; throw_error = false)
    version_call === nothing && error("$path is not libmdd: it lacks mdd_abi_version. $advice")
    version = ccall(version_call, UInt32, ())
    if version != ABI_VERSION
        found = Libdl.dlpath(library)
        error("$found has ABI version $version, but MonomialDiagrams needs $ABI_VERSION. $advice")
    end
    return library
end

# An up-to-date library for the checkout, or `nothing` if that would take a cargo that is missing.
function build_library(root::String)::Union{String, Nothing}
    sources = [joinpath(root, name) for name in ("Cargo.toml", "Cargo.lock", "build.rs")]
    for (folder, _, files) in walkdir(joinpath(root, "src"))
        append!(sources, joinpath.(folder, files))
    end
    # The depot takes the build, so that the checkout may be read-only.
    target = joinpath(first(DEPOT_PATH), "libmdd", string(hash(root); base = 16))
    libraries = [
        joinpath(dir, "release", library_file())
        for dir in (joinpath(root, "target"), target)
    ]
    last_change = maximum(mtime, sources)
    fresh = findfirst(library -> mtime(library) >= last_change, libraries)
    fresh === nothing || return libraries[fresh]
    # Only a test: the path may lead to rustup, which must be called by the name cargo.
    Sys.which("cargo") === nothing && return nothing
    @info "Building libmdd with cargo, once for each change to its sources"
    manifest = joinpath(root, "Cargo.toml")
    # Cargo may be set to build for another machine.
    host = match(r"host: (\S+)", read(`cargo -vV`, String))[1]
    options = `--quiet --release --locked --target $host --target-dir $target`
    run(pipeline(`cargo build $options --manifest-path $manifest`; stdout = stderr))
    # A new file, since another process may have the old one loaded. It is newer than the sources.
    fresh_copy = tempname(mkpath(dirname(last(libraries))))
    cp(joinpath(target, host, "release", library_file()), fresh_copy)
    return mv(fresh_copy, last(libraries); force = true)
end
