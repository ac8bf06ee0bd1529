//! What `egads tess` prints.

use egads_client::v1::GetTessQualityResponse as Quality;
use egads_formats::mesh_files::SurfaceMesh;
use serde_json::{Value, json};
use std::path::Path;

#[derive(Default)]
pub struct Report {
    /// The figures of each Body that has triangles.
    pub bodies: Vec<Quality>,
    pub warnings: Vec<String>,
}

impl Report {
    /// The figures of all Bodies together; none for wires alone.
    fn total(&self) -> Option<Quality> {
        self.bodies.iter().copied().reduce(|a, b| Quality {
            longest_side: a.longest_side.max(b.longest_side),
            worst_sag: a.worst_sag.max(b.worst_sag),
            smallest_angle: a.smallest_angle.min(b.smallest_angle),
            inverted_cells: a.inverted_cells + b.inverted_cells,
            open_sides: a.open_sides + b.open_sides,
            inner_vertices: a.inner_vertices + b.inner_vertices,
            regular_vertices: a.regular_vertices + b.regular_vertices,
        })
    }

    pub fn json(&self, output: &Path, mesh: &SurfaceMesh) -> Value {
        let total = self.total();
        let markers =
            mesh.markers.iter().map(|(number, name)| json!({ "number": number, "name": name }));
        json!({
            "file": output.to_string_lossy(),
            "vertices": mesh.points.len(),
            "triangles": mesh.triangle_count() - 2 * mesh.quad_count(),
            "quads": mesh.quad_count(),
            "faces": mesh.faces.len(),
            "closed": total.is_some_and(|total| total.open_sides == 0),
            "open_sides": total.map(|total| total.open_sides),
            "longest_side": total.map(|total| total.longest_side),
            "worst_sag": total.map(|total| total.worst_sag),
            "smallest_angle": total.map(|total| total.smallest_angle),
            "inverted_cells": total.map(|total| total.inverted_cells),
            "inner_vertices": total.map(|total| total.inner_vertices),
            "regular_vertices": total.map(|total| total.regular_vertices),
            "markers": markers.collect::<Vec<_>>(),
            "warnings": self.warnings,
        })
    }

    pub fn text(&self, output: &Path, mesh: &SurfaceMesh, with_markers: bool) -> String {
        let (quads, vertices, faces) = (mesh.quad_count(), mesh.points.len(), mesh.faces.len());
        let cells = match (mesh.triangle_count() - 2 * quads, quads) {
            (triangles, 0) => format!("{triangles} triangles"),
            (0, _) => format!("{quads} quads"),
            (triangles, _) => format!("{triangles} triangles, {quads} quads"),
        };
        let mut text =
            format!("{}: {cells}, {vertices} vertices, {faces} Faces\n", output.display());
        if let Some(total) = self.total() {
            text += &match total.open_sides {
                0 => "closed".into(),
                count => format!("not closed ({count} open sides)"),
            };
            text += &format!(
                ", worst sag {:.3e}, smallest angle {:.1} degrees",
                total.worst_sag, total.smallest_angle
            );
            if quads > 0 && total.inner_vertices > 0 {
                let share = 100.0 * total.regular_vertices as f64 / total.inner_vertices as f64;
                text += &format!(", {share:.1}% of inner vertices regular");
            }
            if total.inverted_cells > 0 {
                text += &format!(", {} cells inverted", total.inverted_cells);
            }
            text += "\n";
        }
        for (number, name) in mesh.markers.iter().filter(|_| with_markers) {
            text += &format!("marker {number}: {name:?}\n");
        }
        text
    }
}
