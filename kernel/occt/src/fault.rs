//! What is wrong with a Body, and where.

use egads_brep::{AttributedBody, Body, BodyKind, Edge, Entity, Face, Key, Shell};
use egads_geometry::Vec3;
use rustc_hash::FxHashMap;
use std::fmt;
use std::sync::Arc;

/// One finding, by OpenCASCADE's check or by ours.
#[derive(Debug, Clone)]
pub(crate) struct Fault {
    /// The Face that it is in, unless it concerns a whole Shell or solid.
    pub face: Option<Key>,
    pub place: Vec3,
    pub problem: String,
}

/// A point as messages show it, with the digits that tell places in a model apart.
pub(crate) struct Shown(pub Vec3);

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const DIGITS: i32 = 7;
        let whole_digits = self.0.amax().max(f64::MIN_POSITIVE).log10().floor() as i32 + 1;
        let decimals = (DIGITS - whole_digits).clamp(0, 2 * DIGITS) as usize;
        // Adding 0 turns -0 into 0.
        let rounded = |x: f64| format!("{x:.decimals$}").parse().unwrap_or(x) + 0.0;
        write!(f, "({}, {}, {})", rounded(self.0.x), rounded(self.0.y), rounded(self.0.z))
    }
}

fn middle(edge: &Edge) -> Vec3 {
    edge.curve().map_or(edge.nodes()[0].point(), |curve| curve.point(edge.range().mid()))
}

/// A point of an entity, which is found even if the entity is not valid.
pub(crate) fn point_of(entity: &Entity) -> Vec3 {
    match entity {
        Entity::Node(node) => node.point(),
        Entity::Edge(edge) => middle(edge),
        Entity::Face(face) => {
            let inside = face.check_outline().ok().and_then(|()| inner_points(face).pop());
            inside.unwrap_or_else(|| point_of(&entity.parts()[0]))
        }
        Entity::Loop(_) | Entity::Shell(_) => point_of(&entity.parts()[0]),
    }
}

/// A few points inside a Face. One that fills little of its range may have none.
pub(crate) fn inner_points(face: &Face) -> Vec<Vec3> {
    const COARSE_GRID: usize = 3;
    const FINE_GRID: usize = 16;
    let mut samples: Vec<_> = face.inner_samples(COARSE_GRID).collect();
    if samples.is_empty() {
        samples.extend(face.inner_samples(FINE_GRID).take(COARSE_GRID));
    }
    samples.iter().map(|uv| face.surface().point(uv)).collect()
}

/// `BRepCheck_SelfIntersectingWire` becomes "self intersecting wire".
fn in_words(status: &str) -> String {
    let Some(name) = status.trim().strip_prefix("BRepCheck_") else { return status.into() };
    let mut words = String::new();
    let mut follows_lowercase = false;
    for letter in name.chars() {
        if follows_lowercase && !letter.is_ascii_lowercase() {
            words.push(' ');
        }
        follows_lowercase = letter.is_ascii_lowercase();
        words.push(letter.to_ascii_lowercase());
    }
    words
}

impl Fault {
    pub fn in_face(face: &Arc<Face>, problem: impl Into<String>) -> Self {
        let place = point_of(&Entity::Face(face.clone()));
        Self { face: Some(face.key()), place, problem: problem.into() }
    }

    /// A finding of OpenCASCADE's check on `part`, which is `owner` or lies beneath it.
    pub fn reported(owner: &Entity, part: &Entity, status: &str) -> Self {
        Self {
            face: matches!(owner, Entity::Face(_)).then(|| owner.key()),
            place: point_of(part),
            problem: format!("OpenCASCADE's check finds \"{}\"", in_words(status)),
        }
    }

    /// The first fault that our own kernel finds: a Face without a region, or a solid that is open
    /// or inside out.
    pub fn find(body: &Body) -> Option<Self> {
        let without_region = |face: &Arc<Face>| {
            face.check_outline().err().map(|why| Self::in_face(face, why.to_string()))
        };
        let in_shell = |(index, shell): (usize, &Arc<Shell>)| {
            unpaired_edge(shell).or_else(|| inside_out(body, index))
        };
        let mut shells =
            body.shells().iter().enumerate().filter(|_| body.kind() == BodyKind::Solid);
        body.faces().iter().find_map(without_region).or_else(|| shells.find_map(in_shell))
    }

    /// The Node or Edge with the largest tolerance, if that is over `limit`.
    pub fn find_gap(body: &Body, limit: f64) -> Option<Self> {
        // An Edge passes its tolerance on to its Nodes, so Edges are searched first.
        let widest = |parts: Vec<Entity>| {
            let wide = parts.into_iter().filter(|part| part.tolerance() > limit);
            wide.max_by(|a, b| a.tolerance().total_cmp(&b.tolerance()))
        };
        let part = widest(body.edges().iter().cloned().map(Entity::Edge).collect())
            .or_else(|| widest(body.all_entities().collect()))?;
        let face = body.related(&part, egads_brep::Class::Face).first().copied();
        Some(Self {
            face: face.map(|index| body.faces()[index].key()),
            place: point_of(&part),
            problem: format!("there is a gap of {:.3e}", part.tolerance()),
        })
    }

    /// The finding for a Body that the caller never sees, so that a Face's number would not help.
    pub fn at_its_place(&self) -> String {
        format!("near {}, {}", Shown(self.place), self.problem)
    }

    /// The finding with the numbers of its Body and Face.
    pub fn among(&self, bodies: &[AttributedBody]) -> String {
        match self.numbers_among(bodies) {
            Some((body, face)) => format!("in Body {body}, Face {face}, {}", self.at_its_place()),
            None => self.at_its_place(),
        }
    }

    /// The numbers of its Body and Face, from 1. If these Bodies do not hold the Face itself, since
    /// it was split or sewn, those of the nearest one.
    pub fn numbers_among(&self, bodies: &[AttributedBody]) -> Option<(usize, usize)> {
        let faces = || {
            (1..).zip(bodies).flat_map(|(body_number, item): (usize, _)| {
                (1..)
                    .zip(item.body.faces())
                    .map(move |(number, face): (usize, _)| (body_number, number, face))
            })
        };
        let nearest = || {
            let mut least = f64::INFINITY;
            let mut nearest = None;
            for found @ (_, _, face) in faces().filter(|found| found.2.check_outline().is_ok()) {
                if face.hull().offset(&self.place).norm() < least
                    && let Some(foot) = face.closest_within(&self.place, least)
                {
                    least = foot.distance;
                    nearest = Some(found);
                }
            }
            nearest
        };
        let found = faces().find(|found| Some(found.2.key()) == self.face).or_else(nearest);
        found.map(|(body, face, _)| (body, face))
    }

    /// The same finding in a copy of its Body that is scaled about the origin.
    pub fn in_copy(self, body: &Body, copy: &Body, factor: f64) -> Self {
        let face = self.face.map(|key| copy.faces()[body.index(key)].key());
        Self { face, place: self.place * factor, ..self }
    }
}

/// An Edge that is not used as often forwards as backwards. A solid may touch itself along one.
fn unpaired_edge(shell: &Shell) -> Option<Fault> {
    let uses = || {
        let all = shell.faces().iter().flat_map(|face| face.uses().map(move |used| (face, used)));
        all.filter(|(_, used)| used.edge.curve().is_some())
    };
    let mut sums = FxHashMap::<Key, i32>::default();
    for (_, used) in uses() {
        *sums.entry(used.edge.key()).or_default() += used.sense.sign();
    }
    let (face, used) = uses().find(|(_, used)| sums[&used.edge.key()] != 0)?;
    Some(Fault {
        face: Some(face.key()),
        place: middle(&used.edge),
        problem: "the solid is open, or has Faces that point inwards".into(),
    })
}

fn inside_out(solid: &Body, index: usize) -> Option<Fault> {
    let shell = &solid.shells()[index];
    let volume = match solid.shells() {
        [_] => solid.mass_properties().map(|mass| mass.volume),
        _ => shell.volume(),
    };
    let problem = match volume {
        Ok(volume) if index == solid.outer_shell() && volume > 0.0 => return None,
        Ok(volume) if index != solid.outer_shell() && volume < 0.0 => return None,
        Ok(volume) => format!("the solid is inside out, with a Shell of volume {volume:.3e}"),
        Err(why) => why.to_string(),
    };
    Some(Fault { face: None, place: point_of(&Entity::Shell(shell.clone())), problem })
}

#[cfg(test)]
mod tests {
    use super::{Shown, Vec3, in_words};

    #[test]
    fn a_status_is_put_in_words() {
        assert_eq!(in_words("BRepCheck_SelfIntersectingWire\n"), "self intersecting wire");
    }

    #[test]
    fn a_point_is_shown_without_noise() {
        let shown = |x, y, z| Shown(Vec3::new(x, y, z)).to_string();
        assert_eq!(shown(1.0 / 3.0, -1e-17, 2.0), "(0.333333, 0, 2)");
        assert_eq!(shown(400_000.4, 5_200_001.6, 0.0), "(400000, 5200002, 0)");
        assert_eq!(shown(0.0, 0.0, 0.0), "(0, 0, 0)");
    }
}
