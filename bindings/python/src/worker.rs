//! Work on a thread of its own. Python meets Ctrl-C only on its main thread, so the caller's must stay free to look.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::Duration;
use std::{io, panic, thread};

use liescript::{Error, Interpreter, Warning};
use pyo3::prelude::*;

use crate::report::{self, OrRaise};
use crate::shown::Shown;

const BETWEEN_SIGNAL_CHECKS: Duration = Duration::from_millis(20);
/// A script that prints faster than Python takes its lines waits, and fills no memory.
const WAITING_EVENTS: usize = 64;
/// That of a main thread on Linux.
const STACK_BYTES: usize = 8 << 20;

pub enum Event {
    Printed(String),
    Warned(Warning),
    Shown(Shown),
    Finished,
}

/// The way from the work to the Python thread that waits for it.
#[derive(Clone)]
pub struct Events(SyncSender<Event>);

impl Events {
    /// Fails once Python has stopped listening.
    pub fn send(&self, event: Event) -> io::Result<()> {
        self.0.send(event).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

/// Ends the wait even if the work panics.
struct FinishOnDrop(Events);

impl Drop for FinishOnDrop {
    fn drop(&mut self) {
        let _ = self.0.send(Event::Finished);
    }
}

/// Hands events to `listener` until the work is finished, or Python raises.
fn listen(listener: &Bound<PyAny>, mut receiver: Receiver<Event>) -> PyResult<()> {
    let py = listener.py();
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(BETWEEN_SIGNAL_CHECKS)) {
            Ok(Event::Printed(line)) => drop(listener.call_method1("print", (line,))?),
            Ok(Event::Warned(warning)) => drop(listener.call_method1("warn", (report::warning(py, &warning)?,))?),
            Ok(Event::Shown(shown)) => drop(listener.call_method1("show", (shown,))?),
            Ok(Event::Finished) | Err(RecvTimeoutError::Disconnected) => return Ok(()),
            Err(RecvTimeoutError::Timeout) => {}
        }
        py.check_signals()?;
    }
}

/// Runs `work` without the interpreter lock. Whatever Python raises meanwhile cancels it.
pub fn run<T: Send>(
    lie: &mut Interpreter,
    listener: &Bound<PyAny>,
    work: impl FnOnce(&mut Interpreter, &Events) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let py = listener.py();
    let (sender, receiver) = mpsc::sync_channel(WAITING_EVENTS);
    let events = Events(sender);
    let printed = events.clone();
    lie.on_print(move |line| printed.send(Event::Printed(line.into())));
    let warned = events.clone();
    lie.on_warning(move |warning| drop(warned.send(Event::Warned(warning))));
    let cancel = lie.cancel_handle();
    cancel.reset();
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
            let finish = FinishOnDrop(events);
            work(lie, &finish.0)
        })?;
        let heard = listen(listener, receiver);
        if heard.is_err() {
            cancel.cancel();
        }
        let result = py.detach(|| worker.join()).unwrap_or_else(|payload| panic::resume_unwind(payload));
        heard.and_then(|()| result.or_raise(py))
    })
}
