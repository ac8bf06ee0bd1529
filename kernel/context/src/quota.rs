//! How much a Context may hold.

use crate::{Code, Context, Geometry, Item, Object, Result};
use egads_brep::{AttributeValue, Entity};
use egads_geometry::{Curve, MAX_NESTING, Surface};

/// What any object takes, with its place in the Context and a small definition.
const OBJECT_BYTES: usize = 600;
/// A pole is kept twice, once with its weight.
const POLE_BYTES: usize = 64;

/// The limits of a Context. By default there are none.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Quota {
    /// Its objects, with the entities and the geometry of each Body.
    pub objects: usize,
    /// An estimate of their memory.
    pub bytes: usize,
    /// The length of a chain of trimmed and offset geometry.
    pub nesting: usize,
    /// The calls of one batch.
    pub batch_calls: usize,
}

impl Default for Quota {
    fn default() -> Self {
        Self {
            objects: usize::MAX,
            bytes: usize::MAX,
            nesting: MAX_NESTING,
            batch_calls: usize::MAX,
        }
    }
}

fn curve_poles<const D: usize>(curve: &Curve<D>) -> usize {
    match curve {
        Curve::Bezier(spline) | Curve::BSpline(spline) => spline.poles().len(),
        _ => 0,
    }
}

fn mesh_bytes(mesh: &egads_mesh::Tessellation) -> usize {
    let edges = mesh.edges().iter().map(|line| 100 + 32 * line.ts.len());
    let faces =
        mesh.faces().iter().map(|face| 200 + 44 * face.points.len() + 24 * face.triangles.len());
    edges.chain(faces).sum()
}

impl Object {
    /// An estimate of its memory, without the structures that searches build.
    pub(crate) fn bytes(&self) -> usize {
        let own = match &self.item {
            Item::Pcurve(own) => POLE_BYTES * curve_poles(own.curve()),
            Item::Curve(own) => POLE_BYTES * curve_poles(own.curve()),
            Item::Surface(own) => match &**own.surface() {
                Surface::Bezier(spline) | Surface::BSpline(spline) => {
                    POLE_BYTES * spline.poles().len()
                }
                _ => 0,
            },
            Item::Entity(Entity::Face(face)) => 400 * face.uses().count(),
            Item::Tessellation(mesh) => mesh_bytes(mesh),
            Item::Grid(grid) => size_of_val(&grid.points[..]),
            Item::EBody(effective) => {
                let tiles = effective.ebody.layout().faces.iter().flat_map(|eface| &eface.tiles);
                tiles.map(|tile| 60 * tile.triangles.len()).sum()
            }
            _ => 0,
        };
        let attributes = self.attributes.0.iter().map(|attribute| {
            100 + attribute.name.len()
                + match &attribute.value {
                    AttributeValue::Ints(values) => size_of_val(&values[..]),
                    AttributeValue::Reals(values) => size_of_val(&values[..]),
                    AttributeValue::Text(text) => text.len(),
                    _ => 0,
                }
        });
        let copies = if self.velocity.is_some() { 3 } else { 1 };
        copies * (OBJECT_BYTES + own) + size_of_val(&self.children[..]) + attributes.sum::<usize>()
    }

    fn nesting(&self) -> usize {
        let Some(own) = self.item.geometry() else { return 0 };
        let chain = std::iter::successors(Some(own.clone()), Geometry::reference);
        chain
            .take_while(|link| std::mem::discriminant(link) == std::mem::discriminant(&own))
            .count()
    }
}

fn over(what: &str, limit: usize, flag: &str) -> Result<()> {
    Err(Code::TooLarge
        .because(format!("the call would pass the limit of {limit} {what} (--max-{flag})")))
}

impl Context {
    /// The number of objects, and an estimate of their memory before the current run.
    pub fn usage(&self) -> (usize, usize) {
        (self.objects.len(), self.bytes)
    }

    /// The memory with the changes of the current run.
    pub(crate) fn pending_bytes(&self) -> usize {
        let weight = |object: Option<&Object>| object.map_or(0, Object::bytes);
        let each = self.pending().map(|change| (weight(change.before), weight(change.after)));
        each.fold(self.bytes, |bytes, (before, after)| (bytes + after).saturating_sub(before))
    }

    /// Fails if the current run of [`Self::atomically`] has grown the Context beyond its quota.
    pub fn check_quota(&self) -> Result<()> {
        let Quota { objects, bytes, nesting, .. } = self.quota;
        let new = || self.pending().filter(|own| own.before.is_none()).filter_map(|own| own.after);
        if self.objects.len() > objects && new().next().is_some() {
            return over("objects in a session", objects, "objects");
        }
        if nesting < MAX_NESTING && new().any(|object| object.nesting() > nesting) {
            return over("levels of geometry", nesting, "nesting");
        }
        match self.pending_bytes() > bytes.max(self.bytes) {
            true => over("bytes in a session", bytes, "session-bytes"),
            false => Ok(()),
        }
    }

    /// As [`Self::check_quota`], between the calls of a long run. It weighs each new object once,
    /// and looks closer only if they may be too much.
    pub fn watch_quota(&mut self) -> Result<()> {
        let Some(journal) = &mut self.journal else { return Ok(()) };
        let (first, bytes) = &mut journal.weighed;
        *bytes += self.objects.range(*first..).map(|(_, object)| object.bytes()).sum::<usize>();
        *first = self.next;
        if self.objects.len() <= self.quota.objects && self.bytes + *bytes <= self.quota.bytes {
            return Ok(());
        }
        let exact = self.pending_bytes().saturating_sub(self.bytes);
        self.journal.iter_mut().for_each(|journal| journal.weighed.1 = exact);
        self.check_quota()
    }
}
