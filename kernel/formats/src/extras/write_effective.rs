//! Writing an EBody.

use crate::error::Result;
use crate::sink::Sink;
use crate::{EffectiveAttributes, FormatError, member_type};
use egads_brep::{Attributes, Body, BodyKind, Class, Sense};
use egads_geometry::Curve3;
use egads_mesh::effective::{EBody, EFace, closure};
use rustc_hash::FxHashMap;

struct Writer<'a, S> {
    sink: &'a mut S,
    ebody: &'a EBody,
    parts: &'a EffectiveAttributes,
    /// The source Body as a reader will number it.
    body: &'a Body,
}

pub(super) fn write<S: Sink>(
    sink: &mut S,
    ebody: &EBody,
    own: &Attributes,
    parts: &EffectiveAttributes,
    body: &Body,
) -> Result<()> {
    let (layout, own) = (ebody.layout(), own.persistent());
    if !S::IS_TEXT {
        sink.int(member_type::of_body(body.kind())).attributes(&own);
    }
    sink.count(layout.edges.len())
        .count(layout.loops.len())
        .count(layout.faces.len())
        .count(layout.shells.len());
    if S::IS_TEXT {
        sink.count(own.0.len());
    }
    sink.count(body.edges().len()).floats([&layout.angle]).line();
    if body.kind() == BodyKind::Solid {
        sink.signed(ebody.body().shell_senses()).line();
    }
    if S::IS_TEXT {
        sink.attribute_list(&own);
    }
    for (index, edge) in body.edges().iter().enumerate() {
        let ts = &layout.stations[ebody.body().index(edge.key())];
        let kind = edge
            .curve()
            .map_or(-1, |curve| i32::from(!matches!(curve.untrimmed(), Curve3::Line { .. })));
        sink.indices([index]).int(kind).count(ts.len()).line();
        sink.floats(&closure(edge, 0)).line().floats(&closure(edge, 1)).line().floats(ts).line();
    }

    let mut writer = Writer { sink, ebody, parts, body };
    (0..layout.edges.len()).for_each(|index| writer.edge(index));
    writer.loops()?;
    (0..layout.faces.len()).for_each(|index| writer.face(index));
    for (index, faces) in layout.shells.iter().enumerate() {
        writer
            .head(Class::Shell, index, &[faces.len() as i32])
            .line()
            .indices(faces.iter().copied())
            .line();
        writer.tail(Class::Shell, index);
    }
    Ok(())
}

impl<S: Sink> Writer<'_, S> {
    fn attributes(&self, class: Class, index: usize) -> Attributes {
        self.parts[class as usize - 1][index].persistent()
    }

    /// The type and the first numbers of a record, and in text the number of its attributes.
    fn head(&mut self, class: Class, index: usize, numbers: &[i32]) -> &mut S {
        let count = S::IS_TEXT.then(|| self.attributes(class, index).0.len() as i32);
        self.sink
            .short(member_type::of_effective(self.ebody, class, index))
            .signed(numbers.iter().copied())
            .signed(count)
    }

    fn tail(&mut self, class: Class, index: usize) {
        let list = self.attributes(class, index);
        if S::IS_TEXT { self.sink.attribute_list(&list) } else { self.sink.attributes(&list) }
    }

    fn edge(&mut self, index: usize) {
        let (pieces, chain, body) =
            (&self.ebody.layout().edges[index], &self.ebody.chains()[index], self.body);
        let [start, end] = chain.nodes().map(|node| 1 + body.index(node.key()) as i32);
        self.head(Class::Edge, index, &[pieces.len() as i32, start, end])
            .floats(&[chain.range().lo, chain.range().hi])
            .line();
        for (position, piece) in pieces.iter().enumerate() {
            let edge = &self.ebody.body().edges()[piece.edge];
            let node =
                1 + body.index(edge.nodes()[usize::from(piece.sense == Sense::Reverse)].key());
            self.sink
                .indices([body.index(edge.key())])
                .int(piece.sense.sign())
                .count(if position == 0 { 0 } else { node });
            self.sink.line().floats(&[piece.range.lo, piece.range.hi]).line();
        }
        self.tail(Class::Edge, index);
    }

    fn loops(&mut self) -> Result<()> {
        let (ebody, layout) = (self.ebody, self.ebody.layout());
        let (mut trails, mut homes) = (FxHashMap::default(), vec![None; layout.loops.len()]);
        for (eface, record) in layout.faces.iter().enumerate() {
            let own = ebody.trails(eface).map_err(FormatError::Unwritable)?;
            trails.extend(
                own.into_iter().map(|(edge, sense, vertices)| ((eface, edge, sense), vertices)),
            );
            record
                .loops
                .iter()
                .zip(ebody.loop_areas(eface))
                .for_each(|(&index, area)| homes[index] = Some((eface, area)));
        }
        for (index, uses) in layout.loops.iter().enumerate() {
            let (eface, area) = homes[index].unwrap_or_default();
            let edges = uses.iter().flat_map(|&(eedge, sense)| {
                layout.edges[eedge].iter().map(move |piece| (piece.edge, sense * piece.sense))
            });
            let edges: Vec<_> = edges.collect();
            self.head(Class::Loop, index, &[uses.len() as i32, edges.len() as i32])
                .floats([&area])
                .line();
            if uses.is_empty() {
                continue;
            }
            self.sink
                .indices(uses.iter().map(|used| used.0))
                .line()
                .signed(uses.iter().map(|used| used.1.sign()))
                .line();
            for (edge, sense) in edges {
                let source = &ebody.body().edges()[edge];
                let vertices = trails
                    .get(&(eface, edge, sense))
                    .filter(|_| source.curve().is_some())
                    .map_or(&[][..], |all| all);
                self.sink
                    .indices([self.body.index(source.key())])
                    .int(sense.sign())
                    .count(vertices.len())
                    .line();
                self.sink.indices(vertices.iter().map(|&vertex| vertex as usize)).line();
            }
            self.tail(Class::Loop, index);
        }
        Ok(())
    }

    fn face(&mut self, index: usize) {
        let (ebody, eface) = (self.ebody, &self.ebody.layout().faces[index]);
        let faces = || eface.tiles.iter().map(|tile| &ebody.body().faces()[tile.face]);
        let is_flat = eface.map.is_some() && faces().all(|face| face.surface().plane().is_some());
        let count = eface.tiles.len() as i32 * if is_flat { -1 } else { 1 };
        self.head(Class::Face, index, &[count, eface.loops.len() as i32, 0]).line();
        match eface.map {
            Some(_) => write_map(self.sink, eface),
            None => _ = self.sink.floats(&ebody.domain().regions()[index].range().limits()).line(),
        }
        self.sink
            .indices(eface.loops.iter().copied())
            .line()
            .signed(ebody.loop_senses(index))
            .line();
        let mut start = 0;
        for (tile, face) in eface.tiles.iter().zip(faces()) {
            self.sink.indices([self.body.index(face.key())]).count(start).count(tile.uvs.len());
            self.sink.count(tile.deflections.len()).count(tile.triangles.len()).line();
            tile.triangles.iter().for_each(|corners| {
                _ = self.sink.indices(corners.map(|corner| corner as usize)).line()
            });
            tile.uvs.iter().for_each(|uv| _ = self.sink.floats(uv).line());
            tile.deflections.iter().for_each(|step| _ = self.sink.floats(step).line());
            start += tile.triangles.len();
        }
        self.tail(Class::Face, index);
    }
}

fn write_map<S: Sink>(sink: &mut S, eface: &EFace) {
    let Some(map) = &eface.map else { return };
    // Searches start at the first triangle. EGADS needs their marks to be there; no corners are turned.
    sink.signed([1, 1]).count(map.triangles.len()).count(map.uvs.len()).signed([1, 0]).line();
    for (number, tile) in (1..).zip(&eface.tiles) {
        sink.signed(std::iter::repeat_n(number, tile.triangles.len())).line();
    }
    let opposite = |&[a, b, c]: &[u32; 3]| [[b, c], [c, a], [a, b]];
    let sides = map
        .triangles
        .iter()
        .zip(1..)
        .flat_map(|(corners, number)| opposite(corners).map(|side| (side, number)));
    let (owners, mut open): (FxHashMap<_, i32>, _) = (sides.collect(), 0);
    let neighbors = map.triangles.iter().map(|corners| {
        opposite(corners).map(|[a, b]| {
            owners.get(&[b, a]).copied().unwrap_or_else(|| {
                open -= 1;
                open
            })
        })
    });
    let triangles = map.triangles.iter().map(|corners| corners.map(|corner| corner as usize));
    if S::IS_TEXT {
        triangles.for_each(|corners| _ = sink.indices(corners).line());
        neighbors.for_each(|across| _ = sink.signed(across).line());
    } else {
        triangles
            .zip(neighbors)
            .for_each(|(corners, across)| _ = sink.indices(corners).signed(across));
    }
    map.uvs.iter().for_each(|uv| _ = sink.floats(uv).line());
    sink.signed(std::iter::repeat_n(0, map.triangles.len())).line();
}
