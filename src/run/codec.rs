//! Numbers, polynomials and bases as bytes, for checkpoints and for messages between ranks.
//!
//! The encoding is part of the checkpoint format. It does not depend on the machine, nor on how
//! these types are held in memory.

use std::borrow::Borrow;
use std::io::{self, BufRead};

use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::number::{Int, Rational};
use crate::polynomial::{Basis, Field, Monomial, Polynomial, Ring, Term};

const CONFIG: bincode::config::Configuration = bincode::config::standard();

pub(crate) fn encode(value: &(impl Serialize + ?Sized)) -> Vec<u8> {
    bincode::serde::encode_to_vec(value, CONFIG)
        .unwrap_or_else(|error| unreachable!("plain data is written to memory: {error}"))
}

/// `None` unless `bytes` are exactly one `T`.
pub(crate) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    let (value, length) = bincode::serde::decode_from_slice(bytes, CONFIG).ok()?;
    (length == bytes.len()).then_some(value)
}

/// Reads one `T` from the results that a sink has stored.
pub(crate) fn read<T: DeserializeOwned>(mut bytes: &mut dyn BufRead) -> crate::Result<T> {
    let value = bincode::serde::decode_from_std_read(&mut bytes, CONFIG);
    Ok(value.map_err(|error| io::Error::other(format!("cannot read results back: {error}")))?)
}

pub(crate) fn encode_ring(ring: &Ring) -> Vec<u8> {
    encode(&(ring.field().characteristic(), ring.variables()))
}

pub(crate) fn decode_ring(bytes: &[u8]) -> Option<Ring> {
    let (characteristic, variables): (u64, Vec<String>) = decode(bytes)?;
    let field = if characteristic == 0 { Field::RATIONALS } else { Field::prime(characteristic).ok()? };
    Ring::new(field, variables).ok()
}

pub(crate) fn encode_basis(basis: &Basis) -> Vec<u8> {
    encode_polynomials(basis.polynomials())
}

pub(crate) fn encode_polynomials(polynomials: &[Polynomial]) -> Vec<u8> {
    encode(&polynomials.iter().map(Stored).collect::<Vec<_>>())
}

/// Checks the shape of the polynomials. That they are a Gröbner basis rests on the checksum.
pub(crate) fn decode_basis(bytes: &[u8], ring: &Ring) -> Option<Basis> {
    Some(Basis::from_reduced(ring.clone(), decode_polynomials(bytes, ring.arity())?))
}

/// `None` unless `bytes` are non-zero polynomials in `arity` variables.
pub(crate) fn decode_polynomials(bytes: &[u8], arity: usize) -> Option<Vec<Polynomial>> {
    let stored: Vec<Stored<Polynomial>> = decode(bytes)?;
    let polynomials: Vec<Polynomial> = stored.into_iter().map(|stored| stored.0).collect();
    let mut terms = polynomials.iter().flat_map(Polynomial::terms);
    let fits = terms.all(|term| term.monomial.capacity() == arity);
    (fits && polynomials.iter().all(|polynomial| !polynomial.terms().is_empty())).then_some(polynomials)
}

#[derive(Serialize, Deserialize)]
enum StoredInt {
    Word(i64),
    Decimal(String),
}

impl Serialize for Int {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_i64()
            .map_or_else(|| StoredInt::Decimal(self.to_string()), StoredInt::Word)
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Int {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Int, D::Error> {
        match StoredInt::deserialize(deserializer)? {
            StoredInt::Word(word) => Ok(word.into()),
            StoredInt::Decimal(digits) => digits.parse().map_err(|_| D::Error::custom("not an integer")),
        }
    }
}

/// A numerator, a denominator and the exponents.
type StoredTerm<N> = (N, N, Vec<Int>);

/// A polynomial in this encoding. The wrapper keeps serde out of the public interface.
pub(crate) struct Stored<P>(pub P);

impl<P: Borrow<Polynomial>> Serialize for Stored<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.borrow().terms().iter().map(
            |Term { coefficient, monomial }| -> StoredTerm<&Int> {
                (coefficient.numerator(), coefficient.denominator(), monomial.iter().collect())
            },
        ))
    }
}

impl<'de> Deserialize<'de> for Stored<Polynomial> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let term = |(numerator, denominator, exponents): StoredTerm<Int>| {
            let coefficient = Rational::checked(&numerator, &denominator)?;
            (!coefficient.is_zero() && !exponents.iter().any(Int::is_negative))
                .then(|| Term { coefficient, monomial: exponents.into_iter().collect() })
        };
        let terms: Option<_> = Vec::deserialize(deserializer)?.into_iter().map(term).collect();
        terms.map(Polynomial::from_distinct).map(Stored).ok_or_else(|| D::Error::custom("not a term"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Ideal, TermOrder};

    #[test]
    fn bases_survive_the_round_trip() {
        let texts = [
            "Q[x,y]{x-123456789012345678901234567890/7*y^2+1, y^3-1/3}",
            "Q[x,y]{x-y^100000000000000000000}",
            "Z/32003Z[x,y]{x^2-5*y, y^2+x}",
            "Q[x]{0}",
        ];
        for text in texts {
            let basis = text.parse::<Ideal>().unwrap().basis(&TermOrder::lex()).unwrap();
            let ring = decode_ring(&encode_ring(basis.ring())).unwrap();
            assert_eq!(decode_basis(&encode_basis(&basis), &ring), Some(basis));
        }
    }

    #[test]
    fn a_basis_of_another_ring_is_refused() {
        let basis = "Q[x,y]{x-y}".parse::<Ideal>().unwrap().basis(&TermOrder::lex()).unwrap();
        let ring = Ring::new(Field::RATIONALS, ["x"]).unwrap();
        assert_eq!(decode_basis(&encode_basis(&basis), &ring), None);
    }
}
