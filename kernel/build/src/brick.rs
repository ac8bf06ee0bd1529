//! The Faces of a box.

use crate::Workshop;
use crate::parts::Built;
use egads_brep::{EdgeUse, Face, Sense};
use egads_geometry::{Frame, Scalar, Surface, V3};
use std::sync::Arc;

/// Each Edge by its corners, whose binary digits are x, y and z.
const EDGES: [[usize; 2]; 12] = [
    [0b000, 0b001],
    [0b001, 0b011],
    [0b010, 0b011],
    [0b000, 0b010],
    [0b100, 0b101],
    [0b101, 0b111],
    [0b110, 0b111],
    [0b100, 0b110],
    [0b000, 0b100],
    [0b001, 0b101],
    [0b010, 0b110],
    [0b011, 0b111],
];

/// For each axis, the Edges of the near and of the far Face, in stored order. On the near Face
/// the first two run forward; on the far Face the last two.
const SIDES: [[[usize; 4]; 2]; 3] =
    [[[0, 1, 2, 3], [4, 5, 6, 7]], [[8, 4, 9, 0], [10, 6, 11, 2]], [[3, 10, 7, 8], [1, 11, 5, 9]]];

pub(crate) fn faces<S: Scalar>(
    shop: &mut Workshop<S>,
    corner: V3<S>,
    size: V3<S>,
) -> Built<Vec<Arc<Face>>> {
    let place =
        |bits: usize| corner + V3::from_fn(|axis, _| size[axis] * (bits >> (2 - axis) & 1) as f64);
    let nodes = (0..8).map(|bits| shop.node(place(bits))).collect::<Built<Vec<_>>>()?;
    let edges = EDGES.iter().map(|&[a, b]| shop.segment([&nodes[a], &nodes[b]]));
    let edges = edges.collect::<Built<Vec<_>>>()?;
    let mut faces = Vec::new();
    for (axis, sides) in SIDES.iter().enumerate() {
        for (side, far) in sides.iter().zip([false, true]) {
            let origin = corner + V3::ith(axis, if far { size[axis] } else { S::zero() });
            let frame = Frame::about(origin, V3::ith(axis, S::one()));
            let uses = side.iter().enumerate().map(|(position, &index)| {
                EdgeUse::new(edges[index].clone(), Sense::forward_if((position < 2) != far), None)
            });
            faces.push(shop.face(
                Surface::Plane { frame },
                Sense::forward_if(far),
                uses.collect(),
            )?);
        }
    }
    Ok(faces)
}
