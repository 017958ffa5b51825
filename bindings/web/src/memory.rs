//! Counts the bytes in use. The size of the module's memory will not do for that, since it never shrinks.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::host;

static USED: AtomicUsize = AtomicUsize::new(0);
static CEILING: AtomicUsize = AtomicUsize::new(usize::MAX);

#[global_allocator]
static ALLOCATOR: Counting = Counting;

struct Counting;

/// Counts `bytes` more, and gives the block that `allocate` finds for them.
fn counted(bytes: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let used = USED.load(Relaxed).saturating_add(bytes);
    let block = if used <= CEILING.load(Relaxed) { allocate() } else { std::ptr::null_mut() };
    if block.is_null() {
        host::throw_out_of_memory();
    }
    USED.store(used, Relaxed);
    block
}

// None of these may be inlined. `System` keeps a header before each block, and where the optimiser sees a block's whole
// life, it takes a read of that header to be out of bounds and drops it.
// SAFETY: each call goes to `System` with its arguments unchanged.
unsafe impl GlobalAlloc for Counting {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        counted(layout.size(), || unsafe { System.alloc(layout) })
    }

    #[inline(never)]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        counted(layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        USED.fetch_sub(layout.size(), Relaxed);
        counted(size, || unsafe { System.realloc(block, layout, size) })
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        USED.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}

/// The probe through which the library holds itself to a limit.
pub struct Probe {
    limit: usize,
}

impl Probe {
    /// The library looks only now and then, so the allocator itself refuses to go past one and a half times the limit.
    pub fn enforcing(limit: usize) -> Self {
        CEILING.store(limit.saturating_add(limit / 2), Relaxed);
        Self { limit }
    }
}

impl liescript::system::Memory for Probe {
    fn used(&self) -> usize {
        USED.load(Relaxed)
    }

    fn spare(&self) -> usize {
        self.limit
    }
}
