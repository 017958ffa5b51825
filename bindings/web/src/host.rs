//! The border with JavaScript: one function that it calls, and those that it provides.

#![allow(unsafe_code)]

use std::time::Duration;

use serde::Serialize;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Copies the request to `start`.
    fn copy_request(start: *mut u8);
    fn take_answer(start: *const u8, length: usize);
    safe fn milliseconds() -> f64;
    /// Throws, which ends the life of this instance.
    fn throw_fault(start: *const u8, length: usize) -> !;
    /// Throws, too.
    pub safe fn throw_out_of_memory() -> !;
}

/// Answers a request of `length` bytes.
#[unsafe(no_mangle)]
extern "C" fn serve(length: usize) {
    std::panic::set_hook(Box::new(|panic| fail(&panic.to_string())));
    let mut request = vec![0; length];
    // SAFETY: the host writes as many bytes as it has announced.
    unsafe { copy_request(request.as_mut_ptr()) };
    crate::answer(&request);
}

pub fn send(answer: &impl Serialize) {
    let json = serde_json::to_vec(answer).unwrap_or_else(|error| fail(&error.to_string()));
    // SAFETY: the host only reads these bytes, and does so before it returns.
    unsafe { take_answer(json.as_ptr(), json.len()) };
}

pub fn fail(message: &str) -> ! {
    // SAFETY: as in `send`.
    unsafe { throw_fault(message.as_ptr(), message.len()) }
}

pub struct Clock;

impl liescript::system::Clock for Clock {
    fn now(&self) -> Duration {
        Duration::from_secs_f64(milliseconds() / 1000.0)
    }
}
