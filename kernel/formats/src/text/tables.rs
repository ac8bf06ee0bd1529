//! The tables of BRep text as they stand in the file, with every index checked.

use super::placement::Placement;
use super::scanner::Scanner;
use super::{Version, geometry};
use crate::budget::Budget;
use crate::error::Result;
use crate::fields::Fields;
use egads_geometry::{Curve2, Curve3, Interval, Surface, Transform, Vec3};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Tables {
    pub matrices: Vec<Transform>,
    /// Entry 0 is the identity.
    pub locations: Vec<Placement>,
    pub pcurves: Vec<Arc<Curve2>>,
    pub curves: Vec<Arc<Curve3>>,
    pub surfaces: Vec<Arc<Surface>>,
    /// Children come before their parents.
    pub shapes: Vec<Shape>,
    pub root: Option<Reference>,
}

pub(super) struct Shape {
    pub data: ShapeData,
    pub children: Vec<Reference>,
}

pub(super) enum ShapeData {
    Vertex { point: Vec3, tolerance: f64 },
    Edge(EdgeData),
    Wire,
    Face { surface: Option<Located>, tolerance: f64 },
    Shell,
    Solid,
    Compound,
}

pub(super) struct EdgeData {
    pub tolerance: f64,
    /// Whether the file vouches that curve and pcurves share their parameter.
    pub same_parameter: bool,
    pub degenerate: bool,
    pub curve: Option<(Located, Interval)>,
    pub traces: Vec<Trace>,
}

/// An Edge on one surface. The two pcurves, for the forward and the reversed use, differ on a seam.
pub(super) struct Trace {
    pub pcurves: [usize; 2],
    pub surface: Located,
    pub range: Interval,
}

/// An entry of a geometry table and its location.
#[derive(Clone, Copy)]
pub(super) struct Located {
    pub index: usize,
    pub location: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Orientation {
    Forward,
    Reversed,
    Internal,
    External,
}

#[derive(Clone, Copy)]
pub(super) struct Reference {
    pub orientation: Orientation,
    pub shape: usize,
    pub location: usize,
}

pub(super) fn read(s: &mut Scanner, version: Version) -> Result<Tables> {
    let mut tables = Tables { locations: vec![Placement::default()], ..Tables::default() };
    let mut budget = Budget::of_file(s.room());
    for _ in 0..s.table("Locations")? {
        let location = tables.read_location(s, &mut budget)?;
        tables.locations.push(location);
    }
    let count = s.table("Curve2ds")?;
    tables.pcurves = s.list(count, |s| geometry::curve(s, 1))?;
    let count = s.table("Curves")?;
    tables.curves = s.list(count, |s| geometry::curve(s, 1))?;
    skip_polygons(s)?;
    let count = s.table("Surfaces")?;
    tables.surfaces = s.list(count, |s| geometry::surface(s, 1))?;
    skip_triangulations(s, version)?;
    let total = s.table("TShapes")?;
    for _ in 0..total {
        let data = tables.read_shape_data(s, version)?;
        s.word("the flags of a shape", |word| {
            word.iter().all(|byte| b"01".contains(byte)).then_some(())
        })?;
        let mut children = Vec::new();
        while let Some(child) = tables.read_reference(s, total)? {
            children.push(child);
        }
        tables.shapes.push(Shape { data, children });
    }
    tables.root = tables.read_reference(s, total)?;
    Ok(tables)
}

const MESH: &str = "a field of a stored mesh";

fn skip_polygons(s: &mut Scanner) -> Result<()> {
    for _ in 0..s.table("Polygon3D")? {
        let (count, parameters) = (s.count(MESH)?, s.flag(MESH)?);
        s.skip_reals(1 + count * (3 + usize::from(parameters)), MESH)?;
    }
    for _ in 0..s.table("PolygonOnTriangulations")? {
        let count = s.count(MESH)?;
        s.skip_ints(count, MESH)?;
        s.byte("the letter p", |byte| (byte == b'p').then_some(()))?;
        s.skip_reals(1, MESH)?;
        let parameters = s.flag(MESH)?;
        s.skip_reals(count * usize::from(parameters), MESH)?;
    }
    Ok(())
}

fn skip_triangulations(s: &mut Scanner, version: Version) -> Result<()> {
    for _ in 0..s.table("Triangulations")? {
        let (count, triangles, uvs) = (s.count(MESH)?, s.count(MESH)?, s.flag(MESH)?);
        let normals = version == Version::V3 && s.flag(MESH)?;
        let per_vertex = 3 + 2 * usize::from(uvs) + 3 * usize::from(normals);
        s.skip_reals(1 + count * per_vertex + 3 * triangles, MESH)?;
    }
    Ok(())
}

/// OpenCASCADE reports no tolerance below its default, whatever a file says.
fn tolerance(s: &mut Scanner) -> Result<f64> {
    match s.real("a tolerance")? {
        negative @ ..0.0 => Err(s.error(format!("the tolerance {negative} is negative"))),
        tolerance => Ok(tolerance.max(egads_brep::DEFAULT_TOLERANCE)),
    }
}

fn skip_continuity(s: &mut Scanner) -> Result<()> {
    s.word("a continuity", |word| matches!(word, [b'C' | b'G', _]).then_some(()))
}

impl Tables {
    fn location(&self, s: &mut Scanner) -> Result<usize> {
        Ok(s.optional_index("a location index", self.locations.len() - 1)?
            .map_or(0, |index| index + 1))
    }

    fn surface(&self, s: &mut Scanner) -> Result<Located> {
        Ok(Located {
            index: s.index("a surface index", self.surfaces.len())?,
            location: self.location(s)?,
        })
    }

    fn read_location(&mut self, s: &mut Scanner, budget: &mut Budget) -> Result<Placement> {
        if s.index("the type of a location", 2)? == 0 {
            let rows = s.vector::<12>("a matrix")?.into();
            self.matrices.push(s.check(Transform::from_rows(&rows))?);
            return Ok(Placement::of_matrix(self.matrices.len() - 1));
        }
        let mut product = Placement::default();
        while let factor @ 1.. = self.location(s)? {
            let power = s.int("the power of a location")?;
            product =
                s.check(self.locations[factor].power(power).and_then(|next| next.after(&product)))?;
            let paid = budget.spend(product.weight() + self.locations[factor].weight());
            s.check(paid.map_err(|_| "the locations expand to too many factors"))?;
        }
        Ok(product)
    }

    /// A reference, or `None` at the star that ends a list. Shapes are numbered from the end.
    fn read_reference(&self, s: &mut Scanner, total: usize) -> Result<Option<Reference>> {
        let orientation = s.byte("a reference to a shape", |byte| match byte {
            b'+' => Some(Some(Orientation::Forward)),
            b'-' => Some(Some(Orientation::Reversed)),
            b'i' => Some(Some(Orientation::Internal)),
            b'e' => Some(Some(Orientation::External)),
            b'*' => Some(None),
            _ => None,
        })?;
        let Some(orientation) = orientation else { return Ok(None) };
        let shape = total - s.index("a shape index", total)? - 1;
        if shape >= self.shapes.len() {
            return Err(s.error(format!("shape {} is used before it is defined", total - shape)));
        }
        Ok(Some(Reference { orientation, shape, location: self.location(s)? }))
    }

    fn read_shape_data(&self, s: &mut Scanner, version: Version) -> Result<ShapeData> {
        let tags = [b"Ve", b"Ed", b"Wi", b"Fa", b"Sh", b"So", b"CS", b"Co"];
        let tag = s.word("the tag of a shape", |word| tags.into_iter().find(|tag| word == *tag))?;
        Ok(match tag {
            b"Ve" => read_vertex(s)?,
            b"Ed" => ShapeData::Edge(self.read_edge(s, version)?),
            b"Wi" => ShapeData::Wire,
            b"Fa" => self.read_face(s)?,
            b"Sh" => ShapeData::Shell,
            b"So" => ShapeData::Solid,
            _ => ShapeData::Compound,
        })
    }

    fn read_edge(&self, s: &mut Scanner, version: Version) -> Result<EdgeData> {
        let mut edge = EdgeData {
            tolerance: tolerance(s)?,
            same_parameter: s.flag("the same-parameter flag")? & s.flag("the same-range flag")?,
            degenerate: s.flag("the degenerate flag")?,
            curve: None,
            traces: Vec::new(),
        };
        while let Some(kind) = s.optional_index("the type of an Edge's geometry", 7)? {
            match kind + 1 {
                1 => {
                    let index = s.index("a curve index", self.curves.len())?;
                    edge.curve = Some((
                        Located { index, location: self.location(s)? },
                        s.interval("a range")?,
                    ));
                }
                kind @ (2 | 3) => {
                    let mut pcurves = [s.index("a pcurve index", self.pcurves.len())?; 2];
                    if kind == 3 {
                        pcurves[1] = s.index("a pcurve index", self.pcurves.len())?;
                        skip_continuity(s)?;
                    }
                    edge.traces.push(Trace {
                        pcurves,
                        surface: self.surface(s)?,
                        range: s.interval("a range")?,
                    });
                    s.skip_reals(
                        if version == Version::V2 { 4 } else { 0 },
                        "the end of a pcurve",
                    )?;
                }
                4 => {
                    skip_continuity(s)?;
                    self.surface(s)?;
                    self.surface(s)?;
                }
                kind => s.skip_ints(kind - 3, MESH)?,
            }
        }
        Ok(edge)
    }

    fn read_face(&self, s: &mut Scanner) -> Result<ShapeData> {
        if s.int("the natural-restriction flag")? == 2 {
            s.skip_ints(1, MESH)?;
            return Ok(ShapeData::Face { surface: None, tolerance: 0.0 });
        }
        let tolerance = tolerance(s)?;
        let index = s.optional_index("a surface index", self.surfaces.len())?;
        let location = self.location(s)?;
        // The flags that follow hold only 0 and 1.
        if s.peek() == Some(b'2') {
            s.skip_ints(2, MESH)?;
        }
        Ok(ShapeData::Face { surface: index.map(|index| Located { index, location }), tolerance })
    }
}

fn read_vertex(s: &mut Scanner) -> Result<ShapeData> {
    const WHAT: &str = "a parameter of a vertex";
    let (tolerance, point) = (tolerance(s)?, s.vector("a vertex")?);
    loop {
        s.any_real(WHAT)?;
        match s.optional_index("the type of a vertex's geometry", 3)? {
            None => return Ok(ShapeData::Vertex { point, tolerance }),
            Some(kind) => s.skip_reals([2, 3, 3][kind], WHAT)?,
        }
    }
}
