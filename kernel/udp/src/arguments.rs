//! Arguments, checked against a description.

use crate::{Allowed, Description, Parameter, Result, UdpError};
use egads_geometry::{Dual, Scalar, V3, check_numbers};

/// The value of an argument.
#[derive(Debug, Clone, PartialEq)]
pub enum Value<S = f64> {
    /// Integers.
    Ints(Vec<i32>),
    /// Reals.
    Reals(Vec<S>),
    /// Text.
    Text(String),
}

impl<S: Scalar> Value<S> {
    fn map<T>(&self, change: impl Fn(S) -> T) -> Value<T> {
        match self {
            Self::Ints(ints) => Value::Ints(ints.clone()),
            Self::Reals(reals) => Value::Reals(reals.iter().copied().map(change).collect()),
            Self::Text(text) => Value::Text(text.clone()),
        }
    }
}

/// An argument as a client sends it.
#[derive(Debug, Clone, PartialEq)]
pub struct Given {
    /// In any case.
    pub name: String,
    /// Without one, it is the default.
    pub value: Option<Value>,
    /// A rate for each real, or none.
    pub velocities: Vec<f64>,
}

/// A value for each parameter. Asking for one of another name or type is a fault of the primitive, and panics.
#[derive(Debug, Clone)]
pub struct Arguments<S = f64>(Vec<(Parameter, Value<S>)>);

fn wrong<T>(parameter: &Parameter, problem: String) -> Result<T> {
    Err(UdpError::Argument(format!("{}: {problem}", parameter.name)))
}

/// The value with the parameter's type. Whole reals pass for integers, and integers for reals.
fn typed(parameter: &Parameter, value: Value) -> Result<Value> {
    let value = match (&parameter.default, value) {
        (Value::Reals(_), Value::Ints(ints)) => {
            Value::Reals(ints.into_iter().map(f64::from).collect())
        }
        (Value::Ints(_), Value::Reals(reals))
            if reals.iter().all(|&real| f64::from(real as i32) == real) =>
        {
            Value::Ints(reals.into_iter().map(|real| real as i32).collect())
        }
        (_, value) => value,
    };
    let size = match (&parameter.default, &value) {
        (Value::Ints(_), Value::Ints(ints)) => ints.len(),
        (Value::Reals(_), Value::Reals(reals)) => reals.len(),
        (Value::Text(_), Value::Text(_)) => parameter.size,
        (Value::Ints(_), _) => return wrong(parameter, "it takes integers".into()),
        (Value::Reals(_), _) => return wrong(parameter, "it takes reals, not text".into()),
        (Value::Text(_), _) => return wrong(parameter, "it takes text, not numbers".into()),
    };
    if size == parameter.size {
        Ok(value)
    } else {
        wrong(parameter, format!("its size is {}, not {size}", parameter.size))
    }
}

fn moving(parameter: &Parameter, given: Given) -> Result<Value<Dual>> {
    let value =
        given.value.map_or(Ok(parameter.default.clone()), |value| typed(parameter, value))?;
    check_numbers("a velocity", given.velocities.iter().copied())
        .or_else(|why| wrong(parameter, why.to_string()))?;
    match (&value, given.velocities.len()) {
        (_, 0) => Ok(value.map(Dual::of)),
        (Value::Reals(reals), count) if count == reals.len() => Ok(Value::Reals(
            reals
                .iter()
                .zip(given.velocities)
                .map(|(&real, rate)| Dual::moving(real, rate))
                .collect(),
        )),
        (Value::Reals(reals), _) if reals.is_empty() => {
            wrong(parameter, "it has no default, so a velocity needs a value too".into())
        }
        (Value::Reals(reals), count) => {
            wrong(parameter, format!("there are {count} velocities for {} reals", reals.len()))
        }
        _ => wrong(parameter, "only reals have velocities".into()),
    }
}

impl Arguments<Dual> {
    pub(crate) fn new(description: &Description, given: Vec<Given>) -> Result<Self> {
        let mut values = vec![None; description.parameters.len()];
        for argument in given {
            let Some(position) = description
                .parameters
                .iter()
                .position(|known| known.name.eq_ignore_ascii_case(&argument.name))
            else {
                let names: Vec<_> = description.parameters.iter().map(|known| known.name).collect();
                return Err(UdpError::Unknown(format!(
                    "arguments: {} has no {:.100?}, but {}",
                    description.name,
                    argument.name,
                    names.join(", ")
                )));
            };
            let parameter = &description.parameters[position];
            if values[position].replace(moving(parameter, argument)?).is_some() {
                return wrong(parameter, "it is given twice".into());
            }
        }
        let pairs = description.parameters.iter().zip(values);
        Ok(Self(
            pairs
                .map(|(parameter, value)| {
                    (parameter.clone(), value.unwrap_or_else(|| parameter.default.map(Dual::of)))
                })
                .collect(),
        ))
    }

    pub(crate) fn all_reals(&self) -> impl Iterator<Item = Dual> {
        self.0
            .iter()
            .flat_map(|(_, value)| if let Value::Reals(reals) = value { &reals[..] } else { &[] })
            .copied()
    }

    /// The values a step along the velocities, if they are all allowed.
    pub(crate) fn at(&self, step: f64) -> Result<Arguments> {
        let moved = self.0.iter().map(|(parameter, value)| {
            let value = value.map(|real| real.value() + step * real.rate());
            let numbers = match &value {
                Value::Ints(ints) => ints.iter().copied().map(f64::from).collect(),
                Value::Reals(reals) => reals.clone(),
                Value::Text(_) => Vec::new(),
            };
            match (&parameter.allowed, &value) {
                (Allowed::Words(words @ [_, ..]), Value::Text(text))
                    if !words.iter().any(|word| word.eq_ignore_ascii_case(text)) =>
                {
                    wrong(parameter, format!("{text:.100?} is none of {}", words.join(", ")))
                }
                (Allowed::Range(range), _)
                    if !numbers.iter().all(|number| range.contains(number)) =>
                {
                    wrong(
                        parameter,
                        format!("{numbers:?} is not from {:?} to {:?}", range.start(), range.end()),
                    )
                }
                _ => Ok((parameter.clone(), value)),
            }
        });
        moved.collect::<Result<_>>().map(Arguments)
    }
}

impl<S: Scalar> Arguments<S> {
    fn value(&self, name: &str) -> &Value<S> {
        &self
            .0
            .iter()
            .find(|(parameter, _)| parameter.name == name)
            .expect("the description has the parameter")
            .1
    }

    /// The reals of a parameter; none if it has no default and was not given.
    pub fn reals(&self, name: &str) -> &[S] {
        if let Value::Reals(reals) = self.value(name) { reals } else { panic!("{name} is no real") }
    }

    /// One real.
    pub fn real(&self, name: &str) -> S {
        self.reals(name)[0]
    }

    /// Three reals.
    pub fn point(&self, name: &str) -> V3<S> {
        V3::from_column_slice(self.reals(name))
    }

    /// One integer.
    pub fn integer(&self, name: &str) -> i32 {
        if let Value::Ints(ints) = self.value(name) {
            ints[0]
        } else {
            panic!("{name} is no integer")
        }
    }

    /// Text, as it was given.
    pub fn text(&self, name: &str) -> &str {
        if let Value::Text(text) = self.value(name) { text } else { panic!("{name} is no text") }
    }
}
