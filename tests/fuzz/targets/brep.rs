//! The reader of `.brep` files.

#![no_main]

use libfuzzer_sys::{fuzz_mutator, fuzz_target};

const NAME: &str = "part.brep";

fuzz_target!(init: egads_fuzz::start(NAME), |bytes: &[u8]| egads_fuzz::load(NAME, bytes));

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    egads_fuzz::mutate_text(data, size, max_size, seed)
});
