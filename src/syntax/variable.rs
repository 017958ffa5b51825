//! A use of a variable, and where the compiler found that variable to live.

use std::ops::Deref;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::ast::Identifier;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    /// In this register of the running call.
    Local(usize),
    /// Among the copies that the running function took, at this place.
    Captured(usize),
    /// It is the running function, which was defined in a block.
    Itself,
    /// In the module, or outside it. Modules change, so it is found by its name.
    Outer,
}

/// The names that the open blocks define at some place, from the latest back.
#[derive(Clone, Default)]
pub struct LocalNames(Option<Arc<Link>>);

struct Link {
    name: Identifier,
    earlier: LocalNames,
}

impl LocalNames {
    pub fn with(&self, name: &Identifier) -> Self {
        Self(Some(Arc::new(Link { name: name.clone(), earlier: self.clone() })))
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        std::iter::successors(self.0.as_deref(), |link| link.earlier.0.as_deref()).map(|link| &*link.name)
    }
}

/// A block may define more names than the stack has room for a recursion over them.
impl Drop for LocalNames {
    fn drop(&mut self) {
        while let Some(mut link) = self.0.take().and_then(Arc::into_inner) {
            self.0 = link.earlier.0.take();
        }
    }
}

#[derive(Clone)]
struct Binding {
    home: Home,
    /// For the help on a name that is not defined.
    nearby: LocalNames,
}

pub struct Variable {
    pub name: Identifier,
    /// Until this is set, the home is `Outer`.
    binding: OnceLock<Binding>,
    /// The place among the module's own names where it was last found.
    last_place: AtomicUsize,
}

impl Variable {
    pub fn new(name: Identifier) -> Self {
        Self { name, binding: OnceLock::new(), last_place: AtomicUsize::new(0) }
    }

    pub fn bind(&self, home: Home, nearby: &LocalNames) {
        self.binding.get_or_init(|| Binding { home, nearby: nearby.clone() });
    }

    #[inline]
    pub fn home(&self) -> Home {
        self.binding.get().map_or(Home::Outer, |binding| binding.home)
    }

    pub fn nearby(&self) -> impl Iterator<Item = &str> {
        self.binding.get().into_iter().flat_map(|binding| binding.nearby.iter())
    }

    #[inline]
    pub fn last_place(&self) -> usize {
        self.last_place.load(Relaxed)
    }

    pub fn found_at(&self, place: usize) {
        self.last_place.store(place, Relaxed);
    }
}

impl Clone for Variable {
    fn clone(&self) -> Self {
        Self { name: self.name.clone(), binding: self.binding.clone(), last_place: self.last_place().into() }
    }
}

impl Deref for Variable {
    type Target = str;

    fn deref(&self) -> &str {
        &self.name
    }
}
