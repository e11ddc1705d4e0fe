# Algorithm 3 of the paper, once for each polynomial of a system.

struct Element{N}
    index::Int
    signature::Monomial{N}
    polynomial::Polynomial{N}
end

Base.@kwdef mutable struct Counts
    tests::Int = 0
    insertions::Int = 0
    zero_reductions::Int = 0
    dropped_pairs::Int = 0
    avoided_by_syzygy::Int = 0
end

# Adding the polynomial with signature index `index` to the Gröbner basis of those before it.
struct Step{N, Ideal, Index}
    index::Int
    prime::Int64
    basis::Vector{Element{N}}
    # The signatures of the pairs, each once, the least last.
    pending::Vector{Monomial{N}}
    koszul::MonomialDiagrams.KoszulCriterion{Ideal}
    syzygy::MonomialDiagrams.SyzygyCriterion{Ideal}
    rewriters::MonomialDiagrams.Rewriters{Index}
    reducers::MonomialDiagrams.Reducers{Index}
    partners::MonomialDiagrams.Partners
    counts::Counts
end

# The signature of the multiple of `element` whose leading monomial is `m`.
signature_at(element::Element, m::Monomial)::Monomial = element.signature .+
    m .-
    leading_monomial(element.polynomial)

function record!(step::Step, element::Element)::Nothing
    push!(step.basis, element)
    for criterion in (step.reducers, step.partners)
        add!(
            criterion,
            element.index,
            element.signature,
            leading_monomial(element.polynomial),
            length(step.basis),
        )
    end
    return nothing
end

function add_element!(step::Step{N}, signature::Monomial{N}, f::Polynomial{N})::Nothing where {N}
    new, lm = Element(step.index, signature, monic(f, step.prime)), leading_monomial(f)
    criteria = (step.partners, step.syzygy, step.koszul)
    partners = MonomialDiagrams.surviving_pairs(criteria..., step.index, signature, lm)
    step.counts.dropped_pairs += length(step.basis) - length(partners)
    for old in step.basis[partners]
        lcm = max.(lm, leading_monomial(old.polynomial))
        larger = signature_at(new, lcm)
        if old.index == step.index
            other = signature_at(old, lcm)
            grevlex_less(larger, other) && (larger = other)
        end
        place = searchsorted(step.pending, larger; lt = grevlex_less, rev = true)
        isempty(place) && insert!(step.pending, first(place), larger)
    end
    record!(step, new)
    add!(step.rewriters, step.index, signature, lm, length(step.basis))
    add!(step.koszul, step.index, lm)
    step.counts.insertions += 1
    return nothing
end

function regular_reducer(step::Step{N}, m::Monomial{N}, signature::Monomial{N})::Union{
    Polynomial{N},
    Nothing,
} where {N}
    step.counts.tests += 1
    id = MonomialDiagrams.best_reducer(step.reducers, m)
    id === nothing && return nothing
    reducer = step.basis[id]
    is_regular = reducer.index < step.index || grevlex_less(signature_at(reducer, m), signature)
    return is_regular ? reducer.polynomial : nothing
end

function reduce_and_add!(step::Step{N}, signature::Monomial{N}, f::Polynomial{N})::Nothing where {N}
    reduced = remainder(m -> regular_reducer(step, m, signature), f, step.prime)
    isempty(reduced) || return add_element!(step, signature, reduced)
    add!(step.syzygy, step.index, signature)
    step.counts.insertions += 1
    step.counts.zero_reductions += 1
    return nothing
end

function run!(step::Step{N}, f::Polynomial{N})::Nothing where {N}
    reduce_and_add!(step, ntuple(_ -> Int32(0), Val(N)), f)
    while !isempty(step.pending)
        signature = pop!(step.pending)
        step.counts.tests += 1
        # A syzygy may have been found while the pair was waiting.
        if rejects(step.syzygy, step.index, signature)
            step.counts.avoided_by_syzygy += 1
        else
            rewriter = step.basis[MonomialDiagrams.canonical_rewriter(
                step.rewriters,
                step.index,
                signature,
            )]
            multiple = [
                (m .+ signature .- rewriter.signature) => c
                for (m, c) in rewriter.polynomial
            ]
            # Otherwise the basis already has the best that this signature can give.
            if regular_reducer(step, leading_monomial(multiple), signature) !== nothing
                reduce_and_add!(step, signature, multiple)
            end
        end
    end
    return nothing
end

function leading_ideal(
    system::System{N},
    Ideal::Type,
    Index::Type,
    log::IO,
)::MonomialIdeal where {N}
    koszul = MonomialDiagrams.KoszulCriterion(N; ideal = Ideal)
    syzygy = MonomialDiagrams.SyzygyCriterion(N; ideal = Ideal)
    rewriters = MonomialDiagrams.Rewriters(N; index = Index)
    basis, leading, counts = Element{N}[], MonomialIdeal(N), Counts()
    for (index, f) in enumerate(system.polynomials)
        reducers = MonomialDiagrams.Reducers(N; index = Index)
        step = Step(
            index,
            system.prime,
            Element{N}[],
            Monomial{N}[],
            koszul,
            syzygy,
            rewriters,
            reducers,
            MonomialDiagrams.Partners(N),
            counts,
        )
        foreach(element -> record!(step, element), basis)
        run!(step, f)
        # The next step needs only a minimal Gröbner basis. Divisors sort before their multiples.
        sort!(step.basis; by = element -> leading_monomial(element.polynomial), lt = grevlex_less)
        leading = MonomialIdeal(N)
        basis = [
            element
            for element in step.basis
            if add!(leading, leading_monomial(element.polynomial))
        ]
        println(
            log,
            "polynomial $index of $(length(system.polynomials)): $(length(basis)) generators",
        )
    end
    println(log, "tests: ", counts.tests)
    println(log, "insertions: ", counts.insertions)
    println(log, "nodes: ", MonomialDiagrams.sizes(leading).nodes)
    println(log, "zero reductions: ", counts.zero_reductions)
    println(log, "pairs dropped at once: ", counts.dropped_pairs)
    println(log, "zero reductions avoided: ", counts.avoided_by_syzygy, " by later syzygies")
    return leading
end
