//! Many calls as one.

use crate::Call;
use egads_context::{Code, Context, Error, ObjectId, Result};
use egads_proto::v1::batch_call::Request;
use egads_proto::v1::batch_reply::Response;
use egads_proto::v1::*;
use egads_proto::{Ids, REFERENCE_STRIDE, Rpc};
use prost::Message;

/// A larger reply would be past gRPC's default limit, and the client would not learn what was made.
const MAX_REPLY_BYTES: usize = 4_000_000;

/// Replaces references by the ids that earlier calls returned, and makes the call.
fn run_one<C: Call + Ids>(
    mut call: C,
    earlier: &[Vec<u64>],
    context: &mut Context,
) -> Result<C::Response> {
    let mut dangling = None;
    call.each_id(&mut |id| {
        if *id != 0 && ObjectId(*id).context_tag() == 0 {
            let (position, number) =
                ((*id / REFERENCE_STRIDE) as usize, (*id % REFERENCE_STRIDE) as usize);
            match earlier.get(number.wrapping_sub(1)).and_then(|ids| ids.get(position)) {
                Some(&made) if made != 0 => *id = made,
                _ => dangling = dangling.or(Some((*id, number))),
            }
        }
    });
    let outcome = match dangling {
        Some((id, number)) => Err(Code::NotObject
            .because(format!("{id} refers to an id of call {number}, and there is none"))),
        None if context.control.is_cancelled() => {
            Err(Code::Cancelled.because("the batch was cancelled"))
        }
        None => call.run(context),
    };
    outcome.map_err(|error| error.of(<C as Rpc>::PATH.rsplit('/').next().unwrap_or_default()))
}

fn dispatch(call: BatchCall, earlier: &[Vec<u64>], context: &mut Context) -> Result<BatchReply> {
    macro_rules! each {
        ($($variant:ident)*) => {
            match call.request.ok_or_else(|| Code::NoData.because("request: none is set that this server knows"))? {
                $(Request::$variant(request) => Response::$variant(run_one(request, earlier, context)?),)*
            }
        };
    }
    Ok(BatchReply { response: Some(egads_proto::with_batched_calls!(each)) })
}

fn run_all(calls: Vec<BatchCall>, context: &mut Context) -> Result<Vec<BatchReply>> {
    let most = context.quota.batch_calls.min(REFERENCE_STRIDE as usize - 1);
    if calls.len() > most {
        return Err(Code::TooLarge.because(format!(
            "calls: {} are over the limit of {most} (--max-batch-calls)",
            calls.len()
        )));
    }
    let (mut replies, mut earlier, mut bytes) = (Vec::new(), Vec::new(), 0);
    for (number, call) in (1..).zip(calls) {
        let numbered =
            |error: Error| Error { call: Some(number), ..error.of(format_args!("call {number}")) };
        let mut reply = dispatch(call, &earlier, context).map_err(numbered)?;
        context.watch_quota().map_err(numbered)?;
        bytes += reply.encoded_len() + 4;
        if bytes > MAX_REPLY_BYTES {
            return Err(numbered(
                Code::TooLarge
                    .because(format!("the replies are over the limit of {MAX_REPLY_BYTES} bytes")),
            ));
        }
        let mut ids = Vec::new();
        reply.each_id(&mut |id| ids.push(*id));
        earlier.push(ids);
        replies.push(reply);
    }
    Ok(replies)
}

calls! {
    unary BatchRequest => |request, context| {
        BatchResponse { replies: context.atomically(|context| run_all(request.calls, context))? }
    };
}
