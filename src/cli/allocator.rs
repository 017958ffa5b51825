//! The program's allocator: mimalloc, with huge pages only once the process is large.
//!
//! A huge page is cleared whole when it is first touched, which can double the time of a short run. Without them, page
//! faults are a quarter of the time of a long one.

use std::alloc::{GlobalAlloc, Layout};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use mimalloc::MiMalloc;

/// Only blocks of this size are counted.
const LARGE: usize = 128 << 10;
const HUGE_PAGES_FROM: usize = 40 << 20;

/// The bytes of the large blocks.
static HELD: AtomicUsize = AtomicUsize::new(0);

/// A huge page may span several blocks, so the advice covers the neighbourhood of this one.
#[cfg(target_os = "linux")]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    const SPAN: usize = 128 << 20;
    let start = block.map_addr(|address| address / SPAN * SPAN);
    let length = (block.addr() - start.addr() + size).next_multiple_of(SPAN);
    // SAFETY: this advice changes no content, and addresses that are not mapped are passed over.
    unsafe { libc::madvise(start.cast(), length, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_: *mut u8, _: usize) {}

/// rhai asks no one before it allocates, so its large blocks are watched from here.
#[cfg(feature = "rhai")]
mod watch {
    use std::io::Write;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    static LARGEST: AtomicUsize = AtomicUsize::new(0);
    static CEILING: AtomicUsize = AtomicUsize::new(usize::MAX);

    /// The size of the largest block since the last call, or 0 if all were small.
    pub fn take_largest_block() -> usize {
        if LARGEST.load(Relaxed) == 0 { 0 } else { LARGEST.swap(0, Relaxed) }
    }

    /// A growing list reserves twice what it holds, so only a block of more than that is surely past the limit.
    pub fn refuse_blocks_far_above(limit: usize) {
        CEILING.store(limit.saturating_mul(2), Relaxed);
    }

    /// An allocator cannot give an error without an abort, so it ends the program as an error would.
    pub fn admit(size: usize) {
        LARGEST.fetch_max(size, Relaxed);
        if size > CEILING.load(Relaxed) {
            let _ = writeln!(
                std::io::stderr(),
                "liescript::limit\n\n  × one value of {size} bytes is past the memory limit"
            );
            std::process::exit(super::super::SCRIPT_FAILED.into());
        }
    }
}

#[cfg(feature = "rhai")]
use watch::admit;
#[cfg(feature = "rhai")]
pub use watch::{refuse_blocks_far_above, take_largest_block};

#[cfg(not(feature = "rhai"))]
fn admit(_: usize) {}

/// Makes a block of this size.
#[inline(always)]
fn taken(size: usize, make: impl FnOnce() -> *mut u8) -> *mut u8 {
    if size < LARGE {
        return make();
    }
    admit(size);
    let block = make();
    if HELD.fetch_add(size, Relaxed).saturating_add(size) > HUGE_PAGES_FROM && !block.is_null() {
        ask_for_huge_pages(block, size);
    }
    block
}

#[inline(always)]
fn given_back(size: usize) {
    if size >= LARGE {
        HELD.fetch_sub(size, Relaxed);
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: each call is passed on to mimalloc as it came.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        taken(layout.size(), || unsafe { MiMalloc.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        taken(layout.size(), || unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        given_back(layout.size());
        unsafe { MiMalloc.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        given_back(layout.size());
        taken(size, || unsafe { MiMalloc.realloc(block, layout, size) })
    }
}
