//! A buffer for results. A C caller's may be uninitialised, so it is never read.

use std::mem::MaybeUninit;

/// A caller's buffer, which may be uninitialised. This type only ever stores values, so a buffer that was initialised stays so.
pub(crate) struct Output<'a, T>(&'a mut [MaybeUninit<T>]);

impl<'a, T: Copy> From<&'a mut [T]> for Output<'a, T> {
    #[inline(always)]
    fn from(values: &'a mut [T]) -> Self {
        // SAFETY: the layout is the same, and no method stores anything but a `T`.
        Self(unsafe { &mut *(std::ptr::from_mut(values) as *mut [MaybeUninit<T>]) })
    }
}

impl<'a, T: Copy> Output<'a, T> {
    #[inline(always)]
    pub fn uninitialised(room: &'a mut [MaybeUninit<T>]) -> Self {
        Self(room)
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn set(&mut self, at: usize, value: T) {
        self.0[at].write(value);
    }

    #[inline(always)]
    pub fn write(&mut self, start: usize, values: &[T]) {
        for (place, &value) in self.0[start..][..values.len()].iter_mut().zip(values) {
            place.write(value);
        }
    }

    /// The rest from `start` on, as default values.
    #[inline(always)]
    pub fn cleared_from(self, start: usize) -> &'a mut [T]
    where
        T: Default,
    {
        let len = self.len() - start;
        cleared(&mut self.0[start..], len)
    }
}

/// The start of some room on the stack. Clearing all of it would cost more than a short batch.
#[inline(always)]
pub(crate) fn cleared<T: Copy + Default>(room: &mut [MaybeUninit<T>], len: usize) -> &mut [T] {
    let start = &mut room[..len];
    start.fill(MaybeUninit::new(T::default()));
    // SAFETY: those elements have just been written.
    unsafe { &mut *(std::ptr::from_mut(start) as *mut [T]) }
}
