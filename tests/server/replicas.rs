//! A replica must answer as its server does.

use crate::{assert_refused, mesh_request, session, unit_ball};
use egads_calls::{Mirror, Query};
use egads_client::v1::make_topology_request::Kind;
use egads_client::{Replica, Session, v1};
use egads_context::Code;
use egads_formats::text::{Version, write_egads};
use egads_proto::Unary;
use fastrand::Rng;
use prost::Message;

/// Both give the same bytes, or the same refusal.
async fn same<Q: Query + Unary + Clone + std::fmt::Debug>(
    replica: &mut Replica,
    request: Q,
) -> Option<Q::Response> {
    let local = replica.call(request.clone()).await;
    let remote = replica.session().call(request.clone()).await;
    let shown = |outcome: &egads_client::Result<Q::Response>| {
        outcome.as_ref().map(Message::encode_to_vec).map_err(|error| error.egads_code())
    };
    assert_eq!(shown(&local), shown(&remote), "{request:?}");
    local.ok()
}

async fn compare(replica: &mut Replica, object: u64, rng: &mut Rng) {
    same(replica, v1::GetInfoRequest { object }).await;
    same(replica, v1::GetGeometryRequest { object }).await;
    same(replica, v1::GetTopologyRequest { object }).await;
    same(replica, v1::ToleranceRequest { object }).await;
    same(replica, v1::AttributeGetRequest { object, index: 1 }).await;
    same(replica, v1::TessMassPropsRequest { tessellation: object }).await;
    let points: Vec<_> = (0..6).map(|_| 4.0 * rng.f64() - 2.0).collect();
    same(replica, v1::InTopologyRequest { object, points: points.clone() }).await;
    if let Some(feet) = same(replica, v1::InvEvaluateRequest { object, points }).await {
        let parameters = feet.parameters;
        same(replica, v1::CurvatureRequest { object, parameters: parameters.clone() }).await;
        same(replica, v1::EvaluateRequest { object, parameters, points_only: false }).await;
    }
}

fn ids(replica: &Replica) -> Vec<u64> {
    replica.context().ids().map(|id| id.0).collect()
}

async fn load_all_kinds(session: &Session) {
    let bodies = egads_tests::all()
        .into_iter()
        .map(|(_, body)| egads_brep::AttributedBody::bare(body.into()));
    let document = egads_formats::Document { bodies: bodies.collect(), ..Default::default() };
    session.load_model("all.egads", write_egads(&document, Version::V2).unwrap()).await.unwrap();
}

#[tokio::test]
async fn every_kind_of_geometry_comes_down_exactly() {
    let session = session().await;
    load_all_kinds(&session).await;
    let (mut replica, mut rng) = (session.replica().await.unwrap(), Rng::with_seed(1));
    assert!(ids(&replica).len() > 300);
    for object in ids(&replica) {
        compare(&mut replica, object, &mut rng).await;
    }
}

/// Most of these fail on most objects, which must leave the replica right too.
async fn random_call(session: &Session, rng: &mut Rng, [object, other]: [u64; 2]) {
    let reals = v1::attribute_value::Kind::Reals(v1::Reals { values: vec![rng.f64()] });
    let value = Some(v1::AttributeValue { kind: Some(reals) });
    let make = |kind| session.call(v1::MakeTopologyRequest { kind: Some(kind) });
    match rng.u32(0..14) {
        0 => _ = session.call(v1::CopyObjectRequest { object, ..Default::default() }).await,
        1 => _ = session.call(v1::FlipObjectRequest { object }).await,
        2 => _ = session.call(v1::DeleteObjectRequest { object }).await,
        3 => _ = session.call(v1::AttributeAddRequest { object, name: "a".into(), value }).await,
        4 => {
            _ = session.call(v1::SetToleranceRequest { object, tolerance: 1e-4 * rng.f64() }).await
        }
        5 => _ = session.call(mesh_request(object, 1.0)).await,
        6 => _ = make(Kind::Model(v1::Model { bodies: vec![object], extras: vec![] })).await,
        7 => _ = make(Kind::Shell(v1::Shell { closed: false, faces: vec![object] })).await,
        8 => _ = session.call(v1::InitEBodyRequest { tessellation: object, angle: 30.0 }).await,
        9 => _ = session.call(v1::OpenTessBodyRequest { tessellation: object }).await,
        10 => _ = session.call(v1::MergeSliversRequest { ebody: object, size: 1.0 }).await,
        11 => _ = session.call(v1::FinishEBodyRequest { ebody: object }).await,
        12 => _ = session.call(v1::StatusTessBodyRequest { tessellation: object }).await,
        _ => _ = session.call(v1::AttributeDupRequest { source: object, target: other }).await,
    }
}

#[tokio::test]
async fn it_follows_random_calls() {
    for seed in 0..4 {
        let (session, mut rng) = (session().await, Rng::with_seed(seed));
        let mut replica = session.replica().await.unwrap();
        let mut ever = std::collections::BTreeSet::new();
        for _ in 0..8 {
            let ball = unit_ball(&session).await;
            let tessellation = session.call(mesh_request(ball, 1.0)).await.unwrap().tessellation;
            session.call(v1::InitEBodyRequest { tessellation, angle: 30.0 }).await.unwrap();
            for _ in 0..60 {
                if rng.bool() || ever.is_empty() {
                    replica.update().await.unwrap();
                    ever.extend(ids(&replica));
                }
                let is_top = |id: &u64| {
                    replica
                        .context()
                        .object("", egads_context::ObjectId(*id))
                        .unwrap()
                        .owner
                        .is_none()
                };
                let (all, only_tops) = (ids(&replica), rng.u32(0..4) > 0);
                let pool: Vec<_> =
                    all.iter().copied().filter(|id| !only_tops || is_top(id)).collect();
                let objects = [pool, all].map(|ids| rng.choice(ids).unwrap());
                random_call(&session, &mut rng, objects).await;
                same(
                    &mut replica,
                    v1::GetGlobalRequest { tessellation: objects[0], globals: vec![1, 9] },
                )
                .await;
            }
        }
        for object in ever {
            compare(&mut replica, object, &mut rng).await;
        }
    }
}

async fn changes(session: &Session, request: v1::StreamChangesRequest) -> Vec<u8> {
    let add = |whole: &mut Vec<u8>, part: v1::StreamChangesResponse| whole.extend(part.data);
    session.gather(request, add).await.unwrap()
}

#[tokio::test]
async fn geometry_comes_down_once() {
    let session = session().await;
    let (ball, mut mirror) = (unit_ball(&session).await, Mirror::new(session.context()));
    mirror.apply(&changes(&session, mirror.request()).await).unwrap();
    let value =
        Some(v1::AttributeValue { kind: Some(v1::attribute_value::Kind::Text("b".into())) });
    session.call(v1::AttributeAddRequest { object: ball, name: "a".into(), value }).await.unwrap();
    let sent = v1::ChangeSet::decode(&changes(&session, mirror.request()).await[..]).unwrap();
    assert_eq!(
        sent.objects.iter().map(|image| (image.id, &image.definition)).collect::<Vec<_>>(),
        [(ball, &None)]
    );

    let since = Some(v1::Bookmark { position: 7, next_id: u64::MAX });
    session.call(v1::DeleteObjectRequest { object: ball }).await.unwrap();
    mirror.apply(&changes(&session, v1::StreamChangesRequest { since }).await).unwrap();
    assert_eq!(mirror.context().ids().count(), 1, "a bookmark that the log lacks gets everything");
}

#[tokio::test]
async fn it_answers_after_the_session_is_gone() {
    let session = session().await;
    let ball = unit_ball(&session).await;
    let tessellation = session.call(mesh_request(ball, 0.5)).await.unwrap().tessellation;
    let mut replica = session.replica().await.unwrap();
    let vertex = || v1::GetGlobalRequest { tessellation, globals: vec![5] };
    assert_refused(replica.ask(vertex()), Code::NotTessellation, "has not fetched");
    assert!(replica.fetch_mesh(tessellation).await.unwrap());
    session.close().await.unwrap();
    let point = replica.ask(vertex()).unwrap().points;
    assert!((point.iter().map(|x| x * x).sum::<f64>() - 1.0).abs() < 1e-12);
    assert_refused(replica.call(vertex()).await, Code::NotContext, "no such session");
}

#[tokio::test]
async fn damaged_changes_are_refused_or_read() {
    let session = session().await;
    let tessellation =
        session.call(mesh_request(unit_ball(&session).await, 1.5)).await.unwrap().tessellation;
    session.call(v1::InitEBodyRequest { tessellation, angle: 30.0 }).await.unwrap();
    let (whole, mut rng) = (changes(&session, Default::default()).await, Rng::with_seed(2));
    let mut refused = 0;
    for _ in 0..3000 {
        let (mut bytes, mut mirror) = (whole.clone(), Mirror::new(session.context()));
        bytes[rng.usize(..whole.len())] ^= 1 << rng.u32(0..8);
        if mirror.apply(&bytes).is_err() {
            assert_eq!(mirror.context().ids().count(), 1);
            refused += 1;
        }
    }
    assert!(refused > 300, "{refused}");
}
