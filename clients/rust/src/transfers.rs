//! Files, descriptions and meshes, which travel in pieces.

use crate::v1::stream_tessellation_response::Piece;
use crate::{Result, Session, v1};
use egads_proto::Download;
use prost::bytes::Bytes;

/// A whole tessellation, with one part per Edge and per Face.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Mesh {
    /// Its size and shortfalls.
    pub summary: v1::TessSummary,
    /// The Edges in index order.
    pub edges: Vec<v1::EdgePart>,
    /// The Faces in index order.
    pub faces: Vec<v1::FacePart>,
}

impl Session {
    /// Uploads a file. Only the extension of `name` counts.
    pub async fn load_model(
        &self,
        name: &str,
        data: impl Into<Bytes>,
    ) -> Result<v1::LoadModelResponse> {
        self.load_model_with(name, data, v1::LoadOptions::default()).await
    }

    /// As [`Self::load_model`], with options for STEP, IGES and BRep.
    pub async fn load_model_with(
        &self,
        name: &str,
        data: impl Into<Bytes>,
        options: v1::LoadOptions,
    ) -> Result<v1::LoadModelResponse> {
        let (name, data) = (name.into(), data.into());
        self.upload_whole(v1::LoadModelRequest { name, data, options: Some(options) }).await
    }

    /// Uploads an EGADSlite stream.
    pub async fn import_model(&self, data: impl Into<Bytes>) -> Result<v1::ImportModelResponse> {
        self.upload_whole(v1::ImportModelRequest { data: data.into() }).await
    }

    /// As [`Self::stream`], with each part added to a whole.
    pub async fn gather<R: Download, T: Default>(
        &self,
        request: R,
        add: impl Fn(&mut T, R::Response),
    ) -> Result<T> {
        let (mut parts, mut whole) = (self.stream(request).await?, T::default());
        while let Some(part) = parts.next().await? {
            add(&mut whole, part);
        }
        Ok(whole)
    }

    /// Downloads a file. [`Self::save_model_with_warnings`] also tells where it differs from the Model.
    pub async fn save_model(&self, request: v1::SaveModelRequest) -> Result<Vec<u8>> {
        self.gather(request, |file: &mut Vec<u8>, part| file.extend_from_slice(&part.data)).await
    }

    /// Downloads a file as one message, with the warnings of a STEP or IGES file that reads back
    /// differently.
    pub async fn save_model_with_warnings(
        &self,
        request: v1::SaveModelRequest,
    ) -> Result<v1::SaveModelResponse> {
        let add = |(file, warnings): &mut (Vec<u8>, Vec<String>), part: v1::SaveModelResponse| {
            file.extend_from_slice(&part.data);
            warnings.extend(part.warnings);
        };
        let (file, warnings) = self.gather(request, add).await?;
        Ok(v1::SaveModelResponse { size: file.len() as i64, data: file.into(), warnings })
    }

    /// Downloads the stream that EGADSlite imports.
    pub async fn export_model(&self, request: v1::ExportModelRequest) -> Result<Vec<u8>> {
        self.gather(request, |stream: &mut Vec<u8>, part| stream.extend_from_slice(&part.data))
            .await
    }

    /// Downloads every object of a Body.
    pub async fn describe_body(
        &self,
        request: v1::DescribeBodyRequest,
    ) -> Result<Vec<v1::ObjectDescription>> {
        self.gather(request, |all: &mut Vec<_>, part| all.extend(part.objects)).await
    }

    /// Downloads a tessellation. To handle it part by part, use [`Session::stream`].
    pub async fn fetch_tessellation(&self, tessellation: u64) -> Result<Mesh> {
        self.gather(v1::StreamTessellationRequest { tessellation }, |mesh: &mut Mesh, message| {
            mesh.add(message.piece)
        })
        .await
    }
}

impl Mesh {
    fn add(&mut self, piece: Option<Piece>) {
        match piece {
            Some(Piece::Summary(summary)) => self.summary = summary,
            Some(Piece::Edge(part)) => {
                match self.edges.last_mut().filter(|edge| edge.edge == part.edge) {
                    Some(edge) => {
                        edge.points.extend(part.points);
                        edge.parameters.extend(part.parameters);
                        edge.globals.extend(part.globals);
                    }
                    None => self.edges.push(part),
                }
            }
            Some(Piece::Face(part)) => {
                match self.faces.last_mut().filter(|face| face.face == part.face) {
                    Some(face) => {
                        face.points.extend(part.points);
                        face.parameters.extend(part.parameters);
                        face.vertex_types.extend(part.vertex_types);
                        face.vertex_indices.extend(part.vertex_indices);
                        face.globals.extend(part.globals);
                        face.triangles.extend(part.triangles);
                        face.neighbors.extend(part.neighbors);
                    }
                    None => self.faces.push(part),
                }
            }
            None => {}
        }
    }
}
