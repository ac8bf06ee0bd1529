//! Small valid files that between them hold every kind of record.

use egads_brep::{Attribute, AttributeValue, AttributedBody, Attributes, Body, BodyKind};
use egads_brep::{Class, Entity};
use egads_build::patch;
use egads_context::FileFormat;
use egads_formats::stream::{self, SweptSurfaces};
use egads_formats::text::{self, Version};
use egads_formats::{Content, Document, Extra};
use egads_geometry::{Axes, Curve3, Frame, Interval, Rect, SplineCurve, Surface, Vec3};
use egads_mesh::effective::Draft;
use egads_mesh::{Control, Limits, Tessellation};
use egads_tests as models;
use std::path::Path;
use std::sync::Arc;

/// Fills the folder with files in the format of `name`.
pub fn write(name: &str, folder: &Path) {
    let format = FileFormat::of_name(name).unwrap();
    let mut documents: Vec<_> = bodies().into_iter().map(|body| bare([body])).collect();
    documents.push(bare([models::roof(), models::spindle()]));
    if format != FileFormat::Brep {
        let [block, _, cone, cylinder, _] = models::primitives().map(|p| p.build(false).unwrap());
        documents.extend([models::roof(), models::spindle(), cone].map(meshed));
        documents.extend([with_ebody(cylinder, &[0, 1]), with_ebody(block, &[])]);
    }
    std::fs::create_dir_all(folder).unwrap();
    for (number, document) in documents.iter().enumerate() {
        let version = [Version::V1, Version::V2, Version::V3][number % 3];
        let files = match format {
            FileFormat::Stream => [SweptSurfaces::Exact, SweptSurfaces::AsSplines]
                .map(|swept| stream::write(document, swept).unwrap())
                .to_vec(),
            FileFormat::Brep => brep_variants(document, version),
            _ => vec![text::write_egads(document, version).unwrap()],
        };
        for (variant, bytes) in files.iter().enumerate() {
            std::fs::write(folder.join(format!("{number}-{variant}-{name}")), bytes).unwrap();
        }
    }
}

/// The writer makes no locations and leaves out no pcurve, but other programs do.
fn brep_variants(document: &Document, version: Version) -> Vec<Vec<u8>> {
    // In version 1, a pcurve of an Edge is one line.
    let [plain, oldest] = [version, Version::V1]
        .map(|version| String::from_utf8(text::write_brep(document, version).unwrap()).unwrap());
    let locations =
        "Locations 3\n1\n0 -2 0 1\n2 0 0 0\n0 0 2 0\n1\n-1 0 0 0\n0 1 0 0\n0 0 1 0\n2 1 2 2 -1 0";
    let located = plain.replace("Locations 0", locations);
    let placed = format!("{}+1 3\n", located.strip_suffix("+1 0\n").unwrap());
    let (geometry, shapes) = oldest.split_at(oldest.find("TShapes").unwrap());
    let is_pcurve = |line: &str| line.starts_with("2 ") && line.split_whitespace().count() == 6;
    let kept: String = shapes.split_inclusive('\n').filter(|line| !is_pcurve(line)).collect();
    let projected = format!("{geometry}{kept}");
    [plain, placed, projected].map(String::into_bytes).into()
}

fn bodies() -> Vec<Body> {
    let mut bodies: Vec<_> = models::all().into_iter().map(|(_, body)| body).collect();
    let (frame, range) = (Frame::WORLD, Rect::from_limits([0.1, 0.9, 0.2, 0.8]));
    let axes = Axes { origin: Vec3::zeros(), x: Vec3::x(), y: Vec3::y() };
    let circle = Arc::new(Curve3::Circle { axes, radius: 2.0 });
    let poles = vec![Vec3::x(), Vec3::y(), -Vec3::x(), -Vec3::y()];
    let ring = SplineCurve::new(models::even_basis(2, 4, true), poles, Some(vec![1.5; 4]));
    let curves = [
        Curve3::Ellipse { axes, major: 2.0, minor: 1.0 },
        Curve3::Parabola { axes, focus: 1.0 },
        Curve3::Hyperbola { axes, major: 2.0, minor: 1.0 },
        Curve3::Trimmed { basis: circle.clone(), range: Interval::new(0.0, 1.0) },
        Curve3::Offset { basis: circle, distance: 0.5, direction: Vec3::z() },
        Curve3::BSpline(ring.unwrap()),
    ];
    let walls = curves.map(|c| Surface::Extrusion { curve: c.into(), direction: Vec3::z() });
    let trimmed = Surface::Trimmed { basis: Surface::Sphere { frame, radius: 1.0 }.into(), range };
    bodies.extend(walls.into_iter().chain([trimmed]).map(|s| patch(s, range).unwrap()));
    let outline = models::roof().loops()[0].clone();
    bodies.push(Body::new(BodyKind::Wire, vec![Entity::Loop(outline)]).unwrap());
    bodies
}

fn bare(bodies: impl IntoIterator<Item = Body>) -> Document {
    let bodies = bodies.into_iter().map(|body| AttributedBody::bare(body.into())).collect();
    Document { bodies, ..Document::default() }
}

/// One attribute, whose type depends on the number.
fn attributes(number: usize) -> Attributes {
    let value = match number % 4 {
        0 => AttributeValue::Ints(vec![1, -2]),
        1 => AttributeValue::Reals(vec![0.5]),
        2 => AttributeValue::Text("Flügel #1\n".into()),
        _ => AttributeValue::Csys { definition: vec![0.5; 3], frame: Box::new([0.25; 12]) },
    };
    Attributes(vec![Attribute { name: "a".into(), value }])
}

/// Few triangles, since short inputs run faster.
fn coarse() -> Limits {
    Limits { angle: 60.0, ..Limits::default() }
}

fn meshed(body: Body) -> Document {
    let body = Arc::new(body);
    let parts = Class::ALL.map(|class| (0..body.count(class)).map(attributes).collect());
    let mesh = Tessellation::of(body.clone(), &coarse(), &Control::default()).unwrap();
    let content = Content::Tessellation(mesh.into());
    Document {
        attributes: attributes(2),
        bodies: vec![AttributedBody { body, own: attributes(3), parts }],
        extras: vec![Extra { source: 0, content, attributes: attributes(0) }],
    }
}

/// The Body, an EBody in which some Faces are one, and a mesh of that.
fn with_ebody(body: Body, merged: &[usize]) -> Document {
    let (mut document, control) = (bare([body]), Control::default());
    let mesh = Tessellation::of(document.bodies[0].body.clone(), &coarse(), &control).unwrap();
    let mut draft = Draft::new(mesh.into(), 5.0, Default::default()).unwrap();
    if !merged.is_empty() {
        draft.merge(merged, &control).unwrap();
    }
    let ebody = draft.ebody(None).unwrap();
    let open = Tessellation::open(ebody.domain().clone());
    let mesh = open.finished(&coarse(), &Default::default(), &control).unwrap();
    let layout = ebody.layout();
    let counts = [layout.edges.len(), layout.loops.len(), layout.faces.len(), layout.shells.len()];
    let parts = counts.map(|count| (0..count).map(attributes).collect());
    let contents = [Content::EBody(ebody.into(), parts), Content::Tessellation(mesh.into())];
    for (source, content) in contents.into_iter().enumerate() {
        document.extras.push(Extra { source, content, attributes: attributes(source) });
    }
    document
}
