//! The arithmetic operators of [`Int`]: a checked word operation, and a big one if that fails.
//!
//! Division and remainder round toward zero, as those of the primitive types do.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use super::Int;

macro_rules! operator {
    ($name:ident $method:ident, $assign:ident $assign_method:ident, $checked:ident) => {
        impl $name<&Int> for &Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: &Int) -> Int {
                #[inline(never)]
                fn big(a: &Int, b: &Int) -> Int {
                    a.with_big(b, |a, b| a.$method(b)).into()
                }
                if let (Int::Small(a), Int::Small(b)) = (self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    return Int::Small(result);
                }
                big(self, other)
            }
        }

        impl $name<&Int> for Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: &Int) -> Int {
                $name::$method(&self, other)
            }
        }

        impl $name<Int> for Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: Int) -> Int {
                $name::$method(&self, &other)
            }
        }

        impl $assign<&Int> for Int {
            #[inline]
            fn $assign_method(&mut self, other: &Int) {
                *self = $name::$method(&*self, other);
            }
        }
    };
}
operator!(Add add, AddAssign add_assign, checked_add);
operator!(Sub sub, SubAssign sub_assign, checked_sub);
operator!(Mul mul, MulAssign mul_assign, checked_mul);
operator!(Div div, DivAssign div_assign, checked_div);
operator!(Rem rem, RemAssign rem_assign, checked_rem);

impl Neg for Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        match self {
            Int::Small(value) => Int::from(-i128::from(value)),
            Int::Big(value) => Int::from(-value),
        }
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        -self.clone()
    }
}

impl Sum for Int {
    fn sum<I: Iterator<Item = Int>>(values: I) -> Int {
        values.fold(Int::ZERO, Add::add)
    }
}
