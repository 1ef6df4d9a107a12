//! The width functions of `root_math.vhd` and `quotient_root_math.vhd`. They only tell a proof where
//! to look: if they differ from the VHDL, it fails.

use num_bigint::BigInt;

pub fn binomial(n: u64, k: u64) -> BigInt {
    (1..=k).fold(BigInt::ONE, |product, factor| {
        product * (n - factor + 1) / factor
    })
}

pub fn ceil_log2(value: u64) -> u64 {
    value.next_power_of_two().ilog2().into()
}

pub fn binomial_bits(n: u64, k: u64) -> u64 {
    let (mut mantissa, mut scale) = (1u64, 0);
    for factor in 1..=k.min(n - k) {
        mantissa = (mantissa * (n - factor + 1)).div_ceil(factor);
        while mantissa > 1 << 16 {
            (mantissa, scale) = (mantissa.div_ceil(2), scale + 1);
        }
    }
    scale + ceil_log2(mantissa)
}

pub fn root_bits(width: u64, exponent: u64) -> u64 {
    width.max(1).div_ceil(exponent)
}

pub fn remainder_bits(width: u64, exponent: u64) -> u64 {
    width
        .max(1)
        .min((exponent - 1) * root_bits(width, exponent) + ceil_log2(exponent))
}

pub fn term_bits(width: u64, exponent: u64, k: u64) -> u64 {
    (k * width.max(1)).div_ceil(exponent) + binomial_bits(exponent, k)
}

pub fn product_bits(width: u64, steps: u64, divisor_width: u64, exponent: u64, k: u64) -> u64 {
    let mean = (k * width.saturating_sub(divisor_width)).div_ceil(exponent);
    divisor_width + (k * steps).min(mean + k) + binomial_bits(exponent, k)
}
