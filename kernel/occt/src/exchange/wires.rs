//! Wires from the separate curves of a file.

use crate::Result;
use egads_brep::{
    AttributedBody, Body, BodyKind, DEFAULT_TOLERANCE, Entity, Labels, Lineage, Nearby,
};
use egads_build::chain;

/// The positions of single Edges, in groups whose ends meet.
fn groups(singles: &[AttributedBody]) -> Vec<Vec<usize>> {
    let end = |number: usize| singles[number / 2].body.edges()[0].nodes()[number % 2].point();
    let mut free: Nearby = (0..2 * singles.len()).map(end).collect();
    let (mut is_placed, mut groups) = (vec![false; singles.len()], Vec::new());
    for first in 0..singles.len() {
        let (mut group, mut pending) = (Vec::new(), vec![2 * first]);
        while let Some(found) = pending.pop() {
            if !std::mem::replace(&mut is_placed[found / 2], true) {
                group.push(found / 2);
                for near in [found, found ^ 1]
                    .map(|number| free.within(end(number), DEFAULT_TOLERANCE))
                    .concat()
                {
                    free.remove(near, end(near));
                    pending.push(near);
                }
            }
        }
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}

/// Chains the wires of one Edge whose ends meet. Edges keep their attributes.
pub(super) fn chain_single_edges(
    bodies: &mut Vec<AttributedBody>,
    control: &egads_mesh::Control,
) -> Result<()> {
    let is_single = |item: &mut AttributedBody| {
        item.body.kind() == BodyKind::Wire && item.body.edges().len() == 1
    };
    let singles: Vec<_> = bodies.extract_if(.., is_single).collect();
    let mut labels = Labels(singles.iter().flat_map(|item| item.labels().0).collect());
    for mut group in groups(&singles) {
        while let Some(&first) = group.first() {
            if control.is_cancelled() {
                return Err(crate::OcctError::Cancelled);
            }
            let edges: Vec<_> =
                group.iter().map(|&position| singles[position].body.edges()[0].clone()).collect();
            let mut lineage = Lineage::default();
            // An Edge that cannot be chained is still a wire by itself.
            let Some((wire, mut taken)) =
                chain(&edges, None, Some(DEFAULT_TOLERANCE), &mut lineage)
                    .ok()
                    .filter(|found| found.1.len() > 1)
            else {
                bodies.push(singles[group.remove(0)].clone());
                continue;
            };
            lineage.pairs().iter().for_each(|&(new, old)| _ = labels.0.insert(new, labels.of(old)));
            let body = Body::new(BodyKind::Wire, vec![Entity::Loop(wire)])?;
            bodies.push(labels.on_body(body, singles[first].own.clone()));
            taken.sort_unstable();
            taken.into_iter().rev().for_each(|position| _ = group.remove(position));
        }
    }
    bodies.sort_by_key(|item| item.body.kind());
    Ok(())
}
