//! Vectors of eight numbers, and the choice of instructions for them at run time.

use std::ops::{Deref, DerefMut};

/// How many numbers one vector holds.
pub(super) const LANES: usize = 8;

/// It is aligned so that a vector of machine words fills one cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Lanes<T>(pub [T; LANES]);

impl<T> Deref for Lanes<T> {
    type Target = [T; LANES];

    #[inline(always)]
    fn deref(&self) -> &[T; LANES] {
        &self.0
    }
}

impl<T> DerefMut for Lanes<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T; LANES] {
        &mut self.0
    }
}

/// The number at `index`, counted across `vectors`.
#[inline(always)]
pub(super) fn at<T>(vectors: &[Lanes<T>], index: usize) -> &T {
    &vectors[index / LANES][index % LANES]
}

#[cfg(test)]
thread_local! {
    /// Tests lower this to 256 or 0, to run the code for older processors.
    pub(super) static WIDEST_BITS: std::cell::Cell<usize> = const { std::cell::Cell::new(512) };
}

/// Whether vector registers of this many bits may be used where the processor has them.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(super) fn may_use(_bits: usize) -> bool {
    #[cfg(test)]
    return _bits <= WIDEST_BITS.get();
    #[cfg(not(test))]
    true
}

/// Evaluates `body` with `simd` bound to the best instructions of this processor.
///
/// The body is compiled once for each kind. After `if false` it is compiled only for the portable
/// kind, which spares the build copies of code that no vector instruction would speed up.
macro_rules! vectorised {
    ($simd:ident => $body:expr) => {
        vectorised!(if true, $simd => $body)
    };
    (if $pays:expr, $simd:ident => $body:expr) => {
        'chosen: {
            #[cfg(target_arch = "x86_64")]
            if const { $pays } {
                use fearless_simd::{Level, Simd};
                let level = Level::new();
                if let Some($simd) = level.as_avx512().filter(|_| super::lanes::may_use(512)) {
                    let result = $simd.vectorize(
                        #[inline(always)]
                        || $body,
                    );
                    break 'chosen result;
                }
                if let Some($simd) = level.as_avx2().filter(|_| super::lanes::may_use(256)) {
                    let result = $simd.vectorize(
                        #[inline(always)]
                        || $body,
                    );
                    break 'chosen result;
                }
            }
            let $simd = fearless_simd::Fallback::new();
            $body
        }
    };
}
pub(super) use vectorised;
