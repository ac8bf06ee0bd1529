//! The image of an EBody, written and read.

use crate::wire::given::{self, points};
use crate::wire::{interval, sense};
use egads_brep::{Body, Class, Sense};
use egads_context::{Effective, ObjectId, Result};
use egads_geometry::Vec2;
use egads_mesh::effective::{EBody, EFace, Layout, Piece, Tile, UvMap};
use egads_proto::v1::{self, ChainImage, LinkImage};
use std::sync::Arc;

fn flat(uvs: &[Vec2], triangles: &[[u32; 3]]) -> v1::FlatTriangles {
    v1::FlatTriangles {
        parameters: uvs.iter().flatten().copied().collect(),
        corners: triangles.concat(),
    }
}

fn chains<T>(ids: &[ObjectId], all: &[Vec<T>], link: fn(&T) -> LinkImage) -> Vec<ChainImage> {
    let each = ids.iter().zip(all);
    each.map(|(id, members)| ChainImage { id: id.0, links: members.iter().map(link).collect() })
        .collect()
}

pub(super) fn written(effective: &Effective) -> v1::EffectiveBodyImage {
    let layout = effective.ebody.layout();
    let tile = |tile: &Arc<Tile>| v1::TileImage {
        face: tile.face as u32,
        triangles: Some(flat(&tile.uvs, &tile.triangles)),
        deflections: tile.deflections.iter().flatten().copied().collect(),
    };
    let efaces = effective.ids_of(Class::Face).iter().zip(&layout.faces);
    let efaces = efaces.map(|(id, eface)| v1::MosaicImage {
        id: id.0,
        eloops: eface.loops.iter().map(|&position| position as u32).collect(),
        tiles: eface.tiles.iter().map(tile).collect(),
        map: eface.map.as_ref().map(|map| flat(&map.uvs, &map.triangles)),
    });
    v1::EffectiveBodyImage {
        open: effective.is_open(),
        angle: layout.angle,
        stations: layout.stations.iter().map(|ts| v1::Reals { values: ts.clone() }).collect(),
        eedges: chains(effective.ids_of(Class::Edge), &layout.edges, |piece| LinkImage {
            position: piece.edge as u32,
            sense: sense(piece.sense),
            range: interval(piece.range),
        }),
        eloops: chains(effective.ids_of(Class::Loop), &layout.loops, |&(eedge, way)| LinkImage {
            position: eedge as u32,
            sense: sense(way),
            range: None,
        }),
        efaces: efaces.collect(),
        eshells: chains(effective.ids_of(Class::Shell), &layout.shells, |&eface| LinkImage {
            position: eface as u32,
            ..LinkImage::default()
        }),
    }
}

fn members<T>(chains: &[ChainImage], member: fn(usize, Sense, &LinkImage) -> T) -> Vec<Vec<T>> {
    let one = |link: &LinkImage| {
        member(link.position as usize, Sense::forward_if(link.sense() == v1::Sense::Forward), link)
    };
    chains.iter().map(|chain| chain.links.iter().map(one).collect()).collect()
}

fn uv_map(flat: v1::FlatTriangles) -> UvMap {
    UvMap { uvs: points(&flat.parameters), triangles: flat.corners.as_chunks().0.into() }
}

pub(super) fn read(body: Arc<Body>, image: v1::EffectiveBodyImage) -> Result<Effective> {
    let ids_of = |chains: &[ChainImage]| chains.iter().map(|chain| ObjectId(chain.id)).collect();
    let efaces = image.efaces.iter().map(|eface| ObjectId(eface.id)).collect();
    let ids = [ids_of(&image.eedges), ids_of(&image.eloops), efaces, ids_of(&image.eshells)];
    let tile = |tile: v1::TileImage| {
        let UvMap { uvs, triangles } = uv_map(tile.triangles.unwrap_or_default());
        Arc::new(Tile {
            face: tile.face as usize,
            uvs,
            triangles,
            deflections: points(&tile.deflections),
        })
    };
    let faces = image.efaces.into_iter().map(|eface| EFace {
        loops: eface.eloops.iter().map(|&position| position as usize).collect(),
        tiles: eface.tiles.into_iter().map(tile).collect(),
        map: eface.map.map(uv_map).map(Arc::new),
    });
    let layout = Layout {
        angle: image.angle,
        stations: Arc::new(image.stations.into_iter().map(|ts| ts.values).collect()),
        edges: members(&image.eedges, |edge, sense, link| Piece {
            edge,
            sense,
            range: given::interval(link.range.unwrap_or_default()),
        }),
        loops: members(&image.eloops, |eedge, sense, _| (eedge, sense)),
        faces: faces.collect(),
        shells: members(&image.eshells, |eface, _, _| eface),
    };
    Ok(Effective::mirrored(EBody::new(body, layout)?.into(), ids, image.open))
}
