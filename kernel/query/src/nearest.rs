//! The closest point of many entities, and which side of them a point is on.

use crate::Result;
use crate::site::Site;
use egads_brep::{Body, BodyKind, Entity, Indexed, Scene, Shell};
use egads_geometry::Vec3;
use std::sync::Arc;

fn search<T>(
    all: &Indexed<T>,
    target: &Vec3,
    limit: &mut f64,
    mut visit: impl FnMut(&Arc<T>, &mut f64),
) {
    all.tree.search(
        limit,
        |bounds| bounds.offset(target).norm(),
        |position, limit| visit(&all.items[position], limit),
    );
}

/// The closest point, if it is nearer than `limit`. One on the boundary of a Face or at the end of an
/// Edge is given on the lowest entity there.
pub fn nearest(scene: &Scene, target: &Vec3, mut limit: f64) -> Option<Site> {
    let (mut best, mut is_inner) = (None, false);
    search(&scene.faces, target, &mut limit, |face, limit| {
        if let Some(foot) = face.closest_within(target, *limit) {
            let entity = Entity::Face(face.clone());
            (best, is_inner) =
                (Some(Site { entity, parameters: foot.uv, point: foot.point }), !foot.on_boundary);
            *limit = foot.distance;
        }
    });
    search(&scene.free_edges, target, &mut limit, |edge, limit| {
        if let Some(foot) = edge.closest_within(target, *limit) {
            (best, is_inner, *limit) = (Some(Site::on_edge(edge, foot.t)), false, foot.distance);
        }
    });
    search(&scene.free_nodes, target, &mut limit, |node, limit| {
        let distance = (node.point() - target).norm();
        if distance < *limit {
            (best, *limit) = (Some(Site::on_node(node)), distance);
        }
    });
    best.map(|site| if is_inner { site } else { site.lowest() })
}

/// Where a point lies.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Containment {
    /// In a solid, or on a Face or an Edge but not on its boundary.
    Inside,
    /// Within tolerance of the boundary; for what has no inside, of the thing itself.
    On,
    /// Elsewhere.
    Outside,
}

/// What may enclose a point in space.
#[derive(Debug, Clone)]
enum Enclosure {
    Solid(Arc<Body>),
    Shell(Arc<Shell>),
}

/// Something that a point is inside, on or outside of.
#[derive(Debug, Clone)]
pub struct Region {
    pub(crate) scene: Arc<Scene>,
    /// Of a Face its Edges other than seams, and of an open Edge its Nodes.
    pub(crate) border: Option<Arc<Scene>>,
    enclosure: Option<Enclosure>,
}

/// Whether a point is within `least` of an entity, or within its tolerance.
fn touches(scene: &Scene, point: &Vec3, least: f64) -> bool {
    let here = egads_geometry::Aabb::around([*point]);
    let reach = |tolerance: f64| tolerance.max(least).next_up();
    scene
        .nodes
        .near(&here, least)
        .any(|node| (node.point() - point).norm() < reach(node.tolerance()))
        || scene
            .edges
            .near(&here, least)
            .any(|edge| edge.closest_within(point, reach(edge.tolerance())).is_some())
        || scene
            .faces
            .near(&here, least)
            .any(|face| face.closest_within(point, reach(face.tolerance())).is_some())
}

impl Region {
    /// That of a Body.
    pub fn of_body(body: &Arc<Body>) -> Self {
        match body.kind() {
            BodyKind::Face => Self::of_entity(&body.roots()[0]),
            kind => {
                let enclosure = (kind == BodyKind::Solid).then(|| Enclosure::Solid(body.clone()));
                Self { scene: body.scene().clone(), border: None, enclosure }
            }
        }
    }

    /// That of an entity. A closed Shell encloses.
    pub fn of_entity(entity: &Entity) -> Self {
        let border: Option<Vec<_>> = match entity {
            Entity::Face(face) => {
                let edges =
                    face.uses().map(|used| &used.edge).filter(|edge| edge.curve().is_some());
                let once = edges.filter(|edge| {
                    face.uses().filter(|used| used.edge.key() == edge.key()).count() == 1
                });
                Some(once.cloned().map(Entity::Edge).collect())
            }
            Entity::Edge(edge) if edge.kind() == egads_brep::EdgeKind::OneNode => Some(Vec::new()),
            Entity::Edge(_) => Some(entity.parts()),
            _ => None,
        };
        let enclosure = match entity {
            Entity::Shell(shell) if shell.is_closed() => Some(Enclosure::Shell(shell.clone())),
            _ => None,
        };
        let scene = Scene::new(std::slice::from_ref(entity)).into();
        Self { scene, border: border.map(|parts| Scene::new(&parts).into()), enclosure }
    }

    /// All that it is made of.
    pub fn scene(&self) -> &Arc<Scene> {
        &self.scene
    }

    /// Where a point lies. It is on an entity within `tolerance`, or within the entity's own.
    pub fn classify(&self, point: &Vec3, tolerance: f64) -> Result<Containment> {
        if touches(&self.scene, point, tolerance) {
            let is_inner =
                self.border.as_ref().is_some_and(|border| !touches(border, point, tolerance));
            return Ok(if is_inner { Containment::Inside } else { Containment::On });
        }
        let is_inside = match &self.enclosure {
            Some(Enclosure::Solid(body)) => body.contains(&[*point])?[0],
            Some(Enclosure::Shell(shell)) => shell.contains(&[*point])?[0],
            None => false,
        };
        Ok(if is_inside { Containment::Inside } else { Containment::Outside })
    }
}
