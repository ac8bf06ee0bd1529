//! The sections of a loft, as rows of Nodes and ribs.

use crate::Workshop;
use crate::parts::Built;
use egads_brep::TopologyError::{Invalid, Misfit};
use egads_brep::{Face, Key, Loop, Node, Sense};
use egads_geometry::{Basis, Joint, Scalar, SplineCurve, V3, Vec3};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What a loft passes through.
#[derive(Debug, Clone)]
pub enum SectionKind {
    /// A point, at an end.
    Node(Arc<Node>),
    /// A Loop, open or closed.
    Loop(Arc<Loop>),
    /// A Face with one Loop. At an end it is a cap.
    Face(Arc<Face>),
}

/// A section, with what its attributes ask for.
#[derive(Debug, Clone)]
pub struct Section {
    /// The entity.
    pub kind: SectionKind,
    /// Nodes that count several times: how often, and how many of the extra ones of a closed Loop's
    /// first Node come at its end.
    pub multiple_nodes: FxHashMap<Key, [usize; 2]>,
    /// For a section that is given twice, the side that sets the slope.
    pub joint: Option<Joint>,
}

impl From<SectionKind> for Section {
    fn from(kind: SectionKind) -> Self {
        Self { kind, multiple_nodes: FxHashMap::default(), joint: None }
    }
}

/// A piece of a section between two Nodes.
#[derive(Clone)]
pub(super) struct Piece<S: Scalar> {
    pub rib: SplineCurve<3, S>,
    /// The Edge that it is, unless it is a point.
    pub source: Option<Key>,
}

/// A section with one more Node than it has pieces.
#[derive(Clone)]
pub(super) struct Row<'a, S: Scalar> {
    pub section: &'a Section,
    /// Its number among the sections, from 1.
    pub number: usize,
    pub nodes: Vec<Arc<Node>>,
    pub pieces: Vec<Piece<S>>,
    /// How many times in a row it was given.
    pub repeats: usize,
}

impl<'a, S: Scalar> Row<'a, S> {
    /// The row of a Loop or Face. That of a Node has no pieces until [`Self::spread_like`].
    pub fn of(shop: &Workshop<S>, section: &'a Section, number: usize) -> Built<Self> {
        let mut row = Self { section, number, nodes: Vec::new(), pieces: Vec::new(), repeats: 1 };
        let wire = match &section.kind {
            SectionKind::Node(node) => return Ok(Self { nodes: vec![node.clone()], ..row }),
            SectionKind::Loop(wire) => wire,
            SectionKind::Face(face) if face.bounds().len() == 1 => &face.bounds()[0].wire,
            SectionKind::Face(_) => {
                return Err(Invalid(format!("section {number} is a Face with holes")));
            }
        };
        let uses: Vec<_> =
            wire.uses().filter_map(|used| Some((used, used.edge.curve()?))).collect();
        if uses.is_empty() || wire.uses().len() < wire.stored().len() {
            return Err(Invalid(format!("section {number} branches, or has no curve")));
        }
        let extra = |node: &Node| {
            section
                .multiple_nodes
                .get(&node.key())
                .map_or([0, 0], |&[count, last]| [count.saturating_sub(1), last])
        };
        let first = uses[0].0.start();
        let [all, at_end] = extra(first);
        let at_end = if wire.is_closed() { at_end.min(all) } else { 0 };
        row.nodes.push(first.clone());
        row.stay(shop, all - at_end)?;
        for (position, (used, curve)) in uses.iter().enumerate() {
            let ends = [used.start(), used.end()].map(|node| shop.point(node));
            let rib = shop.curve(curve).to_rib(
                shop.range(&used.edge),
                used.sense == Sense::Forward,
                ends,
            )?;
            row.pieces.push(Piece { rib, source: Some(used.edge.key()) });
            row.nodes.push(used.end().clone());
            row.stay(
                shop,
                if wire.is_closed() && position + 1 == uses.len() {
                    at_end
                } else {
                    extra(used.end())[0]
                },
            )?;
        }
        Ok(row)
    }

    /// Adds pieces that are the last Node.
    fn stay(&mut self, shop: &Workshop<S>, count: usize) -> Built<()> {
        let node = self.nodes[self.nodes.len() - 1].clone();
        let rib = SplineCurve::new(Basis::bezier(1)?, vec![shop.point(&node); 2], None)?;
        self.pieces.extend(std::iter::repeat_n(Piece { rib, source: None }, count));
        self.nodes.extend(std::iter::repeat_n(node, count));
        Ok(())
    }

    /// Gives a Node the pieces of its neighbour, shrunk. With their weights, a cone is exact.
    pub fn spread_like(&mut self, shop: &Workshop<S>, neighbor: &Self) {
        let point = shop.point(&self.nodes[0]);
        self.pieces = neighbor
            .pieces
            .iter()
            .map(|piece| Piece { rib: piece.rib.mapped(|_| point), source: None })
            .collect();
        self.nodes = vec![self.nodes[0].clone(); neighbor.nodes.len()];
    }

    pub fn is_node(&self) -> bool {
        matches!(self.section.kind, SectionKind::Node(_))
    }

    pub fn is_closed(&self) -> bool {
        self.nodes[0].key() == self.nodes[self.nodes.len() - 1].key()
    }

    /// Points at fixed shares of each piece.
    pub fn samples(&self) -> impl Iterator<Item = V3<S>> {
        self.pieces
            .iter()
            .flat_map(|piece| (0..=4).map(|k| piece.rib.point(S::of(f64::from(k) / 4.0))))
    }

    pub fn tolerance(&self) -> f64 {
        self.nodes.iter().map(|node| node.tolerance()).fold(0.0, f64::max)
    }

    pub fn coincides_with(&self, other: &Self) -> bool {
        let tolerance = self.tolerance().max(other.tolerance());
        self.samples().zip(other.samples()).all(|(a, b)| (a - b).norm().value() <= tolerance)
    }

    /// The mean of its samples, and the unit normal about which they run.
    fn course(&self) -> Option<(Vec3, Vec3)> {
        let points: Vec<_> = self.samples().map(|point| point.map(S::value)).collect();
        let middle = points.iter().sum::<Vec3>() / points.len() as f64;
        let sides = || points.windows(2).map(|side| (side[0] - middle, side[1] - side[0]));
        let most = sides().map(|(spoke, side)| spoke.norm() * side.norm()).sum::<f64>();
        let normal = sides()
            .map(|(spoke, side)| spoke.cross(&side))
            .sum::<Vec3>()
            .try_normalize(1e-6 * most)?;
        (self.is_closed() && !self.is_node()).then_some((middle, normal))
    }

    /// Refuses a closed section that runs the other way round than this one, so that walls would cross.
    pub fn check_winding(&self, next: &Self) -> Built<()> {
        let Some(((from, first), (to, second))) = self.course().zip(next.course()) else {
            return Ok(());
        };
        let way = (to - from).try_normalize(self.tolerance()).unwrap_or_default();
        let is_opposed = first.dot(&second) < 0.0 && first.dot(&way) * second.dot(&way) < 0.01;
        match is_opposed {
            true => Err(Misfit(format!(
                "section {} runs the other way round than section {}; flip it",
                next.number, self.number
            ))),
            false => Ok(()),
        }
    }
}
