//! How much of a reduced basis a call needs.

#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    /// Only the elements without these variables are needed. The order compares their degree first.
    pub eliminated: &'a [u32],
    /// Otherwise the leading monomials will do.
    pub needs_tails: bool,
}

impl Goal<'_> {
    pub const WHOLE: Self = Self { eliminated: &[], needs_tails: true };

    pub fn keeps(self, leading: &[i32]) -> bool {
        self.eliminated.iter().all(|&variable| leading[variable as usize] == 0)
    }
}
