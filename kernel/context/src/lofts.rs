//! ruled and blend, and their velocities.

use crate::{Blame, Code, Context, Item, ObjectId, Result, Treatment};
use egads_brep::{AttributeValue, Attributes, Body, Entity, Lineage};
use egads_build::{Section, SectionKind, Workshop};
use egads_geometry::{Dual, Joint, Scalar};

/// More would only be a mistake, and each is a wall.
const MAX_MULTIPLICITY: f64 = 1000.0;

/// How often a Node counts, and how many of its extra times come at the end of a closed Loop.
fn multiplicity(value: &AttributeValue) -> Result<[usize; 2]> {
    let numbers: Vec<f64> = match value {
        AttributeValue::Ints(ints) => ints.iter().copied().map(f64::from).collect(),
        AttributeValue::Reals(reals) => reals.clone(),
        _ => Vec::new(),
    };
    let is_count =
        |number: &f64| number.fract() == 0.0 && (0.0..=MAX_MULTIPLICITY).contains(number);
    match numbers[..] {
        [count] if is_count(&count) && count >= 1.0 => Ok([count as usize, 0]),
        [count, last] if numbers.iter().all(is_count) && count >= last.max(1.0) => Ok([count as usize, last as usize]),
        _ => Err(Code::Attribute.because(format!(".multiNode: it must be a count from 1 to {MAX_MULTIPLICITY}, and then perhaps a start up to that"))),
    }
}

fn joint(value: &AttributeValue) -> Result<Joint> {
    match value {
        AttributeValue::Text(side) if side.eq_ignore_ascii_case("fwd") => Ok(Joint::SlopeFromAfter),
        AttributeValue::Text(side) if side.eq_ignore_ascii_case("rev") => {
            Ok(Joint::SlopeFromBefore)
        }
        _ => Err(Code::Attribute.because(r#".C1side: it must be "fwd" or "rev""#)),
    }
}

impl Context {
    fn section(&self, argument: &str, id: ObjectId) -> Result<Section> {
        let kind = self.item(
            argument,
            id,
            (Code::NotTopology, "a Node, a Loop, a Face, or a Body of one"),
            |item| {
                let entity = match item {
                    Item::Body { body, .. } => &body.roots()[0],
                    Item::Entity(entity) => entity,
                    _ => return None,
                };
                match entity {
                    Entity::Node(node) => Some(SectionKind::Node(node.clone())),
                    Entity::Loop(wire) => Some(SectionKind::Loop(wire.clone())),
                    Entity::Face(face) => Some(SectionKind::Face(face.clone())),
                    _ => None,
                }
            },
        )?;
        let mut section = Section::from(kind);
        let mut holders = [id].into_iter().chain(self.objects[&id].children.first().copied());
        section.joint = holders
            .find_map(|holder| self.objects[&holder].attributes.get(".C1side"))
            .map(joint)
            .transpose()
            .blame(argument)?;
        for (key, part) in self.known(&[id]).entities {
            if let Some(value) = self.objects[&part].attributes.get(".multiNode") {
                section.multiple_nodes.insert(key, multiplicity(value).blame(argument)?);
            }
        }
        Ok(section)
    }

    /// A ruled Body, or with the treatments of its ends a blend.
    fn lofted<S: Scalar>(
        &self,
        shop: &mut Workshop<S>,
        ids: &[ObjectId],
        ends: Option<[Option<Treatment<S>>; 2]>,
        lineage: &mut Lineage,
    ) -> Result<Body> {
        let sections = (1..)
            .zip(ids)
            .map(|(number, &id)| self.section(&format!("sections: section {number}"), id))
            .collect::<Result<Vec<_>>>()?;
        match ends {
            None => shop.ruled(&sections, lineage),
            Some(ends) => shop.blend(&sections, ends, lineage),
        }
        .blame("sections")
    }

    /// ruled, or with the treatments of its two ends, blend.
    pub fn ruled_or_blend(
        &mut self,
        sections: &[ObjectId],
        ends: Option<[Option<Treatment>; 2]>,
    ) -> Result<ObjectId> {
        let mut lineage = Lineage::default();
        let body = self.lofted(&mut Workshop::default(), sections, ends, &mut lineage)?;
        Ok(self.enter_built(body, Attributes::default(), sections, &lineage))
    }

    /// ruled_dot and blend_dot.
    pub fn ruled_or_blend_dot(
        &mut self,
        id: ObjectId,
        sections: &[ObjectId],
        ends: Option<[Option<Treatment<Dual>>; 2]>,
    ) -> Result<()> {
        let mut shop = self.workshop("sections", sections)?;
        let twin = self.lofted(&mut shop, sections, ends, &mut Lineage::default())?;
        self.adopt("body", id, &shop, twin.roots())
    }
}
