//! Objects as a replica needs them: exact, and with their ids.

mod layout;
mod mesh;
pub(crate) mod read;
pub(crate) mod write;

use crate::utility::chunks;
use egads_context::{Bookmark, Code, Context, Error, Item, ObjectId, Result};
use egads_proto::Doubles;
use egads_proto::v1::{self, StreamChangesRequest, StreamChangesResponse};
use prost::Message;

pub(crate) fn damaged(problem: impl std::fmt::Display) -> Error {
    Code::Read.because(format!("the server's copy of the session cannot be read: {problem}"))
}

pub(crate) fn encoded(mut changes: v1::ChangeSet) -> Vec<u8> {
    changes.each_double(&mut |real| {
        if real.to_bits() == (-0.0f64).to_bits() {
            *real = f64::NAN;
        }
    });
    changes.encode_to_vec()
}

pub(crate) fn decoded(bytes: &[u8]) -> Result<v1::ChangeSet> {
    let mut changes = v1::ChangeSet::decode(bytes).map_err(damaged)?;
    changes.each_double(&mut |real| {
        if real.is_nan() {
            *real = -0.0;
        }
    });
    Ok(changes)
}

calls! {
    stream StreamChangesRequest => |request, context| {
        let v1::Bookmark { position, next_id } = request.since.unwrap_or_default();
        let changes = context.changes_since(Bookmark { position, next: next_id });
        chunks(encoded(write::change_set(context, &changes)?), |data, size| StreamChangesResponse { data, size })
    };
}

/// A copy of a session's Context, from the replies that a client fetches for it.
#[derive(Debug)]
pub struct Mirror {
    context: Context,
    since: Option<v1::Bookmark>,
}

/// Where a query on a tessellation can be answered.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MeshPlace {
    /// In the mirror. That goes for any id that is no tessellation too, which the mirror refuses.
    Here,
    /// In the mirror, after [`Mirror::add_mesh`].
    Fetchable,
    /// Only on the server: an open mesh changes with each call, and samples of geometry are no mesh.
    Server,
}

impl Mirror {
    /// An empty one, for the Context with this id.
    pub fn new(context: u64) -> Self {
        Self { context: Context::mirror_of(ObjectId(context)), since: None }
    }

    /// The copy.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// As [`Context::changes_since`], for the copy.
    pub fn changes_since(&mut self, since: Bookmark) -> egads_context::Changes {
        self.context.changes_since(since)
    }

    /// The request whose reply brings it up to date.
    pub fn request(&self) -> StreamChangesRequest {
        StreamChangesRequest { since: self.since }
    }

    /// Takes the joined parts of that reply. If they cannot be read, nothing changes.
    pub fn apply(&mut self, encoded: &[u8]) -> Result<()> {
        let changes = decoded(encoded)?;
        let bookmark = changes.bookmark.ok_or_else(|| damaged("it has no bookmark"))?;
        let changed = read::objects(&self.context, changes.objects)?;
        let is_sent = |id: &ObjectId| changed.binary_search_by_key(id, |sent| sent.0).is_ok();
        let removed = match changes.complete {
            true => self.context.ids().filter(|id| !is_sent(id)).collect(),
            false => crate::wire::given::ids(&changes.removed),
        };
        self.context.mirror_changes(&removed, changed, ObjectId(bookmark.next_id))?;
        self.since = Some(bookmark);
        Ok(())
    }

    /// Where a query on a tessellation can be answered.
    pub fn mesh_place(&self, tessellation: u64) -> MeshPlace {
        match self.context.object("tessellation", ObjectId(tessellation)).map(|found| &found.item) {
            Ok(Item::Unfetched { complete: true }) => MeshPlace::Fetchable,
            Ok(Item::Unfetched { complete: false }) => MeshPlace::Server,
            _ => MeshPlace::Here,
        }
    }

    /// Takes the content of a tessellation, with one part for each Edge and Face.
    pub fn add_mesh(
        &mut self,
        tessellation: u64,
        summary: &v1::TessSummary,
        edges: Vec<v1::EdgePart>,
        faces: Vec<v1::FacePart>,
    ) -> Result<()> {
        let edges = edges.into_iter().map(mesh::edge).collect();
        let faces = faces.into_iter().map(mesh::face).collect();
        self.context.mirror_mesh(ObjectId(tessellation), edges, faces, mesh::state(summary))
    }
}
