//! Models from bytes and to bytes.

use crate::points::optional_tolerance;
use crate::{Code, Context, Item, LoadOptions, ObjectId, Result};
use egads_formats::stream::{self, SweptSurfaces};
use egads_formats::text::{self, Version};
use egads_formats::{Content, Document, Extra, Loaded};
use egads_occt::{Exchange, Saved};

/// A format that holds a Model.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FileFormat {
    /// BRep text with attributes and tessellations.
    Egads,
    /// BRep text alone.
    Brep,
    /// The stream of exportModel.
    Stream,
    /// `.step` or `.stp`.
    Step,
    /// `.iges` or `.igs`.
    Iges,
}

impl FileFormat {
    /// The format that a file name's extension stands for, in any case.
    pub fn of_name(name: &str) -> Result<Self> {
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        match extension.to_ascii_lowercase().as_str() {
            "egads" => Ok(Self::Egads),
            "brep" => Ok(Self::Brep),
            "egadslite" => Ok(Self::Stream),
            "step" | "stp" => Ok(Self::Step),
            "iges" | "igs" => Ok(Self::Iges),
            _ => Err(Code::NoData.because(format!(
                "name: {name:.200?} does not end in .egads, .brep, .egadslite, .step, .stp, .iges or .igs"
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

/// As in EGADS, no flag changes a file that has attributes by index. A wish to sew is more than a flag.
fn as_stored(mut loaded: Loaded, options: &LoadOptions) -> Loaded {
    loaded
        .warnings
        .extend(options.sew.map(|_| "this format is never sewn on loading; use SewFaces".into()));
    loaded
}

impl Context {
    /// loadModel. The extension of the name tells the format.
    pub fn load_model(
        &mut self,
        name: &str,
        bytes: &[u8],
        options: &LoadOptions,
    ) -> Result<LoadedModel> {
        options
            .sew
            .map(|tolerance| optional_tolerance("options.sew_tolerance", tolerance))
            .transpose()?;
        let loaded = match FileFormat::of_name(name)? {
            FileFormat::Egads => as_stored(text::read_egads(bytes)?, options),
            FileFormat::Stream => as_stored(stream::read(bytes)?, options),
            FileFormat::Brep => {
                self.occt().finish_loading(text::read_brep(bytes)?, name, options)?
            }
            FileFormat::Step => self.occt().load(Exchange::Step, name, bytes, options)?,
            FileFormat::Iges => self.occt().load(Exchange::Iges, name, bytes, options)?,
        };
        Ok(self.enter_loaded(loaded))
    }

    /// importModel.
    pub fn import_model(&mut self, bytes: &[u8]) -> Result<LoadedModel> {
        Ok(self.enter_loaded(stream::read(bytes)?))
    }

    fn enter_loaded(&mut self, Loaded { document, warnings }: Loaded) -> LoadedModel {
        let model = self.enter_document(document);
        LoadedModel { model, bodies: self.bodies_of(model).into(), warnings }
    }

    /// As [`Self::save_model_with_warnings`], for a caller that wants only the file.
    pub fn save_model(
        &self,
        id: ObjectId,
        format: FileFormat,
        version: Version,
    ) -> Result<Vec<u8>> {
        Ok(self.save_model_with_warnings(id, format, version)?.bytes)
    }

    /// saveModel, of a Model or of one Body.
    pub fn save_model_with_warnings(
        &self,
        id: ObjectId,
        format: FileFormat,
        version: Version,
    ) -> Result<Saved> {
        let document = match &self.object("object", id)?.item {
            Item::Body { body, .. } => {
                Document { bodies: vec![self.gather_body(id, body)], ..Document::default() }
            }
            _ => self.gather_model("object", id)?,
        };
        let exchange = |format| Ok(self.occt().save_with_warnings(format, &document)?);
        let bytes = match format {
            FileFormat::Egads => text::write_egads(&document, version)?,
            FileFormat::Brep => text::write_brep(&document, version)?,
            FileFormat::Stream => stream::write(&document, SweptSurfaces::default())?,
            FileFormat::Step => return exchange(Exchange::Step),
            FileFormat::Iges => return exchange(Exchange::Iges),
        };
        Ok(bytes.into())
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
                _ => {
                    let source =
                        model.children.iter().position(|&other| Some(other) == child.reference);
                    document.extras.push(Extra {
                        source: source.expect("a Model holds the sources of its extras"),
                        content: self.extra(argument, *child_id)?,
                        attributes: child.attributes.persistent(),
                    });
                }
            }
        }
        Ok(document)
    }

    /// A closed tessellation, or a closed EBody with the attributes of its parts.
    pub(crate) fn extra(&self, argument: &str, id: ObjectId) -> Result<Content> {
        if !matches!(self.object(argument, id)?.item, Item::EBody(_)) {
            return Ok(Content::Tessellation(self.closed_tessellation(argument, id)?.clone()));
        }
        let effective = self.closed_ebody(argument, id)?;
        let of = |ids: &Vec<ObjectId>| {
            ids.iter().map(|id| self.objects[id].attributes.persistent()).collect()
        };
        Ok(Content::EBody(effective.ebody.clone(), effective.ids.each_ref().map(of)))
    }
}
