//! What follows the Bodies of a Model: tessellations and EBodies.

mod read_effective;
pub(crate) mod read_mesh;
mod write_effective;
pub(crate) mod write_mesh;

use crate::error::Result;
use crate::fields::Fields;
use crate::sink::Sink;
use crate::{Content, Document, Extra, Loaded};
use egads_brep::Body;
use egads_mesh::Tessellation;
use rustc_hash::FxHashMap;

const TESSELLATION: i32 = 2;
const EBODY: i32 = 35;

/// Reads the total of Bodies and extras, then the extras.
pub(crate) fn read<F: Fields>(source: &mut F, Loaded { document, .. }: &mut Loaded) -> Result<()> {
    let total = source.int("the number of objects in the Model")?;
    let mut domains = FxHashMap::default();
    for position in document.bodies.len()..usize::try_from(total).unwrap_or(0) {
        let class = source.int("the class of an extra object")?;
        let owner = source.index("the source of an extra object", position)?;
        let domain = || domains.entry(owner).or_insert_with(|| document.domain(owner)).clone();
        let (content, attributes) =
            match ((class == TESSELLATION).then(domain).flatten(), document.bodies.get(owner)) {
                (Some(domain), _) => {
                    if F::IS_TEXT {
                        source.int("the number of Nodes")?;
                    }
                    let (edges, faces) = read_mesh::parts(source, false)?;
                    let mesh = source.check(Tessellation::from_parts(domain, edges, faces))?;
                    (Content::Tessellation(mesh.into()), source.counted_attributes()?)
                }
                (_, Some(item)) if class == EBODY => read_effective::read(source, &item.body)?,
                _ => {
                    return Err(
                        source.error(format!("class {class} cannot follow object {}", owner + 1))
                    );
                }
            };
        document.extras.push(Extra { source: owner, content, attributes });
    }
    Ok(())
}

/// Writes the extras after so many Bodies. `place` gives the position in the file of a Body of the
/// document, and that Body as a reader will number it.
pub(crate) fn write<'a, S: Sink>(
    sink: &mut S,
    document: &Document,
    place: impl Fn(usize) -> Result<(usize, &'a Body)>,
    bodies: usize,
) -> Result<()> {
    for extra in &document.extras {
        let (position, body) = match extra.source.checked_sub(document.bodies.len()) {
            None => place(extra.source)?,
            Some(earlier) => (bodies + earlier, place(document.extras[earlier].source)?.1),
        };
        match &extra.content {
            Content::Tessellation(mesh) => {
                sink.int(TESSELLATION).indices([position]).line();
                if S::IS_TEXT {
                    sink.count(mesh.domain().nodes().len());
                }
                write_mesh::write(sink, mesh, body, false);
                sink.attributes(&extra.attributes);
            }
            Content::EBody(ebody, parts) => {
                write_effective::write(
                    sink.int(EBODY).indices([position]).line(),
                    ebody,
                    &extra.attributes,
                    parts,
                    body,
                )?;
            }
        }
    }
    Ok(())
}
