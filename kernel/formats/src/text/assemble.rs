//! Bodies from the shapes of a file, with locations applied and orientations accumulated.

use super::pcurves::{self, Fitted, Stored};
use super::placement::Placement;
use super::tables::{EdgeData, Orientation, Reference, ShapeData, Tables};
use crate::FormatError;
use crate::budget::{Budget, CHECKED_POLES, MOVED_POLES, PROJECTED_POLE};
use egads_brep::{Body, BodyKind, Bound, Edge, EdgeUse, Entity, Face, Loop, Node, Sense, Shell};
use egads_geometry::{Curve2, Curve3, Surface, Transform};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// This weight of a placement costs one unit of the budget.
const PLACEMENT_WEIGHT: usize = 8;

/// Errors gather the shape that they arose in on their way out.
type Built<T> = Result<T, Box<dyn std::error::Error>>;

/// One occurrence of a shape.
#[derive(Clone)]
struct Occurrence {
    shape: usize,
    placement: Placement,
    sense: Sense,
    /// As its parent lists it.
    orientation: Orientation,
}

type Identity = (usize, Placement);

struct Assembler<'a> {
    tables: &'a Tables,
    budget: Budget,
    curves: FxHashMap<Identity, Arc<Curve3>>,
    surfaces: FxHashMap<Identity, Arc<Surface>>,
    /// The shape of an Edge and the index of a surface that it has been projected on.
    projected: FxHashSet<(usize, usize)>,
    /// The entities of the Body being built.
    entities: FxHashMap<Identity, Entity>,
}

/// Wires, Faces, Shells and solids, each kind in the order of the file.
pub(super) fn bodies(
    tables: &Tables,
    file_size: usize,
    warnings: &mut Vec<String>,
) -> Result<Vec<Result<Body, FormatError>>, FormatError> {
    let mut assembler = Assembler {
        tables,
        budget: Budget::of_file(file_size),
        curves: FxHashMap::default(),
        surfaces: FxHashMap::default(),
        projected: FxHashSet::default(),
        entities: FxHashMap::default(),
    };
    let damaged = |place: String, problem: Box<dyn std::error::Error>| FormatError::Damaged {
        place,
        problem: problem.to_string(),
    };
    let mut found =
        assembler.top_shapes(warnings).map_err(|e| damaged("the root shape".into(), e))?;
    found.sort_by_key(|(kind, _)| *kind);
    let built = found.iter().enumerate().map(|(index, (kind, top))| {
        assembler
            .body(*kind, top)
            .map_err(|problem| damaged(format!("Body {}", index + 1), problem))
    });
    Ok(built.collect())
}

impl<'a> Assembler<'a> {
    fn spend(&mut self, units: usize) -> Built<()> {
        Ok(self.budget.spend(units)?)
    }

    fn data(&self, at: &Occurrence) -> &'a ShapeData {
        &self.tables.shapes[at.shape].data
    }

    fn placed(&mut self, parent: &Placement, location: usize) -> Built<Placement> {
        let own = &self.tables.locations[location];
        self.spend((parent.weight() + own.weight()) / PLACEMENT_WEIGHT)?;
        Ok(parent.after(own)?)
    }

    fn transform(&self, placement: &Placement) -> Transform {
        placement.transform(&self.tables.matrices)
    }

    fn occurrence(
        &mut self,
        placement: &Placement,
        sense: Sense,
        child: &Reference,
    ) -> Built<Occurrence> {
        Ok(Occurrence {
            shape: child.shape,
            placement: self.placed(placement, child.location)?,
            sense: sense * Sense::forward_if(child.orientation != Orientation::Reversed),
            orientation: child.orientation,
        })
    }

    /// The children of the wanted kind, but not external ones.
    fn children(
        &mut self,
        parent: &Occurrence,
        wanted: fn(&ShapeData) -> bool,
    ) -> Built<Vec<Occurrence>> {
        let shapes = &self.tables.shapes;
        self.spend(shapes[parent.shape].children.len())?;
        let kept = |child: &&Reference| {
            child.orientation != Orientation::External && wanted(&shapes[child.shape].data)
        };
        let children = shapes[parent.shape].children.iter().filter(kept);
        children.map(|child| self.occurrence(&parent.placement, parent.sense, child)).collect()
    }

    fn top_shapes(&mut self, warnings: &mut Vec<String>) -> Built<Vec<(BodyKind, Occurrence)>> {
        let root = self
            .tables
            .root
            .map(|root| self.occurrence(&Placement::default(), Sense::Forward, &root));
        let mut pending: Vec<_> = root.transpose()?.into_iter().collect();
        let (mut found, mut loose) = (Vec::new(), 0);
        while let Some(at) = pending.pop() {
            match self.data(&at) {
                ShapeData::Compound => {
                    pending.extend(self.children(&at, |_| true)?.into_iter().rev())
                }
                ShapeData::Wire => found.push((BodyKind::Wire, at)),
                ShapeData::Face { .. } => found.push((BodyKind::Face, at)),
                ShapeData::Shell => found.push((BodyKind::Sheet, at)),
                ShapeData::Solid => found.push((BodyKind::Solid, at)),
                ShapeData::Vertex { .. } | ShapeData::Edge(_) => loose += 1,
            }
        }
        if loose > 0 {
            warnings
                .push(format!("{loose} edges or vertices that belong to no wire were left out"));
        }
        Ok(found)
    }

    fn body(&mut self, kind: BodyKind, top: &Occurrence) -> Built<Body> {
        self.entities.clear();
        let roots = match kind {
            BodyKind::Wire => {
                let edges = self.children(top, |data| matches!(data, ShapeData::Edge(_)))?;
                let uses = edges
                    .iter()
                    .map(|at| self.edge_use(at, Sense::Forward))
                    .collect::<Built<_>>()?;
                vec![Entity::Loop(Arc::new(Loop::new(uses, None)?))]
            }
            BodyKind::Face => vec![Entity::Face(self.face(top)?)],
            BodyKind::Sheet => vec![self.shell(top)?],
            BodyKind::Solid => {
                let shells = self.children(top, |data| matches!(data, ShapeData::Shell))?;
                shells.iter().map(|at| self.shell(at)).collect::<Built<_>>()?
            }
        };
        Ok(Body::new(kind, roots)?)
    }

    fn known(&self, at: &Occurrence) -> Option<&Entity> {
        self.entities.get(&(at.shape, at.placement.clone()))
    }

    fn remember(&mut self, at: &Occurrence, entity: Entity) {
        self.entities.insert((at.shape, at.placement.clone()), entity);
    }

    /// Names a shape by the number that references to it have in the file.
    fn within<T>(&self, at: &Occurrence, kind: &str, result: Built<T>) -> Built<T> {
        result.map_err(|problem| {
            format!("{kind} shape {}: {problem}", self.tables.shapes.len() - at.shape).into()
        })
    }

    fn shell(&mut self, at: &Occurrence) -> Built<Entity> {
        let (mut faces, mut stored) = (Vec::new(), Vec::new());
        for child in self.children(at, |data| matches!(data, ShapeData::Face { .. }))? {
            let face = self.face(&child)?;
            if child.orientation != Orientation::Internal {
                faces.push(face.clone());
            }
            stored.push(face);
        }
        Ok(Entity::Shell(Arc::new(Shell::with_internal(faces, stored)?)))
    }

    fn face(&mut self, at: &Occurrence) -> Built<Arc<Face>> {
        if let Some(Entity::Face(face)) = self.known(at) {
            return Ok(face.clone());
        }
        let face = self.new_face(at);
        let face = self.within(at, "face", face)?;
        self.remember(at, Entity::Face(face.clone()));
        Ok(face)
    }

    fn new_face(&mut self, at: &Occurrence) -> Built<Arc<Face>> {
        let &ShapeData::Face { surface: Some(located), tolerance } = self.data(at) else {
            return Err("it has a mesh but no surface".into());
        };
        let placement = self.placed(&at.placement, located.location)?;
        let surface = self.surface(located.index, &placement)?;
        let transform = self.transform(&placement);
        // A mirror turns the surface's normal inwards, so the Face and its Loops are reversed.
        let mirror = Sense::forward_if(!self.transform(&at.placement).mirrors());
        let stretch = surface.parameter_scales(transform.scale());
        let mut bounds = Vec::new();
        for wire in self.children(at, |data| matches!(data, ShapeData::Wire))? {
            let mut uses = Vec::new();
            for child in self.children(&wire, |data| matches!(data, ShapeData::Edge(_)))? {
                let mut used = self.edge_use(&child, mirror)?;
                used.internal |= wire.orientation == Orientation::Internal;
                let ShapeData::Edge(data) = self.data(&child) else { continue };
                self.spend(data.traces.len() / 16)?;
                let mut stored = None;
                for trace in data.traces.iter().filter(|on| on.surface.index == located.index) {
                    if self.placed(&child.placement, trace.surface.location)? == placement {
                        let side = usize::from(child.sense != at.sense);
                        stored = Some(Stored {
                            pcurve: &self.tables.pcurves[trace.pcurves[side]],
                            range: trace.range,
                            stretch,
                            same_parameter: data.same_parameter,
                        });
                        break;
                    }
                }
                if !used.internal {
                    let fitted = pcurves::fitted(&surface, &used.edge, stored)?;
                    let pair = (child.shape, located.index);
                    used.pcurve = fitted.map(|fitted| self.paid(fitted, pair)).transpose()?;
                }
                uses.push(used);
            }
            if !uses.is_empty() {
                bounds.push(self.bound(&wire, uses, &surface)?);
            }
        }
        Ok(Arc::new(Face::new(surface, at.sense * mirror, bounds, tolerance * transform.scale())?))
    }

    /// Charges for the pcurve of a pair of Edge and surface.
    fn paid(&mut self, fitted: Fitted, pair: (usize, usize)) -> Built<Arc<Curve2>> {
        let (Fitted::Kept(pcurve) | Fitted::Moved(pcurve) | Fitted::Projected(pcurve)) = &fitted;
        let poles = pcurve.pole_count();
        let cost = match fitted {
            Fitted::Kept(_) => poles / CHECKED_POLES,
            Fitted::Projected(_) if !self.projected.insert(pair) => poles * PROJECTED_POLE,
            _ => poles / MOVED_POLES,
        };
        self.spend(cost).map(|()| pcurve.clone())
    }

    fn bound(
        &mut self,
        at: &Occurrence,
        uses: Vec<EdgeUse>,
        surface: &Arc<Surface>,
    ) -> Built<Bound> {
        if let Some(Entity::Loop(wire)) = self.known(at) {
            return Ok(Bound { wire: wire.clone(), own_uses: Some(uses) });
        }
        let wire = Arc::new(Loop::new(uses, Face::loop_surface(surface))?);
        self.remember(at, Entity::Loop(wire.clone()));
        Ok(Bound::new(wire))
    }

    fn edge_use(&mut self, at: &Occurrence, turn: Sense) -> Built<EdgeUse> {
        let edge = match (self.known(at), self.data(at)) {
            (Some(Entity::Edge(edge)), _) => edge.clone(),
            (_, ShapeData::Edge(data)) => {
                let edge = self.new_edge(at, data);
                let edge = self.within(at, "edge", edge)?;
                self.remember(at, Entity::Edge(edge.clone()));
                edge
            }
            _ => return Err("a wire holds a shape that is no edge".into()),
        };
        let internal = at.orientation == Orientation::Internal;
        Ok(EdgeUse { edge, sense: at.sense * turn, pcurve: None, internal })
    }

    fn new_edge(&mut self, at: &Occurrence, data: &EdgeData) -> Built<Arc<Edge>> {
        let vertices = self.children(at, |data| matches!(data, ShapeData::Vertex { .. }))?;
        let position = |orientation| {
            vertices
                .iter()
                .position(|vertex| vertex.orientation == orientation)
                .ok_or("it lacks a vertex at one end")
        };
        let (start, end) = (position(Orientation::Forward)?, position(Orientation::Reversed)?);
        let nodes = [self.node(&vertices[start])?, self.node(&vertices[end])?];
        let (curve, range) = match (data.curve, data.traces.first()) {
            (Some((located, mut range)), _) => {
                let placement = self.placed(&at.placement, located.location)?;
                let curve = self.curve(located.index, &placement)?;
                let factor = curve.parameter_scale(self.transform(&placement).scale());
                (range.lo, range.hi) = (range.lo * factor, range.hi * factor);
                let is_point =
                    matches!(curve.untrimmed(), Curve3::Circle { radius, .. } if *radius == 0.0);
                ((!data.degenerate && !is_point).then_some(curve), range)
            }
            (None, Some(trace)) if data.degenerate => (None, trace.range),
            _ => return Err("it has no curve".into()),
        };
        let tolerance = data.tolerance * self.transform(&at.placement).scale();
        Ok(Arc::new(Edge::new(curve, range, nodes, tolerance)?.with_end_first(end < start)))
    }

    fn node(&mut self, at: &Occurrence) -> Built<Arc<Node>> {
        match (self.known(at), self.data(at)) {
            (Some(Entity::Node(node)), _) => Ok(node.clone()),
            (_, ShapeData::Vertex { point, tolerance }) => {
                let transform = self.transform(&at.placement);
                let node = Node::new(transform.point(point), tolerance * transform.scale())?;
                self.remember(at, Entity::Node(node.clone()));
                Ok(node)
            }
            _ => Err("an edge holds a shape that is no vertex".into()),
        }
    }

    fn curve(&mut self, index: usize, placement: &Placement) -> Built<Arc<Curve3>> {
        let (stored, identity) = (&self.tables.curves[index], (index, placement.clone()));
        if placement.is_identity() {
            return Ok(stored.clone());
        }
        if !self.curves.contains_key(&identity) {
            self.spend(stored.pole_count() / MOVED_POLES)?;
            let moved = stored.transformed(&self.transform(placement)).checked()?;
            self.curves.insert(identity.clone(), Arc::new(moved));
        }
        Ok(self.curves[&identity].clone())
    }

    fn surface(&mut self, index: usize, placement: &Placement) -> Built<Arc<Surface>> {
        let (stored, identity) = (&self.tables.surfaces[index], (index, placement.clone()));
        if placement.is_identity() {
            return Ok(stored.clone());
        }
        if !self.surfaces.contains_key(&identity) {
            self.spend(stored.pole_count() / MOVED_POLES)?;
            let moved = stored.transformed(&self.transform(placement)).checked()?;
            self.surfaces.insert(identity.clone(), Arc::new(moved));
        }
        Ok(self.surfaces[&identity].clone())
    }
}
