//! Named values on objects.

use crate::{Body, Class};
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
        let number = |name: &str| name.strip_prefix(root)?.strip_prefix(' ')?.parse::<u32>().ok();
        let mut members: Vec<_> = self
            .0
            .iter()
            .filter_map(|member| Some((number(&member.name)?, &member.value)))
            .collect();
        members.sort_by_key(|member| member.0);
        members.into_iter().map(|member| member.1).collect()
    }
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
