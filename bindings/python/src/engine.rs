//! An interpreter, and all work that can take long.

use std::sync::{Mutex, MutexGuard, TryLockError};
use std::time::Duration;

use liescript::{Error, Interpreter, Kind, Limits, Operator, Script, Value};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::from_python::from_python;
use crate::handle::Handle;
use crate::shown::Shown;
use crate::stored::Stored;
use crate::to_python::to_python;
use crate::worker::{self, Event, Events};

#[pyclass(frozen)]
pub struct Engine {
    lie: Mutex<Interpreter>,
    listener: Py<PyAny>,
}

#[pyclass(frozen, get_all)]
struct Completions {
    /// In characters, as Python counts.
    start: usize,
    texts: Vec<String>,
}

type Object<'py> = PyResult<Bound<'py, PyAny>>;

impl Engine {
    /// To wait here could be to wait for this very thread, so a second user is refused.
    fn lock(&self) -> PyResult<MutexGuard<'_, Interpreter>> {
        match self.lie.try_lock() {
            Ok(lie) => Ok(lie),
            Err(TryLockError::Poisoned(poisoned)) => Ok(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => {
                Err(PyRuntimeError::new_err("this interpreter is running already; give each thread its own"))
            }
        }
    }

    fn work<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce(&mut Interpreter, &Events) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        worker::run(&mut *self.lock()?, self.listener.bind(py), work)
    }

    fn converted<'py>(&self, py: Python<'py>, value: &Value) -> Object<'py> {
        let watchdog = self.lock()?.watchdog();
        to_python(py, value, &watchdog)
    }

    fn evaluate<'py>(
        &self,
        py: Python<'py>,
        work: impl FnOnce(&mut Interpreter) -> Result<Value, Error> + Send,
    ) -> Object<'py> {
        self.converted(py, &self.work(py, |lie, _| work(lie))?)
    }
}

#[pymethods]
impl Engine {
    #[new]
    #[pyo3(signature = (listener, *, timeout=None, max_memory=None, threads=None, allow_files=false))]
    fn new(
        listener: Py<PyAny>,
        timeout: Option<f64>,
        max_memory: Option<usize>,
        threads: Option<usize>,
        allow_files: bool,
    ) -> PyResult<Self> {
        let timeout = timeout.map(Duration::try_from_secs_f64).transpose();
        let mut limits = Limits::default();
        limits.timeout = timeout.map_err(|_| PyValueError::new_err("timeout must be a number of seconds"))?;
        limits.max_memory = max_memory;
        limits.threads = threads;
        let mut lie = Interpreter::new();
        lie.set_limits(limits);
        lie.allow_files(allow_files);
        Ok(Self { lie: lie.into(), listener })
    }

    fn eval<'py>(&self, py: Python<'py>, source: &str) -> Object<'py> {
        self.evaluate(py, |lie| lie.eval(source))
    }

    /// Runs a cell, and shows the listener each top-level value.
    fn run(&self, py: Python, source: &str) -> PyResult<()> {
        self.work(py, |lie, events| {
            let show = |value| Ok(events.send(Event::Shown(Shown::of(&value)?))?);
            lie.run(&Script::new("cell", source), show).map(drop)
        })
    }

    fn call<'py>(&self, py: Python<'py>, name: &str, arguments: Vec<Bound<PyAny>>) -> Object<'py> {
        let arguments = arguments.iter().map(from_python).collect::<PyResult<Vec<_>>>()?;
        self.evaluate(py, |lie| lie.call(name, &arguments))
    }

    #[pyo3(signature = (text, kind, algebra=None))]
    fn read<'py>(&self, py: Python<'py>, text: &str, kind: &str, algebra: Option<&Handle>) -> Object<'py> {
        let kind = match kind {
            "algebra" => Kind::Algebra,
            "rep" => Kind::Rep,
            "irrep" => Kind::Irrep,
            _ => return Err(PyValueError::new_err(format!("no {kind} can be read"))),
        };
        self.evaluate(py, |lie| {
            if let Some(algebra) = algebra.and_then(|handle| handle.0.to_algebra()) {
                lie.set_algebra(&algebra);
            }
            lie.read(text, kind)
        })
    }

    fn operate<'py>(&self, left: &Bound<'py, PyAny>, symbol: &str, right: &Bound<PyAny>) -> Object<'py> {
        let operator = match symbol {
            "+" => Operator::Add,
            "-" => Operator::Subtract,
            "*" => Operator::Multiply,
            "/" => Operator::Divide,
            "**" => Operator::Power,
            _ => return Err(PyValueError::new_err(format!("{symbol} is no operator"))),
        };
        let py = left.py();
        let left = from_python(left)?;
        let right = from_python(right)?;
        self.evaluate(py, |lie| lie.scope(|| left.operate(operator, &right)))
    }

    fn equals(&self, py: Python, left: &Handle, right: &Handle) -> PyResult<bool> {
        self.work(py, |lie, _| lie.scope(|| left.0.equals(&right.0)))
    }

    fn is_less(&self, py: Python, left: &Bound<PyAny>, right: &Bound<PyAny>) -> PyResult<bool> {
        let left = from_python(left)?;
        let right = from_python(right)?;
        self.work(py, |lie, _| Ok(lie.scope(|| left.compare(&right))?.is_lt()))
    }

    /// The value as a notebook shows it.
    fn shown(&self, py: Python, value: &Handle) -> PyResult<Shown> {
        self.work(py, |lie, _| lie.scope(|| Shown::of(&value.0)))
    }

    fn store(&self, py: Python, value: &Handle) -> PyResult<String> {
        self.work(py, |lie, _| lie.scope(|| Stored::write(&value.0)))
    }

    fn restore<'py>(&self, py: Python<'py>, text: &str) -> Object<'py> {
        self.evaluate(py, |lie| lie.scope(|| Stored::read(text)))
    }

    /// Gives `missing` if there is no such variable.
    fn get<'py>(&self, name: &str, missing: Bound<'py, PyAny>) -> Object<'py> {
        let found = self.lock()?.get(name);
        match found {
            Some(value) => self.converted(missing.py(), &value),
            None => Ok(missing),
        }
    }

    fn set(&self, name: &str, value: &Bound<PyAny>) -> PyResult<()> {
        let value = from_python(value)?;
        self.lock()?.set(name, value);
        Ok(())
    }

    /// The ways to complete the last word of a text.
    fn complete(&self, text: &str) -> PyResult<Completions> {
        let found = self.lock()?.complete(text, text.len());
        let texts = found.candidates.into_iter().map(|candidate| candidate.text).collect();
        Ok(Completions { start: text[..found.start].chars().count(), texts })
    }
}
