# Checks what macOS checks when it loads a dylib, as far as the file alone tells.

using SHA: sha256

const LC_SYMTAB = 0x02
const LC_CODE_SIGNATURE = 0x1d
const CPU_TYPE_ARM64 = 0x0100000c
const CODE_DIRECTORY = 0xfade0c02

# Offsets count from 0. The signature's words are big-endian, and all others little-endian.
word(image, offset) = reinterpret(UInt32, image[offset .+ (1:4)])[1]
little(image, offset) = Int(ltoh(word(image, offset)))
big_endian(image, offset) = Int(ntoh(word(image, offset)))

# The offset of each kind of load command.
function load_commands(image)
    offsets, offset = Dict{Int, Int}(), 32
    for _ in 1:little(image, 16)
        offsets[little(image, offset)] = offset
        offset += little(image, offset + 4)
    end
    return offsets
end

# Whether the signature has the hash of every page before it, which a later edit would break.
function has_valid_signature(image, command)
    start = little(image, command + 8)
    directory = start + big_endian(image, start + 16)
    pages = Iterators.partition(image[1:start], 1 << image[directory + 40])
    expected = reduce(vcat, [sha256(collect(page)) for page in pages])
    hashes = directory + big_endian(image, directory + 16)
    return big_endian(image, directory) == CODE_DIRECTORY &&
        image[hashes .+ eachindex(expected)] == expected
end

function check(path)
    image = read(path)
    commands = load_commands(image)
    strings = little(image, commands[LC_SYMTAB] + 16)
    strings % 8 == 0 || error("$path: the string pool is misaligned, at $strings")
    little(image, 4) == CPU_TYPE_ARM64 || return nothing
    haskey(commands, LC_CODE_SIGNATURE) || error("$path: an arm64 library needs a signature")
    has_valid_signature(image, commands[LC_CODE_SIGNATURE]) ||
        error("$path: the signature does not match the contents")
    return nothing
end

check(only(ARGS))
