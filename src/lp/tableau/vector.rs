//! The loops where the time goes. They use no iterator adaptors, which a build that is optimised
//! for size leaves as calls.

/// `sum += factor·other`, for two lists of one length.
pub fn add_multiple(sum: &mut [f64], factor: f64, other: &[f64]) {
    let (sums, last_sums) = sum.as_chunks_mut::<8>();
    let (others, _) = other.as_chunks::<8>();
    let mut i = 0;
    while i < sums.len() && i < others.len() {
        let (sum, other) = (&mut sums[i], &others[i]);
        add_pair::<0>(sum, factor, other);
        add_pair::<2>(sum, factor, other);
        add_pair::<4>(sum, factor, other);
        add_pair::<6>(sum, factor, other);
        i += 1;
    }
    let last_others = &other[8 * i..];
    let mut i = 0;
    while i < last_sums.len() && i < last_others.len() {
        last_sums[i] += factor * last_others[i];
        i += 1;
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
#[inline(always)]
fn add_pair<const AT: usize>(sum: &mut [f64; 8], factor: f64, other: &[f64; 8]) {
    sum[AT] += factor * other[AT];
    sum[AT + 1] += factor * other[AT + 1];
}

/// The same two roundings in one instruction each, so the page and the command line agree.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
fn add_pair<const AT: usize>(sum: &mut [f64; 8], factor: f64, other: &[f64; 8]) {
    use std::arch::wasm32::{f64x2, f64x2_add, f64x2_extract_lane, f64x2_mul, f64x2_splat};
    let product = f64x2_mul(f64x2_splat(factor), f64x2(other[AT], other[AT + 1]));
    let pair = f64x2_add(f64x2(sum[AT], sum[AT + 1]), product);
    sum[AT] = f64x2_extract_lane::<0>(pair);
    sum[AT + 1] = f64x2_extract_lane::<1>(pair);
}

/// `sum += factor·terms`.
pub fn add_terms(sum: &mut [f64], factor: f64, terms: &[(usize, f64)]) {
    let mut i = 0;
    while i < terms.len() {
        let (j, a) = terms[i];
        sum[j] += factor * a;
        i += 1;
    }
}

pub fn dot(terms: &[(usize, f64)], values: &[f64]) -> f64 {
    // Two sums, since each addition must wait for the last one.
    let (pairs, last) = terms.as_chunks::<2>();
    let (mut even, mut odd) = (0.0, 0.0);
    let mut i = 0;
    while i < pairs.len() {
        let [(j, a), (k, b)] = pairs[i];
        even += a * values[j];
        odd += b * values[k];
        i += 1;
    }
    if let [(j, a)] = last {
        even += a * values[*j];
    }
    even + odd
}

/// Makes `values` a list of `length` zeros, in the memory that it has.
pub fn clear(values: &mut Vec<f64>, length: usize) {
    values.resize(length, 0.0);
    values.fill(0.0);
}
