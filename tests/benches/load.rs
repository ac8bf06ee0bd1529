//! 500 sessions with mixed work, each on a connection of its own, in memory and then on disk.
//!
//! Every answer is checked. Half the sessions live throughout, and the others are replaced often.

use crate::models::Model;
use crate::served::{Served, mesh_request};
use crate::support::{Result, awaited, quantile, scratch};
use egads_client::{Session, v1};
use egads_geometry::Vec3;
use fastrand::Rng;
use prost::bytes::Bytes;
use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::sync::Arc;
use std::time::{Duration, Instant};

const SESSIONS: u64 = 500;
const MINUTE: Duration = Duration::from_secs(60);
/// The allocator's cache of each session's thread takes about 15 of them to fill.
const DEFAULT_MINUTES: u8 = 20;
/// Memory counts as flat if it grows by no more than this share in the last five minutes.
const FLAT: f64 = 0.02;
/// The longest pause of a session between two jobs.
const PAUSE: Duration = Duration::from_secs(1);
const RADII: Vec3 = Vec3::new(3.0, 2.0, 1.0);

/// The seconds of each call, by its kind.
type Times = BTreeMap<&'static str, Vec<f64>>;

struct Client {
    session: Session,
    model: u64,
    body: u64,
    face: u64,
    times: Times,
}

fn level(point: &[f64]) -> f64 {
    Vec3::from_row_slice(point).component_div(&RADII).norm()
}

impl Client {
    async fn open(server: &Served, file: Bytes, mut times: Times) -> Result<Self> {
        let (session, opening) = awaited(server.session()).await?;
        let (loaded, loading) = awaited(session.load_model("model.egads", file)).await?;
        times.entry("connect and open").or_default().push(opening);
        times.entry("load").or_default().push(loading);
        let (model, body) = (loaded.model, loaded.bodies[0]);
        let faces = v1::GetBodyToposRequest {
            body,
            object_class: v1::ObjectClass::Face.into(),
            reference: 0,
        };
        Ok(Self { face: session.call(faces).await?.objects[0], session, model, body, times })
    }

    async fn timed<T>(
        &mut self,
        kind: &'static str,
        call: impl Future<Output = egads_client::Result<T>>,
    ) -> Result<T> {
        let (reply, seconds) = awaited(call).await?;
        self.times.entry(kind).or_default().push(seconds);
        Ok(reply)
    }

    async fn ball(&mut self, session: &Session, radius: f64) -> Result<u64> {
        let shape = Some(v1::make_solid_body_request::Shape::Sphere(v1::SolidSphere {
            center: None,
            radius,
        }));
        Ok(self
            .timed(
                "make a solid",
                session.call(v1::MakeSolidBodyRequest { shape, keep_closed: false }),
            )
            .await?
            .body)
    }

    async fn has_volume(&mut self, session: &Session, object: u64, volume: f64) -> Result<bool> {
        let found = self
            .timed("mass properties", session.call(v1::GetMassPropertiesRequest { object }))
            .await?;
        Ok((found.properties.unwrap_or_default().volume - volume).abs() < 1e-6)
    }

    /// Does one job, and tells whether its answer was right.
    async fn work(&mut self, rng: &mut Rng) -> Result<bool> {
        let (session, mut made) = (&self.session.clone(), Vec::new());
        let points: Vec<_> = (0..100).map(|_| [0; 3].map(|_| 6.0 * rng.f64() - 3.0)).collect();
        let is_on = |found: &[f64]| {
            found.len() == 300 && found.chunks(3).all(|own| (level(own) - 1.0).abs() < 1e-9)
        };
        let is_right = match rng.u32(..100) {
            ..35 => {
                let uvs: Vec<_> =
                    points.iter().map(|_| [4.0 * rng.f64(), 2.0 * rng.f64()]).collect();
                is_on(&self.timed("evaluate 100", session.evaluate(self.face, &uvs)).await?.points)
            }
            35..60 => {
                let near: Vec<_> =
                    points.iter().map(|own| own.map(|x| 1.01 * x / level(own))).collect();
                is_on(
                    &self
                        .timed("closest 100", session.inv_evaluate(self.face, &near))
                        .await?
                        .points,
                )
            }
            60..75 => {
                let inside =
                    self.timed("inside 10", session.in_topology(self.body, &points[..10])).await?;
                inside.into_iter().eq(points[..10].iter().map(|own| level(own) < 1.0 + 1e-9))
            }
            75..85 => {
                let value = Some(v1::AttributeValue {
                    kind: Some(v1::attribute_value::Kind::Text(rng.u64(..).to_string())),
                });
                let request =
                    v1::AttributeAddRequest { object: self.face, name: "tag".into(), value };
                self.timed("set an attribute", session.call(request)).await.map(|_| true)?
            }
            85..92 => {
                made.push(self.ball(session, 1.0).await?);
                self.has_volume(session, made[0], 4.0 * PI / 3.0).await?
            }
            92..96 => {
                made.push(
                    self.timed("mesh", session.call(mesh_request(self.body, 0.5, 0.02, 20.0)))
                        .await?
                        .tessellation,
                );
                let mesh = self.timed("stream a mesh", session.fetch_tessellation(made[0])).await?;
                mesh.faces[0].triangles.len() as i64 == 3 * mesh.summary.triangle_count
            }
            96..99 => {
                let request = v1::ExportModelRequest { model: self.model, ..Default::default() };
                !self.timed("export", session.export_model(request)).await?.is_empty()
            }
            _ => {
                let (source, tool) =
                    (self.ball(session, 2.0).await?, self.ball(session, 1.0).await?);
                let operation = v1::BooleanOperation::Subtraction.into();
                let request = v1::GeneralBooleanRequest { source, tool, operation, tolerance: 0.0 };
                let hollow = self.timed("boolean", session.call(request)).await?;
                made.extend([hollow.model, source, tool]);
                self.has_volume(session, hollow.bodies[0], 28.0 * PI / 3.0).await?
            }
        };
        for object in made {
            self.timed("delete", session.call(v1::DeleteObjectRequest { object })).await?;
        }
        Ok(is_right)
    }
}

async fn live(server: Arc<Served>, file: Bytes, number: u64, end: Instant) -> Result<Times> {
    let rng = &mut Rng::with_seed(number);
    tokio::time::sleep(5 * PAUSE.mul_f64(rng.f64())).await;
    let mut client = Client::open(&server, file.clone(), Times::new()).await?;
    while Instant::now() < end {
        tokio::time::sleep(PAUSE.mul_f64(rng.f64())).await;
        if !client.work(rng).await? {
            return Err("an answer was wrong".into());
        }
        if number % 2 == 1 && rng.u32(..50) == 0 {
            client.session.close().await?;
            client = Client::open(&server, file.clone(), client.times).await?;
        }
    }
    Ok(client.times)
}

/// The first failure ends it.
async fn hold(flags: &[&str], file: &Bytes, minutes: u8) -> Result<()> {
    let (server, start) = (Arc::new(Served::start(flags)?), Instant::now());
    // The last reading comes while every session is still open.
    let end = start + MINUTE * minutes.into() + PAUSE;
    let clients: Vec<_> = (0..SESSIONS)
        .map(|number| tokio::spawn(live(server.clone(), file.clone(), number, end)))
        .collect();
    let (mut memory, mut times) = (Vec::new(), Times::new());
    for minute in 1..=minutes {
        if clients.iter().any(|own| own.is_finished()) {
            break;
        }
        tokio::time::sleep_until((start + MINUTE * minute.into()).into()).await;
        memory.push((1e-6 * server.memory("VmRSS")?) as usize);
    }
    for client in clients {
        for (kind, seconds) in client.await?? {
            times.entry("all").or_default().extend(&seconds);
            times.entry(kind).or_default().extend(seconds);
        }
    }
    println!(
        "No error. Resident MB after each minute: {memory:?}\n\n| Call | Count | Median, ms | 99%, ms |\n|---|---|---|---|"
    );
    for (kind, mut seconds) in times {
        let [median, high] = [0.5, 0.99].map(|share| 1e3 * quantile(&mut seconds, share));
        println!("| {kind} | {} | {median:.2} | {high:.1} |", seconds.len());
    }
    if let [.., before, _, _, _, _, after] = memory[..] {
        let growth = after as f64 / before as f64 - 1.0;
        let verdict = if growth <= FLAT { "flat" } else { "NOT flat" };
        println!("\nMemory in the last five minutes: {:+.1}%, {verdict}", 100.0 * growth);
    }
    Ok(())
}

pub async fn run() -> Result<()> {
    let file = std::fs::read(Model::made("ellipsoid", egads_tests::ellipsoid(RADII))?.file)?.into();
    let minutes = std::env::var("LOAD_MINUTES").map_or(Ok(DEFAULT_MINUTES), |own| own.parse())?;
    hold(&[], &file, minutes).await?;
    println!("\nWith --state-dir:");
    let folder = scratch("state");
    _ = std::fs::remove_dir_all(&folder);
    hold(&["--state-dir", &folder.to_string_lossy()], &file, minutes).await
}
