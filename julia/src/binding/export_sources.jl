# Writes out the commit that Pkg took this package from, of which it kept only the folder `julia`.
#
#     julia export_sources.jl PACKAGE_FOLDER DESTINATION PROJECT...
#
# A manifest has the branch and the folder's tree, but not the commit. So this takes the latest one on
# that branch with that tree: from the clone that Pkg made then, or failing that from a new one.

using LibGit2: LibGit2, GitBlob, GitCommit, GitObject, GitRepo, GitTree
using Pkg: Pkg

function write_tree(tree::GitTree, folder::String)::Nothing
    mkpath(folder)
    for entry in (tree[number] for number in 1:LibGit2.count(tree))
        object, path = GitObject(entry), joinpath(folder, LibGit2.filename(entry))
        object isa GitTree ? write_tree(object, path) : write(path, LibGit2.rawcontent(object))
    end
    return nothing
end

# What git cannot find is nothing.
function looked_up(find::Function)
    try
        return find()
    catch cause
        return cause isa Union{LibGit2.GitError, KeyError} ? nothing : rethrow()
    end
end

function source_tree(repository::GitRepo, package::Any)::Union{GitTree, Nothing}
    # A registry names no branch.
    revisions = package.git_revision === nothing ?
        LibGit2.ref_list(repository) :
        ["remotes/cache/heads/", "remotes/origin/", ""] .* package.git_revision
    for revision in revisions
        head = looked_up(() -> LibGit2.peel(GitCommit, GitObject(repository, revision)))
        head === nothing && continue
        walker = LibGit2.GitRevWalker(repository)
        history = LibGit2.map(
            (id, _) -> id,
            walker;
            oid = LibGit2.GitHash(head),
            by = LibGit2.Consts.SORT_TOPOLOGICAL,
        )
        for id in history
            tree = LibGit2.peel(GitTree, GitCommit(repository, id))
            package_hash = looked_up(() -> string(LibGit2.GitHash(tree["julia"])))
            package_hash == package.tree_hash && return tree
        end
    end
    return nothing
end

function export_from(clone::String, package::Any, destination::String)::Bool
    tree = looked_up(() -> source_tree(GitRepo(clone), package))
    tree === nothing || write_tree(tree, destination)
    return tree !== nothing
end

function main(folder::String, destination::String, projects::String...)::Bool
    clones = [
        clone
        for clones in joinpath.(DEPOT_PATH, "clones")
        if isdir(clones)
        for clone in readdir(clones; join = true)
    ]
    for project in projects
        Pkg.activate(project; io = devnull)
        for package in values(Pkg.dependencies())
            (package.name == "MonomialDiagrams" && isdir(package.source)) || continue
            realpath(package.source) == realpath(folder) || continue
            any(clone -> export_from(clone, package, destination), clones) && return true
            package.git_source === nothing && continue
            clone = LibGit2.clone(package.git_source, mktempdir())
            export_from(LibGit2.path(clone), package, destination) && return true
        end
    end
    return false
end

main(ARGS...) || error("no commit that Pkg knows of has this package")
