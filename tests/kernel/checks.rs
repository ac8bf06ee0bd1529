//! Assertions that several subjects share.

use egads_brep::{Body, BodyKind};
use egads_mesh::{Control, Limits, Tessellation};
use std::collections::HashMap;
use std::sync::Arc;

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance * expected.abs().max(1.0),
        "{found} is not {expected}"
    );
}

/// A mesh whose side and sag are shares of the Body's diagonal.
pub fn mesh_of(body: impl Into<Arc<Body>>, side: f64, sag: f64, angle: f64) -> Tessellation {
    let body = body.into();
    let size = body.bounding_box().diagonal();
    let limits = Limits { side: side * size, sag: sag * size, angle, ..Limits::default() };
    Tessellation::of(body, &limits, &Control::default()).unwrap()
}

/// Checks that no side is used twice the same way, and that a solid has no open one.
/// Returns the Euler characteristic.
#[track_caller]
pub fn assert_manifold(mesh: &Tessellation) -> i64 {
    let mut sides = HashMap::new();
    for (index, face) in mesh.faces().iter().enumerate() {
        for corners in &face.triangles {
            let [a, b, c] = corners.map(|corner| mesh.global_of(index, corner as usize));
            for side in [(a, b), (b, c), (c, a)] {
                assert_ne!(side.0, side.1, "a triangle has one vertex twice");
                assert!(sides.insert(side, index).is_none(), "a side is used twice");
            }
        }
    }
    let open = sides.keys().filter(|(a, b)| !sides.contains_key(&(*b, *a))).count();
    assert!(open == 0 || mesh.body().kind() != BodyKind::Solid, "{open} sides are open");
    (mesh.numbering().count() + mesh.triangle_count()) as i64 - ((sides.len() + open) / 2) as i64
}

/// Checks that Nodes lie on their curves and Edges on their surfaces, that Loops have their Faces on
/// their left, and that the Body meshes to its own area and volume.
#[track_caller]
pub fn assert_sound(body: &Arc<Body>) {
    for edge in body.edges() {
        assert!(
            edge.node_gaps().iter().zip(edge.nodes()).all(|(gap, node)| *gap <= node.tolerance())
        );
    }
    for face in body.faces() {
        assert!(face.uses().all(|used| used.gap_to(face.surface()) <= used.edge.tolerance()));
        assert!(face.outline().signed_area() > 0.0);
    }
    let (exact, mesh) = (body.mass_properties().unwrap(), mesh_of(body.clone(), 0.0, 5e-4, 20.0));
    assert_manifold(&mesh);
    assert_near(mesh.mass_properties().extent / exact.extent, 1.0, 0.02);
    assert!((mesh.mass_properties().volume - exact.volume).abs() <= 0.04 * exact.volume);
}
