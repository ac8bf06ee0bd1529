//! Prometheus metrics, and the probes beside them.

use crate::sessions::Sessions;
use axum::Router;
use axum::extract::State;
use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use axum::routing::get;
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::ConstGauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

const CONTENT_TYPE: &str = "application/openmetrics-text; version=1.0.0; charset=utf-8";
/// By their numbers.
const CODES: [&str; 17] = [
    "OK",
    "CANCELLED",
    "UNKNOWN",
    "INVALID_ARGUMENT",
    "DEADLINE_EXCEEDED",
    "NOT_FOUND",
    "ALREADY_EXISTS",
    "PERMISSION_DENIED",
    "RESOURCE_EXHAUSTED",
    "FAILED_PRECONDITION",
    "ABORTED",
    "OUT_OF_RANGE",
    "UNIMPLEMENTED",
    "INTERNAL",
    "UNAVAILABLE",
    "DATA_LOSS",
    "UNAUTHENTICATED",
];

type Labels<const N: usize> = [(&'static str, &'static str); N];

pub(crate) fn code_name(code: tonic::Code) -> &'static str {
    CODES[code as usize]
}

pub(crate) struct Metrics {
    calls: Family<Labels<2>, Counter>,
    seconds: Family<Labels<1>, Histogram>,
    pub unauthenticated: Counter,
    pub expired: Counter,
}

impl Metrics {
    pub fn new() -> Self {
        let (calls, unauthenticated, expired) = Default::default();
        let buckets: fn() -> Histogram = || Histogram::new(exponential_buckets(1e-4, 4.0, 12));
        Self { calls, seconds: Family::new_with_constructor(buckets), unauthenticated, expired }
    }

    pub fn count(&self, rpc: &'static str, code: tonic::Code, took: Duration) {
        self.calls.get_or_create(&[("rpc", rpc), ("code", code_name(code))]).inc();
        self.seconds.get_or_create(&[("rpc", rpc)]).observe(took.as_secs_f64());
    }
}

fn resident_bytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes =
        status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.trim().strip_suffix(" kB"))?;
    Some(kibibytes.parse::<usize>().ok()? << 10)
}

async fn metrics(State(sessions): State<Arc<Sessions>>) -> impl IntoResponse {
    let (own, mut registry, mut text) = (&sessions.metrics, Registry::default(), String::new());
    registry.register("egads_calls", "Finished calls", own.calls.clone());
    registry.register(
        "egads_call_seconds",
        "The time to the reply or its first part",
        own.seconds.clone(),
    );
    registry.register(
        "egads_unauthenticated",
        "Calls without valid credentials",
        own.unauthenticated.clone(),
    );
    registry.register(
        "egads_expired_sessions",
        "Sessions that were idle too long",
        own.expired.clone(),
    );
    let all: Vec<_> = sessions.all().iter().map(|session| session.activity()).collect();
    let gauges = [
        (
            "egads_ready",
            "1 unless the server is draining",
            Some(usize::from(!sessions.is_draining.load(Ordering::Relaxed))),
        ),
        ("egads_sessions", "Open sessions", Some(all.len())),
        (
            "egads_queued_calls",
            "Calls that wait, run or stream",
            Some(all.iter().map(|own| own.calls).sum()),
        ),
        ("egads_objects", "Objects in all sessions", Some(all.iter().map(|own| own.usage.0).sum())),
        (
            "egads_object_bytes",
            "Their estimated memory",
            Some(all.iter().map(|own| own.usage.1).sum()),
        ),
        ("process_resident_memory_bytes", "Resident memory, without the workers", resident_bytes()),
    ];
    for (name, help, value) in gauges {
        value
            .into_iter()
            .for_each(|value| registry.register(name, help, ConstGauge::new(value as i64)));
    }
    prometheus_client::encoding::text::encode(&mut text, &registry)
        .expect("a string takes any text");
    ([(header::CONTENT_TYPE, CONTENT_TYPE)], text)
}

async fn readiness(State(sessions): State<Arc<Sessions>>) -> impl IntoResponse {
    match sessions.is_draining.load(Ordering::Relaxed) {
        true => (StatusCode::SERVICE_UNAVAILABLE, "draining\n"),
        false => (StatusCode::OK, "ready\n"),
    }
}

pub(crate) fn router(sessions: Arc<Sessions>) -> Router {
    let probes =
        Router::new().route("/healthz", get(async || "alive\n")).route("/readyz", get(readiness));
    probes.route("/metrics", get(metrics)).with_state(sessions)
}
