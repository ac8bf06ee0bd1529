//! The replies to a session's latest changes, so that a retry changes nothing twice.

use egads_context::{Code, Result};
use egads_proto::REQUEST_HEADER;
use prost::bytes::Bytes;
use std::collections::VecDeque;

/// Older replies are forgotten once all have more than this.
const MAX_BYTES: usize = 16 << 20;

/// Hashes of a request's id and of its content.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Ticket {
    pub name: u128,
    pub content: u128,
}

#[derive(Debug, Default)]
pub(crate) struct Replies {
    /// The number of those that are forgotten.
    pub first: u64,
    pub kept: VecDeque<(Ticket, Bytes)>,
    bytes: usize,
}

impl Replies {
    pub fn find(&self, ticket: &Ticket) -> Result<Option<Bytes>> {
        match self.kept.iter().find(|own| own.0.name == ticket.name) {
            Some((known, _)) if known != ticket => Err(Code::Range
                .because("it is that of an earlier call with other arguments")
                .of(REQUEST_HEADER)),
            found => Ok(found.map(|own| own.1.clone())),
        }
    }

    pub fn add(&mut self, ticket: Ticket, reply: Bytes, most: usize) {
        while self.kept.len() >= most || self.bytes > MAX_BYTES {
            let Some((_, oldest)) = self.kept.pop_front() else { break };
            (self.first, self.bytes) = (self.first + 1, self.bytes - oldest.len());
        }
        self.bytes += reply.len();
        self.kept.push_back((ticket, reply));
    }
}
