//! The builtins' declarations, from which Python makes functions, methods and stubs.

use liescript::manual::{self, Builtin, Presence, Returns};
use pyo3::prelude::*;

#[pyclass(frozen, get_all)]
#[derive(Clone)]
pub struct Parameter {
    name: &'static str,
    /// The name of a variant of [`liescript::Kind`].
    kind: String,
    is_optional: bool,
    is_repeated: bool,
}

#[pyclass(frozen, get_all)]
pub struct Declaration {
    name: &'static str,
    summary: &'static str,
    example: &'static str,
    parameters: Vec<Parameter>,
    /// The annotation of its result.
    returns: String,
}

fn annotation(returns: Returns) -> String {
    let plain = match returns {
        Returns::List(&item) => return format!("list[{}]", annotation(item)),
        Returns::Pair(&first, &second) => return format!("tuple[{}, {}]", annotation(first), annotation(second)),
        Returns::Nothing => "None",
        Returns::Bool => "bool",
        Returns::Integer => "int",
        Returns::Rational => "int | Fraction",
        Returns::Number => "Number",
        Returns::Text => "str",
        Returns::Algebra => "Algebra",
        Returns::Rep => "Rep",
        Returns::Embedding => "Embedding",
        Returns::Array => "Array",
        _ => "Any",
    };
    plain.to_owned()
}

fn declaration(builtin: Builtin) -> Declaration {
    let parameters = builtin.parameters().map(|parameter| Parameter {
        name: parameter.name,
        kind: format!("{:?}", parameter.kind),
        is_optional: parameter.presence == Presence::Optional,
        is_repeated: parameter.presence == Presence::Repeated,
    });
    Declaration {
        name: builtin.name(),
        summary: builtin.summary(),
        example: builtin.example(),
        parameters: parameters.collect(),
        returns: annotation(builtin.returns()),
    }
}

/// Python has its own lists, strings and printing, so the builtins for those are left out.
#[pyfunction]
pub fn declarations() -> Vec<Declaration> {
    manual::builtins().filter(|builtin| builtin.is_mathematical()).map(declaration).collect()
}
