//! Many calls in one round trip.

use crate::{Result, Session, v1};
use egads_proto::{Batched, REFERENCE_STRIDE};
use std::marker::PhantomData;

/// Calls to be run in order. If one fails, the session is left as it was before the first.
#[derive(Debug, Clone, Default)]
pub struct Batch(v1::BatchRequest);

/// A call in a [`Batch`].
#[derive(Debug)]
pub struct Step<R> {
    position: usize,
    request: PhantomData<fn() -> R>,
}

/// The replies to a [`Batch`].
#[derive(Debug, Clone)]
pub struct Replies(Vec<v1::BatchReply>);

impl Batch {
    /// Adds a call.
    pub fn push<R: Batched>(&mut self, request: R) -> Step<R> {
        self.0.calls.push(request.into_call());
        Step { position: self.0.calls.len() - 1, request: PhantomData }
    }
}

impl<R> Step<R> {
    /// What stands in later calls of the batch for the first id of this one's reply.
    pub fn id(&self) -> u64 {
        self.nth_id(0)
    }

    /// The same for any id of the reply, counted from 0 in the order of its fields.
    pub fn nth_id(&self, position: u32) -> u64 {
        1 + self.position as u64 + u64::from(position) * REFERENCE_STRIDE
    }
}

impl Replies {
    /// The reply to a call; `None` only for a step of another batch.
    pub fn get<R: Batched>(&self, step: &Step<R>) -> Option<&R::Response> {
        R::from_reply(self.0.get(step.position)?)
    }
}

impl Session {
    /// Runs a batch. [`crate::Error::failed_call`] tells where it stopped.
    pub async fn run(&self, batch: Batch) -> Result<Replies> {
        Ok(Replies(self.call(batch.0).await?.replies))
    }
}
