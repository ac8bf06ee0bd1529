//! Writing Bodies as BRep text. Stored orders are kept, so entities load with the same numbers.

use super::Version;
use super::write_geometry::{self, Put};
use crate::FormatError;
use crate::error::Result;
use egads_brep::{Body, BodyKind, Edge, EdgeKind, EdgeUse, Entity, Face, Key, Loop, Sense};
use egads_geometry::{Curve2, Curve3, Surface};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Room for most records of shapes.
const RECORD_BYTES: usize = 192;

/// A Body, or entities that are in none, to be written.
#[derive(Debug)]
pub struct Shape<'a> {
    roots: &'a [Entity],
    /// Everything at or beneath the roots, from the lowest class up.
    entities: Vec<Entity>,
    is_solid: bool,
}

impl<'a> Shape<'a> {
    /// The Shells of one solid, or else entities of any class, each a top shape.
    pub fn new(roots: &'a [Entity], is_solid: bool) -> Self {
        let mut entities = Entity::walk(roots);
        entities.sort_by_key(Entity::class);
        Self { roots, entities, is_solid }
    }
}

impl<'a> From<&'a Body> for Shape<'a> {
    fn from(body: &'a Body) -> Self {
        Self {
            roots: body.roots(),
            entities: body.all_entities().collect(),
            is_solid: body.kind() == BodyKind::Solid,
        }
    }
}

/// The records of one geometry table. Shared geometry is written once.
struct Table<T> {
    text: String,
    count: usize,
    numbers: FxHashMap<*const T, usize>,
    write: fn(&mut String, &T),
}

impl<T> Table<T> {
    fn new(write: fn(&mut String, &T)) -> Self {
        Self {
            text: String::with_capacity(32 * RECORD_BYTES),
            count: 0,
            numbers: FxHashMap::default(),
            write,
        }
    }

    fn number(&mut self, item: &Arc<T>) -> usize {
        self.numbers.get(&Arc::as_ptr(item)).copied().unwrap_or_else(|| self.add(item))
    }

    fn add(&mut self, item: &Arc<T>) -> usize {
        (self.write)(&mut self.text, item);
        self.count += 1;
        self.numbers.insert(Arc::as_ptr(item), self.count);
        self.count
    }
}

/// An Edge's pcurves on one surface, for its forward and its reversed use.
struct Trace {
    surface: usize,
    pcurves: [Option<Arc<Curve2>>; 2],
}

/// A shape's text up to its flags, and its children as orientations and positions.
type Record = (String, Vec<(char, usize)>);

struct Writer {
    version: Version,
    pcurves: Table<Curve2>,
    curves: Table<Curve3>,
    surfaces: Table<Surface>,
    records: Vec<Record>,
    /// The rest concern the Body being written.
    positions: FxHashMap<Key, usize>,
    traces: FxHashMap<Key, Vec<Trace>>,
    face_surfaces: FxHashMap<Key, usize>,
    /// The sense of the Face whose Loop it is. A wire's record leaves that sense out.
    loop_senses: FxHashMap<Key, Sense>,
}

fn mark(sense: Sense) -> char {
    if sense == Sense::Forward { '+' } else { '-' }
}

pub(super) fn write<'a>(
    shapes: impl Iterator<Item = impl Into<Shape<'a>>>,
    version: Version,
) -> Result<String> {
    let mut writer = Writer {
        version,
        pcurves: Table::new(write_geometry::curve),
        curves: Table::new(write_geometry::curve),
        surfaces: Table::new(write_geometry::surface),
        records: Vec::new(),
        positions: FxHashMap::default(),
        traces: FxHashMap::default(),
        face_surfaces: FxHashMap::default(),
        loop_senses: FxHashMap::default(),
    };
    let mut tops = Vec::new();
    for shape in shapes {
        tops.extend(writer.shape(&shape.into())?);
    }
    writer.records.push(("Co\n\n1100000".into(), tops));

    let mut text = format!("DBRep_DrawableShape\n\n{}\nLocations 0\n", version.header());
    text += &format!("Curve2ds {}\n{}", writer.pcurves.count, writer.pcurves.text);
    text += &format!("Curves {}\n{}", writer.curves.count, writer.curves.text);
    text += "Polygon3D 0\nPolygonOnTriangulations 0\n";
    text += &format!("Surfaces {}\n{}", writer.surfaces.count, writer.surfaces.text);
    let total = writer.records.len();
    text.reserve(total * RECORD_BYTES / 2);
    text += &format!("Triangulations 0\n\nTShapes {total}\n");
    for (head, children) in &writer.records {
        text.put(head).end_line();
        for (orientation, position) in children {
            text.put(format_args!("{orientation}{} 0", total - position));
        }
        text.put('*').end_line();
    }
    Ok(text + "\n+1 0\n")
}

impl Writer {
    /// Writes the entities from the bottom up; returns what the root refers to.
    fn shape(&mut self, shape: &Shape) -> Result<Vec<(char, usize)>> {
        self.positions.clear();
        self.traces.clear();
        self.loop_senses.clear();
        for entity in &shape.entities {
            if let Entity::Face(face) = entity {
                self.register(face);
            }
        }
        for entity in &shape.entities {
            let record = self.record(entity)?;
            self.positions.insert(entity.key(), self.records.len());
            self.records.push(record);
        }
        let tops = shape.roots.iter().map(|root| match root {
            Entity::Face(face) => (mark(face.sense()), self.positions[&root.key()]),
            _ => ('+', self.positions[&root.key()]),
        });
        let tops = tops.collect();
        if !shape.is_solid {
            return Ok(tops);
        }
        self.records.push(("So\n\n0100000".into(), tops));
        Ok(vec![('+', self.records.len() - 1)])
    }

    /// Gives the Face a surface record, and its Edges their pcurves on it.
    fn register(&mut self, face: &Face) {
        let side = |used: &EdgeUse| usize::from(used.sense != face.sense());
        let shared = self.surfaces.number(face.surface());
        // An Edge has one pcurve per surface record and side.
        let clashes = face.uses().any(|used| {
            let mut traces = self.traces.get(&used.edge.key()).into_iter().flatten();
            traces.any(|trace| trace.surface == shared && trace.pcurves[side(used)].is_some())
        });
        let surface = if clashes { self.surfaces.add(face.surface()) } else { shared };
        self.face_surfaces.insert(face.key(), surface);
        for used in face.uses().filter(|used| used.pcurve.is_some()) {
            let traces = self.traces.entry(used.edge.key()).or_default();
            let position =
                traces.iter().position(|trace| trace.surface == surface).unwrap_or_else(|| {
                    traces.push(Trace { surface, pcurves: [None, None] });
                    traces.len() - 1
                });
            traces[position].pcurves[side(used)] = used.pcurve.clone();
        }
        for bound in face.bounds() {
            self.loop_senses.entry(bound.wire.key()).or_insert(face.sense());
        }
    }

    fn record(&mut self, entity: &Entity) -> Result<Record> {
        let mut head = String::with_capacity(RECORD_BYTES);
        let children = match entity {
            Entity::Node(node) => {
                head.put("Ve").end_line().reals([&node.tolerance()]).end_line();
                head.reals(&node.point()).end_line().push_str("0 0\n\n0101101");
                Vec::new()
            }
            Entity::Edge(edge) => return self.edge(edge),
            Entity::Loop(wire) => return Ok(self.wire(wire)),
            Entity::Face(face) => {
                head.put("Fa").end_line().put(0).reals([&face.tolerance()]);
                head.put(self.face_surfaces[&face.key()]).push_str("0\n\n0101000");
                let bounds = face.bounds().iter().map(|bound| {
                    let as_written =
                        bound.wire.stored()[0].sense * self.loop_senses[&bound.wire.key()];
                    (
                        mark(bound.uses()[0].sense * face.sense() * as_written),
                        self.positions[&bound.wire.key()],
                    )
                });
                bounds.collect()
            }
            Entity::Shell(shell) => {
                head = format!("Sh\n\n0101{}00", u8::from(shell.is_closed()));
                // The Faces that bound are those of the stored list, in order, less internal ones.
                let mut bounding = shell.faces().iter().peekable();
                let faces = shell.stored().iter().map(|face| {
                    let bounds = bounding.next_if(|next| next.key() == face.key()).is_some();
                    (if bounds { mark(face.sense()) } else { 'i' }, self.positions[&face.key()])
                });
                faces.collect()
            }
        };
        Ok((head, children))
    }

    fn wire(&self, wire: &Loop) -> Record {
        let face_sense = self.loop_senses.get(&wire.key()).copied().unwrap_or(Sense::Forward);
        let uses = wire.stored().iter().map(|used| {
            (
                if used.internal { 'i' } else { mark(used.sense * face_sense) },
                self.positions[&used.edge.key()],
            )
        });
        (format!("Wi\n\n0101{}00", u8::from(wire.is_closed())), uses.collect())
    }

    fn edge(&mut self, edge: &Edge) -> Result<Record> {
        let range = [edge.range().lo, edge.range().hi];
        let traces = self.traces.remove(&edge.key()).unwrap_or_default();
        let degenerate = edge.kind() == EdgeKind::Degenerate;
        if degenerate && traces.is_empty() {
            let problem =
                "a degenerate Edge that lies on no curved Face cannot be written as BRep text";
            return Err(FormatError::Unwritable(problem.into()));
        }
        let mut head = String::with_capacity(RECORD_BYTES);
        head.put("Ed")
            .end_line()
            .reals([&edge.tolerance()])
            .put("1 1")
            .put(u8::from(degenerate))
            .end_line();
        if let Some(curve) = edge.curve() {
            head.put(1).put(self.curves.number(curve)).put(0).reals(&range).end_line();
        }
        for trace in &traces {
            let mut pcurves: Vec<_> = trace.pcurves.iter().flatten().collect();
            pcurves.dedup_by(|a, b| Arc::ptr_eq(a, b));
            match pcurves.iter().map(|pcurve| self.pcurves.number(pcurve)).collect::<Vec<_>>()[..] {
                [forward, reversed] => head.put(format_args!("3 {forward} {reversed}CN")),
                ref single => head.put(2).put(single[0]),
            };
            head.put(trace.surface).put(0).reals(&range).end_line();
            if self.version == Version::V2 {
                let [start, end] = range.map(|t| pcurves[pcurves.len() - 1].point(t));
                head.reals(&start).reals(&end).end_line();
            }
        }
        head += "0\n\n0101000";
        let mut ends = [('+', 0), ('-', 1)]
            .map(|(mark, end)| (mark, self.positions[&edge.nodes()[end].key()]));
        if edge.end_first() {
            ends.reverse();
        }
        Ok((head, ends.into()))
    }
}
