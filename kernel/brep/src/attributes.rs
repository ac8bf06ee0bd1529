//! Named values on objects.

use crate::{Body, Class};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The value of an attribute.
#[derive(Debug, Clone, PartialEq)]
pub enum AttributeValue {
    /// Integers.
    Ints(Vec<i32>),
    /// Reals.
    Reals(Vec<f64>),
    /// Text.
    Text(String),
    /// A coordinate system.
    Csys {
        /// The 3, 5, 6 or 9 numbers that define it.
        definition: Vec<f64>,
        /// The origin and the three unit axes that follow from them.
        frame: Box<[f64; 12]>,
    },
    /// A number that means something only to the caller. Copies and files leave it out.
    Pointer(u64),
}

/// A name and its value. Members of a sequence are named `root 1`, `root 2` and so on.
#[derive(Debug, Clone, PartialEq)]
pub struct Attribute {
    /// The name.
    pub name: String,
    /// The value.
    pub value: AttributeValue,
}

/// The attributes of one object, in the order they were added.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Attributes(pub Vec<Attribute>);

impl Attributes {
    /// The value with exactly this name.
    pub fn get(&self, name: &str) -> Option<&AttributeValue> {
        self.0.iter().find(|attribute| attribute.name == name).map(|attribute| &attribute.value)
    }

    /// The members of the sequence with this root name, in sequence order.
    pub fn sequence(&self, root: &str) -> Vec<&AttributeValue> {
        self.members(root).into_iter().map(|position| &self.0[position].value).collect()
    }

    fn members(&self, root: &str) -> Vec<usize> {
        let number = |name: &str| name.strip_prefix(root)?.strip_prefix(' ')?.parse::<u32>().ok();
        let numbered =
            self.0.iter().enumerate().filter_map(|(i, member)| Some((number(&member.name)?, i)));
        let mut members: Vec<_> = numbered.collect();
        members.sort_unstable();
        members.into_iter().map(|member| member.1).collect()
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|attribute| attribute.name == name)
    }

    /// Adds a value, or replaces one in place. A member of a sequence goes by its whole name.
    pub fn set(&mut self, name: &str, value: AttributeValue) -> Result<(), AttributeError> {
        if let Some(position) = self.position(name) {
            self.0[position].value = value;
            return Ok(());
        }
        check_name(name)?;
        match self.members(name).len() {
            0 => self.0.push(Attribute { name: name.into(), value }),
            members => return Err(AttributeError::IsSequence { name: name.into(), members }),
        }
        Ok(())
    }

    /// Adds a value to those of a root name, unless it is among them. Returns its number in the
    /// sequence, or 0 if it is the only value or was not added.
    pub fn append(&mut self, root: &str, value: AttributeValue) -> Result<usize, AttributeError> {
        check_name(root).map(|()| self.push_distinct(root, value))
    }

    fn push_distinct(&mut self, root: &str, value: AttributeValue) -> usize {
        let mut members = self.members(root);
        members.extend(self.position(root));
        if members.iter().any(|&position| self.0[position].value == value) {
            return 0;
        }
        members.push(self.0.len());
        self.0.push(Attribute { name: String::new(), value });
        self.renumber(root, &members);
        if members.len() == 1 { 0 } else { members.len() }
    }

    fn renumber(&mut self, root: &str, members: &[usize]) {
        for (number, &position) in (1..).zip(members) {
            self.0[position].name =
                if members.len() == 1 { root.into() } else { format!("{root} {number}") };
        }
    }

    /// Removes an attribute, or the whole sequence of a root name. Returns whether there was one.
    pub fn remove(&mut self, name: &str) -> bool {
        let before = self.0.len();
        self.0.retain(|attribute| attribute.name != name && root_of(&attribute.name) != name);
        self.renumber(root_of(name), &self.members(root_of(name)));
        self.0.len() < before
    }

    /// Takes in the attributes of another object. Values of a name that is here already join it in
    /// a sequence if `keep_all` is set, and are else left out.
    pub fn merge(&mut self, other: &Self, keep_all: bool) {
        let known: FxHashSet<_> = self.0.iter().map(|own| root_of(&own.name).to_owned()).collect();
        for attribute in &other.0 {
            match root_of(&attribute.name) {
                root if !known.contains(root) => self.0.push(attribute.clone()),
                root if keep_all => _ = self.push_distinct(root, attribute.value.clone()),
                _ => {}
            }
        }
    }

    /// The attributes without pointers, which is what copies and files get.
    pub fn persistent(&self) -> Self {
        let mut kept = self.clone();
        let is_pointer =
            |attribute: &Attribute| matches!(attribute.value, AttributeValue::Pointer(_));
        while let Some(name) =
            kept.0.iter().find(|attribute| is_pointer(attribute)).map(|found| found.name.clone())
        {
            kept.remove(&name);
        }
        kept
    }
}

fn root_of(name: &str) -> &str {
    name.split_once(' ').map_or(name, |(root, _)| root)
}

fn check_name(name: &str) -> Result<(), AttributeError> {
    match name.is_empty() || name.contains(|c: char| c == ' ' || c.is_control()) {
        true => Err(AttributeError::BadName(name.into())),
        false => Ok(()),
    }
}

/// Why an attribute is refused.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum AttributeError {
    /// A name such as "two words".
    #[error(
        "name: {0:.200?} is empty, or has a space or control character and is no member of a sequence"
    )]
    BadName(String),
    /// The root name of a sequence, where one value is meant.
    #[error("name: {name:.200?} is a sequence of {members}; name one member")]
    IsSequence {
        /// The root name.
        name: String,
        /// The length of the sequence.
        members: usize,
    },
    /// Numbers that define no coordinate system on their object.
    #[error("value: {0}")]
    BadCsys(String),
    /// A coordinate system whose axes are not perpendicular.
    #[error("value: the axes are not perpendicular (their cosine is {0:.3e})")]
    SkewCsys(f64),
}

/// A Body with its own attributes and those of its entities.
#[derive(Debug, Clone)]
pub struct AttributedBody {
    /// The Body.
    pub body: Arc<Body>,
    /// The attributes of the Body itself.
    pub own: Attributes,
    /// The attributes of its entities, by `Class as usize` and then by index.
    pub parts: [Vec<Attributes>; 5],
}

impl AttributedBody {
    /// The Body with no attributes anywhere.
    pub fn bare(body: Arc<Body>) -> Self {
        let parts = Class::ALL.map(|class| vec![Attributes::default(); body.count(class)]);
        Self { body, own: Attributes::default(), parts }
    }
}
