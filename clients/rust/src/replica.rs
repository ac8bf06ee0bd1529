//! A copy of a session in this process.

use crate::{Result, Session};
use egads_calls::{MeshPlace, Mirror, Query, StreamQuery};
use egads_context::{Bookmark, Changes, Context};
use egads_proto::{Download, Unary};

/// Answers queries on geometry, topology, attributes and meshes as the server would, bit for bit.
///
/// Each object comes down once, and a mesh when it is first asked about. [`Self::call`] follows
/// the calls made through the session and its clones; [`Self::ask`] and [`Self::context`] see the
/// session as it was at the last update, and serve any number of threads.
#[derive(Debug)]
pub struct Replica {
    session: Session,
    mirror: Mirror,
    /// How many calls the session had finished before the last update.
    seen: u64,
}

impl Session {
    /// Makes a replica of all that is in the session.
    pub async fn replica(&self) -> Result<Replica> {
        let mirror = Mirror::new(self.context());
        let mut replica = Replica { session: self.clone(), mirror, seen: 0 };
        replica.update().await.map(|()| replica)
    }
}

impl Replica {
    /// The session that it copies.
    pub fn session(&self) -> &Session {
        &self.session
    }

    /// Fetches what has changed, whoever changed it, in one round trip.
    pub async fn update(&mut self) -> Result<()> {
        let seen = self.session.finished_calls();
        let add = |whole: &mut Vec<u8>, part: crate::v1::StreamChangesResponse| {
            whole.extend_from_slice(&part.data)
        };
        self.mirror.apply(&self.session.gather(self.mirror.request(), add).await?)?;
        self.seen = seen;
        Ok(())
    }

    /// Whether the session has made no call since the last update.
    pub fn is_current(&self) -> bool {
        self.seen == self.session.finished_calls()
    }

    /// The copy, whose methods take arrays of any length and no messages.
    pub fn context(&self) -> &Context {
        self.mirror.context()
    }

    /// What updates have changed in the copy, for those who keep something beside each object.
    pub fn changes_since(&mut self, since: Bookmark) -> Changes {
        self.mirror.changes_since(since)
    }

    /// Whether [`Self::ask`] can answer for a tessellation.
    pub fn has_mesh(&self, tessellation: u64) -> bool {
        self.mirror.mesh_place(tessellation) == MeshPlace::Here
    }

    /// Brings a complete tessellation down unless it is here; returns [`Self::has_mesh`].
    pub async fn fetch_mesh(&mut self, tessellation: u64) -> Result<bool> {
        if self.mirror.mesh_place(tessellation) == MeshPlace::Fetchable {
            let mesh = self.session.fetch_tessellation(tessellation).await?;
            self.mirror.add_mesh(tessellation, &mesh.summary, mesh.edges, mesh.faces)?;
        }
        Ok(self.has_mesh(tessellation))
    }

    /// Answers from the copy as it is. It never waits for the network.
    pub fn ask<Q: Query>(&self, request: Q) -> Result<Q::Response> {
        if request.needs_original() {
            let problem = "only the server can answer this; use `call`";
            return Err(egads_context::Code::NoData.because(problem).into());
        }
        Ok(request.ask(self.context())?)
    }

    async fn prepare(&mut self, mesh: Option<u64>) -> Result<bool> {
        if !self.is_current() {
            self.update().await?;
        }
        match mesh {
            Some(mesh) => self.fetch_mesh(mesh).await,
            None => Ok(true),
        }
    }

    /// As [`Session::call`], from the copy, which first fetches what it lacks.
    pub async fn call<Q: Query + Unary>(&mut self, request: Q) -> Result<Q::Response> {
        match !request.needs_original() && self.prepare(request.mesh()).await? {
            true => self.ask(request),
            false => self.session.call(request).await,
        }
    }

    /// As [`Self::call`], for all parts of a streamed reply.
    pub async fn stream<Q: StreamQuery + Download>(
        &mut self,
        request: Q,
    ) -> Result<Vec<Q::Response>> {
        match self.prepare(request.mesh()).await? {
            true => Ok(request.ask(self.context())?.collect()),
            false => self.session.gather(request, Vec::push).await,
        }
    }
}
