//! The Rust client against a real server on loopback.

mod batches;
mod replicas;
mod sessions;
mod transfers;

use egads_client::{Session, v1};
use egads_server::{Config, Server};

/// Starts a server that lives as long as the test's runtime; returns its address.
async fn serve(config: Config) -> String {
    let server = Server::bind("127.0.0.1:0", config).await.unwrap();
    let address = server.address().unwrap().to_string();
    tokio::spawn(server.run(std::future::pending()));
    address
}

async fn session() -> Session {
    Session::connect(&serve(Config::default()).await).await.unwrap()
}

async fn unit_ball(session: &Session) -> u64 {
    let shape =
        v1::make_solid_body_request::Shape::Sphere(v1::SolidSphere { center: None, radius: 1.0 });
    session
        .call(v1::MakeSolidBodyRequest { shape: Some(shape), keep_closed: false })
        .await
        .unwrap()
        .body
}

fn mesh_request(body: u64, side: f64) -> v1::MakeTessBodyRequest {
    v1::MakeTessBodyRequest {
        body,
        limits: Some(v1::TessLimits { side, sag: 0.0, angle: 0.0 }),
        ..Default::default()
    }
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(
    outcome: egads_client::Result<T>,
    code: egads_context::Code,
    cause: &str,
) {
    let error = outcome.unwrap_err();
    assert_eq!(error.egads_code(), Some(code as i32), "{error}");
    assert!(error.to_string().contains(cause), "{error}");
}
