//! The projective dimension and the regularity are each the greatest score of a Betti number.

#[derive(Clone, Copy)]
pub(super) enum Score<'a> {
    /// A Betti number's homological degree.
    Length,
    /// A Betti number's degree under these positive weights, less its homological degree. Missing weights are 1.
    Regularity(&'a [i64]),
}

impl Score<'_> {
    /// What a variable adds with each unit of its exponent.
    pub fn weight(self, variable: usize) -> i64 {
        match self {
            Self::Length => 0,
            Self::Regularity(weights) => weights.get(variable).copied().unwrap_or(1),
        }
    }

    /// What the homological degree adds.
    pub fn of_degree(self, degree: usize) -> i64 {
        match self {
            Self::Length => degree as i64,
            Self::Regularity(_) => -(degree as i64),
        }
    }

    pub fn of(self, multidegree: impl Iterator<Item = i32>, degree: usize) -> i64 {
        let Self::Regularity(_) = self else { return self.of_degree(degree) };
        let weighted = multidegree.enumerate().map(|(v, e)| i64::from(e) * self.weight(v));
        weighted.sum::<i64>() - degree as i64
    }
}
