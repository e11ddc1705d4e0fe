const HOPELESS = "MonomialIdeal([hash((i, j)) % 10_000 for i in 1:24, j in 1:300])"

hopeless() = eval(Meta.parse(HOPELESS))

@testset "the work limit" begin
    I = hopeless()
    default = MD.work_limit(I)
    MD.set_work_limit!(I, 1.0e7)
    @test occursin(r"work limit of 10000000 .*set_work_limit!", complaint(() -> MD.degree(I)))
    small = MD.set_memory_limit!(hopeless(), 5000)
    @test occursin(r"memory limit of 5000 .*set_memory_limit!", complaint(() -> MD.sizes(small)))
    list = MD.standard_monomials(MD.set_work_limit!(MonomialIdeal([(10^6,)]), 10^5))
    @test occursin("work limit of 100000 ", complaint(() -> collect(list)))
    @test MD.work_limit(copy(I)) == MD.work_limit(MD.radical(I)) == 10^7
    @test MD.work_limit(MD.set_work_limit!(I, Inf)) == typemax(UInt64)
    @test MD.work_limit(MD.set_work_limit!(I, nothing)) == default
    @test_throws ArgumentError MD.set_work_limit!(I, 0)
end

@testset "a long call lets other threads collect garbage" begin
    if Threads.nthreads() == 1
        skip("collection during a call", "Julia runs with one thread")
    else
        I, stage = MD.set_work_limit!(hopeless(), 1.0e9), Threads.Atomic{Int}(0)
        call() = complaint(() -> MD.hilbert_numerator(I))
        collections = 0
        GC.gc()
        Threads.@threads for role in 1:2
            if role == 1
                stage[] = 1
                call()
                stage[] = 2
            else
                while stage[] < 2 && collections < 100
                    GC.gc(false)
                    collections += stage[] == 1
                end
            end
        end
        @test collections >= 20
    end
end

@testset "Ctrl-C ends a call that has shown its progress" begin
    script = """
    using MonomialDiagrams
    I = MonomialDiagrams.set_work_limit!($HOPELESS, 2e10)
    before = hash(I)
    try
        MonomialDiagrams.hilbert_numerator(I)
    catch cause
        print(cause, hash(I) == before ? " and intact" : "")
    end
    exit()
    """
    if Sys.iswindows()
        skip("Ctrl-C", "Windows cannot send it to one process")
    else
        output, progress = Pipe(), Pipe()
        command = pipeline(`$JULIA -i -e $script`; stdout = output, stderr = progress)
        child = run(command; wait = false)
        foreach(pipe -> close(pipe.in), (output, progress))
        readuntil(progress, "Ctrl-C stops it")
        kill(child, 2)
        @test read(output, String) == "InterruptException() and intact"
    end
end
