//! The helper threads of one call. They start when work is first offered, sleep between offers, and end with the call.
//!
//! On Unix they are the system's own. A thread of the standard library registers destructors as it starts, and
//! glibc aborts the process if it has no memory for that. A helper must not use thread-local storage either.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::base::cores::{Occupied, threads_with_a_core};

type Help<'a> = &'a (dyn Fn() + Sync);

#[derive(Default)]
struct Offer {
    /// It lives until `run` has seen that no helper is at work.
    help: Option<Help<'static>>,
    /// How many more helpers may join in, and how many are at work.
    seats: usize,
    working: usize,
    has_panicked: bool,
    is_dismissed: bool,
}

/// What the caller's thread and the helpers share.
#[derive(Default)]
struct Board {
    offer: Mutex<Offer>,
    offered: Condvar,
    finished: Condvar,
}

impl Board {
    fn lock(&self) -> MutexGuard<'_, Offer> {
        self.offer.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The life of a helper.
    fn serve(&self) {
        loop {
            let is_idle = |offer: &mut Offer| offer.seats == 0 && !offer.is_dismissed;
            let mut offer = self
                .offered
                .wait_while(self.lock(), is_idle)
                .unwrap_or_else(PoisonError::into_inner);
            let Some(help) = offer.help else { return };
            (offer.seats, offer.working) = (offer.seats - 1, offer.working + 1);
            drop(offer);
            let has_panicked = catch_unwind(AssertUnwindSafe(help)).is_err();
            let mut offer = self.lock();
            (offer.working, offer.has_panicked) =
                (offer.working - 1, offer.has_panicked | has_panicked);
            self.finished.notify_one();
        }
    }
}

/// Ends an offer when it is dropped, on a panic too, and waits for the helpers that have taken it.
struct Withdrawal<'a>(&'a Board);

impl Drop for Withdrawal<'_> {
    fn drop(&mut self) {
        let mut offer = self.0.lock();
        (offer.help, offer.seats) = (None, 0);
        drop(self.0.finished.wait_while(offer, |offer| offer.working > 0));
    }
}

pub(crate) struct Crew {
    threads: usize,
    /// Empty, or one board, which stays in place when the crew moves. A box could not fail to allocate.
    board: Vec<Board>,
    helpers: RefCell<Vec<system::Thread>>,
}

impl Crew {
    /// A crew of at most so many threads, the caller's included.
    pub fn new(threads: usize) -> Self {
        let (mut board, mut helpers) = (Vec::new(), Vec::new());
        if threads > 1
            && board.try_reserve_exact(1).is_ok()
            && helpers.try_reserve_exact(threads - 1).is_ok()
        {
            board.push(Board::default());
        }
        Self { threads: if board.is_empty() { 1 } else { threads }, board, helpers: helpers.into() }
    }

    /// How many of the `wanted` threads the crew has, and would find a core for now.
    pub fn threads_for(&self, wanted: usize) -> usize {
        threads_with_a_core(wanted.clamp(1, self.threads))
    }

    /// Runs `lead` on this thread, and meanwhile `help` on up to `helpers` others. There may be none, so `lead`
    /// must be able to do all the work. Every `help` has ended when it returns.
    pub fn run<T>(&self, helpers: usize, help: Help<'_>, lead: impl FnOnce() -> T) -> T {
        let (Some(board), Ok(mut started)) = (self.board.first(), self.helpers.try_borrow_mut())
        else {
            return lead();
        };
        let missing = helpers.min(self.threads - 1).saturating_sub(started.len());
        // SAFETY: the board stays in place until `drop` has joined the threads.
        started.extend(std::iter::from_fn(|| unsafe { system::start(board) }).take(missing));
        let seats = helpers.min(started.len());
        let (_cores, withdrawal) = (Occupied::new(seats), Withdrawal(board));
        // SAFETY: the withdrawal ends every use of the reference before this function returns or unwinds.
        let help = unsafe { std::mem::transmute::<Help<'_>, Help<'static>>(help) };
        *board.lock() = Offer { help: Some(help), seats, ..Offer::default() };
        board.offered.notify_all();
        let outcome = lead();
        drop(withdrawal);
        assert!(!board.lock().has_panicked, "a helper thread has panicked");
        outcome
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        if let Some(board) = self.board.first() {
            board.lock().is_dismissed = true;
            board.offered.notify_all();
            self.helpers.get_mut().drain(..).for_each(system::join);
        }
    }
}

#[cfg(unix)]
mod system {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::ptr::{from_ref, null_mut};

    use super::Board;

    /// Some systems' default is too small for an unoptimised build, and others' wastes address space.
    const STACK_BYTES: usize = 2 << 20;

    pub struct Thread(libc::pthread_t);

    extern "C" fn serve(board: *mut c_void) -> *mut c_void {
        // SAFETY: the pointer is to a board, which outlives the thread.
        unsafe { &*board.cast::<Board>() }.serve();
        null_mut()
    }

    /// A new helper, if the system grants one. The caller must join it before the board is gone.
    pub(super) unsafe fn start(board: &Board) -> Option<Thread> {
        let (mut attributes, mut thread) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        let (attributes, argument) = (attributes.as_mut_ptr(), from_ref(board).cast_mut().cast());
        // SAFETY: the attributes are used between their `init` and `destroy`, and the handle only after a success.
        unsafe {
            (libc::pthread_attr_init(attributes) == 0).then_some(())?;
            libc::pthread_attr_setstacksize(attributes, STACK_BYTES);
            let status = libc::pthread_create(thread.as_mut_ptr(), attributes, serve, argument);
            libc::pthread_attr_destroy(attributes);
            (status == 0).then(|| Thread(thread.assume_init()))
        }
    }

    pub fn join(thread: Thread) {
        // SAFETY: the thread was started, and joining uses up its only handle.
        unsafe { libc::pthread_join(thread.0, null_mut()) };
    }
}

#[cfg(not(unix))]
mod system {
    use super::Board;

    pub type Thread = std::thread::JoinHandle<()>;

    /// A new helper, if the system grants one. The caller must join it before the board is gone.
    pub(super) unsafe fn start(board: &Board) -> Option<Thread> {
        crate::base::cores::has_room_for_records(1).then_some(())?;
        // SAFETY: the board outlives the thread.
        unsafe { std::thread::Builder::new().spawn_unchecked(|| board.serve()) }.ok()
    }

    pub fn join(thread: Thread) {
        // A helper catches the panics of its work.
        drop(thread.join());
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::*;

    #[test]
    fn helpers_stay_for_the_next_offer_and_a_panic_reaches_the_caller() {
        let crew = Crew::new(6);
        for helpers in [5, 2, 5] {
            let (all_in, ended) = (Barrier::new(helpers + 1), AtomicUsize::new(0));
            let help = || _ = (all_in.wait(), ended.fetch_add(1, Relaxed));
            crew.run(helpers, &help, || all_in.wait());
            assert_eq!((ended.load(Relaxed), crew.helpers.borrow().len()), (helpers, 5));
        }
        let both_in = Barrier::new(2);
        let fail = || {
            both_in.wait();
            panic!("on purpose");
        };
        assert!(catch_unwind(AssertUnwindSafe(|| crew.run(1, &fail, || both_in.wait()))).is_err());
        assert_eq!(crew.run(3, &|| (), || 7), 7);
    }
}
