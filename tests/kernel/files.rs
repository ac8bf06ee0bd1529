//! Writing and reading files and streams.

use crate::checks::{assert_manifold, assert_near, mesh_of};
use egads_brep::{Attribute, AttributeValue, AttributedBody, Attributes, Body, Class, Entity};
use egads_formats::stream::{self, SweptSurfaces};
use egads_formats::text::{self, Version};
use egads_formats::{Content, Document, Extra, member_type};
use egads_geometry::Vec3;
use egads_tests as models;
use std::sync::Arc;

pub fn awkward_attributes(number: usize) -> Attributes {
    let values = [
        ("ints", AttributeValue::Ints(vec![number as i32, i32::MIN])),
        ("reals", AttributeValue::Reals(vec![0.1 + 0.2, -1e-300])),
        ("größe", AttributeValue::Text("翼 #1\n## two lines ".into())),
        ("load 1", AttributeValue::Text(String::new())),
        (
            "load 2",
            AttributeValue::Csys { definition: vec![0.5; 3], frame: Box::new([1.0 / 3.0; 12]) },
        ),
    ];
    Attributes(values.map(|(name, value)| Attribute { name: name.into(), value }).into())
}

/// The Body with a coarse mesh, and attributes on everything.
pub fn document_of(body: impl Into<Arc<Body>>) -> Document {
    let body = body.into();
    let parts = Class::ALL.map(|class| (0..body.count(class)).map(awkward_attributes).collect());
    let mesh = mesh_of(body.clone(), 0.0, 0.0, 0.0).into();
    Document {
        attributes: awkward_attributes(100),
        extras: vec![Extra {
            source: 0,
            content: Content::Tessellation(mesh),
            attributes: awkward_attributes(101),
        }],
        bodies: vec![AttributedBody { body, own: awkward_attributes(102), parts }],
    }
}

/// Each entity's type, the indices of its parts, and a point of it.
fn outline(body: &Body) -> Vec<(i32, Vec<usize>, Vec3)> {
    let described = body.all_entities().map(|entity| {
        let mut parts: Vec<_> = entity.parts().iter().map(|part| body.index(part.key())).collect();
        parts.sort_unstable();
        let point = match &entity {
            Entity::Node(node) => Some(node.point()),
            Entity::Edge(edge) => edge.curve().map(|curve| curve.point(edge.range().at(0.3))),
            Entity::Face(face) => Some(face.surface().point(&face.range().at(0.3, 0.6))),
            _ => None,
        };
        (member_type::of_entity(&entity), parts, point.unwrap_or_default())
    });
    described.collect()
}

#[track_caller]
pub fn assert_same(read: &Document, written: &Document) {
    assert_eq!(read.attributes, written.attributes);
    assert_eq!(read.bodies.len(), written.bodies.len());
    for (a, b) in read.bodies.iter().zip(&written.bodies) {
        assert_eq!((a.body.kind(), &a.own, &a.parts), (b.body.kind(), &b.own, &b.parts));
        for (x, y) in outline(&a.body).into_iter().zip(outline(&b.body)) {
            assert_eq!((x.0, x.1), (y.0, y.1));
            assert!((x.2 - y.2).norm() < 1e-11, "{:?} is not {:?}", x.2, y.2);
        }
        let [x, y] = [a, b].map(|item| item.body.mass_properties().unwrap());
        assert_near(x.volume, y.volume, 1e-9);
        assert_near(x.extent, y.extent, 1e-9);
    }
    assert_eq!(read.extras.len(), written.extras.len());
    for (a, b) in read.extras.iter().zip(&written.extras) {
        assert_eq!((a.source, &a.attributes), (b.source, &b.attributes));
        match (&a.content, &b.content) {
            (Content::Tessellation(a), Content::Tessellation(b)) => {
                assert!(a.edges() == b.edges());
                for (x, y) in a.faces().iter().zip(b.faces()) {
                    assert!((&x.points, &x.uvs, &x.triangles) == (&y.points, &y.uvs, &y.triangles));
                }
                assert_eq!(assert_manifold(a), assert_manifold(b));
            }
            (Content::EBody(a, a_parts), Content::EBody(b, b_parts)) => {
                let (a, b) = (a.layout(), b.layout());
                assert_eq!(
                    (a_parts, &a.edges, &a.loops, &a.shells),
                    (b_parts, &b.edges, &b.loops, &b.shells)
                );
                for (x, y) in a.faces.iter().zip(&b.faces) {
                    assert!((&x.loops, &x.tiles, &x.map) == (&y.loops, &y.tiles, &y.map));
                }
            }
            _ => panic!("an extra has changed its class"),
        }
    }
}

/// Writes the document in every format, and checks what is read back.
pub fn assert_survives_files(document: &Document) {
    let texts = [Version::V1, Version::V2, Version::V3]
        .map(|version| text::read_egads(&text::write_egads(document, version).unwrap()));
    let streams = [SweptSurfaces::AsSplines, SweptSurfaces::Exact]
        .map(|swept| stream::read(&stream::write(document, swept).unwrap()));
    for loaded in texts.into_iter().chain(streams).map(Result::unwrap) {
        assert_eq!(loaded.warnings, [""; 0]);
        assert_same(&loaded.document, document);
    }
}

#[test]
fn every_model_survives_every_format() {
    for (name, body) in models::all() {
        println!("{name}");
        assert_survives_files(&document_of(body));
    }
}

#[test]
fn windows_line_ends_and_byte_order_marks_change_nothing() {
    let document = document_of(models::spindle());
    let clean = String::from_utf8(text::write_egads(&document, Version::V2).unwrap()).unwrap();
    let windows = clean.replace('\n', "\r\n");
    let wide = format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{feff}{clean}").into_bytes(), windows.into_bytes(), wide] {
        assert_same(&text::read_egads(&bytes).unwrap().document, &document);
    }
}

#[test]
fn latin_1_text_is_read_with_a_warning() {
    let mut document = Document {
        bodies: vec![AttributedBody::bare(models::roof().into())],
        ..Document::default()
    };
    document
        .attributes
        .0
        .push(Attribute { name: "part".into(), value: AttributeValue::Text("Fl@gel".into()) });
    let bytes = text::write_egads(&document, Version::V2).unwrap();
    let bytes: Vec<_> =
        bytes.into_iter().map(|byte| if byte == b'@' { 0xfc } else { byte }).collect();
    let loaded = text::read_egads(&bytes).unwrap();
    assert_eq!(
        loaded.document.attributes.get("part"),
        Some(&AttributeValue::Text("Flügel".into()))
    );
    assert!(loaded.warnings[0].contains("Latin-1"));
}

#[test]
fn locations_move_scale_and_mirror_their_shapes() {
    let cylinder = models::primitives()[3].build(false).unwrap();
    let before = cylinder.mass_properties().unwrap();
    let document =
        Document { bodies: vec![AttributedBody::bare(cylinder.into())], ..Document::default() };
    let plain = String::from_utf8(text::write_brep(&document, Version::V1).unwrap()).unwrap();
    // The second location is the square of the first, and the third mirrors.
    let locations =
        "Locations 3\n1\n0 -2 0 1\n2 0 0 0\n0 0 2 0\n2 1 2 0\n1\n-1 0 0 0\n0 1 0 0\n0 0 1 0";
    let first = |p: Vec3| Vec3::new(1.0 - 2.0 * p.y, 2.0 * p.x, 2.0 * p.z);
    let c = before.centroid;
    for (location, factor, centroid) in
        [(1, 8.0, first(c)), (2, 64.0, first(first(c))), (3, 1.0, Vec3::new(-c.x, c.y, c.z))]
    {
        let body_text = plain.replace("Locations 0", locations);
        let placed = format!("{}+1 {location}\n", body_text.strip_suffix("+1 0\n").unwrap());
        let body = text::read_brep(placed.as_bytes()).unwrap().document.bodies.remove(0).body;
        let found = body.mass_properties().unwrap();
        assert_near(found.volume, factor * before.volume, 1e-9);
        assert!((found.centroid - centroid).norm() < 1e-9);
        assert_eq!(assert_manifold(&mesh_of(body, 0.1, 0.01, 20.0)), 2);
    }
}

/// A wire of one line from the origin to (3, 4, 0), written field by field from the format.
fn wire_stream(minor: i32, big_endian: bool) -> Vec<u8> {
    let bounds = [0.0, 0.0, 0.0, 3.0, 4.0, 0.0];
    let fields: [(&[i32], &[f64]); 10] = [
        (&[98789, 1, minor], &bounds),
        (&[1, 0, 6, 0, 1, 0, 2, 1, 1, 0, 0, 1, 0, 0, 6], &[0.0, 0.0, 0.0, 0.6, 0.8, 0.0]),
        (&[0], &[0.0, 0.0, 0.0, 1e-7]),
        (&[0], &[3.0, 4.0, 0.0, 1e-7]),
        (&[0, 2, 1, 1, 2], &[0.0, 5.0]),
        (&[], &bounds),
        (&[], &[1e-7]),
        (&[0, 3, 1, 0], &bounds),
        (&[1, 1, 0], &bounds),
        (&[0, 0][..1 + minor as usize], &[]),
    ];
    let scalars = fields.into_iter().flat_map(|(ints, reals)| {
        let ints = ints.iter().map(|int| int.to_le_bytes().to_vec());
        ints.chain(reals.iter().map(|real| real.to_le_bytes().to_vec()))
    });
    scalars
        .flat_map(|bytes| if big_endian { bytes.into_iter().rev().collect() } else { bytes })
        .collect()
}

#[test]
fn streams_of_both_revisions_and_byte_orders_are_read_and_the_newer_is_written() {
    for (minor, big_endian) in [(0, false), (0, true), (1, false), (1, true)] {
        let document = stream::read(&wire_stream(minor, big_endian)).unwrap().document;
        assert_near(document.bodies[0].body.mass_properties().unwrap().extent, 5.0, 1e-14);
        assert_eq!(stream::write(&document, SweptSurfaces::Exact).unwrap(), wire_stream(1, false));
    }
}
