//! Batches, and copies between sessions.

use crate::{assert_refused, serve, session, unit_ball};
use egads_client::v1::make_topology_request::Kind;
use egads_client::{Batch, Session, v1};
use egads_context::Code;
use egads_server::Config;

fn faces_of(body: u64) -> v1::GetBodyToposRequest {
    v1::GetBodyToposRequest { body, object_class: v1::ObjectClass::Face.into(), reference: 0 }
}

#[tokio::test]
async fn later_calls_use_the_ids_of_earlier_replies() {
    let session = session().await;
    let mut batch = Batch::default();
    let copy = batch
        .push(v1::CopyObjectRequest { object: unit_ball(&session).await, ..Default::default() });
    let faces = batch.push(faces_of(copy.id()));
    let kind =
        Kind::Shell(v1::Shell { closed: true, faces: vec![faces.nth_id(1), faces.nth_id(0)] });
    let shell = batch.push(v1::MakeTopologyRequest { kind: Some(kind) });
    let read = batch.push(v1::GetTopologyRequest { object: shell.id() });
    let replies = session.run(batch).await.unwrap();
    let reversed = replies.get(&faces).unwrap().objects.iter().rev().copied().collect();
    let expected = v1::topology::Kind::Shell(v1::Shell { closed: true, faces: reversed });
    assert_eq!(replies.get(&read).unwrap().topology, Some(v1::Topology { kind: Some(expected) }));
}

#[tokio::test]
async fn a_failure_is_numbered_and_undoes_the_calls_before_it() {
    let session = session().await;
    let body = unit_ball(&session).await;
    let dangling = [(3, "call 3"), (4, "call 4"), (1_000_002, "call 2"), (1_000_000, "call 0")];
    let cases = dangling.into_iter().map(|(id, cause)| (id, Code::NotObject, cause)).chain([(
        body,
        Code::NotObject,
        "was deleted",
    )]);
    for (object, code, cause) in cases {
        let mut batch = Batch::default();
        batch.push(v1::DeleteObjectRequest { object: body });
        batch.push(v1::MakeTopologyRequest { kind: Some(Kind::Node(v1::Node::default())) });
        batch.push(v1::GetInfoRequest { object });
        let outcome = session.run(batch).await;
        assert_eq!(outcome.as_ref().unwrap_err().failed_call(), Some(3));
        assert!(outcome.as_ref().unwrap_err().to_string().starts_with("call 3: GetInfo: "));
        assert_refused(outcome, code, cause);
    }
    assert_eq!(session.in_topology(body, &[[0.0; 3]]).await.unwrap(), [true]);
    session.call(v1::DeleteObjectRequest { object: body }).await.unwrap();
    assert_eq!(
        session.call(v1::GetInfoRequest { object: session.context() }).await.unwrap().next,
        0
    );
}

#[tokio::test]
async fn replies_too_large_to_be_received_are_refused() {
    let session = session().await;
    let mut batch = Batch::default();
    let faces = batch.push(faces_of(unit_ball(&session).await));
    for _ in 0..2 {
        batch.push(v1::EvaluateRequest {
            object: faces.id(),
            parameters: vec![0.5; 40_000],
            points_only: false,
        });
    }
    assert_refused(session.run(batch).await, Code::TooLarge, "call 3: the replies");
}

#[tokio::test]
async fn two_sessions_copy_from_each_other_at_once() {
    let address = serve(Config::default()).await;
    let (left, right) =
        (Session::connect(&address).await.unwrap(), Session::connect(&address).await.unwrap());
    let fetch = async |to: &Session, from: &Session| {
        let request = v1::ContextCopyRequest {
            source_session: from.id().into(),
            object: unit_ball(from).await,
            body: 0,
        };
        to.call(request).await.unwrap().object
    };
    let (copy, _) = tokio::join!(fetch(&left, &right), fetch(&right, &left));
    let gone = v1::ContextCopyRequest { source_session: right.id().into(), object: copy, body: 0 };
    right.close().await.unwrap();
    assert_eq!(left.in_topology(copy, &[[0.0; 3]]).await.unwrap(), [true]);
    assert_refused(left.call(gone).await, Code::NotContext, "source_session");
}
