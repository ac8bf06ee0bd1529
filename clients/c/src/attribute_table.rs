//! Attributes as C reads them: through the calls, and as the `egAttrs` of an ego.

use crate::pointers::{Const, Ptr};
use egads_brep::{Attribute, AttributeValue, Attributes};
use rustc_hash::FxHashMap;
use std::ffi::{c_char, c_int, c_void};

pub const ATTRINT: c_int = 1;
pub const ATTRREAL: c_int = 2;
pub const ATTRSTRING: c_int = 3;
pub const ATTRCSYS: c_int = 12;
pub const ATTRPTR: c_int = 13;

/// What attributeGet returns.
#[derive(Clone, Copy)]
pub struct AttributeView {
    pub name: Const<c_char>,
    pub kind: c_int,
    pub length: c_int,
    pub ints: Const<c_int>,
    pub reals: Const<f64>,
    pub text: Const<c_char>,
}

impl AttributeView {
    pub const NONE: Self = Self {
        name: Const::NULL,
        kind: 0,
        length: 0,
        ints: Const::NULL,
        reals: Const::NULL,
        text: Const::NULL,
    };
}

#[repr(C)]
union Values {
    integer: c_int,
    integers: Const<c_int>,
    real: f64,
    reals: Const<f64>,
    string: Const<c_char>,
}

#[repr(C)]
struct EgAttr {
    name: Const<c_char>,
    kind: c_int,
    length: c_int,
    values: Values,
}

#[repr(C)]
struct EgAttrSeq {
    root: Const<c_char>,
    count: c_int,
    positions: Const<c_int>,
}

#[repr(C)]
struct EgAttrs {
    count: c_int,
    attributes: *const EgAttr,
    sequence_count: c_int,
    sequences: *const EgAttrSeq,
}

/// One attribute, whose arrays stay where they are for as long as it does not change.
struct Entry {
    attribute: Attribute,
    name: Vec<u8>,
    text: Vec<u8>,
    /// Those of a coordinate system: its definition, and then its frame.
    reals: Vec<f64>,
}

fn terminated(text: &str) -> Vec<u8> {
    [text.as_bytes(), b"\0"].concat()
}

impl Entry {
    fn new(attribute: &Attribute) -> Self {
        let (text, reals) = match &attribute.value {
            AttributeValue::Text(text) => (terminated(text), Vec::new()),
            AttributeValue::Csys { definition, frame } => {
                (Vec::new(), [definition, &frame[..]].concat())
            }
            _ => Default::default(),
        };
        Self { attribute: attribute.clone(), name: terminated(&attribute.name), text, reals }
    }

    fn view(&self) -> AttributeView {
        let of = |kind: c_int, length: usize| AttributeView {
            name: Const::to_text(&self.name),
            kind,
            length: length as c_int,
            ..AttributeView::NONE
        };
        match &self.attribute.value {
            AttributeValue::Ints(all) => {
                AttributeView { ints: Const::to(all), ..of(ATTRINT, all.len()) }
            }
            AttributeValue::Reals(all) => {
                AttributeView { reals: Const::to(all), ..of(ATTRREAL, all.len()) }
            }
            AttributeValue::Text(text) => {
                AttributeView { text: Const::to_text(&self.text), ..of(ATTRSTRING, text.len()) }
            }
            AttributeValue::Csys { definition, .. } => {
                AttributeView { reals: Const::to(&self.reals), ..of(ATTRCSYS, definition.len()) }
            }
            &AttributeValue::Pointer(address) => {
                AttributeView { text: Const::from_address(address), ..of(ATTRPTR, 0) }
            }
        }
    }

    fn record(&self) -> EgAttr {
        let view = self.view();
        let values = match &self.attribute.value {
            AttributeValue::Ints(all) if all.len() == 1 => Values { integer: all[0] },
            AttributeValue::Reals(all) if all.len() == 1 => Values { real: all[0] },
            AttributeValue::Ints(_) => Values { integers: view.ints },
            AttributeValue::Reals(_) | AttributeValue::Csys { .. } => Values { reals: view.reals },
            AttributeValue::Text(_) | AttributeValue::Pointer(_) => Values { string: view.text },
        };
        let length = if view.kind == ATTRCSYS { self.reals.len() as c_int } else { view.length };
        EgAttr { name: view.name, kind: view.kind, length, values }
    }
}

/// The `egAttrs`, with all that it points to but the entries.
struct Records {
    head: EgAttrs,
    _arrays: (Vec<EgAttr>, Vec<EgAttrSeq>),
    _members: Vec<(Vec<u8>, Vec<c_int>)>,
}

impl Records {
    fn new(entries: &[Entry]) -> Box<Self> {
        let mut roots = std::collections::BTreeMap::<&str, Vec<(usize, c_int)>>::new();
        for (position, entry) in (0..).zip(entries) {
            if let Some((root, number)) = entry.attribute.name.split_once(' ') {
                roots.entry(root).or_default().push((number.parse().unwrap_or(0), position));
            }
        }
        let members = roots.into_iter().map(|(root, mut members)| {
            members.sort_unstable();
            (terminated(root), members.into_iter().map(|member| member.1).collect::<Vec<_>>())
        });
        let members: Vec<_> = members.collect();
        let sequences = members.iter().map(|(root, positions)| EgAttrSeq {
            root: Const::to_text(root),
            count: positions.len() as c_int,
            positions: Const::to(positions),
        });
        let (attributes, sequences): (Vec<_>, Vec<_>) =
            (entries.iter().map(Entry::record).collect(), sequences.collect());
        let head = EgAttrs {
            count: attributes.len() as c_int,
            attributes: attributes.as_ptr(),
            sequence_count: sequences.len() as c_int,
            sequences: if sequences.is_empty() { std::ptr::null() } else { sequences.as_ptr() },
        };
        Box::new(Self { head, _arrays: (attributes, sequences), _members: members })
    }
}

/// The attributes of one object.
#[derive(Default)]
pub struct AttributeTable {
    entries: Vec<Entry>,
    records: Option<Box<Records>>,
}

impl AttributeTable {
    /// Takes over the attributes as they are now, and returns the `egAttrs`, or NULL for none.
    pub fn follow(&mut self, attributes: &Attributes) -> Ptr<c_void> {
        if !self.entries.iter().map(|entry| &entry.attribute).eq(&attributes.0) {
            let old = self.entries.drain(..).map(|entry| (entry.attribute.name.clone(), entry));
            let mut old: FxHashMap<_, _> = old.collect();
            self.entries.extend(attributes.0.iter().map(|attribute| {
                let same =
                    old.remove(&attribute.name).filter(|entry| entry.attribute == *attribute);
                same.unwrap_or_else(|| Entry::new(attribute))
            }));
            self.records = (!self.entries.is_empty()).then(|| Records::new(&self.entries));
        }
        self.records.as_mut().map_or(Ptr::NULL, |all| Ptr::from_raw(&raw mut all.head).cast())
    }

    pub fn view(&self, position: usize) -> AttributeView {
        self.entries[position].view()
    }
}
