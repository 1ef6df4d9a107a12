//! Arithmetic on slices of words, lowest first, for numbers of the size of an RSA key.
//!
//! At that size an allocation costs as much as a tenth of a product. So these functions work in
//! place, and take their scratch space from the stack.
//!
//! | File | Job |
//! |---|---|
//! | `rows`, `assembly` | One pass over the words: a sum, a shift, or a multiple of a word |
//! | `schoolbook`, `karatsuba` | Products |
//! | `division`, `square_root` | Quotients and roots, by halves |

#[cfg(target_arch = "x86_64")]
mod assembly;
pub mod division;
pub mod karatsuba;
pub mod rows;
pub mod schoolbook;
pub mod square_root;
#[cfg(test)]
mod tests;

/// Calls `work` with so many zeros.
#[inline]
pub fn with_zeros<T>(count: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let (mut shortest, mut short, mut longer, mut long);
    work(match count {
        ..=16 => {
            shortest = [0; 16];
            &mut shortest[..count]
        }
        17..=64 => {
            short = [0; 64];
            &mut short[..count]
        }
        65..=200 => {
            longer = [0; 200];
            &mut longer[..count]
        }
        _ => {
            long = vec![0; count];
            &mut long
        }
    })
}
