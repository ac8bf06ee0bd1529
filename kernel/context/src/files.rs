//! Models from bytes and to bytes.

use crate::{Code, Context, Item, ObjectId, Result};
use egads_formats::stream::{self, SweptSurfaces};
use egads_formats::text::{self, Version};
use egads_formats::{Document, Loaded, StoredTessellation};

/// A format that holds a Model.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FileFormat {
    /// BRep text with attributes and tessellations.
    Egads,
    /// BRep text alone.
    Brep,
    /// The stream of exportModel.
    Stream,
}

impl FileFormat {
    /// The format that a file name's extension stands for, in any case.
    pub fn of_name(name: &str) -> Result<Self> {
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        match extension.to_ascii_lowercase().as_str() {
            "egads" => Ok(Self::Egads),
            "brep" => Ok(Self::Brep),
            "egadslite" => Ok(Self::Stream),
            _ => Err(Code::NoData.because(format!(
                "name: {name:.200?} does not end in .egads, .brep or .egadslite"
            ))),
        }
    }
}

/// A Model that was read.
#[derive(Debug, Clone)]
pub struct LoadedModel {
    /// The Model.
    pub model: ObjectId,
    /// Its Bodies.
    pub bodies: Vec<ObjectId>,
    /// Anything that was left out, repaired or guessed.
    pub warnings: Vec<String>,
}

impl Context {
    /// loadModel, and importModel for a stream.
    pub fn load_model(&mut self, format: FileFormat, bytes: &[u8]) -> Result<LoadedModel> {
        let Loaded { document, warnings } = match format {
            FileFormat::Egads => text::read_egads(bytes),
            FileFormat::Brep => text::read_brep(bytes),
            FileFormat::Stream => stream::read(bytes),
        }?;
        let (count, model) = (document.bodies.len(), self.enter_document(document));
        Ok(LoadedModel { model, bodies: self.objects[&model].children[..count].to_vec(), warnings })
    }

    /// saveModel, of a Model or of one Body.
    pub fn save_model(
        &self,
        id: ObjectId,
        format: FileFormat,
        version: Version,
    ) -> Result<Vec<u8>> {
        let document = match &self.object("object", id)?.item {
            Item::Body { body, .. } => {
                Document { bodies: vec![self.gather_body(id, body)], ..Document::default() }
            }
            _ => self.gather_model("object", id)?,
        };
        Ok(match format {
            FileFormat::Egads => text::write_egads(&document, version),
            FileFormat::Brep => text::write_brep(&document, version),
            FileFormat::Stream => stream::write(&document, SweptSurfaces::default()),
        }?)
    }

    /// exportModel.
    pub fn export_model(&self, model: ObjectId, swept: SweptSurfaces) -> Result<Vec<u8>> {
        Ok(stream::write(&self.gather_model("model", model)?, swept)?)
    }

    pub(crate) fn gather_model(&self, argument: &str, id: ObjectId) -> Result<Document> {
        self.item(argument, id, (Code::NotModel, "a Model"), |item| {
            matches!(item, Item::Model { .. }).then_some(())
        })?;
        let model = &self.objects[&id];
        let mut document =
            Document { attributes: model.attributes.persistent(), ..Document::default() };
        for child_id in &model.children {
            let child = &self.objects[child_id];
            match &child.item {
                Item::Body { body, .. } => document.bodies.push(self.gather_body(*child_id, body)),
                Item::Tessellation(mesh) => {
                    let body =
                        model.children.iter().position(|&body| Some(body) == child.reference);
                    let body = body.expect("a Model holds the Bodies of its tessellations");
                    document.tessellations.push(StoredTessellation {
                        body,
                        mesh: mesh.clone(),
                        attributes: child.attributes.persistent(),
                    });
                }
                _ => unreachable!("a Model holds only Bodies and tessellations"),
            }
        }
        Ok(document)
    }
}
