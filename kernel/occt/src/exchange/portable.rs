//! Geometry in the forms that STEP and IGES hold without loss.
//!
//! Neither writer can write an offset curve, and the STEP writer drops the limits of a trimmed one.
//! So the whole of a conic is turned or slid where the Face uses only an arc. Turned about an axis
//! that it crosses, a conic covers its surface twice or passes through itself, and a reader cannot
//! tell which part is meant.
//!
//! Each such curve is replaced by a B-spline of just the part that is used. It has the same
//! parameter, so ranges and pcurves stay right, and it is equal to about 1e-12 of its size.

use super::Exchange;
use crate::Result;
use egads_brep::{Body, Bound, Edge, EdgeUse, Entity, Face, Key, Loop, Shell, TopologyError};
use egads_geometry::{Curve, Curve3, GeometryError, Interval, Rect, Surface};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

type Converted<T> = Result<T, TopologyError>;

fn as_spline<const D: usize>(curve: &Curve<D>, used: Interval) -> Converted<Arc<Curve<D>>> {
    Ok(Curve::BSpline(curve.same_parameter_spline(used)?).into())
}

fn is_spline(surface: &Surface) -> bool {
    matches!(surface.untrimmed(), Surface::Bezier(_) | Surface::BSpline(_))
}

/// The surface as a B-spline with the same parameters.
fn surface_as_spline(surface: &Surface, used: &Rect) -> Result<Surface, GeometryError> {
    let spline = surface.swept_as_spline(used).or_else(|_| surface.to_spline(used))?;
    Ok(Surface::BSpline(spline.into()))
}

/// Rebuilds a Body. Every entity keeps its key, and so its attributes.
struct Conversion<'a> {
    format: Exchange,
    /// The Faces and Edges that become B-splines whatever they are.
    splined: &'a FxHashSet<Key>,
    edges: FxHashMap<Key, Arc<Edge>>,
    loops: FxHashMap<Key, Arc<Loop>>,
    faces: FxHashMap<Key, Arc<Face>>,
}

impl Conversion<'_> {
    fn keeps_edge_curve(&self, curve: &Curve3) -> bool {
        match curve.untrimmed() {
            Curve::Offset { .. } => false,
            // IGES gives these by the coefficients of their equation, which lose the most digits.
            Curve::Parabola { .. } | Curve::Hyperbola { .. } => self.format == Exchange::Step,
            _ => true,
        }
    }

    /// What takes the place of a surface of which a Face uses a part, if anything must.
    fn surface(&self, surface: &Surface, used: &Rect) -> Converted<Option<Surface>> {
        let is_portable =
            |generator: &Curve3| matches!(generator, Curve::Line { .. } | Curve::BSpline(_));
        Ok(match surface.untrimmed() {
            // Both formats have the offset of a spline, of which a fit would be large.
            Surface::Offset { basis, .. } if is_spline(basis) => None,
            Surface::Offset { .. } => Some(surface_as_spline(surface, used)?),
            Surface::Revolution { curve, origin, axis } if !is_portable(curve) => {
                let curve = as_spline(curve, used[1])?;
                Some(Surface::Revolution { curve, origin: *origin, axis: *axis })
            }
            Surface::Extrusion { curve, direction } if !is_portable(curve) => {
                let curve = as_spline(curve, used[0])?;
                Some(Surface::Extrusion { curve, direction: *direction })
            }
            Surface::Torus { frame, major, minor } if major <= minor => {
                let curve = as_spline(&surface.bounded_isocline(1, 0.0, used[1])?, used[1])?;
                let axis = frame.x.cross(&frame.y);
                Some(Surface::Revolution { curve, origin: frame.origin, axis })
            }
            _ => None,
        })
    }

    fn edge(&mut self, old: &Arc<Edge>) -> Converted<Arc<Edge>> {
        let changes = |curve: &&Arc<Curve3>| {
            !self.keeps_edge_curve(curve) || self.splined.contains(&old.key())
        };
        let Some(curve) = old.curve().filter(changes) else { return Ok(old.clone()) };
        if let Some(known) = self.edges.get(&old.key()) {
            return Ok(known.clone());
        }
        let curve = Some(as_spline(curve, old.range())?);
        let edge = Edge::new(curve, old.range(), old.nodes().clone(), old.tolerance())?;
        let edge = Arc::new(edge.with_key(old.key()).with_end_first(old.end_first()));
        self.edges.insert(old.key(), edge.clone());
        Ok(edge)
    }

    fn edge_use(&mut self, old: &EdgeUse) -> Converted<EdgeUse> {
        // The writers give any other pcurve a parameter that is not its Edge's.
        let pcurve = match old.pcurve.as_deref() {
            None | Some(Curve::Line { .. } | Curve::BSpline(_)) => old.pcurve.clone(),
            Some(other) if old.edge.range().width() > 0.0 => {
                Some(as_spline(other, old.edge.range())?)
            }
            Some(_) => old.pcurve.clone(),
        };
        Ok(EdgeUse { edge: self.edge(&old.edge)?, pcurve, ..*old })
    }

    fn wire(&mut self, old: &Loop, surface: Option<Arc<Surface>>) -> Converted<Arc<Loop>> {
        if let Some(known) = self.loops.get(&old.key()) {
            return Ok(known.clone());
        }
        let wire = old.edited(surface, |used| self.edge_use(used).map(Some))?;
        let wire = Arc::new(wire.with_key(old.key()));
        self.loops.insert(old.key(), wire.clone());
        Ok(wire)
    }

    fn face(&mut self, old: &Arc<Face>) -> Converted<Arc<Face>> {
        if let Some(known) = self.faces.get(&old.key()) {
            return Ok(known.clone());
        }
        let is_splined = self.splined.contains(&old.key()) && old.surface().plane().is_none();
        let surface = match is_splined {
            true => Some(surface_as_spline(old.surface(), &old.range())?),
            false => self.surface(old.surface(), &old.range())?,
        };
        let surface = surface.map_or_else(|| old.surface().clone(), Arc::new);
        let mut bounds = Vec::new();
        for bound in old.bounds() {
            let own_uses = bound.own_uses.as_ref().map(|uses| {
                uses.iter().map(|used| self.edge_use(used)).collect::<Converted<Vec<_>>>()
            });
            let wire = self.wire(&bound.wire, bound.wire.surface().map(|_| surface.clone()))?;
            bounds.push(Bound { wire, own_uses: own_uses.transpose()? });
        }
        let face = Face::new(surface, old.sense(), bounds, old.tolerance())?;
        let face = Arc::new(face.with_key(old.key()));
        self.faces.insert(old.key(), face.clone());
        Ok(face)
    }

    fn root(&mut self, old: &Entity) -> Converted<Entity> {
        Ok(match old {
            Entity::Loop(wire) => Entity::Loop(self.wire(wire, wire.surface().cloned())?),
            Entity::Face(face) => Entity::Face(self.face(face)?),
            Entity::Shell(shell) => {
                // Neither format has internal Faces, and the IGES writer fails on them.
                let faces = shell.faces().iter().map(|face| self.face(face));
                let new = Shell::new(faces.collect::<Converted<_>>()?)?;
                Entity::Shell(new.with_key(shell.key()).into())
            }
            Entity::Node(_) | Entity::Edge(_) => old.clone(),
        })
    }
}

/// The same shape, with geometry that the format holds. Those in `splined` become B-splines.
pub(super) fn portable(body: &Body, format: Exchange, splined: &FxHashSet<Key>) -> Result<Body> {
    let mut conversion = Conversion {
        format,
        splined,
        edges: FxHashMap::default(),
        loops: FxHashMap::default(),
        faces: FxHashMap::default(),
    };
    let roots = body.roots().iter().map(|root| conversion.root(root));
    Ok(Body::new(body.kind(), roots.collect::<Converted<_>>()?)?)
}
