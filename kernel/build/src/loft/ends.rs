//! What closes the end of a loft: its Face, or a round tip.

use super::section::Row;
use super::skin::Skin;
use crate::assemble;
use crate::parts::Built;
use egads_brep::{EdgeUse, Face, Lineage, Sense};
use egads_geometry::{Curve, Scalar, SplineSurface, Surface, ruled, shadow_of, tip_cap};
use std::sync::Arc;

impl<S: Scalar> Skin<'_, S> {
    /// The section's Face on the Edges of the walls, pointing to the same side as they do.
    pub fn cap(&mut self, row: &Row<S>, given: &Face, is_last: bool) -> Built<Arc<Face>> {
        let (surface, mut uses) = (given.surface(), Vec::new());
        for strip in (0..row.pieces.len()).filter(|&strip| row.pieces[strip].source.is_some()) {
            let edge = self.rib(row, strip)?;
            let traced = edge.curve().filter(|_| surface.plane().is_none()).map(|curve| {
                let hint = given.closest(&curve.point(0.5)).uv;
                shadow_of(
                    surface,
                    curve,
                    edge.range(),
                    Some(hint),
                    given.uses().map(|used| used.edge.tolerance()).fold(edge.tolerance(), f64::max),
                )
            });
            let flat =
                || surface.plane().zip(edge.curve()).map(|(frame, curve)| curve.flattened(frame));
            let pcurve = traced.transpose()?.or_else(flat).map(Arc::new);
            uses.push(EdgeUse::new(edge, Sense::Forward, pcurve));
        }
        // The Loop runs as that of the given Face does, and a wall runs along its first row.
        let sense = given.sense() * Sense::forward_if(is_last);
        let wire = assemble::wire(uses, Some(surface), true)?;
        let face = assemble::face(surface, sense, &[(wire, false)], &mut Lineage::default())?;
        self.lineage.record(face.key(), given.key());
        Ok(face)
    }

    /// A round cap over the two longest Edges, and over a third a Face that closes its blunt end.
    pub fn tip(
        &mut self,
        row: &Row<S>,
        walls: &[SplineSurface<S>],
        is_last: bool,
        growth: S,
    ) -> Built<Vec<Arc<Face>>> {
        let mut strips: Vec<_> =
            (0..row.pieces.len()).filter(|&strip| row.pieces[strip].source.is_some()).collect();
        let chord = |position: &usize| {
            (row.nodes[strips[*position] + 1].point() - row.nodes[strips[*position]].point()).norm()
        };
        let blunt = (0..strips.len())
            .min_by(|a, b| chord(a).total_cmp(&chord(b)))
            .filter(|_| strips.len() == 3);
        strips.rotate_left(blunt.map_or(0, |position| position + 1));
        let (upper, lower) = (strips[0], strips[1]);
        let cap = Surface::BSpline(
            tip_cap(
                [upper, lower].map(|strip| &row.pieces[strip].rib),
                [&walls[upper], &walls[lower]],
                is_last,
                growth,
            )?
            .into(),
        );
        let [tail, nose, other_tail] =
            [upper, upper + 1, lower + 1].map(|position| self.node(row, position));
        let (arch, point) = (
            self.isocline(&cap, 0, [&tail, &other_tail])?,
            self.isocline(&cap, 1, [&nose, &nose])?,
        );
        let (forward, sense) = (Sense::Forward, Sense::forward_if(is_last));
        let sides = [
            (self.rib(row, upper)?, forward),
            (point, forward),
            (self.rib(row, lower)?, Sense::Reverse),
            (arch.clone(), forward),
        ];
        let mut faces = vec![self.patch(cap, sides, sense)?];
        if let (Some(&strip), Some(Curve::BSpline(bow))) =
            (strips.get(2), arch.curve().map(|curve| self.shop.curve(curve)).as_deref())
        {
            let base = Surface::BSpline(ruled([&row.pieces[strip].rib, &bow.reversed()?])?.into());
            let [start, end] =
                [self.isocline(&base, 0, [&other_tail; 2])?, self.isocline(&base, 1, [&tail; 2])?];
            let sides = [
                (self.rib(row, strip)?, forward),
                (end, forward),
                (arch, Sense::Reverse),
                (start, forward),
            ];
            faces.push(self.patch(base, sides, sense)?);
        }
        if let super::SectionKind::Face(given) = &row.section.kind {
            faces.iter().for_each(|face| self.lineage.record(face.key(), given.key()));
        }
        Ok(faces)
    }
}
