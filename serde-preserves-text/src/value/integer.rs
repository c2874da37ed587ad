use std::cmp::Ordering;
use std::fmt;

use num_bigint::{BigInt, Sign};
use serde_core::de::{self, Deserialize, Deserializer, Unexpected};
use serde_core::ser::{Serialize, Serializer};
use serde_text_common::error::Quoted;
use serde_text_common::number::{self, Decimal};

use super::Value;

/// An integer of any size. For arithmetic, convert it to a [`BigInt`].
///
/// Other serde formats take one of up to 128 bits, and refuse a larger one.
///
/// ```
/// use serde_preserves_text::{BigInt, Integer, from_str};
///
/// let googol: Integer = from_str(&format!("1{}", "0".repeat(100)))?;
/// assert_eq!(BigInt::from(googol), BigInt::from(10).pow(100));
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
#[derive(Clone, Eq, Hash, PartialEq)]
pub struct Integer(Size);

#[derive(Clone, Eq, Hash, PartialEq)]
enum Size {
    Small(i64),
    /// Never one that `Small` could hold.
    Big(Box<BigInt>),
}

impl Integer {
    #[inline]
    pub(crate) fn from_decimal(number: &Decimal<'_>) -> Self {
        match number.to_integer().and_then(number::WideInteger::to) {
            Some(small) => Integer(Size::Small(small)),
            // The lexer has checked the digits.
            None => number.text().parse::<BigInt>().unwrap_or_default().into(),
        }
    }

    /// The same number, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Size::Small(value) => Some(value),
            Size::Big(_) => None,
        }
    }

    /// The same number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.narrow()?.to()
    }

    /// The same number, if serde can carry it.
    pub(crate) fn narrow(&self) -> Option<number::WideInteger> {
        match &self.0 {
            Size::Small(value) => Some(i128::from(*value).into()),
            Size::Big(value) => number::WideInteger::new(
                value.sign() == Sign::Minus,
                value.magnitude().try_into().ok()?,
            ),
        }
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        Integer(i64::try_from(&value).map_or_else(|_| Size::Big(Box::new(value)), Size::Small))
    }
}

impl From<Integer> for BigInt {
    fn from(integer: Integer) -> Self {
        match integer.0 {
            Size::Small(value) => value.into(),
            Size::Big(value) => *value,
        }
    }
}

macro_rules! from_primitive {
    ($($type:ty)+) => {$(
        impl From<$type> for Integer {
            fn from(value: $type) -> Self {
                i64::try_from(value).map_or_else(|_| BigInt::from(value).into(), |small| Integer(Size::Small(small)))
            }
        }
    )+};
}

from_primitive!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Size::Small(a), Size::Small(b)) => a.cmp(b),
            (Size::Big(a), Size::Big(b)) => a.cmp(b),
            (Size::Big(a), Size::Small(_)) => a.sign().cmp(&Sign::NoSign),
            (Size::Small(_), Size::Big(b)) => Sign::NoSign.cmp(&b.sign()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Size::Small(value) => value.fmt(f),
            Size::Big(value) => value.fmt(f),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.narrow() {
            Some(narrow) => narrow.serialize(serializer),
            None => Value::from(self.clone()).serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(deserializer)?;
        value.as_integer().cloned().ok_or_else(|| {
            de::Error::invalid_type(
                Unexpected::Other(&Quoted(&value.to_string()).to_string()),
                &"an integer",
            )
        })
    }
}
