# Timing a call of ours beside Macaulay2, Singular and Normaliz. A peer's time is what it takes for
# the computation alone, on minimal generators. `MDD_SECONDS` stops it, by default after 60 s, and
# lowers our own work limit to about as long.

using MonomialDiagrams, Printf

const MD = MonomialDiagrams
const SECONDS = parse(Float64, get(ENV, "MDD_SECONDS", "60"))

# Seconds, and a text that stands for the result. A call that gave none has infinite seconds.
const Outcome = Tuple{Float64, String}
const NO_ANSWER = (Inf, "")

name_of(path::String)::String = first(split(basename(path), '.'))

function read_ideal(path::String)::MonomialIdeal
    I = MD.read_4ti2(endswith(path, ".xz") ? IOBuffer(read(`xz -dc $path`)) : path)
    return SECONDS < 60 ? MD.set_work_limit!(I, round(Int, 1.0e9SECONDS)) : I
end

function ours(call::Function, digest::Function = string)::Outcome
    try
        result = @timed call()
        seconds = result.time > 1 ? result.time : sort([@elapsed(call()) for _ in 1:3])[2]
        return seconds, digest(result.value)
    catch cause
        cause isa MD.MemoryLimitError || rethrow()
        return NO_ANSWER
    end
end

# The program prints `RESULT seconds text`. It gets two more seconds, to start and to read.
function run_script(program::Cmd, script::String, limit::Float64)::Outcome
    return mktemp() do path, io
        write(io, script)
        close(io)
        limited = `sh -c 'ulimit -v 8000000; exec timeout -s KILL "$@"' sh $(limit + 2) $program $path`
        output = read(pipeline(ignorestatus(limited); stderr = devnull), String)
        found = match(r"RESULT (\S+) (.*)", output)
        found === nothing ? NO_ANSWER : (parse(Float64, found[1]), String(found[2]))
    end
end

function products(I::MonomialIdeal, name::Function)::String
    factors(m::Vector{Int})::String = join(
        ("$(name(v))^$e" for (v, e) in enumerate(m) if e > 0),
        "*",
    )
    return join((factors(m) for m in MD.generators(I)), ",")
end

# `code` reads the ideal `I` of the ring `R`, and `digest` reads its value `v`.
function macaulay2(
    I::MonomialIdeal,
    code::String,
    digest::String;
    characteristic::Int = 32003,
    limit::Float64 = SECONDS,
)::Outcome
    script = """
    $(occursin("symbolicPower", code) ? "needsPackage \"SymbolicPowers\";" : "")
    R = $(characteristic == 0 ? "QQ" : "ZZ/$characteristic")[Variables => $(MD.nvars(I))];
    I = monomialIdeal {$(products(I, v -> "R_$(v - 1)"))};
    timed = elapsedTiming($code); v = timed#1;
    print("RESULT " | toString timed#0 | " " | toString($digest));
    """
    return run_script(`M2 --script`, script, limit)
end

# The faster of its two ways to a Betti table.
function peer_table(I::MonomialIdeal, digest::String)::Outcome
    fast = macaulay2(I, "minimalBetti ideal I", digest)
    return min(fast, macaulay2(I, "betti res I", digest; limit = min(SECONDS, first(fast))))
end

function singular(I::MonomialIdeal, code::String, digest::String; limit::Float64 = SECONDS)::Outcome
    script = """
    system("--ticks-per-sec", 1000000);
    ring R = 32003, (x(1..$(MD.nvars(I)))), (dp, L($(2maximum(maximum, MD.generators(I)) + 3)));
    ideal I = $(products(I, v -> "x($v)")); attrib(I, "isSB", 1);
    int start = rtimer; def v = $code; int ticks = rtimer - start;
    print("RESULT " + string(ticks) + "e-6 " + string($digest)); quit;
    """
    return run_script(`Singular -q`, script, limit)
end

format_time(seconds::Float64)::String = isfinite(seconds) ?
    @sprintf("%.2f ms", 1.0e3seconds) :
    "none"

geometric_mean(ratios::Vector{Float64})::Float64 = exp(sum(log, [ratios; 1.0]) / length(ratios))
