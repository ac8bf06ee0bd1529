//! Meshing one Face.

mod cavity;
mod chart;
mod crease;
mod cuts;
mod deviation;
mod field;
mod front;
mod gauge;
mod mender;
mod output;
mod repair;
mod rim;
mod seed;
mod strips;
mod triangulation;
mod unfold;
mod void;

pub(crate) use deviation::{Deviation, SagTarget};
pub(crate) use field::{Field, ON_CREASE};
pub(crate) use output::Flaws;
pub(crate) use triangulation::orientation;

use crate::MeshError;
use crate::edge::{Request, Wireframe};
use crate::limits::Meter;
use cuts::Cuts;
use egads_geometry::Vec3;
use field::Placement;
use repair::Repairs;
use rim::{Rim, RimEdge, Segment};
use rustc_hash::{FxHashMap, FxHashSet};
use seed::{Tangle, Unseeded};
use triangulation::Triangulation;

/// Rounds in which crossing segments are halved, before they are taken to cross for good.
const MAX_TANGLED_ROUNDS: usize = 10;
/// Such rounds before the boundary may be placed by its pcurves instead.
const TANGLED_ROUNDS_BY_CURVES: usize = 1;
const UNTANGLE_ATTEMPTS: i32 = 40;

/// A Face on its way to a mesh. Each round brings it up to date with its Edges.
pub(crate) struct FaceMesher<'a> {
    pub index: usize,
    pub field: &'a Field<'a>,
    /// About how many triangles it will have.
    pub estimate: f64,
    /// Empty until the boundary has been triangulated.
    mesh: Triangulation,
    coedges: Vec<RimEdge<'a>>,
    /// By the vertex that each leaves.
    segments: FxHashMap<u32, Segment>,
    repairs: Repairs,
    tangled_rounds: usize,
    placement: Placement,
    /// Where the last output left triangles out: for each of its triangles, the one that it is.
    sources: Option<Vec<Option<u32>>>,
    /// The triangles to refine in the next round, so that they no longer cross others.
    pub targets: Vec<SagTarget>,
}

impl<'a> FaceMesher<'a> {
    pub fn new(index: usize, field: &'a Field<'a>, estimate: f64) -> Self {
        let (mesh, segments, repairs) = Default::default();
        Self {
            index,
            field,
            estimate,
            mesh,
            coedges: Vec::new(),
            segments,
            repairs,
            tangled_rounds: 0,
            placement: Placement::ByCurve,
            sources: None,
            targets: Vec::new(),
        }
    }

    /// Meshes the Face, or follows the changes to its Edges, and returns the segments that it
    /// wants halved. Without `may_ask` it makes do.
    pub fn advance(
        &mut self,
        wireframe: &Wireframe,
        may_ask: bool,
        meter: &Meter,
    ) -> Result<Vec<Request>, MeshError> {
        self.refine_to_targets(meter)?;
        if self.mesh.len() == 0 || !self.follow_edges(wireframe) {
            let requests = self.start(wireframe, may_ask, meter)?;
            if !requests.is_empty() {
                return Ok(requests);
            }
        }
        // A request that is never granted ends the refinement against a segment that is too long.
        let may_ask = may_ask || self.coedges.iter().any(|side| wireframe.is_given(side.edge));
        self.repairs.run(self.field, &mut self.mesh, may_ask, meter)?;
        let asked = std::mem::take(&mut self.repairs.requests);
        let requests = asked
            .iter()
            .map(|(vertex, opposite)| request(&self.coedges, &self.segments[vertex], *opposite));
        Ok(requests.collect())
    }

    fn start(
        &mut self,
        wireframe: &Wireframe,
        may_ask: bool,
        meter: &Meter,
    ) -> Result<Vec<Request>, MeshError> {
        self.mesh = Triangulation::default();
        let mut rim = Rim::new(self.field, wireframe, self.placement);
        // Edges that lie farther from a sliver than it is wide may cross each other when they are
        // projected on it, however fine they are. Its pcurves do not.
        if self.tangled_rounds >= TANGLED_ROUNDS_BY_CURVES && self.placement == Placement::ByCurve {
            let by_pcurves = Rim::new(self.field, wireframe, Placement::ByPcurve);
            let is_simple = |rim: &Rim| seed::triangulate(rim, &rim.vertices, &[]).is_ok();
            if !is_simple(&rim) && is_simple(&by_pcurves) {
                (rim, self.placement) = (by_pcurves, Placement::ByPcurve);
            }
        }
        let fail =
            |problem: &str| MeshError::BadFace { face: self.index + 1, problem: problem.into() };
        if rim.vertices.len() < 3 {
            return Err(fail("its Edges have fewer than three vertices"));
        }
        let mut vertices = rim.vertices.clone();
        let creases = crease::chains(self.field, &mut vertices);
        let cuts = Cuts::new(&rim, self.estimate);
        vertices.extend(cuts.vertices(self.field, &rim, &vertices, &creases));
        let may_ask = may_ask && self.tangled_rounds < MAX_TANGLED_ROUNDS;
        for attempt in 0..UNTANGLE_ATTEMPTS {
            let tangle = match seed::triangulate(&rim, &vertices, &creases) {
                Ok(mesh) => {
                    self.mesh = mesh;
                    meter.add(self.mesh.len())?;

                    self.repairs = match cuts.strip_count() {
                        1 => front::fill(self.field, &mut self.mesh, meter)
                            .map(|()| Repairs::new(&self.mesh)),
                        _ => strips::fill(self.field, &mut self.mesh, &cuts, meter),
                    }?;
                    self.repairs.firm = rim.firm_segments(self.field, wireframe);
                    self.segments = (0..).zip(rim.segments).collect();
                    self.coedges = rim.coedges;
                    return Ok(Vec::new());
                }
                Err(Unseeded::Tangled(tangle)) => tangle,
                // Coarse chords may leave a hole outside the outer Loop, or turn a thin Face over.
                Err(Unseeded::Open) if may_ask && self.tangled_rounds < 4 => {
                    Tangle { segments: (0..rim.segments.len()).collect(), longer: Vec::new() }
                }
                Err(Unseeded::Open) => {
                    return Err(fail("its Loops run the wrong way or enclose nothing"));
                }
            };
            let all = tangle.segments.iter().map(|&segment| (segment, None)).collect();
            for suspects in [tangle.longer, all] {
                let requests = suspects.iter().map(|&(segment, opposite)| {
                    // A plane needs no vertices opposite each other, which make very short sides.
                    let opposite = opposite.filter(|_| !self.field.is_plane);
                    request(&rim.coedges, &rim.segments[segment], opposite)
                });
                let requests: Vec<_> =
                    requests.filter(|request| may_ask && wireframe.can_halve(request)).collect();
                if !requests.is_empty() {
                    self.tangled_rounds += 1;
                    return Ok(requests);
                }
            }
            seed::untangle(&rim, &mut vertices, &tangle.segments, attempt);
        }
        Err(fail("its Loops cross each other"))
    }

    /// Adds the vertices that the Edges have gained; false if the Face must start again.
    fn follow_edges(&mut self, wireframe: &Wireframe) -> bool {
        let mut h = 0;
        let mut changed = false;
        // Flips move half-edges about, so the sweep is repeated until it finds nothing to do.
        while h < self.mesh.corners.len() || std::mem::take(&mut changed) {
            h %= self.mesh.corners.len();
            let from = self.mesh.corners[h];
            if self.mesh.twin(h).is_none() {
                let Segment { coedge, ts } = self.segments[&from];
                let side = &self.coedges[coedge];
                if let Some((t, point)) = wireframe.vertex_between(side.edge, ts) {
                    if !self
                        .mesh
                        .split(h, self.field.rim_vertex(side.coedge.uv(t), point, self.placement))
                    {
                        return false;
                    }
                    self.segments.insert(from, Segment { coedge, ts: [ts[0], t] });
                    self.segments.insert(
                        self.mesh.vertices.len() as u32 - 1,
                        Segment { coedge, ts: [t, ts[1]] },
                    );
                    self.repairs.note(&self.mesh);
                    changed = true;
                }
            }
            h += 1;
        }
        true
    }

    /// The triangles that may be turned over: those that refinement gave up on. It does not look at
    /// those on merged Faces that it steps over, so with merged Faces they are all.
    fn doubtful(&self) -> Vec<usize> {
        if self.field.mosaic().is_some() {
            return (0..self.mesh.len()).collect();
        }
        let mut all: Vec<_> = self.repairs.unmended.iter().map(|&own| own as usize).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// Steps over the folds that refinement could not remove, and returns whether there were any.
    pub fn unfold(&mut self, meter: &Meter) -> Result<bool, MeshError> {
        let doubtful = self.doubtful();
        let settled = unfold::unfold(self.field, &mut self.mesh, doubtful, meter)?;
        if !settled.is_empty() {
            self.repairs.settle(&self.mesh, &settled);
        }
        Ok(!settled.is_empty())
    }

    /// Halves the inner sides with these pairs of vertices.
    pub fn halve_sides(&mut self, pairs: &[[u32; 2]]) {
        let mut wanted: FxHashSet<_> = pairs.iter().collect();
        // A side that a flip moves behind the sweep is found again in the next round.
        for h in 0..if pairs.is_empty() { 0 } else { self.mesh.corners.len() } {
            let pair = [h, triangulation::next(h)].map(|end| self.mesh.corners[end]);
            if wanted.remove(&pair) && mender::halve(self.field, &mut self.mesh, h) {
                self.repairs.note(&self.mesh);
            }
        }
    }
}

fn request(coedges: &[RimEdge], segment: &Segment, opposite: Option<Vec3>) -> Request {
    Request { edge: coedges[segment.coedge].edge, from: segment.ts[0].min(segment.ts[1]), opposite }
}
