//! Binary glTF 2.0.

use super::{SurfaceMesh, single_precision};
use egads_geometry::{Aabb, Vec3};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use std::io::{self, Write};

const LINE_STRIP: u32 = 3;
const TRIANGLES: u32 = 4;
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// The vertices in metres. They have single precision, so they are measured from the middle of the
/// model, which a translation restores.
pub(super) fn positions(mesh: &SurfaceMesh, metres_per_unit: f64) -> io::Result<Vec<Vec3>> {
    let center = mesh.bounds().center();
    single_precision(mesh.points.iter().map(|point| (point - center) * metres_per_unit))
}

struct Scene<'a> {
    points: &'a [Vec3],
    buffer: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
    meshes: Vec<Value>,
    nodes: Vec<Value>,
}

impl Scene<'_> {
    fn add_array(
        &mut self,
        words: impl Iterator<Item = [u8; 4]>,
        target: u32,
        mut accessor: Value,
    ) -> usize {
        let start = self.buffer.len();
        self.buffer.extend(words.flatten());
        accessor["bufferView"] = json!(self.views.len());
        self.views.push(json!({"buffer": 0, "byteOffset": start, "byteLength": self.buffer.len() - start, "target": target}));
        self.accessors.push(accessor);
        self.accessors.len() - 1
    }

    fn add_part(&mut self, body: u32, (kind, index): (&str, u32), mode: u32, vertices: &[u32]) {
        let (mut local, mut points) = (FxHashMap::default(), Vec::new());
        for &vertex in vertices {
            local.entry(vertex).or_insert_with(|| {
                points.push(self.points[vertex as usize]);
                points.len() as u32 - 1
            });
        }
        let Aabb { min, max } = Aabb::around(points.iter().copied());
        let positions = self.add_array(
            points.iter().flatten().map(|&value| (value as f32).to_le_bytes()),
            ARRAY_BUFFER,
            json!({"componentType": FLOAT, "type": "VEC3", "count": points.len(), "min": min.as_slice(), "max": max.as_slice()}),
        );
        let indices = self.add_array(
            vertices.iter().map(|vertex| local[vertex].to_le_bytes()),
            ELEMENT_ARRAY_BUFFER,
            json!({"componentType": UNSIGNED_INT, "type": "SCALAR", "count": vertices.len()}),
        );
        let name = format!("body{body}_{kind}{index}");
        self.nodes.push(
            json!({"name": name, "mesh": self.meshes.len(), "extras": {"body": body, kind: index}}),
        );
        let primitive = json!({"attributes": {"POSITION": positions}, "indices": indices, "mode": mode, "material": 0});
        self.meshes.push(json!({"name": name, "primitives": [primitive]}));
    }
}

pub(super) fn write(
    mesh: &SurfaceMesh,
    metres_per_unit: f64,
    out: &mut impl Write,
) -> io::Result<()> {
    let center = mesh.bounds().center() * metres_per_unit;
    let mut scene = Scene {
        points: &positions(mesh, metres_per_unit)?,
        buffer: vec![],
        views: vec![],
        accessors: vec![],
        meshes: vec![],
        nodes: vec![],
    };
    for face in mesh.faces.iter().filter(|face| !face.items.is_empty()) {
        scene.add_part(face.body, ("face", face.index), TRIANGLES, face.items.as_flattened());
    }
    for edge in mesh.wires() {
        scene.add_part(edge.body, ("edge", edge.index), LINE_STRIP, &edge.items);
    }
    if scene.nodes.is_empty() {
        return Err(io::Error::other(
            "glTF cannot be empty, and the model has no triangles or wires",
        ));
    }
    let parts: Vec<_> = (0..scene.nodes.len()).collect();
    scene.nodes.push(json!({"name": "model", "translation": center.as_slice(), "children": parts}));
    let material = json!({"doubleSided": true, "pbrMetallicRoughness": {"baseColorFactor": [0.7, 0.75, 0.8, 1.0], "metallicFactor": 0.1}});
    let mut head = json!({
        "asset": {"version": "2.0", "generator": "egads tess"},
        "scene": 0,
        "scenes": [{"nodes": [parts.len()]}],
        "nodes": scene.nodes,
        "meshes": scene.meshes,
        "materials": [material],
        "accessors": scene.accessors,
        "bufferViews": scene.views,
        "buffers": [{"byteLength": scene.buffer.len()}],
    })
    .to_string()
    .into_bytes();
    head.resize(head.len().next_multiple_of(4), b' ');
    let length = |size: usize| {
        u32::try_from(size).map(u32::to_le_bytes).map_err(|_| io::Error::other("too large for GLB"))
    };
    let total = length(28 + head.len() + scene.buffer.len())?;
    out.write_all(
        [*b"glTF", 2_u32.to_le_bytes(), total, length(head.len())?, *b"JSON"].as_flattened(),
    )?;
    out.write_all(&head)?;
    out.write_all([length(scene.buffer.len())?, *b"BIN\0"].as_flattened())?;
    out.write_all(&scene.buffer)
}
