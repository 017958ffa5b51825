//! Values as Python's. A list that shares its parts becomes a full copy, so this is work like any other.

use liescript::{Error, ErrorKind, Value, ValueKind, Watchdog};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyRange, PyTuple};

use crate::handle::Handle;
use crate::report::{OrRaise, exception};
use crate::{value_classes, with_stack};

#[derive(Clone, Copy)]
struct Converter<'a, 'py> {
    classes: &'a Bound<'py, PyModule>,
    watchdog: &'a Watchdog,
    /// A key must hash, so a list in one becomes a tuple.
    is_in_key: bool,
}

pub fn to_python<'py>(py: Python<'py>, value: &Value, watchdog: &Watchdog) -> PyResult<Bound<'py, PyAny>> {
    Converter { classes: &value_classes(py)?, watchdog, is_in_key: false }.convert(value)
}

impl<'py> Converter<'_, 'py> {
    fn convert(self, value: &Value) -> PyResult<Bound<'py, PyAny>> {
        let py = self.classes.py();
        py.check_signals()?;
        self.watchdog.step().or_raise(py)?;
        // Each value is made anew, so that it forgets the convention and the limits of its script.
        match value.kind() {
            ValueKind::Nothing => Ok(py.None().into_bound(py)),
            ValueKind::Bool => value.to_bool().into_bound_py_any(py),
            ValueKind::Text => value.as_str().into_bound_py_any(py),
            ValueKind::Layout => self.classes.getattr("Layout")?.call1((value.as_str(),)),
            ValueKind::Number => self.number(value),
            ValueKind::Algebra => self.wrapped("Algebra", value.to_algebra()),
            ValueKind::Rep => self.wrapped("Rep", value.to_rep()),
            ValueKind::Embedding => self.wrapped("Embedding", value.to_embedding()),
            ValueKind::Array => self.wrapped("Array", value.to_array()),
            ValueKind::List if !self.is_in_key => Ok(PyList::new(py, self.items(value)?)?.into_any()),
            ValueKind::List | ValueKind::Tuple => Ok(PyTuple::new(py, self.items(value)?)?.into_any()),
            ValueKind::Range => self.range(value),
            ValueKind::Map if !self.is_in_key => self.dict(value),
            ValueKind::Map => Err(self.refusal("a map as a key")),
            ValueKind::Name => {
                let error = Error::of_kind(ErrorKind::NoAlgebra, "a name alone is no rep yet");
                Err(exception(py, &error.with_help("add `of G` to it")))
            }
            _ => Err(self.refusal(value.described())),
        }
    }

    fn refusal(self, what: &str) -> PyErr {
        exception(self.classes.py(), &Error::of_kind(ErrorKind::Type, format!("Python cannot hold {what}")))
    }

    fn wrapped(self, class: &str, inner: Option<impl Into<Value>>) -> PyResult<Bound<'py, PyAny>> {
        self.classes.getattr(class)?.call_method1("_holding", (inner.map(|inner| Handle(inner.into())),))
    }

    fn number(self, value: &Value) -> PyResult<Bound<'py, PyAny>> {
        let py = self.classes.py();
        if let Some(integer) = value.to_integer() {
            integer.into_bound_py_any(py)
        } else if let Some(fraction) = value.to_rational() {
            fraction.into_bound_py_any(py)
        } else {
            self.wrapped("Exact", value.to_exact())
        }
    }

    fn items(self, value: &Value) -> PyResult<Vec<Bound<'py, PyAny>>> {
        with_stack(|| value.items().into_iter().flatten().map(|item| self.convert(&item)).collect())
    }

    fn range(self, value: &Value) -> PyResult<Bound<'py, PyAny>> {
        let length = value.items().map_or(0, |items| items.len());
        let start = value.items().and_then(|mut items| items.next()?.to_integer()).unwrap_or_default();
        self.classes.py().get_type::<PyRange>().call1((start.clone(), start + length))
    }

    fn dict(self, value: &Value) -> PyResult<Bound<'py, PyAny>> {
        let dict = PyDict::new(self.classes.py());
        for (key, item) in value.entries().into_iter().flatten() {
            let key = with_stack(|| Self { is_in_key: true, ..self }.convert(&key))?;
            if dict.contains(&key)? {
                return Err(self.refusal(&format!("a map with two keys that are both {key:?} there")));
            }
            dict.set_item(key, with_stack(|| self.convert(&item))?)?;
        }
        Ok(dict.into_any())
    }
}
