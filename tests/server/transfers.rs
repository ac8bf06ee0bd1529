//! Whatever is too large for one message.

use crate::{mesh_request, session, unit_ball};
use egads_client::v1;
use egads_client::v1::stream_tessellation_response::Piece;
use prost::Message;
use std::collections::HashSet;

const DEFAULT_MESSAGE_LIMIT: usize = 4 << 20;

#[tokio::test(flavor = "multi_thread")]
async fn a_mesh_of_500_megabytes_arrives_in_small_messages() {
    let session = session().await;
    let made = session.call(mesh_request(unit_ball(&session).await, 0.0019)).await.unwrap();
    let mut stream = session
        .stream(v1::StreamTessellationRequest { tessellation: made.tessellation })
        .await
        .unwrap();
    let (mut bytes, mut corners) = (0, 0);
    while let Some(message) = stream.next().await.unwrap() {
        assert!(message.encoded_len() < DEFAULT_MESSAGE_LIMIT);
        bytes += message.encoded_len();
        if let Some(Piece::Face(part)) = message.piece {
            corners += part.triangles.len() as i64;
        }
    }
    assert!(bytes > 500_000_000, "{bytes}");
    assert_eq!(corners, 3 * made.summary.unwrap().triangle_count);
}

#[tokio::test]
async fn a_model_with_a_large_mesh_goes_out_and_in_again() {
    let session = session().await;
    let body = unit_ball(&session).await;
    let tessellation = session.call(mesh_request(body, 0.012)).await.unwrap().tessellation;
    let mesh = session.fetch_tessellation(tessellation).await.unwrap();
    let mut sides = HashSet::new();
    for face in &mesh.faces {
        for corners in face.triangles.as_chunks::<3>().0 {
            let [a, b, c] = corners.map(|corner| face.globals[corner as usize - 1]);
            sides.extend([(a, b), (b, c), (c, a)]);
        }
    }
    assert_eq!(sides.len() as i64, 3 * mesh.summary.triangle_count);
    assert!(sides.iter().all(|&(a, b)| sides.contains(&(b, a))));

    let kind = v1::make_topology_request::Kind::Model(v1::Model {
        bodies: vec![body],
        extras: vec![tessellation],
    });
    let model = session.call(v1::MakeTopologyRequest { kind: Some(kind) }).await.unwrap().object;
    let stream =
        session.export_model(v1::ExportModelRequest { model, ..Default::default() }).await.unwrap();
    assert!(stream.len() > DEFAULT_MESSAGE_LIMIT);
    let again = session.import_model(stream.clone()).await.unwrap().model;
    let request = v1::ExportModelRequest { model: again, ..Default::default() };
    assert_eq!(session.export_model(request).await.unwrap().len(), stream.len());
}

#[tokio::test]
async fn long_point_queries_are_cut_up_and_joined_in_order() {
    let session = session().await;
    let body = unit_ball(&session).await;
    let request =
        v1::ObjectBodyTopoRequest { body, object_class: v1::ObjectClass::Face.into(), index: 2 };
    let face = session.call(request).await.unwrap().object;
    let uvs: Vec<_> = (1..60_000).map(|i| [f64::from(i) * 5e-5, 0.5]).collect();
    let on_ball = session.evaluate(face, &uvs).await.unwrap().points;
    let targets: Vec<_> =
        on_ball.as_chunks::<3>().0.iter().map(|point| point.map(|x| 3.0 * x)).collect();
    let feet = session.inv_evaluate(face, &targets).await.unwrap();
    assert_eq!(feet.distances.len(), uvs.len());
    assert!(feet.parameters.iter().zip(uvs.as_flattened()).all(|(a, b)| (a - b).abs() < 1e-12));
    assert!(feet.distances.iter().all(|distance| (distance - 2.0).abs() < 1e-12));
}

#[tokio::test]
async fn one_call_describes_a_body() {
    let session = session().await;
    let body = unit_ball(&session).await;
    let request =
        v1::DescribeBodyRequest { body, include_geometry: true, include_bounding_boxes: true };
    let described = session.describe_body(request).await.unwrap();
    // The Body, 2 Nodes, 6 Edges, 2 Loops, 2 Faces and a Shell come before the geometry.
    assert_eq!(described.iter().filter(|object| object.bounding_box.is_some()).count(), 14);
    for object in described {
        use v1::object_description::Definition::{Geometry, Topology};
        match object.definition.unwrap() {
            Topology(found) => {
                let reply =
                    session.call(v1::GetTopologyRequest { object: object.id }).await.unwrap();
                assert_eq!(reply.topology, Some(found));
            }
            Geometry(found) => {
                let reply =
                    session.call(v1::GetGeometryRequest { object: object.id }).await.unwrap();
                assert_eq!(reply.geometry, Some(found));
            }
        }
    }
}
