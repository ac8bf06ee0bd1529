//! Sessions, ids and limits.

use crate::{assert_refused, mesh_request, serve, session, unit_ball};
use egads_client::{Session, v1};
use egads_context::Code;
use egads_server::Config;

#[tokio::test]
async fn bad_ids_are_told_apart_and_lose_nothing() {
    let address = serve(Config::default()).await;
    let (mine, theirs) =
        (Session::connect(&address).await.unwrap(), Session::connect(&address).await.unwrap());
    let (kept, deleted, foreign) =
        (unit_ball(&mine).await, unit_ball(&mine).await, unit_ball(&theirs).await);
    mine.call(v1::DeleteObjectRequest { object: deleted }).await.unwrap();
    let cases = [
        (0, Code::NullObject, "no object"),
        (deleted, Code::NotObject, "was deleted"),
        (deleted + 1, Code::NotObject, "was deleted"),
        (deleted + 1_000_000, Code::NotObject, "never given out"),
        (foreign, Code::MixedContexts, "another session"),
    ];
    for (object, code, cause) in cases {
        assert_refused(mine.call(v1::GetInfoRequest { object }).await, code, cause);
    }
    assert_refused(mine.in_topology(kept, &[[0.0, f64::NAN, 0.0]]).await, Code::Range, "NaN");
    assert_eq!(mine.in_topology(kept, &[[0.0; 3], [1.0; 3]]).await.unwrap(), [true, false]);
    assert!(unit_ball(&mine).await > deleted);
}

#[tokio::test]
async fn a_closed_session_is_gone() {
    let session = session().await;
    let object = unit_ball(&session).await;
    session.clone().close().await.unwrap();
    assert_refused(
        session.call(v1::GetInfoRequest { object }).await,
        Code::NotContext,
        "no such session",
    );
}

#[tokio::test]
async fn each_limit_is_named_when_it_refuses() {
    let address = serve(Config {
        max_triangles: 1000,
        max_upload_bytes: 100,
        max_sessions: 1,
        ..Config::default()
    })
    .await;
    let session = Session::connect(&address).await.unwrap();
    assert_refused(Session::connect(&address).await, Code::TooLarge, "--max-sessions");
    assert_refused(session.import_model(vec![0; 101]).await, Code::TooLarge, "--max-upload-bytes");
    let object = unit_ball(&session).await;
    assert_refused(session.call(mesh_request(object, 0.01)).await, Code::TooLarge, "cap is 1000");
    let points = vec![0.0; 3 * (egads_proto::MAX_POINTS + 1)];
    assert_refused(
        session.call(v1::InTopologyRequest { object, points }).await,
        Code::TooLarge,
        "25000",
    );
    session.close().await.unwrap();
    Session::connect(&address).await.unwrap();
}

#[tokio::test]
async fn a_stalled_reader_stalls_nothing_else() {
    let session = session().await;
    let body = unit_ball(&session).await;
    let made = session.call(mesh_request(body, 0.008)).await.unwrap();
    let tessellation = made.tessellation;
    let mut stalled = session.stream(v1::StreamTessellationRequest { tessellation }).await.unwrap();
    session.call(v1::DeleteObjectRequest { object: tessellation }).await.unwrap();
    assert_eq!(session.in_topology(body, &[[0.0; 3]]).await.unwrap(), [true]);
    let mut corners = 0;
    while let Some(message) = stalled.next().await.unwrap() {
        if let Some(v1::stream_tessellation_response::Piece::Face(part)) = message.piece {
            corners += part.triangles.len() as i64;
        }
    }
    assert_eq!(corners, 3 * made.summary.unwrap().triangle_count);
}
