//! Reading an EBody. What follows from the rest, such as Nodes and areas, is passed over.
//!
//! In text, the number of attributes comes early in a record; in a stream, just before them.

use crate::Content;
use crate::error::Result;
use crate::fields::Fields;
use egads_brep::{Attributes, Body, BodyKind, Sense};
use egads_mesh::effective::{EBody, EFace, Layout, Piece, Tile, UvMap};
use std::sync::Arc;

const WHAT: &str = "a field of an EBody";

fn early_count<F: Fields>(source: &mut F) -> Result<Option<usize>> {
    F::IS_TEXT.then(|| source.count("the number of attributes")).transpose()
}

fn attributes(source: &mut impl Fields, early: Option<usize>) -> Result<Attributes> {
    match early {
        Some(count) => source.attributes(count),
        None => source.counted_attributes(),
    }
}

fn sense(source: &mut impl Fields) -> Result<Sense> {
    match source.int("a sense")? {
        sign @ (1 | -1) => Ok(Sense::forward_if(sign == 1)),
        other => Err(source.error(format!("a sense is {other}, not 1 or -1"))),
    }
}

fn triangle(source: &mut impl Fields, vertices: usize) -> Result<[u32; 3]> {
    let mut corner = || source.index("a triangle's vertex", vertices).map(|index| index as u32);
    Ok([corner()?, corner()?, corner()?])
}

/// So many records, and apart from them their attributes.
fn records<F: Fields, T>(
    source: &mut F,
    count: usize,
    record: impl Fn(&mut F) -> Result<(T, Attributes)>,
) -> Result<(Vec<T>, Vec<Attributes>)> {
    let all = source
        .list(count, |s| s.short("the type of an effective entity").and_then(|_| record(s)))?;
    Ok(all.into_iter().unzip())
}

pub(super) fn read<F: Fields>(source: &mut F, body: &Arc<Body>) -> Result<(Content, Attributes)> {
    // Half of the type code is junk in streams from EGADS 1.24.
    let first = (!F::IS_TEXT)
        .then(|| source.int(WHAT).and_then(|_| source.counted_attributes()))
        .transpose()?;
    let counts = source.list(4, |s| s.count("a number of effective entities"))?;
    let early = early_count(source)?;
    let (edge_count, angle) = (source.count("the number of Edges")?, source.real("the angle")?);
    source.skip_ints(if body.kind() == BodyKind::Solid { counts[3] } else { 0 }, WHAT)?;
    let own = first.map_or_else(|| attributes(source, early), Ok)?;
    let mut stations = vec![Vec::new(); body.edges().len()];
    // A segment names its Edge by the position of this record.
    let named = source.list(edge_count, |s| {
        let edge = s.index("an Edge", stations.len())?;
        s.int(WHAT)?;
        let count = s.count("the number of vertices")?;
        s.skip_reals(6, WHAT)?;
        stations[edge] = s.list(count, |s| s.real("a parameter"))?;
        Ok(edge)
    })?;
    let (edges, on_edges) = records(source, counts[0], |s| read_edge(s, &named))?;
    let (loops, on_loops) = records(source, counts[1], |s| read_loop(s, counts[0]))?;
    let (faces, on_faces) =
        records(source, counts[2], |s| read_face(s, counts[1], body.faces().len()))?;
    let (shells, on_shells) = records(source, counts[3], |s| {
        let (count, early) = (s.count("the number of EFaces")?, early_count(s)?);
        Ok((s.list(count, |s| s.index("an EFace", counts[2]))?, attributes(s, early)?))
    })?;
    let layout = Layout { angle, stations: stations.into(), edges, loops, faces, shells };
    let ebody = source.check(EBody::new(body.clone(), layout))?;
    Ok((Content::EBody(ebody.into(), [on_edges, on_loops, on_faces, on_shells]), own))
}

fn read_edge<F: Fields>(source: &mut F, named: &[usize]) -> Result<(Vec<Piece>, Attributes)> {
    let count = source.count("the number of Edges in an EEdge")?;
    source.skip_ints(2, WHAT)?;
    let early = early_count(source)?;
    source.skip_reals(2, WHAT)?;
    let pieces = source.list(count, |s| {
        let (edge, sense) = (named[s.index("an Edge", named.len())?], sense(s)?);
        s.int(WHAT)?;
        Ok(Piece { edge, sense, range: s.interval("a parameter")? })
    })?;
    Ok((pieces, attributes(source, early)?))
}

fn read_loop<F: Fields>(
    source: &mut F,
    eedges: usize,
) -> Result<(Vec<(usize, Sense)>, Attributes)> {
    let (count, uses) = (source.count("the number of EEdges")?, source.count(WHAT)?);
    let early = early_count(source)?;
    source.skip_reals(1, WHAT)?;
    if count == 0 {
        return Ok(Default::default());
    }
    let (edges, senses) =
        (source.list(count, |s| s.index("an EEdge", eedges))?, source.list(count, sense)?);
    for _ in 0..uses {
        source.skip_ints(2, WHAT)?;
        let vertices = source.count(WHAT)?;
        source.skip_ints(vertices, WHAT)?;
    }
    Ok((edges.into_iter().zip(senses).collect(), attributes(source, early)?))
}

fn read_face<F: Fields>(
    source: &mut F,
    eloops: usize,
    faces: usize,
) -> Result<(EFace, Attributes)> {
    let (patches, count) =
        (source.int("the number of Faces")?, source.count("the number of ELoops")?);
    source.int(WHAT)?;
    let early = early_count(source)?;
    let map = if patches == 1 {
        source.skip_reals(4, WHAT).map(|()| None)
    } else {
        read_map(source).map(Some)
    }?;
    let loops = source.list(count, |s| s.index("an ELoop", eloops))?;
    source.skip_ints(count, WHAT)?;
    let tiles = source.list(patches.unsigned_abs() as usize, |s| {
        let face = s.index("a Face", faces)?;
        s.int(WHAT)?;
        let counts = s.list(3, |s| s.count("a number of vertices or triangles"))?;
        let triangles = s.list(counts[2], |s| triangle(s, counts[0]))?;
        let uvs = s.list(counts[0], |s| s.vector("a parameter"))?;
        Ok(Tile {
            face,
            uvs,
            triangles,
            deflections: s.list(counts[1], |s| s.vector("a deflection"))?,
        }
        .into())
    })?;
    Ok((EFace { loops, tiles, map: map.map(Arc::new) }, attributes(source, early)?))
}

fn read_map<F: Fields>(source: &mut F) -> Result<UvMap> {
    source.skip_ints(2, WHAT)?;
    let (count, vertices) =
        (source.count("the number of triangles")?, source.count("the number of vertices")?);
    let (has_marks, has_turns) = (source.int(WHAT)? != 0, source.int(WHAT)? != 0);
    source.skip_ints(count, WHAT)?;
    let mut triangles = source.list(count, |s| {
        let corners = triangle(s, vertices)?;
        s.skip_ints(if F::IS_TEXT { 0 } else { 3 }, WHAT).map(|()| corners)
    })?;
    source.skip_ints(if F::IS_TEXT { 3 * count } else { 0 }, WHAT)?;
    let uvs = source.list(vertices, |s| s.vector("a parameter"))?;
    source.skip_ints(if has_marks { count } else { 0 }, WHAT)?;
    for corners in triangles.iter_mut().filter(|_| has_turns) {
        // Two bits for each corner of the map tell which corner of the Face's triangle it is.
        let code = source.int(WHAT)?;
        let places = [0, 2, 4].map(|shift| code >> shift & 3);
        let found = [1, 2, 3].map(|place| places.iter().position(|&other| other == place));
        match found {
            [Some(a), Some(b), Some(c)] => *corners = [a, b, c].map(|k| corners[k]),
            _ if code == 0 => {}
            _ => return Err(source.error(format!("{code} is no order of a triangle's corners"))),
        }
    }
    Ok(UvMap { uvs, triangles })
}
