# Building libmdd with cargo. The result goes to the depot, so the sources may be read-only.

# Only a test: the path may lead to rustup, which must be called by the name cargo.
has_cargo()::Bool = Sys.which("cargo") !== nothing

function build_library(root::String, target::String, library::String)::String
    try
        # Cargo may be set to build for another machine.
        host = match(r"host: (\S+)", read(`cargo -vV`, String))[1]
        options = `--quiet --release --locked --target $host --target-dir $target`
        # As in Cargo.toml, which the user's own settings would override: macOS may refuse a stripped library.
        options = `$options --config profile.release.strip=false`
        manifest = joinpath(root, "Cargo.toml")
        run(pipeline(`cargo build $options --manifest-path $manifest`; stdout = stderr))
        # A new file, since another process may have the old one loaded. It is newer than the sources.
        fresh_copy = tempname(mkpath(dirname(library)))
        cp(joinpath(target, host, "release", library_file()), fresh_copy)
        return mv(fresh_copy, library; force = true)
    catch cause
        cause isa ProcessFailedException || rethrow()
    end
    needs = "It needs Rust 1.85 or later (`rustup update stable`), a C linker and the network"
    return error(
        "cannot load libmdd: cargo could not build it. $needs. Or set MDD_LIBRARY to a $(library_file()).",
    )
end

# An up-to-date library for the checkout, or `nothing` if that would take a cargo that is missing.
function checkout_library(root::String)::Union{String, Nothing}
    sources = [joinpath(root, name) for name in ("Cargo.toml", "Cargo.lock", "build.rs")]
    for (folder, _, files) in walkdir(joinpath(root, "src"))
        append!(sources, joinpath.(folder, files))
    end
    target = joinpath(first(DEPOT_PATH), "libmdd", string(hash(root); base = 16))
    libraries = [
        joinpath(dir, "release", library_file())
        for dir in (joinpath(root, "target"), target)
    ]
    last_change = maximum(mtime, sources)
    fresh = findfirst(library -> mtime(library) >= last_change, libraries)
    fresh === nothing || return libraries[fresh]
    has_cargo() || return nothing
    @info "Building libmdd with cargo, once for each change to its sources"
    return build_library(root, target, last(libraries))
end

# Pkg names the folder of an added package after its contents.
function added_library_in(depot::String)::String
    return joinpath(
        depot,
        "libmdd",
        "$RELEASE-$(basename(PACKAGE_FOLDER))-$(Sys.MACHINE)",
        library_file(),
    )
end

function added_library()::String
    @info "Building libmdd $RELEASE with cargo, since there is no prebuilt one here. It takes a few minutes, once."
    return mktempdir(mkpath(joinpath(first(DEPOT_PATH), "libmdd"))) do folder
        # Another process, so that this package need not load Pkg and LibGit2.
        script = joinpath(@__DIR__, "export_sources.jl")
        julia = `$(joinpath(Sys.BINDIR, Sys.iswindows() ? "julia.exe" : "julia")) --startup-file=no`
        environment = merge(
            ENV,
            Dict(
                "JULIA_LOAD_PATH" => "@stdlib",
                "JULIA_DEPOT_PATH" => join(DEPOT_PATH, Sys.iswindows() ? ';' : ':'),
            ),
        )
        command = setenv(
            `$julia $script $PACKAGE_FOLDER $folder $(filter(isfile, Base.load_path()))`,
            environment,
        )
        if !success(pipeline(command; stderr = stderr))
            cure = "Run `Pkg.develop(url = ..., subdir = \"julia\")` with libmdd's address, or set MDD_LIBRARY"
            error(
                "cannot load libmdd: the Rust sources that go with $PACKAGE_FOLDER were not found. $cure.",
            )
        end
        build_library(folder, joinpath(folder, "target"), added_library_in(first(DEPOT_PATH)))
    end
end
