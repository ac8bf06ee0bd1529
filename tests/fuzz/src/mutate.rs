//! Mutations of whole fields. Changes of single bytes mostly end at the first syntax check.

use fastrand::Rng;
use libfuzzer_sys::fuzzer_mutate;
use std::f64::consts::{FRAC_PI_2, TAU};

const INTS: [i32; 6] = [i32::MIN, i32::MAX, -i32::MAX, 25, 1000, 65536];
const REALS: [f64; 13] =
    [0.0, 5e-324, 1e-300, 1e-160, 1e-12, 1.0, FRAC_PI_2, TAU, 1e5, 1e9, 1e18, 1e160, f64::MAX];

fn int(rng: &mut Rng) -> i32 {
    if rng.u8(..4) == 0 { INTS[rng.usize(..INTS.len())] } else { rng.i32(-3..13) }
}

fn real(rng: &mut Rng) -> f64 {
    REALS[rng.usize(..REALS.len())] * if rng.bool() { 1.0 } else { -1.0 }
}

/// Replaces, drops or repeats a word or a line, or else mutates as libFuzzer does.
pub fn mutate_text(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let rng = &mut Rng::with_seed(seed.into());
    if size == 0 || rng.u8(..4) == 0 {
        return fuzzer_mutate(data, size, max_size);
    }
    let by_lines = rng.u8(..4) == 0;
    let ends = |&byte: &u8| byte == b'\n' || (byte == b' ' && !by_lines);
    let mut pieces: Vec<_> = data[..size].split_inclusive(ends).collect();
    let (at, other) = (rng.usize(..pieces.len()), pieces[rng.usize(..pieces.len())]);
    let end = pieces[at].last().copied().filter(ends).unwrap_or(b' ') as char;
    let new = match rng.u8(..if by_lines { 3 } else { 9 }) {
        0 => Vec::new(),
        1 => other.to_vec(),
        2 => [pieces[at], other].concat(),
        3..6 => format!("{}{end}", int(rng)).into(),
        _ => format!("{:e}{end}", real(rng)).into(),
    };
    pieces[at] = &new;
    let text = pieces.concat();
    let size = text.len().min(max_size);
    data[..size].copy_from_slice(&text[..size]);
    size
}

/// Overwrites an integer or a real, or else mutates as libFuzzer does.
pub fn mutate_stream(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let rng = &mut Rng::with_seed(seed.into());
    if !(8..=max_size).contains(&size) || rng.u8(..3) == 0 {
        return fuzzer_mutate(data, size, max_size);
    }
    // Fields are aligned only up to the first string, so look for what seems to be one.
    let wants_real = rng.bool();
    for _ in 0..64 {
        let field = data[rng.usize(..=size - 8)..].first_chunk_mut::<8>().unwrap();
        if wants_real && (1e-9..1e9).contains(&f64::from_le_bytes(*field).abs()) {
            *field = real(rng).to_le_bytes();
            return size;
        }
        let field = field.first_chunk_mut::<4>().unwrap();
        if !wants_real && (1..256).contains(&i32::from_le_bytes(*field).unsigned_abs()) {
            *field = int(rng).to_le_bytes();
            return size;
        }
    }
    fuzzer_mutate(data, size, max_size)
}
