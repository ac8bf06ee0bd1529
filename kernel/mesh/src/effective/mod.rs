//! Effective topology: a Body with its Faces and Edges collected into fewer and larger ones.
//!
//! A [`Draft`] collects them, or a file gives their [`Layout`]. An [`EBody`] holds no geometry of its
//! own: each parameter leads to one of the source Body. Indices start at 0.

mod chain;
mod check;
mod collect;
mod draft;
mod flatten;
mod glue;
mod layout;
mod mosaic;
mod queries;
mod slivers;
mod tile;

pub use chain::{Chain, closure};
pub use draft::{Draft, Group, Keep};
pub use layout::{EFace, Layout, Piece, Tile, UvMap};
pub(crate) use mosaic::Mosaic;
pub use slivers::Leftovers;

use crate::domain::{Sheet, Trace};
use crate::{Border, Domain, MeshError, Path, Region, Side};
use egads_brep::{Body, Coedge, Sense};
use egads_geometry::Vec2;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::{Arc, OnceLock};
use tile::Laid;

/// Each Face's tile, laid on it at first use.
type LaidTiles = Vec<OnceLock<Result<Arc<Laid>, String>>>;

/// A Body, seen through a layout.
#[derive(Debug)]
pub struct EBody {
    layout: Layout,
    chains: Vec<Arc<Chain>>,
    domain: Arc<Domain>,
    laid: Arc<LaidTiles>,
}

impl Draft {
    /// The EBody as it stands. `before` is the last one of this draft, whose work is reused.
    pub fn ebody(&self, before: Option<&EBody>) -> Result<EBody, MeshError> {
        EBody::build(self.body().clone(), self.layout(), before)
    }
}

fn laid(
    all: &LaidTiles,
    body: &Body,
    layout: &Layout,
    tile: &Arc<Tile>,
) -> Result<Arc<Laid>, String> {
    all[tile.face]
        .get_or_init(|| Laid::new(body, &layout.stations, tile.clone()).map(Arc::new))
        .clone()
}

impl EBody {
    /// An EBody from a layout, which is checked against the Body.
    pub fn new(body: Arc<Body>, layout: Layout) -> Result<Self, MeshError> {
        Self::build(body, layout, None)
    }

    fn build(body: Arc<Body>, layout: Layout, before: Option<&Self>) -> Result<Self, MeshError> {
        let misfit = |problem: String| {
            MeshError::Unsuitable(format!("the EBody does not fit its Body: {problem}"))
        };
        let layout = check::checked(&body, layout).map_err(misfit)?;
        let chains = layout
            .edges
            .iter()
            .map(|pieces| Arc::new(Chain::new(body.edges(), &layout.stations, pieces)));
        let chains: Vec<_> = chains.collect();
        let mut nodes: Vec<_> = chains
            .iter()
            .flat_map(|chain| chain.nodes())
            .map(|node| body.index(node.key()))
            .collect();
        nodes.sort_unstable();
        nodes.dedup();
        let borders = layout.edges.iter().zip(&chains).map(|(pieces, chain)| {
            let ends = chain
                .nodes()
                .map(|node| nodes.partition_point(|&other| other < body.index(node.key())));
            let edges = || pieces.iter().map(|piece| &body.edges()[piece.edge]);
            match (is_plain(&body, pieces), chain.is_degenerate()) {
                (true, _) | (_, true) => Border::of(&body.edges()[pieces[0].edge], ends),
                _ => Border {
                    path: Some(Path::Chain(chain.clone())),
                    range: chain.range(),
                    nodes: ends,
                    size: chain.size(),
                    tolerance: edges().map(|edge| edge.tolerance()).fold(0.0, f64::max),
                },
            }
        });
        let borders: Vec<_> = borders.collect();

        let all = before.map_or_else(
            || Arc::new(vec![OnceLock::new(); body.faces().len()]),
            |before| before.laid.clone(),
        );
        let known =
            before.into_iter().flat_map(|before| before.domain.regions()).filter_map(|region| {
                match &region.sheet {
                    Sheet::Mosaic(mosaic) => Some(mosaic),
                    Sheet::Face(_) => None,
                }
            });
        let known: Vec<_> = known.collect();
        let regions = layout.faces.par_iter().enumerate().map(|(index, eface)| {
            let region = match &eface.map {
                None => single(&body, &layout, &borders, eface),
                Some(map) => (eface
                    .tiles
                    .iter()
                    .map(|tile| laid(&all, &body, &layout, tile))
                    .collect::<Result<_, _>>())
                .and_then(|tiles: Vec<_>| {
                    let mosaic = match known.iter().find(|mosaic| Arc::ptr_eq(&mosaic.map, map)) {
                        Some(&mosaic) => mosaic.clone(),
                        None => Mosaic::new(map.clone(), tiles.clone(), &layout.stations)?.into(),
                    };
                    merged(&layout, &borders, eface, &tiles, mosaic)
                }),
            };
            region.map_err(|problem| misfit(format!("on EFace {}, {problem}", index + 1)))
        });
        let regions = crate::mesher::first_error(regions.collect())?;
        let nodes = nodes.iter().map(|&node| body.nodes()[node].clone()).collect();
        Ok(Self {
            domain: Domain::new(body, nodes, borders, regions, true),
            layout,
            chains,
            laid: all,
        })
    }

    /// The source Body.
    pub fn body(&self) -> &Arc<Body> {
        self.domain.body()
    }

    /// How the Body's entities are collected.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The Nodes that are left, the EEdges and the EFaces, for meshing.
    pub fn domain(&self) -> &Arc<Domain> {
        &self.domain
    }

    /// The course of each EEdge.
    pub fn chains(&self) -> &[Arc<Chain>] {
        &self.chains
    }

    fn laid(&self, tile: &Arc<Tile>) -> Result<Arc<Laid>, String> {
        laid(&self.laid, self.body(), &self.layout, tile)
    }
}

/// Whether an EEdge is one Edge with its own parameter.
fn is_plain(body: &Body, pieces: &[Piece]) -> bool {
    matches!(pieces, [only] if only.sense == Sense::Forward && only.range == body.edges()[only.edge].range())
}

/// What a Face has for a use of an Edge. The sense of a degenerate Edge is not to be relied on.
fn find<'a, T>(
    uses: &'a FxHashMap<(usize, Sense), T>,
    edge: usize,
    sense: Sense,
    border: &Border,
) -> Result<&'a T, String> {
    let opposite = || uses.get(&(edge, sense * Sense::Reverse)).filter(|_| border.path.is_none());
    uses.get(&(edge, sense))
        .or_else(opposite)
        .ok_or_else(|| format!("no Face runs along Edge {} as its ELoop does", edge + 1))
}

/// The rings of an EFace in (u, v), from the trace of each use of an EEdge.
fn rings(
    layout: &Layout,
    borders: &[Border],
    eface: &EFace,
    sense: Sense,
    trace: impl Fn(usize, Sense) -> Result<Trace, String>,
) -> Result<Vec<Vec<Side>>, String> {
    let ring = |&index: &usize| {
        let sides = layout.loops[index].iter().map(|&(edge, used)| {
            Ok(Side {
                edge,
                forward: used == sense,
                range: borders[edge].range,
                trace: trace(edge, used)?,
            })
        });
        let mut sides = sides.collect::<Result<Vec<_>, String>>()?;
        if sense == Sense::Reverse && !sides.is_empty() {
            sides[1..].reverse();
        }
        Ok(sides)
    };
    eface.loops.iter().map(ring).collect()
}

fn single(
    body: &Body,
    layout: &Layout,
    borders: &[Border],
    eface: &EFace,
) -> Result<Region, String> {
    let face = &body.faces()[eface.tiles[0].face];
    let uses = face
        .outline()
        .coedges()
        .map(|coedge| ((body.index(coedge.edge.key()), coedge.sense), coedge));
    let uses: FxHashMap<_, &Coedge> = uses.collect();
    let rings = rings(layout, borders, eface, face.sense(), |edge, sense| {
        let coedge = |piece: &Piece| {
            find(&uses, piece.edge, sense * piece.sense, &borders[edge])
                .map(|&coedge| coedge.clone())
        };
        match &layout.edges[edge][..] {
            pieces if is_plain(body, pieces) => coedge(&pieces[0]).map(Trace::Coedge),
            pieces => pieces
                .iter()
                .map(|piece| Ok((*piece, coedge(piece)?)))
                .collect::<Result<_, _>>()
                .map(Trace::Coedges),
        }
    })?;
    Ok(Region { sheet: Sheet::Face(face.clone()), rings })
}

fn merged(
    layout: &Layout,
    borders: &[Border],
    eface: &EFace,
    tiles: &[Arc<Laid>],
    mosaic: Arc<Mosaic>,
) -> Result<Region, String> {
    let mut uses = FxHashMap::default();
    for (number, laid) in tiles.iter().enumerate() {
        let images = mosaic.vertices_of(number);
        for trail in &laid.trails {
            let uvs = trail
                .vertices
                .iter()
                .map(|&vertex| mosaic.map.uvs[images[vertex as usize] as usize]);
            uses.insert(
                (trail.edge, trail.coedge.sense),
                (&trail.coedge.edge, uvs.collect::<Vec<Vec2>>()),
            );
        }
    }
    let rings = rings(layout, borders, eface, Sense::Forward, |edge, sense| {
        let mut corners = Vec::new();
        for piece in &layout.edges[edge] {
            let (source, uvs) = find(&uses, piece.edge, sense * piece.sense, &borders[edge])?;
            let ts = layout.stations[piece.edge].iter().map(|&t| piece.in_chain(source, t));
            let first = corners.len();
            corners.extend(ts.zip(uvs.iter().copied()));
            if piece.sense == Sense::Reverse {
                corners[first..].reverse();
            }
        }
        Ok(Trace::Polyline(corners))
    })?;
    Ok(Region { sheet: Sheet::Mosaic(mosaic), rings })
}
