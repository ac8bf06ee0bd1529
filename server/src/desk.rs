//! What a session's thread owns, and how it runs one call.

use crate::replies::{Replies, Ticket};
use crate::store::{Store, unwritable};
use egads_context::{Code, Context, Result};
use prost::Message;
use prost::bytes::Bytes;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub(crate) struct Desk {
    pub context: Context,
    pub store: Option<Store>,
    pub replies: Replies,
    /// Every call that can be under way at once may have to be retried.
    pub kept_replies: usize,
}

impl Desk {
    /// A call that fails, panics, passes a limit or cannot be stored is undone.
    fn commit<T: Send>(
        &mut self,
        work: impl FnOnce(&mut Context) -> Result<T> + Send,
        receipt: impl FnOnce(&T) -> Option<(Ticket, Bytes)>,
    ) -> Result<T> {
        let Self { context, store, replies, kept_replies } = self;
        let whole = |context: &mut Context| {
            let answer = crate::cores::alone(|| work(context))?;
            if context.has_pending() {
                context.check_quota()?;
                let latest = receipt(&answer);
                store
                    .iter_mut()
                    .try_for_each(|store| store.save(context, replies, latest.as_ref()))
                    .map_err(unwritable)?;
                latest
                    .into_iter()
                    .for_each(|(ticket, reply)| replies.add(ticket, reply, *kept_replies));
            }
            Ok(answer)
        };
        catch_unwind(AssertUnwindSafe(|| context.atomically(whole))).unwrap_or_else(|panic| {
            let cause = panic
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(panic.downcast_ref::<&str>().copied());
            let cause = cause.unwrap_or("no message");
            Err(Code::Internal.because(format!(
                "the server failed in this call, and the session is unchanged: {cause}"
            )))
        })
    }

    /// Makes the session's file, unless it is there.
    pub fn establish(&mut self) -> Result<()> {
        let mut store = self.store.iter_mut().filter(|store| !store.is_current());
        store
            .try_for_each(|store| store.save(&self.context, &self.replies, None))
            .map_err(unwritable)
    }

    /// Runs work that is safe to repeat.
    pub fn run<T: Send>(
        &mut self,
        work: impl FnOnce(&mut Context) -> Result<T> + Send,
    ) -> Result<T> {
        self.commit(work, |_| None)
    }

    /// Runs work, unless it has changed the session under the same ticket before.
    pub fn run_once<T: Message + Default>(
        &mut self,
        ticket: Option<Ticket>,
        work: impl FnOnce(&mut Context) -> Result<T> + Send,
    ) -> Result<T> {
        match ticket.map(|ticket| self.replies.find(&ticket)).transpose()?.flatten() {
            Some(reply) => T::decode(reply).map_err(|cause| Code::Internal.because(cause)),
            None => self
                .commit(work, |reply| ticket.map(|ticket| (ticket, reply.encode_to_vec().into()))),
        }
    }
}
