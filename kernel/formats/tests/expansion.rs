//! Small files that ask for a great deal of time or memory.

use egads_brep::{AttributedBody, Body, BodyKind, Edge, EdgeUse, Entity, Loop, Node, Sense};
use egads_formats::stream::{self, SweptSurfaces};
use egads_formats::{Document, FormatError, member_type, text};
use egads_geometry::{Basis, Curve3, Interval, SplineCurve, Vec2, Vec3};
use std::f64::consts::TAU;
use std::sync::Arc;

const AXES: &str = "0 0 0 0 0 1 1 0 0 0 1 0";
/// The equator of the surfaces below, as a pcurve.
const EQUATOR: &str = "1 0 0 1 0";

/// BRep text of a Face that the unit circle bounds.
struct File {
    locations: String,
    pcurve: String,
    surface: String,
    /// The Edge's record of the pcurve, if any.
    trace: &'static str,
    /// The Face is in so many compounds, each of which holds the one before twice.
    doublings: usize,
    root_location: usize,
}

impl Default for File {
    fn default() -> Self {
        Self {
            locations: "0".into(),
            pcurve: EQUATOR.into(),
            surface: format!("4 {AXES} 1"),
            trace: "2 1 1 0 0 6.283185307179586",
            doublings: 0,
            root_location: 0,
        }
    }
}

impl File {
    fn read(&self) -> Result<Document, FormatError> {
        let Self { locations, pcurve, surface, trace, doublings, root_location } = self;
        let [vertex, edge, wire] = [4, 3, 2].map(|number| number + doublings);
        let compounds = (2..doublings + 2).rev().map(|n| format!("Co 1100000 +{n} 0 +{n} 0 *\n"));
        let compounds: String = compounds.collect();
        let text = format!(
            "CASCADE Topology V1, (c) Matra-Datavision
            Locations {locations}
            Curve2ds 1 {pcurve}
            Curves 1 2 {AXES} 1
            Polygon3D 0 PolygonOnTriangulations 0
            Surfaces 1 {surface}
            Triangulations 0
            TShapes {vertex}
            Ve 1e-7 1 0 0 0 0 0101101 *
            Ed 1e-7 1 1 0 1 1 0 0 6.283185307179586 {trace} 0 0101000 +{vertex} 0 -{vertex} 0 *
            Wi 0101100 +{edge} 0 *
            Fa 0 1e-7 1 0 0101000 +{wire} 0 *
            {compounds} +1 {root_location}"
        );
        text::read_brep(text.as_bytes()).map(|loaded| loaded.document)
    }

    #[track_caller]
    fn assert_refused(&self, cause: &str) {
        let error = self.read().map(drop).expect_err(cause).to_string();
        assert!(error.contains(cause), "{error}");
    }
}

/// Two shifts, their product, that to a power as location 4, and so many copies of it.
fn locations(power: usize, copies: usize) -> String {
    let shifts = "1 1 0 0 1 0 1 0 0 0 0 1 0\n1 1 0 0 0 0 1 0 1 0 0 1 0";
    format!("{}\n{shifts}\n2 1 1 2 1 0\n2 3 {power} 0\n{}", 4 + copies, "2 4 1 0\n".repeat(copies))
}

#[test]
fn instances_pay_for_the_length_of_their_locations() {
    let file = |doublings| File {
        locations: locations(128, 0),
        root_location: 4,
        doublings,
        ..File::default()
    };
    let bodies = file(3).read().unwrap().bodies;
    assert_eq!(bodies.len(), 8);
    assert_eq!(bodies[7].body.nodes()[0].point(), Vec3::new(129.0, 128.0, 0.0));
    file(16).assert_refused("too many entities");
}

#[test]
fn the_table_of_locations_is_bounded() {
    let file = |copies| File { locations: locations(128, copies), ..File::default() };
    assert_eq!(file(100).read().unwrap().bodies.len(), 1);
    file(10_000).assert_refused("too many factors");
}

#[test]
fn instances_pay_for_their_projections() {
    let file = |doublings| File { trace: "", doublings, ..File::default() };
    assert_eq!(file(3).read().unwrap().bodies.len(), 8);
    file(12).assert_refused("too many entities");
}

#[test]
fn an_edge_far_off_its_surface_gets_a_short_pcurve() {
    let pcurve_on = |surface| {
        let document = File { trace: "", surface, ..File::default() }.read().unwrap();
        assert!(document.bounding_box().diagonal().is_finite());
        document.bodies[0].body.faces()[0].uses().next().unwrap().pcurve.clone().unwrap()
    };
    // Seen from near the centre of a huge ball, all of it is about equally close.
    for radius in ["65536", "2147483647", "1e18"] {
        assert!(pcurve_on(format!("10 0.1 0.9 0.2 0.8 4 {AXES} {radius}")).pole_count() < 100);
    }
    let equator = pcurve_on(format!("4 {AXES} 2"));
    let moved = equator.point(5.0) - equator.point(0.3);
    assert!((moved - Vec2::new(4.7, 0.0)).norm() < 1e-9, "{moved:?}");
}

#[test]
fn projecting_on_a_crumpled_surface_is_given_up() {
    const SIDE: usize = 24;
    // A square around the Edge, with a share of its poles' coordinates thrown far off.
    let sheet = |share: f64, seed: u64| {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let level = |k: usize| 4.0 * k as f64 / (SIDE - 1) as f64 - 2.0;
        let poles = (0..SIDE * SIDE).flat_map(|k| [level(k / SIDE), level(k % SIDE), 0.0]);
        let thrown = |x: f64| if rng.f64() < share { 4e9 * (rng.f64() - 0.5) } else { x };
        let poles: String = poles.map(thrown).map(|x| format!("{x} ")).collect();
        let count = SIDE - 2;
        let repeats = |k| if k == 0 || k == count - 1 { 4 } else { 1 };
        let knots: String = (0..count).map(|k| format!("{k} {} ", repeats(k))).collect();
        let surface = format!("9 0 0 0 0 3 3 {SIDE} {SIDE} {count} {count} {poles}{knots}{knots}");
        File { trace: "", surface, ..File::default() }
    };
    sheet(0.0, 0).read().unwrap();
    for seed in [1, 3] {
        sheet(0.05, seed).assert_refused("too crumpled");
    }
}

#[test]
fn a_file_of_no_shapes_cannot_refer_to_one() {
    let text = "CASCADE Topology V1, (c) Matra-Datavision
        Locations 0 Curve2ds 0 Curves 0 Polygon3D 0 PolygonOnTriangulations 0
        Surfaces 0 Triangulations 0 TShapes 0 -1 0";
    let error = text::read_brep(text.as_bytes()).map(drop).unwrap_err().to_string();
    assert!(error.contains("a shape index"), "{error}");
}

#[test]
fn instances_pay_for_the_poles_of_their_pcurves() {
    const POLES: usize = 20_000;
    let poles: String = (0..POLES).map(|i| format!("{} 0 ", i as f64 / POLES as f64)).collect();
    let repeats = |i| if i == 0 || i == POLES - 1 { 2 } else { 1 };
    let knots: String = (0..POLES).map(|i| format!("{i} {} ", repeats(i))).collect();
    let pcurve = format!("7 0 0 1 {POLES} {POLES} {poles} {knots}");
    let file = |doublings| File { pcurve: pcurve.clone(), doublings, ..File::default() };
    assert_eq!(file(3).read().unwrap().bodies.len(), 8);
    file(14).assert_refused("too many entities");
}

#[test]
fn a_periodic_pcurve_may_be_used_far_from_its_own_range() {
    for trace in ["2 1 1 0 1500000001 1500000002", "2 1 1 0 -1500000002 -1500000001"] {
        let triangle = "7 0 1 1 3 4 0 0 1 0 0 1 0 1 1 1 2 1 3 1".into();
        let document = File { pcurve: triangle, trace, ..File::default() }.read().unwrap();
        let used = document.bodies[0].body.faces()[0].uses().next().unwrap();
        let found = used.pcurve.as_ref().unwrap().point(used.edge.range().at(0.25));
        assert!((found - Vec2::new(0.75, 0.25)).norm() < 1e-6, "{found:?}");
    }
}

#[test]
fn a_face_that_winds_round_its_surface_is_boxed_from_one_period() {
    let winding = |surface| File {
        // A triangle, a radian wide and 950 turns high.
        pcurve: "7 0 0 1 4 4 -0.5 0 0.5 0 0 6000 -0.5 0 0 2 2 1 4 1 6.283185307179586 2".into(),
        surface: format!("11 0.25 {surface}"),
        ..File::default()
    };
    let bounds = winding(format!("5 {AXES} 3 1")).read().unwrap().bounding_box();
    let found = Vec3::new(bounds.max.x, bounds.min.z, bounds.max.z);
    assert!((found - Vec3::new(4.25, -1.25, 1.25)).norm() < 1e-6, "{found:?}");
    winding(format!("4 {AXES} 1")).assert_refused("too many periods");
}

#[test]
fn periods_too_far_apart_to_unroll_are_not_exported() {
    let basis = Basis::new(1, vec![0.0, 1.0, 2.0, 3.0], true).unwrap();
    let corners = vec![Vec3::zeros(), Vec3::x(), Vec3::y()];
    let curve = Arc::new(Curve3::BSpline(SplineCurve::new(basis, corners, None).unwrap()));
    let export = |starts: [f64; 2]| {
        let nodes = [0.0, 1.0, 2.0].map(|t| Node::new(curve.point(t), 1e-7).unwrap());
        let uses = [0, 1].map(|k| {
            let ends = [nodes[k].clone(), nodes[k + 1].clone()];
            let range = Interval::new(starts[k], starts[k] + 1.0);
            let edge = Edge::new(Some(curve.clone()), range, ends, 1e-7).unwrap();
            EdgeUse::new(edge.into(), Sense::Forward, None)
        });
        let wire = Entity::Loop(Loop::new(uses.into(), None).unwrap().into());
        let body = AttributedBody::bare(Body::new(BodyKind::Wire, vec![wire]).unwrap().into());
        stream::write(&Document { bodies: vec![body], ..Document::default() }, SweptSurfaces::Exact)
    };
    let read = stream::read(&export([3e8, 3e8 + 1.0]).unwrap()).unwrap().document;
    let second = &read.bodies[0].body.edges()[1];
    let middle = second.curve().unwrap().point(second.range().mid());
    assert!((middle - Vec3::new(0.5, 0.5, 0.0)).norm() < 1e-6, "{middle:?}");
    let error = export([0.0, 3e8 + 1.0]).unwrap_err().to_string();
    assert!(error.contains("more than 256 periods"), "{error}");
}

/// A stream of Faces on the unit sphere that share one Loop, which goes round the equator in `laps`
/// uses of one Edge.
fn shared_loop(faces: usize, laps: usize, loop_sense: i32) -> Result<Document, FormatError> {
    let axes = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 1.0];
    let mut bytes = Vec::new();
    let mut put = |ints: &[i32], reals: &[f64]| {
        bytes.extend(ints.iter().flat_map(|int| int.to_le_bytes()));
        bytes.extend(reals.iter().flat_map(|real| real.to_le_bytes()));
    };
    put(&[98789, 1, 0], &[0.0; 6]);
    let [line, circle, sphere, sheet] = [1, 2, 2, member_type::of_body(BodyKind::Sheet)];
    put(&[1, 0, sheet, 1, 1, 1, 1, 1, 1, faces as i32, 1], &[]);
    // Each record after the first starts with the number of attributes of the one before.
    put(&[line, 0, 0, 4], &[0.0, 0.0, 1.0, 0.0]);
    put(&[0, circle, 0, 0, 10], &axes);
    put(&[0, sphere, 0, 0, 10], &axes);
    put(&[0], &[1.0, 0.0, 0.0, 1e-7]);
    put(&[0, 1, 1, 1, 1], &[0.0, TAU, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1e-7]);
    put(&[0, 4, laps as i32, 1], &[0.0; 6]);
    put(&vec![1; 3 * laps], &[]);
    for _ in 0..faces {
        put(&[0, 1, 1, 1], &[0.0, TAU, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1e-7]);
        put(&[loop_sense, 1], &[]);
    }
    put(&[0, 3, faces as i32], &[0.0; 6]);
    put(&(1..=faces as i32).collect::<Vec<_>>(), &[]);
    put(&[0, 1], &[0.0; 6]);
    put(&[0], &[]);
    stream::read(&bytes).map(|loaded| loaded.document)
}

#[test]
fn faces_of_a_stream_pay_for_the_loops_that_they_share() {
    for (faces, laps, loop_sense) in [(1500, 1500, 1), (50, 50, 2)] {
        assert_eq!(shared_loop(2, laps, loop_sense).unwrap().bodies[0].body.faces().len(), 2);
        let error = shared_loop(faces, laps, loop_sense).map(drop).unwrap_err().to_string();
        assert!(error.contains("too many entities"), "{error}");
    }
}
