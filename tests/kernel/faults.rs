//! For each fault a Body that is broken on purpose, built without the checks of construction.

use crate::checks::assert_near;
use egads_brep::{
    Body, BodyKind, Bound, Edge, EdgeUse, Entity, Face, Lineage, Loop, Node, Sense, Shell,
};
use egads_build::{Primitive, patch_face};
use egads_geometry::{Basis, Curve3, Frame, Interval, Rect, SplineCurve, Surface, Vec3};
use egads_mesh::Control;
use egads_query::{CheckLevel, CheckOptions, Fault, Finding, check};
use egads_tests::{even_basis, spline, whole};
use std::collections::HashMap;
use std::sync::Arc;

const TOLERANCE: f64 = 1e-7;
const SQUARE: [[f64; 3]; 4] = [[0., 0., 0.], [4., 0., 0.], [4., 4., 0.], [0., 4., 0.]];
const SIDES: [[usize; 4]; 6] =
    [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

/// Straight Edges and flat Faces on numbered Nodes.
struct Sketch {
    nodes: Vec<Arc<Node>>,
    edges: HashMap<[usize; 2], Arc<Edge>>,
}

impl Sketch {
    fn new(points: &[[f64; 3]]) -> Self {
        let nodes = points.iter().map(|&point| Node::new(point.into(), TOLERANCE).unwrap());
        Self { nodes: nodes.collect(), edges: HashMap::new() }
    }

    fn cube(corner: f64, size: f64) -> Self {
        let point = |k: u8| [1, 2, 4].map(|bit| corner + size * f64::from(k & bit != 0));
        Self::new(&(0..8).map(point).collect::<Vec<_>>())
    }

    fn curved(&mut self, ends: [usize; 2], curve: Curve3, range: Interval, tolerance: f64) {
        let nodes = ends.map(|end| self.nodes[end].clone());
        self.edges
            .insert(ends, Edge::new(Some(curve.into()), range, nodes, tolerance).unwrap().into());
    }

    /// Joins two Nodes by a line that misses them by `shift`.
    fn straight(&mut self, ends: [usize; 2], shift: Vec3, tolerance: f64) {
        let [from, to] = ends.map(|end| self.nodes[end].point());
        let line = Curve3::Line { origin: from + shift, direction: (to - from).normalize() };
        self.curved(ends, line, Interval::new(0.0, (to - from).norm()), tolerance);
    }

    fn bent(&mut self, ends: [usize; 2], basis: Basis, poles: &[[f64; 3]]) {
        let curve = SplineCurve::new(basis, poles.iter().map(|&own| own.into()).collect(), None);
        self.curved(ends, Curve3::BSpline(curve.unwrap()), Interval::new(0.0, 1.0), TOLERANCE);
    }

    fn path(&mut self, corners: &[usize]) -> Arc<Loop> {
        let uses = corners.windows(2).map(|pair| {
            let ends = [pair[0].min(pair[1]), pair[0].max(pair[1])];
            if !self.edges.contains_key(&ends) {
                self.straight(ends, Vec3::zeros(), TOLERANCE);
            }
            let sense = if pair[0] < pair[1] { Sense::Forward } else { Sense::Reverse };
            EdgeUse::new(self.edges[&ends].clone(), sense, None)
        });
        Loop::new(uses.collect(), None).unwrap().into()
    }

    fn ring(&mut self, corners: &[usize]) -> Arc<Loop> {
        self.path(&[corners, &corners[..1]].concat())
    }

    /// A Face on the plane of its first three corners.
    fn flat(&mut self, corners: &[usize]) -> Arc<Face> {
        let [a, b, c] = [0, 1, 2].map(|k| self.nodes[corners[k]].point());
        on_plane(Frame::about(a, (b - a).cross(&(c - b)).normalize()), [self.ring(corners)])
    }

    fn sides(&mut self) -> Vec<Arc<Face>> {
        SIDES.iter().map(|corners| self.flat(corners)).collect()
    }
}

fn on_plane(frame: Frame, loops: impl IntoIterator<Item = Arc<Loop>>) -> Arc<Face> {
    let bounds = loops.into_iter().map(Bound::new).collect();
    Face::new(Surface::Plane { frame }.into(), Sense::Forward, bounds, TOLERANCE).unwrap().into()
}

fn plate(loops: impl IntoIterator<Item = Arc<Loop>>) -> Body {
    Body::new(BodyKind::Face, vec![Entity::Face(on_plane(Frame::WORLD, loops))]).unwrap()
}

fn wire(path: Arc<Loop>) -> Body {
    Body::new(BodyKind::Wire, vec![Entity::Loop(path)]).unwrap()
}

fn of_shells<const N: usize>(kind: BodyKind, shells: [Vec<Arc<Face>>; N]) -> Body {
    let each = shells.map(|faces| Entity::Shell(Shell::new(faces).unwrap().into()));
    Body::new(kind, each.into()).unwrap()
}

fn flipped(faces: &[Arc<Face>]) -> Vec<Arc<Face>> {
    faces.iter().map(|face| face.flipped(&mut Lineage::default()).unwrap()).collect()
}

fn findings(body: &Body, level: CheckLevel) -> Vec<Finding> {
    let options = CheckOptions { level, least_size: 1e-3, largest_gap: 1e-4 };
    check(body.roots(), Some(body), &options, &Control::default()).unwrap()
}

/// Asserts all the kinds of fault, and gives the first finding.
#[track_caller]
fn trips(body: &Body, expected: &[Fault]) -> Finding {
    let all = findings(body, CheckLevel::Crossings);
    let mut faults: Vec<_> = all.iter().map(|finding| finding.fault).collect();
    faults.dedup();
    assert_eq!(faults, expected);
    all[0].clone()
}

#[track_caller]
fn assert_at(finding: &Finding, point: [f64; 3], size: f64) {
    assert!((finding.point - Vec3::from(point)).norm() < 1e-6, "it is at {:?}", finding.point);
    assert_near(finding.size, size, 1e-6);
}

#[test]
fn sound_models_have_no_errors() {
    let hollow = [Sketch::cube(0.0, 4.0).sides(), flipped(&Sketch::cube(1.0, 2.0).sides())];
    assert!(findings(&of_shells(BodyKind::Solid, hollow), CheckLevel::Crossings).is_empty());
    for (name, body) in egads_tests::all() {
        let all = findings(&body, CheckLevel::Crossings);
        let errors: Vec<_> = all.iter().map(|own| own.fault).filter(|own| own.is_error()).collect();
        assert_eq!(errors, [], "{name}");
    }
}

#[test]
fn a_loop_without_its_last_edge_is_open() {
    let body = plate([Sketch::new(&SQUARE).path(&[0, 1, 2, 3])]);
    assert_at(&trips(&body, &[Fault::OpenLoop, Fault::NoRegion]), SQUARE[3], 4.0);
}

#[test]
fn a_circle_alone_bounds_no_region_of_a_cylinder() {
    let drum = Arc::new(Surface::Cylinder { frame: Frame::WORLD, radius: 1.0 });
    let range = Rect::from_limits([0.0, std::f64::consts::TAU, 0.0, 1.0]);
    let side = patch_face(drum.clone(), range, Sense::Forward).unwrap();
    let rim = side.uses().find(|used| used.start().key() == used.end().key()).unwrap();
    let bound = Bound::new(Loop::new(vec![rim.clone()], Some(drum.clone())).unwrap().into());
    let face = Face::new(drum, Sense::Forward, vec![bound], TOLERANCE).unwrap();
    let body = Body::new(BodyKind::Face, vec![Entity::Face(face.into())]).unwrap();
    assert_near(trips(&body, &[Fault::NoRegion]).size, std::f64::consts::TAU, 1e-9);
}

#[test]
fn a_box_with_a_side_missing_or_flipped_or_all_of_them() {
    let sides = Sketch::cube(0.0, 2.0).sides();
    let solid = |faces: Vec<Arc<Face>>| of_shells(BodyKind::Solid, [faces]);
    let open = trips(&solid(sides[1..].to_vec()), &[Fault::OpenShell]);
    assert_at(&open, [open.point.x, open.point.y, 0.0], 2.0);
    let mixed = solid([&flipped(&sides[..1]), &sides[1..]].concat());
    assert_eq!(trips(&mixed, &[Fault::MisorientedFaces]).point.z, 0.0);
    let reversed = solid(flipped(&sides));
    assert_near(trips(&reversed, &[Fault::InsideOut]).size, 8.0, 1e-9);
    assert!(findings(&reversed, CheckLevel::Structure).is_empty());
    assert!(
        findings(&of_shells(BodyKind::Sheet, [sides[1..].to_vec()]), CheckLevel::Crossings)
            .is_empty()
    );
}

#[test]
fn a_cavity_beside_its_solid_is_stray() {
    let shells = [Sketch::cube(0.0, 4.0).sides(), flipped(&Sketch::cube(5.0, 1.0).sides())];
    assert_near(trips(&of_shells(BodyKind::Solid, shells), &[Fault::StrayVoid]).size, 1.0, 1e-9);
}

#[test]
fn a_gap_is_an_error_beyond_tolerance_and_a_warning_within_it() {
    let mut sketch = Sketch::new(&SQUARE);
    sketch.straight([0, 1], Vec3::z() * 0.01, TOLERANCE);
    assert_at(&trips(&wire(sketch.path(&[0, 1, 2])), &[Fault::NodeOffEdge]), SQUARE[0], 0.01);
    sketch.straight([0, 1], Vec3::z() * 0.01, 0.02);
    let wide = wire(sketch.path(&[0, 1, 2]));
    assert_at(&trips(&wide, &[Fault::Gap, Fault::LargeTolerance]), SQUARE[0], 0.01);
    sketch.straight([0, 1], Vec3::zeros(), 0.02);
    let loose = wire(sketch.path(&[0, 1, 2]));
    assert_at(&trips(&loose, &[Fault::LargeTolerance]), [2.0, 0.0, 0.0], 0.02);
}

#[test]
fn an_arch_is_off_its_flat_face() {
    let mut sketch = Sketch::new(&SQUARE);
    sketch.bent([0, 1], even_basis(2, 3, false), &[SQUARE[0], [2.0, 0.0, 1.0], SQUARE[1]]);
    let body = plate([sketch.ring(&[0, 1, 2, 3])]);
    assert_at(&trips(&body, &[Fault::EdgeOffFace]), [2.0, 0.0, 0.5], 0.5);
}

#[test]
fn a_curve_that_jumps_is_broken_and_one_that_turns_has_a_kink() {
    let mut sketch = Sketch::new(&SQUARE);
    let torn = Basis::new(1, vec![0.0, 0.0, 0.5, 0.5, 1.0, 1.0], false).unwrap();
    sketch.bent([0, 1], torn, &[SQUARE[0], [1.0, 0.0, 0.0], [3.0, 0.0, 0.0], SQUARE[1]]);
    assert_near(trips(&wire(sketch.path(&[0, 1])), &[Fault::BrokenCurve]).size, 2.0, 1e-6);
    sketch.bent([0, 2], even_basis(1, 3, false), &SQUARE[..3]);
    assert_at(&trips(&wire(sketch.path(&[0, 2])), &[Fault::Kink]), SQUARE[1], 90.0);
}

#[test]
fn a_bow_tie_crosses_as_a_wire_and_as_a_boundary() {
    let tie = Sketch::new(&SQUARE).ring(&[0, 2, 1, 3]);
    assert_at(&trips(&wire(tie.clone()), &[Fault::EdgesCross]), [2.0, 2.0, 0.0], 0.0);
    let crossing = findings(&plate([tie]), CheckLevel::Geometry);
    assert_eq!(crossing[0].fault, Fault::LoopsCross);
    assert_at(&crossing[0], [2.0, 2.0, 0.0], 8_f64.sqrt());
}

#[test]
fn holes_must_run_backwards_and_lie_within_their_face() {
    let holed = |shift: f64, corners: [usize; 3]| {
        let hole = [[1.0 + shift, 1.0, 0.0], [3.0 + shift, 1.0, 0.0], [1.0 + shift, 2.0, 0.0]];
        plate([Sketch::new(&SQUARE).ring(&[0, 1, 2, 3]), Sketch::new(&hole).ring(&corners)])
    };
    assert!(findings(&holed(0.0, [0, 2, 1]), CheckLevel::Crossings).is_empty());
    assert_near(trips(&holed(0.0, [0, 1, 2]), &[Fault::ReversedLoop]).size, 1.0, 1e-9);
    assert_near(trips(&holed(9.0, [0, 2, 1]), &[Fault::StrayHole]).size, 1.0, 1e-9);
    assert_eq!(trips(&holed(2.0, [0, 2, 1]), &[Fault::LoopsCross]).point.x, 4.0);
    let backwards = plate([Sketch::new(&SQUARE).ring(&[3, 2, 1, 0])]);
    assert_near(trips(&backwards, &[Fault::ReversedLoop]).size, 16.0, 1e-9);
}

/// A cubic in the plane y = 0, drawn out along y.
fn drawn_out(section: [[f64; 2]; 4]) -> Body {
    whole(spline([even_basis(3, 4, false), even_basis(1, 2, false)], |column, row| {
        Vec3::new(section[column][0], row as f64, section[column][1])
    }))
}

#[test]
fn a_surface_that_runs_back_is_folded_and_one_with_a_loop_crosses_itself() {
    let pleat = drawn_out([[0.0, 0.0], [5.0, 0.0], [-2.0, 0.0], [3.0, 0.0]]);
    let all = findings(&pleat, CheckLevel::Geometry);
    let fold = all.iter().find(|own| own.fault == Fault::FoldedSurface).unwrap();
    // x' = 15 - 72 u + 72 u² is 0 where x is 3/2 ± 1/√6.
    assert_near((fold.point.x - 1.5).abs(), 6_f64.sqrt().recip(), 1e-3);
    let alpha = drawn_out([[4., -6.], [-4. / 3., 26. / 3.], [-4. / 3., -26. / 3.], [4., 6.]]);
    let all = findings(&alpha, CheckLevel::Crossings);
    let crossing = all.iter().find(|own| own.fault == Fault::FacesCross).unwrap();
    assert!((crossing.point.x - 1.0).hypot(crossing.point.z) < 1e-6);
    assert!(all.iter().any(|own| own.fault == Fault::EdgesCross));
}

#[test]
fn faces_cross_with_or_without_an_edge_going_through() {
    let mut dented = Sketch::cube(0.0, 2.0);
    dented.nodes.push(Node::new(Vec3::new(1.0, 1.0, -0.5), TOLERANCE).unwrap());
    let mut faces = dented.sides();
    faces.remove(1);
    faces.extend([[4, 5, 8], [5, 7, 8], [7, 6, 8], [6, 4, 8]].map(|own| dented.flat(&own)));
    let spike = trips(&of_shells(BodyKind::Solid, [faces]), &[Fault::FacesCross]);
    assert_near(spike.point.z, 0.0, 1e-6);

    let ball =
        Primitive::Sphere { center: Vec3::new(2.0, 2.0, 0.9), radius: 1.0 }.build(true).unwrap();
    let wall = Sketch::new(&[[0., 1.01, -2.], [0., 1.01, 4.], [4., 1.01, 4.], [4., 1.01, -2.]])
        .flat(&[0, 1, 2, 3]);
    let dip = trips(
        &of_shells(BodyKind::Sheet, [ball.faces().to_vec(), vec![wall]]),
        &[Fault::FacesCross],
    );
    assert_near((dip.point - Vec3::new(2.0, 2.0, 0.9)).norm(), 1.0, 1e-6);
}

#[test]
fn faces_that_share_an_area_overlap() {
    let shifted = SQUARE.map(|[x, y, z]| [x + 2.0, y + 2.0, z]);
    let faces = [SQUARE, shifted].map(|own| Sketch::new(&own).flat(&[0, 1, 2, 3]));
    let body = of_shells(BodyKind::Sheet, [faces.into()]);
    let overlap = trips(&body, &[Fault::FacesOverlap, Fault::DisconnectedShell]);
    assert!(overlap.point.xy().iter().all(|own| (2.0..4.0).contains(own)));
    assert_eq!(findings(&body, CheckLevel::Structure)[0].size, 2.0);
}

#[test]
fn three_fins_on_one_edge_are_no_manifold() {
    let mut fins =
        Sketch::new(&[[0., 0., 0.], [0., 0., 3.], [1., 0., 0.], [0., 1., 0.], [-1., -1., 0.]]);
    let faces = [[0, 1, 2], [1, 0, 3], [0, 1, 4]].map(|corners| fins.flat(&corners));
    let body = of_shells(BodyKind::Sheet, [faces.into()]);
    assert_at(&trips(&body, &[Fault::NonManifoldEdge]), [0.0, 0.0, 1.5], 3.0);
}

#[test]
fn short_edges_slivers_and_creases_are_warned_of() {
    let nicked =
        Sketch::new(&[SQUARE[0], SQUARE[1], [4.0, 2e-4, 0.0], SQUARE[3]]).ring(&[0, 1, 2, 3]);
    assert_at(&trips(&plate([nicked]), &[Fault::ShortEdge]), [4.0, 1e-4, 0.0], 2e-4);
    let needle = Sketch::new(&[SQUARE[0], SQUARE[1], [2.0, 1e-3, 0.0]]).ring(&[0, 1, 2]);
    assert_at(&trips(&plate([needle]), &[Fault::SliverFace]), [2.0, 0.0, 0.0], 5e-4);
    let all = findings(&egads_tests::roof(), CheckLevel::Meshing);
    let crease = all.iter().find(|own| own.fault == Fault::Crease).unwrap();
    assert_at(crease, [1.0, crease.point.y, 1.0], 90.0);
    assert!(findings(&egads_tests::roof(), CheckLevel::Geometry).is_empty());
}
