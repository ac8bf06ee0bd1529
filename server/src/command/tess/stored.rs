//! Brings a report in line with what a reader of the file gets.

use super::report::{BodyReport, Report, count, counted};
use egads_formats::mesh_files::{Audit, DefectKind, MeshFormat, SurfaceMesh, WriteOptions};
use std::collections::BTreeMap;

/// What 32-bit numbers do to a mesh, as a list for a sentence; none if they do no harm.
fn damage(audits: &BTreeMap<u32, Audit>) -> Option<String> {
    let kinds = [DefectKind::MergedVertices, DefectKind::FlatTriangles, DefectKind::InvertedCells];
    let parts = kinds.into_iter().filter_map(|kind| {
        counted(kind, audits.values().map(|audit| count(&audit.defects, kind)).sum())
    });
    Some(parts.collect::<Vec<_>>().join(", ")).filter(|list| !list.is_empty())
}

/// Puts the findings on the file's own numbers in the place of the server's.
fn adopt(report: &mut Report, mut audits: BTreeMap<u32, Audit>) {
    for body in &mut report.bodies {
        let (Some(audit), Some(quality)) = (audits.remove(&body.number), &mut body.quality) else {
            continue;
        };
        // Only the server has the surfaces, against which a cell is inverted before any rounding.
        body.defects.retain(|defect| defect.kind == DefectKind::InvertedCells);
        body.defects.extend(audit.defects);
        quality.smallest_angle = audit.smallest_angle;
        quality.worst_sag += audit.largest_shift;
        report.largest_shift = report.largest_shift.max(audit.largest_shift);
        if audit.largest_shift > body.allowed_shift {
            body.shortfalls += 1;
            report.warnings.push(format!(
                "32-bit numbers move vertices of Body {} by up to {:.3e}, which is over the sag limit",
                body.number, audit.largest_shift
            ));
        }
    }
}

/// Judges the mesh by the numbers of its file, and warns of each defect ahead of all else.
pub fn judge(
    report: &mut Report,
    mesh: &SurfaceMesh,
    format: MeshFormat,
    options: &WriteOptions,
) -> anyhow::Result<()> {
    let is_text_stl = format == MeshFormat::Stl && options.text_stl;
    let mut first_warnings = Vec::new();
    if let Some(stored) = format.stored_points(mesh, options)? {
        let audits = mesh.audit(&stored);
        if let Some(damage) = damage(&audits).filter(|_| !is_text_stl) {
            let advice = "STL with --text, OBJ and the solvers' formats keep all digits";
            first_warnings.push(format!("the file's 32-bit numbers leave {damage}; {advice}"));
        }
        adopt(report, audits);
        for body in &mut report.bodies {
            body.defects.extend(mesh.crossings(body.number, &stored)?);
        }
    }
    first_warnings.extend(report.bodies.iter().flat_map(BodyReport::warnings));
    report.warnings.splice(..0, first_warnings);
    if is_text_stl
        && let Ok(Some(rounded)) = format.stored_points(mesh, &WriteOptions::default())
        && let Some(damage) = damage(&mesh.audit(&rounded))
    {
        report.notes.push(format!(
            "a reader that rounds STL to 32 bits, as OpenFOAM does, gets {damage}; give it OBJ"
        ));
    }
    Ok(())
}
