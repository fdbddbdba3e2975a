//! Vectors of eight 64-bit lanes, in the instruction set that the processor offers.
//!
//! The kernels rest on the product of two 32-bit halves, which no portable SIMD crate exposes and which
//! the compiler does not find reliably. So this file holds the few intrinsics, and the only `unsafe`
//! code of the linear algebra.

use super::LANES;

/// An instruction set. A value of such a type proves that the processor has it.
pub(crate) trait InstructionSet: Copy {
    type Vector: Copy;

    /// Runs `kernel`, which must be inlined, with these instructions enabled.
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T;
    fn load(self, lanes: [u64; LANES]) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> [u64; LANES];
    /// A vector with `value` in the low half of each lane. Only [`InstructionSet::multiply`] may read it.
    fn splat(self, value: u32) -> Self::Vector;
    fn widen(self, lanes: [u32; LANES]) -> Self::Vector;
    /// The low half of each lane.
    fn narrow(self, vector: Self::Vector) -> [u32; LANES];
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The products of the low halves.
    fn multiply(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The high half of each lane, moved down.
    fn high(self, a: Self::Vector) -> Self::Vector;
    /// `a mod bound`, where `a < 2·bound ≤ 2^64`.
    fn fold(self, a: Self::Vector, bound: Self::Vector) -> Self::Vector;
}

/// The instruction sets that kernels are compiled for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
}

impl Instructions {
    /// Those that this processor has, the widest last.
    pub fn available() -> impl Iterator<Item = Instructions> {
        [
            Some(Instructions::Portable),
            #[cfg(target_arch = "x86_64")]
            x86::Avx2::detect().map(Instructions::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::Avx512::detect().map(Instructions::Avx512),
        ]
        .into_iter()
        .flatten()
    }

    pub fn widest() -> Instructions {
        Instructions::available().last().unwrap_or(Instructions::Portable)
    }
}

/// Runs a block with `$set` bound to the [`InstructionSet`] of `$instructions`, and that set enabled.
/// If the constant `$is_vector` is false, only the portable copy is compiled.
macro_rules! with_instructions {
    ($instructions:expr, $is_vector:expr, |$set:ident| $body:expr) => {{
        use $crate::linalg::modular::{InstructionSet, Instructions, Portable};
        match $instructions {
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512($set) if const { $is_vector } => InstructionSet::enable(
                $set,
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2($set) if const { $is_vector } => InstructionSet::enable(
                $set,
                #[inline(always)]
                || $body,
            ),
            _ => {
                let $set = Portable;
                InstructionSet::enable($set, || $body)
            }
        }
    }};
}
pub(crate) use with_instructions;

/// Plain loops, which any processor runs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

impl InstructionSet for Portable {
    type Vector = [u64; LANES];

    #[inline(always)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    #[inline]
    fn load(self, lanes: [u64; LANES]) -> Self::Vector {
        lanes
    }

    #[inline]
    fn store(self, vector: Self::Vector) -> [u64; LANES] {
        vector
    }

    #[inline]
    fn splat(self, value: u32) -> Self::Vector {
        [value.into(); LANES]
    }

    #[inline]
    fn widen(self, lanes: [u32; LANES]) -> Self::Vector {
        lanes.map(u64::from)
    }

    #[inline]
    fn narrow(self, vector: Self::Vector) -> [u32; LANES] {
        vector.map(|lane| lane as u32)
    }

    #[inline]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        std::array::from_fn(|lane| a[lane] + b[lane])
    }

    #[inline]
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        std::array::from_fn(|lane| a[lane] - b[lane])
    }

    #[inline]
    fn multiply(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        std::array::from_fn(|lane| u64::from(a[lane] as u32) * u64::from(b[lane] as u32))
    }

    #[inline]
    fn high(self, a: Self::Vector) -> Self::Vector {
        a.map(|lane| lane >> 32)
    }

    #[inline]
    fn fold(self, a: Self::Vector, bound: Self::Vector) -> Self::Vector {
        std::array::from_fn(|lane| a[lane].min(a[lane].wrapping_sub(bound[lane])))
    }
}

/// Every `unsafe` block below is sound for one of two reasons. It calls an intrinsic that reads no
/// memory, and `self` exists only after `detect` has found the intrinsic's feature. Or it transmutes
/// between a vector and an array of integers of the same size, in both of which all bits are valid.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{InstructionSet, LANES};

    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Avx512(());

    impl Avx512 {
        pub(super) fn detect() -> Option<Avx512> {
            is_x86_feature_detected!("avx512f").then_some(Avx512(()))
        }
    }

    impl InstructionSet for Avx512 {
        type Vector = __m512i;

        #[inline(always)]
        fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
            #[target_feature(enable = "avx512f")]
            fn with_feature<T>(kernel: impl FnOnce() -> T) -> T {
                kernel()
            }
            unsafe { with_feature(kernel) }
        }

        #[inline(always)]
        fn load(self, lanes: [u64; LANES]) -> __m512i {
            unsafe { transmute::<[u64; LANES], __m512i>(lanes) }
        }

        #[inline(always)]
        fn store(self, vector: __m512i) -> [u64; LANES] {
            unsafe { transmute::<__m512i, [u64; LANES]>(vector) }
        }

        #[inline(always)]
        fn splat(self, value: u32) -> __m512i {
            unsafe { _mm512_set1_epi64(value.into()) }
        }

        #[inline(always)]
        fn widen(self, lanes: [u32; LANES]) -> __m512i {
            unsafe { _mm512_cvtepu32_epi64(transmute::<[u32; LANES], __m256i>(lanes)) }
        }

        #[inline(always)]
        fn narrow(self, vector: __m512i) -> [u32; LANES] {
            unsafe { transmute::<__m256i, [u32; LANES]>(_mm512_cvtepi64_epi32(vector)) }
        }

        #[inline(always)]
        fn add(self, a: __m512i, b: __m512i) -> __m512i {
            unsafe { _mm512_add_epi64(a, b) }
        }

        #[inline(always)]
        fn subtract(self, a: __m512i, b: __m512i) -> __m512i {
            unsafe { _mm512_sub_epi64(a, b) }
        }

        #[inline(always)]
        fn multiply(self, a: __m512i, b: __m512i) -> __m512i {
            unsafe { _mm512_mul_epu32(a, b) }
        }

        #[inline(always)]
        fn high(self, a: __m512i) -> __m512i {
            unsafe { _mm512_srli_epi64::<32>(a) }
        }

        #[inline(always)]
        fn fold(self, a: __m512i, bound: __m512i) -> __m512i {
            unsafe { _mm512_min_epu64(a, _mm512_sub_epi64(a, bound)) }
        }
    }

    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Avx2(());

    impl Avx2 {
        pub(super) fn detect() -> Option<Avx2> {
            is_x86_feature_detected!("avx2").then_some(Avx2(()))
        }

        /// The sign of the difference says which of the two to keep.
        #[inline(always)]
        fn fold_half(self, a: __m256i, bound: __m256i) -> __m256i {
            unsafe {
                let difference = _mm256_castsi256_pd(_mm256_sub_epi64(a, bound));
                _mm256_castpd_si256(_mm256_blendv_pd(difference, _mm256_castsi256_pd(a), difference))
            }
        }
    }

    impl InstructionSet for Avx2 {
        type Vector = [__m256i; 2];

        #[inline(always)]
        fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
            #[target_feature(enable = "avx2")]
            fn with_feature<T>(kernel: impl FnOnce() -> T) -> T {
                kernel()
            }
            unsafe { with_feature(kernel) }
        }

        #[inline(always)]
        fn load(self, lanes: [u64; LANES]) -> Self::Vector {
            unsafe { transmute::<[u64; LANES], Self::Vector>(lanes) }
        }

        #[inline(always)]
        fn store(self, vector: Self::Vector) -> [u64; LANES] {
            unsafe { transmute::<Self::Vector, [u64; LANES]>(vector) }
        }

        #[inline(always)]
        fn splat(self, value: u32) -> Self::Vector {
            unsafe { [_mm256_set1_epi64x(value.into()); 2] }
        }

        #[inline(always)]
        fn widen(self, lanes: [u32; LANES]) -> Self::Vector {
            unsafe {
                let [low, high] = transmute::<[u32; LANES], [__m128i; 2]>(lanes);
                [_mm256_cvtepu32_epi64(low), _mm256_cvtepu32_epi64(high)]
            }
        }

        #[inline(always)]
        fn narrow(self, [low, high]: Self::Vector) -> [u32; LANES] {
            unsafe {
                let even =
                    _mm256_shuffle_ps::<0b10_00_10_00>(_mm256_castsi256_ps(low), _mm256_castsi256_ps(high));
                let ordered = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_castps_si256(even));
                transmute::<__m256i, [u32; LANES]>(ordered)
            }
        }

        #[inline(always)]
        fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            unsafe { [_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1])] }
        }

        #[inline(always)]
        fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            unsafe { [_mm256_sub_epi64(a[0], b[0]), _mm256_sub_epi64(a[1], b[1])] }
        }

        #[inline(always)]
        fn multiply(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            unsafe { [_mm256_mul_epu32(a[0], b[0]), _mm256_mul_epu32(a[1], b[1])] }
        }

        #[inline(always)]
        fn high(self, a: Self::Vector) -> Self::Vector {
            unsafe { [_mm256_srli_epi64::<32>(a[0]), _mm256_srli_epi64::<32>(a[1])] }
        }

        #[inline(always)]
        fn fold(self, a: Self::Vector, bound: Self::Vector) -> Self::Vector {
            [self.fold_half(a[0], bound[0]), self.fold_half(a[1], bound[1])]
        }
    }
}
