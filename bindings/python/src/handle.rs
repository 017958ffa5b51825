//! The value inside an algebra, rep, embedding, exact number or array, and what is quick to ask of it.

use std::hash::{DefaultHasher, Hash, Hasher};

use liescript::{BigInt, BigRational, Exact, Value};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

#[pyclass(frozen)]
pub struct Handle(pub Value);

/// `coefficient`·√`radicand`.
#[pyclass(frozen, get_all)]
#[derive(Clone)]
struct Surd {
    coefficient: BigRational,
    radicand: BigInt,
}

#[pyclass(frozen, get_all)]
struct Rounded {
    indices: Vec<usize>,
    real: f64,
    imaginary: f64,
}

impl Rounded {
    fn new(indices: Vec<usize>, number: &Exact) -> Self {
        let (real, imaginary) = number.to_f64();
        Self { indices, real, imaginary }
    }
}

impl Handle {
    fn expected<T>(&self, found: Option<T>) -> PyResult<T> {
        found.ok_or_else(|| PyTypeError::new_err(format!("this cannot be asked of {}", self.0.described())))
    }
}

#[pymethods]
impl Handle {
    #[staticmethod]
    fn imaginary_unit() -> Self {
        Self(Exact::I.into())
    }

    fn digest(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        if let Some(array) = self.0.to_array() {
            array.shape().hash(&mut hasher);
            array.entries().for_each(|entry| entry.hash(&mut hasher));
        } else if let Some(number) = self.0.to_exact() {
            number.hash(&mut hasher);
        } else if let Some(algebra) = self.0.to_algebra() {
            algebra.hash(&mut hasher);
        } else if let Some(embedding) = self.0.to_embedding() {
            embedding.hash(&mut hasher);
        } else {
            self.0.to_rep().hash(&mut hasher);
        }
        hasher.finish()
    }

    /// Equality that agrees with `digest`. That of embeddings can take long, and is left to an engine.
    fn is_same(&self, other: &Self) -> bool {
        if let Some(array) = self.0.to_array() {
            other.0.to_array() == Some(array)
        } else if let Some(number) = self.0.to_exact() {
            other.0.to_exact() == Some(number)
        } else if let Some(algebra) = self.0.to_algebra() {
            other.0.to_algebra() == Some(algebra)
        } else {
            self.0.to_rep().is_some_and(|rep| other.0.to_rep() == Some(rep))
        }
    }

    fn spelling(&self) -> PyResult<String> {
        Ok(self.expected(self.0.to_algebra())?.spelling())
    }

    fn surds(&self) -> PyResult<Vec<Surd>> {
        let number = self.expected(self.0.to_exact())?;
        Ok(number.terms().map(|(coefficient, radicand)| Surd { coefficient, radicand }).collect())
    }

    /// The entries of an array that are not zero. A number is one entry with no index.
    fn rounded(&self, py: Python) -> PyResult<Vec<Rounded>> {
        if let Some(number) = self.0.to_exact() {
            return Ok(vec![Rounded::new(Vec::new(), &number)]);
        }
        let array = self.expected(self.0.to_array())?;
        let round = |(indices, number)| py.check_signals().map(|()| Rounded::new(indices, &number));
        array.entries().map(round).collect()
    }

    fn shape(&self) -> PyResult<Vec<usize>> {
        Ok(self.expected(self.0.to_array())?.shape().into())
    }

    /// The part of an array at some first indices, which Python has checked.
    fn part<'py>(&self, py: Python<'py>, indices: Vec<usize>) -> PyResult<Bound<'py, PyAny>> {
        let array = self.expected(self.0.to_array())?;
        let part = if indices.len() == array.shape().len() {
            array.get(&indices).map(Value::from)
        } else {
            array.slice(&indices).map(Value::from)
        };
        crate::to_python::to_python(py, &self.expected(part)?, &liescript::Interpreter::new().watchdog())
    }
}
