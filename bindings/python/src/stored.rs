//! What a pickle holds: the JSON format, with the spellings of algebras that it leaves out.
//!
//! `young` and `branch` read those spellings, so a `U(3)` must not come back as an `SU(3) × U(1)`.

use liescript::{Algebra, Array, Embedding, Error, ErrorKind, Exact, Rep, Value, ValueKind};
use serde::{Deserialize, Serialize};

/// A change here needs a new `PICKLE_VERSION` in `_values.py`, and the old shape must still be read.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stored {
    Algebra(String),
    Rep { algebra: String, rep: Rep },
    Embedding { algebra: String, subalgebra: String, embedding: Embedding },
    Exact(Exact),
    Array(Array),
}

fn damaged(reason: impl std::fmt::Display) -> Error {
    Error::of_kind(ErrorKind::Parse, format!("this stored value cannot be read: {reason}"))
}

fn respelled(algebra: &Algebra, spelling: &str) -> Result<Algebra, Error> {
    let spelled: Algebra = spelling.parse()?;
    if spelled == *algebra { Ok(spelled) } else { Err(damaged(format!("{spelled} is not {algebra}"))) }
}

fn moved(rep: &Rep, algebra: &Algebra) -> Result<Rep, Error> {
    let mut terms = vec![algebra.zero()];
    for (count, irrep) in rep.terms() {
        terms.push(Rep::from(algebra.charged_irrep(irrep.labels(), irrep.charges())?).copies(count));
    }
    Ok(terms.into_iter().sum())
}

impl Stored {
    fn of(value: &Value) -> Option<Self> {
        match value.kind() {
            ValueKind::Algebra => value.to_algebra().map(|algebra| Self::Algebra(algebra.spelling())),
            ValueKind::Rep => value.to_rep().map(|rep| Self::Rep { algebra: rep.algebra().spelling(), rep }),
            ValueKind::Embedding => value.to_embedding().map(|embedding| Self::Embedding {
                algebra: embedding.algebra().spelling(),
                subalgebra: embedding.subalgebra().spelling(),
                embedding,
            }),
            ValueKind::Number => value.to_exact().map(Self::Exact),
            _ => value.to_array().map(Self::Array),
        }
    }

    pub fn write(value: &Value) -> Result<String, Error> {
        let stored =
            Self::of(value).ok_or_else(|| Error::new(format!("{} cannot be stored", value.described())))?;
        serde_json::to_string(&stored).map_err(|error| Error::new(error.to_string()))
    }

    pub fn read(text: &str) -> Result<Value, Error> {
        Ok(match serde_json::from_str(text).map_err(damaged)? {
            Self::Algebra(spelling) => spelling.parse::<Algebra>()?.into(),
            Self::Rep { algebra, rep } => moved(&rep, &respelled(&rep.algebra(), &algebra)?)?.into(),
            Self::Embedding { algebra, subalgebra, embedding } => {
                let algebra = respelled(&embedding.algebra(), &algebra)?;
                let subalgebra = respelled(&embedding.subalgebra(), &subalgebra)?;
                Embedding::from_projection(&algebra, &subalgebra, &embedding.projection())?.into()
            }
            Self::Exact(number) => number.into(),
            Self::Array(array) => array.into(),
        })
    }
}
