//! The largest inputs.

/// The largest exponent, 2^31 - 1.
pub const MAX_EXPONENT: i32 = 2_147_483_647;

/// The largest number of variables.
pub const MAX_VARIABLES: usize = 65_535;

/// The longest key, in integers.
pub const MAX_KEY_LEN: usize = 1_048_576;
