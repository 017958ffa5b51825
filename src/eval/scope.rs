//! Where names live, and how they are found.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::session::Machine;
use super::{Context, Value, explain};
use crate::algebra::spelling;
use crate::exact::Exact;
use crate::fault::{ErrorKind, Fault, Outcome, closest};
use crate::source::Span;
use crate::syntax::ast::Identifier;
use crate::syntax::notation::{foreign, plain};
use crate::syntax::token::KEYWORDS;
use crate::syntax::variable::{Home, Variable};

pub type Names = IndexMap<Identifier, Value, FxBuildHasher>;

#[derive(Clone)]
pub struct Module {
    /// Its place in the session. Its functions share this, which tells them from those of another session.
    pub number: Arc<usize>,
    pub own: Names,
    /// These never hide a name of `own`, so a module can gain names without breaking its users.
    pub imported: Names,
}

impl Module {
    pub fn new(number: usize) -> Self {
        Self { number: Arc::new(number), own: Names::default(), imported: Names::default() }
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.own.values().chain(self.imported.values())
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.own.get(name).or_else(|| self.imported.get(name))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.own.keys().chain(self.imported.keys()).map(|name| &**name)
    }
}

/// The state of one call, or of the top level of one file.
#[derive(Clone, Copy)]
pub struct Activation {
    pub module: usize,
    /// Its registers in the machine.
    pub base: usize,
    pub end: usize,
    /// How many contexts had been replaced when it began.
    pub contexts: usize,
}

/// Whether a name is at this place.
#[inline(always)]
fn is_at(names: &Names, place: usize, name: &Identifier) -> bool {
    // Names are short, and a call of `memcmp` would cost more than this loop.
    let is_equal = |other: &str| other.len() == name.len() && other.bytes().zip(name.bytes()).all(|(a, b)| a == b);
    names.get_index(place).is_some_and(|(other, _)| is_equal(other))
}

impl Machine<'_> {
    /// Gives the running activation at least so many registers.
    #[inline]
    pub fn use_registers(&mut self, count: usize) {
        self.activation.end = self.activation.base + count;
        if self.registers.len() < self.activation.end {
            self.registers.resize(self.activation.end, Value::Nothing);
        }
    }

    #[inline]
    pub fn clear_registers(&mut self) {
        self.registers[self.activation.base..self.activation.end].iter_mut().for_each(Value::release);
    }

    /// Puts a context in force, until it is restored.
    pub fn set_context(&mut self, context: Context) {
        let outer = std::mem::replace(&mut self.here_mut().context, Arc::new(context));
        self.outer_contexts.push(outer);
    }

    /// Takes back all but so many of the changes to the context.
    #[inline(always)]
    pub fn restore_context(&mut self, kept: usize) {
        if self.outer_contexts.len() > kept {
            self.go_back_to_context(kept);
        }
    }

    #[inline(never)]
    fn go_back_to_context(&mut self, place: usize) {
        self.here_mut().context = self.outer_contexts[place].clone();
        self.outer_contexts.truncate(place);
    }

    /// The value at a home that is not `Outer`.
    #[inline]
    pub fn at_home(&self, home: Home) -> Option<&Value> {
        let itself = || &self.registers[self.activation.base - 1];
        match home {
            Home::Local(register) => Some(self.register(register)),
            Home::Captured(place) if let Value::Function(function) = itself() => {
                function.as_script()?.captured.get(place)
            }
            Home::Itself => Some(itself()),
            _ => None,
        }
    }

    /// The value of a variable or a builtin.
    #[inline(always)]
    pub fn known(&self, variable: &Variable) -> Option<&Value> {
        let (own, place) = (&self.session.modules[self.activation.module].own, variable.last_place());
        match variable.home() {
            Home::Outer if is_at(own, place, &variable.name) => Some(&own[place]),
            Home::Outer => self.by_name(variable),
            home => self.at_home(home),
        }
    }

    fn by_name(&self, variable: &Variable) -> Option<&Value> {
        let module = &self.session.modules[self.activation.module];
        let Some((place, _, value)) = module.own.get_full(&**variable) else {
            return module.imported.get(&**variable).or_else(|| self.session.builtins.get(&**variable));
        };
        variable.found_at(place);
        Some(value)
    }

    /// The same, or the value of a name that the language defines.
    pub fn find(&self, variable: &Variable) -> Option<Value> {
        self.known(variable).cloned().or_else(|| match &**variable {
            "args" => Some(self.session.host.arguments()),
            "I" => Some(Exact::I.into()),
            _ => None,
        })
    }

    pub fn variable(&mut self, variable: &Variable, span: Span) -> Outcome<Value> {
        if let Some(value) = self.find(variable) {
            return Ok(value);
        }
        let spelled = spelling::read(&plain(variable))
            .filter(|spelled| spelled.open.is_none())
            .ok_or_else(|| self.unknown(variable, span))?;
        let algebra = self.session.host.algebras.product(&spelled.members);
        algebra.map(Value::Algebra).map_err(|error| explain::algebra(error).at(span))
    }

    pub fn unknown(&self, variable: &Variable, span: Span) -> Fault {
        let name = &**variable;
        let fault =
            Fault::new(ErrorKind::UnknownName, format!("`{name}` is not defined")).label(span, "unknown name");
        let defines = |source: &str| {
            let defined = source.lines().filter_map(|line| line.strip_prefix("let ").or(line.strip_prefix("fn ")));
            defined.filter_map(|rest| rest.strip_prefix(name)).any(|rest| rest.starts_with([' ', '(', ':']))
        };
        if let Some((module, _)) =
            self.session.library.modules.iter().find(|module| !name.starts_with('_') && defines(module.1))
        {
            return fault.help(format!("it is in the standard library: write `use {module}` first"));
        }
        let text = &self.here.source.text;
        let is_call = text[span.end..].starts_with(['(', '[']);
        let translation =
            foreign::forms(name).filter(|_| is_call).map(|forms| foreign::translation(text, span).unwrap_or(forms));
        if let Some(help) = translation.or_else(|| {
            foreign::near_algebra(
                name,
                &text[..span.start + text[span.start..span.end].find(name).unwrap_or(0)],
                is_call,
            )
        }) {
            return fault.help(help);
        }
        let known = variable
            .nearby()
            .chain(self.session.modules[self.activation.module].names())
            .chain(self.session.builtins.keys().copied());
        match closest(name, known.chain(KEYWORDS)) {
            Some(near) => fault.help(format!("did you mean `{near}`?")),
            None if name.contains('x') && name.contains(|c: char| c.is_ascii_digit()) => {
                fault.help("after a name, the operator `x` needs spaces around it")
            }
            None => fault.help(format!("define it with `let {name} = …`")),
        }
    }

    /// The place of a variable that may be assigned.
    #[inline]
    pub fn slot(&mut self, variable: &Variable, span: Span) -> Outcome<&mut Value> {
        let (module, place) = (self.activation.module, variable.last_place());
        match variable.home() {
            Home::Local(register) => Ok(self.register_mut(register)),
            Home::Outer if is_at(&self.session.modules[module].own, place, &variable.name) => {
                Ok(&mut self.session.modules[module].own[place])
            }
            _ => self.slot_by_name(variable, span),
        }
    }

    #[cold]
    fn slot_by_name(&mut self, variable: &Variable, span: Span) -> Outcome<&mut Value> {
        let text = &**variable;
        if matches!(variable.home(), Home::Captured(_)) {
            let fault = Fault::new(
                ErrorKind::Assignment,
                format!("a function has only a copy of the local variable `{text}`"),
            );
            return Err(fault
                .label(span, "cannot be assigned here")
                .help("return the new value from the function"));
        }
        let Some((place, _, value)) = self.session.modules[self.activation.module].own.get_full_mut(text) else {
            let fault = Fault::new(ErrorKind::UnknownName, format!("there is no variable `{text}` to assign"));
            return Err(fault
                .label(span, "not defined by `let`")
                .help(format!("write `let {text} = …` the first time")));
        };
        variable.found_at(place);
        Ok(value)
    }
}
