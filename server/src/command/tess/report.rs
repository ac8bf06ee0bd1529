//! What `egads tess` prints. Its figures are those of the file that is written.

use egads_client::v1::GetTessQualityResponse as Quality;
use egads_formats::mesh_files::{Defect, DefectKind, SurfaceMesh};
use egads_geometry::Vec3;
use serde_json::{Value, json};
use std::path::Path;

/// The outcome for one Body.
pub struct BodyReport {
    pub number: u32,
    pub is_solid: bool,
    /// How far rounding may move a vertex without a warning.
    pub allowed_shift: f64,
    /// The figures, unless the Body has no triangles.
    pub quality: Option<Quality>,
    /// The limits that were not kept.
    pub shortfalls: usize,
    /// What is wrong. Open sides are listed for a sheet too, where they are no fault.
    pub defects: Vec<Defect>,
}

#[derive(Default)]
pub struct Report {
    pub bodies: Vec<BodyReport>,
    /// What the reader of the model left out or guessed.
    pub load_warnings: Vec<String>,
    pub warnings: Vec<String>,
    /// What a user of this kind of file should know, though nothing is wrong with it.
    pub notes: Vec<String>,
    /// The farthest that the file's numbers have moved a vertex.
    pub largest_shift: f64,
}

/// The key of a kind of defect in JSON, and its words in a sentence.
fn names(kind: DefectKind) -> (&'static str, &'static str) {
    match kind {
        DefectKind::OpenSides => ("open_sides", "open sides"),
        DefectKind::InvertedCells => ("inverted_cells", "inverted cells"),
        DefectKind::CrossingPairs => ("crossing_pairs", "pairs of crossing triangles"),
        DefectKind::FlatTriangles => ("flat_triangles", "triangles without area"),
        DefectKind::MergedVertices => ("merged_vertices", "merged vertices"),
        _ => ("other", "other defects"),
    }
}

/// The kinds of defect that are a fault on any Body.
const FAULTS: [DefectKind; 3] =
    [DefectKind::InvertedCells, DefectKind::CrossingPairs, DefectKind::FlatTriangles];

pub fn count(defects: &[Defect], kind: DefectKind) -> usize {
    defects.iter().filter(|defect| defect.kind == kind).map(|defect| defect.count).sum()
}

/// As in "3 open sides", unless there are none.
pub fn counted(kind: DefectKind, count: usize) -> Option<String> {
    (count > 0).then(|| format!("{count} {}", names(kind).1))
}

pub fn place(point: &Vec3) -> String {
    format!("({:.7e}, {:.7e}, {:.7e})", point.x, point.y, point.z)
}

impl BodyReport {
    fn is_open_solid(&self) -> bool {
        self.is_solid && (self.quality.is_none() || count(&self.defects, DefectKind::OpenSides) > 0)
    }

    fn faults(&self) -> impl Iterator<Item = &Defect> {
        self.defects.iter().filter(|defect| self.is_solid || defect.kind != DefectKind::OpenSides)
    }

    /// A warning for each defect, with its place.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.faults().map(|defect| {
            let faces = match defect.faces[..] {
                [] => String::new(),
                [first, second] if first != second => {
                    format!(" between Faces {first} and {second}")
                }
                [face, ..] => format!(" on Face {face}"),
            };
            let point = defect.point.map(|point| format!(", such as at {}", place(&point)));
            let what = counted(defect.kind, defect.count).unwrap_or_default();
            format!("Body {} has {what}{faces}{}", self.number, point.unwrap_or_default())
        })
    }
}

impl Report {
    fn qualities(&self) -> impl Iterator<Item = &Quality> {
        self.bodies.iter().filter_map(|body| body.quality.as_ref())
    }

    /// A figure of all Bodies together; none for wires alone.
    fn total<T>(&self, figure: fn(&Quality) -> T, join: fn(T, T) -> T) -> Option<T> {
        self.qualities().map(figure).reduce(join)
    }

    fn count(&self, kind: DefectKind) -> Option<usize> {
        self.qualities().next()?;
        Some(self.bodies.iter().map(|body| count(&body.defects, kind)).sum())
    }

    fn shortfalls(&self) -> usize {
        self.bodies.iter().map(|body| body.shortfalls).sum()
    }

    fn counted_faults(&self) -> impl Iterator<Item = String> {
        let cells = FAULTS.into_iter().filter_map(|kind| counted(kind, self.count(kind)?));
        let shortfalls = self.shortfalls();
        cells.chain((shortfalls > 0).then(|| format!("{shortfalls} shortfalls")))
    }

    /// What `--strict` fails on.
    pub fn failures(&self) -> Vec<String> {
        let open = self.bodies.iter().filter(|body| body.is_open_solid()).count();
        let open = (open > 0).then(|| format!("{open} open solids"));
        open.into_iter().chain(self.counted_faults()).collect()
    }

    fn defects_json(&self) -> Vec<Value> {
        let each = self.bodies.iter().flat_map(|body| {
            body.faults().map(|defect| {
                json!({
                    "kind": names(defect.kind).0,
                    "body": body.number,
                    "faces": defect.faces,
                    "count": defect.count,
                    "point": defect.point.map(<[f64; 3]>::from),
                })
            })
        });
        each.collect()
    }

    pub fn json(&self, output: &Path, mesh: &SurfaceMesh, is_written: bool) -> Value {
        let regions = mesh.region_names();
        let markers = mesh.markers.iter().map(
            |(number, name)| json!({ "number": number, "name": name, "region": regions[number] }),
        );
        json!({
            "file": output.to_string_lossy(),
            "written": is_written,
            "vertices": mesh.points.len(),
            "triangles": mesh.triangle_count() - 2 * mesh.quad_count(),
            "quads": mesh.quad_count(),
            "faces": mesh.faces.len(),
            "closed": self.count(DefectKind::OpenSides) == Some(0),
            "open_sides": self.count(DefectKind::OpenSides),
            "longest_side": self.total(|quality| quality.longest_side, f64::max),
            "worst_sag": self.total(|quality| quality.worst_sag, f64::max),
            "smallest_angle": self.total(|quality| quality.smallest_angle, f64::min),
            "inverted_cells": self.count(DefectKind::InvertedCells),
            "crossing_pairs": self.count(DefectKind::CrossingPairs),
            "flat_triangles": self.count(DefectKind::FlatTriangles),
            "merged_vertices": self.count(DefectKind::MergedVertices),
            "largest_shift": self.largest_shift,
            "shortfalls": self.shortfalls(),
            "inner_vertices": self.total(|quality| quality.inner_vertices, i64::saturating_add),
            "regular_vertices": self.total(|quality| quality.regular_vertices, i64::saturating_add),
            "markers": markers.collect::<Vec<_>>(),
            "defects": self.defects_json(),
            "load_warnings": self.load_warnings,
            "warnings": self.warnings,
            "notes": self.notes,
        })
    }

    /// The line on quality; none for wires alone.
    fn figures(&self, has_quads: bool) -> Option<String> {
        let sag = self.total(|quality| quality.worst_sag, f64::max)?;
        let angle = self.total(|quality| quality.smallest_angle, f64::min)?;
        let inner = self.total(|quality| quality.inner_vertices, i64::saturating_add)?;
        let regular = self.total(|quality| quality.regular_vertices, i64::saturating_add)?;
        let mut parts = vec![
            match self.count(DefectKind::OpenSides)? {
                0 => "closed".into(),
                count => format!("not closed ({count} open sides)"),
            },
            format!("worst sag {sag:.3e}, smallest angle {angle:.1} degrees"),
        ];
        if has_quads && inner > 0 {
            let share = 100.0 * regular as f64 / inner as f64;
            parts.push(format!("{share:.1}% of inner vertices regular"));
        }
        parts.extend(self.counted_faults());
        Some(parts.join(", ") + "\n")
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
        text.extend(self.figures(quads > 0));
        for (number, name) in mesh.markers.iter().filter(|_| with_markers) {
            text += &format!("marker {number}: {name:?}\n");
        }
        text
    }
}
