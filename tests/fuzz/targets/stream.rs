//! The reader of the EGADSlite stream.

#![no_main]

use libfuzzer_sys::{fuzz_mutator, fuzz_target};

const NAME: &str = "part.egadslite";

fuzz_target!(init: egads_fuzz::start(NAME), |bytes: &[u8]| egads_fuzz::load(NAME, bytes));

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    egads_fuzz::mutate_stream(data, size, max_size, seed)
});
