//! Validity checks.

use crate::wire::{CLASSES, bounding_box, vector};
use egads_context::{
    CheckSettings, Code, Context, FaultKind, ObjectId, RatedFinding, Result, Subject,
};
use egads_geometry::{Aabb, Vec3};
use egads_proto::v1::*;
use egads_query as own;

/// Keeps a reply under gRPC's default limit.
const MAX_FINDINGS: usize = 10_000;

macro_rules! same_faults {
    ($($within:ident)*; $($whole:ident)*) => {
        fn fault(kind: FaultKind) -> Fault {
            match kind {
                FaultKind::WithinBody(fault) => match fault {
                    $(own::Fault::$within => Fault::$within,)*
                },
                $(FaultKind::$whole => Fault::$whole,)*
                _ => Fault::Unspecified,
            }
        }

        fn fault_kind(number: i32) -> Result<FaultKind> {
            match Fault::try_from(number) {
                $(Ok(Fault::$within) => Ok(FaultKind::WithinBody(own::Fault::$within)),)*
                $(Ok(Fault::$whole) => Ok(FaultKind::$whole),)*
                Ok(Fault::Unspecified) | Err(_) => {
                    Err(Code::Range.because(format!("accepted: {number} is no known fault")))
                }
            }
        }
    };
}

same_faults! {
    OpenLoop OpenShell MisorientedFaces NodeOffEdge EdgeOffFace BrokenCurve EdgesCross NoRegion
    LoopsCross ReversedLoop StrayHole FoldedSurface InsideOut StrayVoid FacesCross FacesOverlap
    NonManifoldEdge DisconnectedShell ShortEdge SliverFace Gap LargeTolerance Kink Crease
    ConvexityChange;
    MarkedInvalid BodiesOverlap BodyWithinBody NotSolid SolidCount
}

fn level(number: i32) -> Result<own::CheckLevel> {
    match CheckLevel::try_from(number) {
        Ok(CheckLevel::Structure) => Ok(own::CheckLevel::Structure),
        Ok(CheckLevel::Geometry) => Ok(own::CheckLevel::Geometry),
        Ok(CheckLevel::Meshing) => Ok(own::CheckLevel::Meshing),
        Ok(CheckLevel::Crossings | CheckLevel::Unspecified) => Ok(own::CheckLevel::Crossings),
        Err(_) => Err(Code::Range.because(format!("level: {number} is not 0 to 4"))),
    }
}

fn requirement(number: i32) -> Result<Option<egads_context::Requirement>> {
    match Requirement::try_from(number) {
        Ok(Requirement::Unspecified) => Ok(None),
        Ok(Requirement::Solid) => Ok(Some(egads_context::Requirement::Solid)),
        Ok(Requirement::Solids) => Ok(Some(egads_context::Requirement::Solids)),
        Err(_) => Err(Code::Range.because(format!("require: {number} is not 0 to 2"))),
    }
}

fn scope(number: i32) -> Result<egads_context::CheckScope> {
    match CheckScope::try_from(number) {
        Ok(CheckScope::Unspecified) => Ok(egads_context::CheckScope::All),
        Ok(CheckScope::WithinBodies) => Ok(egads_context::CheckScope::WithinBodies),
        Ok(CheckScope::BetweenBodies) => Ok(egads_context::CheckScope::BetweenBodies),
        Err(_) => Err(Code::Range.because(format!("scope: {number} is not 0 to 2"))),
    }
}

fn accepted(entry: &AcceptedFinding) -> Result<egads_context::AcceptedFinding> {
    let point = |given: Option<Vector3>| Vec3::from(<[f64; 3]>::from(given.unwrap_or_default()));
    Ok(egads_context::AcceptedFinding {
        fault: fault_kind(entry.fault)?,
        is_error: entry.error,
        point: point(entry.point),
        bounds: entry
            .bounding_box
            .map(|given| Aabb { min: point(given.min), max: point(given.max) }),
        size: entry.size,
    })
}

fn settings(request: &CheckRequest) -> Result<CheckSettings> {
    use check_request::HarmlessGap::{HarmlessGapLength, HarmlessGapShare};
    let mut settings = CheckSettings::default();
    settings.level = level(request.level)?;
    settings.least_size = request.least_size;
    settings.largest_gap = request.largest_gap;
    settings.harmless_gap = match request.harmless_gap {
        Some(HarmlessGapLength(length)) => egads_context::HarmlessGap::Length(length),
        Some(HarmlessGapShare(share)) => egads_context::HarmlessGap::Share(share),
        None => egads_context::HarmlessGap::default(),
    };
    settings.require = requirement(request.require)?;
    settings.scope = scope(request.scope)?;
    Ok(settings)
}

fn culprit(subject: Subject) -> Culprit {
    let (id, class, index) = match subject {
        Subject::Entity(entity) => {
            (entity.id, CLASSES[entity.class as usize], entity.home.map(|(_, index)| index))
        }
        Subject::Body { id, number } => (id, ObjectClass::Body, number),
        Subject::Model(id) => (id, ObjectClass::Model, None),
    };
    Culprit { id: id.0, object_class: class.into(), index: index.unwrap_or(0) as u32 }
}

fn finding(found: &RatedFinding) -> Finding {
    let body = match found.subject {
        Subject::Entity(entity) => entity.home.map_or(0, |(body, _)| body.0),
        Subject::Body { id, .. } => id.0,
        Subject::Model(_) => 0,
    };
    Finding {
        fault: fault(found.fault).into(),
        error: found.is_error,
        entity: Some(culprit(found.subject)),
        other: found.other.map(culprit),
        body,
        point: vector(&found.point),
        size: found.size,
        message: found.message.clone(),
        bounding_box: bounding_box(found.bounds),
        accepted: found.is_accepted,
    }
}

fn check(
    context: &Context,
    request: &CheckRequest,
    baseline: &[AcceptedFinding],
) -> Result<CheckResponse> {
    let mut settings = settings(request)?;
    settings.accepted = baseline.iter().map(accepted).collect::<Result<_>>()?;
    let all = context.rated_check(ObjectId(request.object), &settings)?;
    let accepted = all.iter().filter(|found| found.is_accepted).count();
    let errors = all.iter().filter(|found| found.is_error && !found.is_accepted).count();
    Ok(CheckResponse {
        findings: all.iter().take(MAX_FINDINGS).map(finding).collect(),
        error_count: errors as u32,
        warning_count: (all.len() - accepted - errors) as u32,
        accepted_count: accepted as u32,
    })
}

calls! {
    query CheckRequest => |request, context| check(context, &request, &[])?;
    query CheckAgainstBaselineRequest => |request, context| {
        let asked = request.check.ok_or_else(|| Code::NoData.because("check: it is not set"))?;
        CheckAgainstBaselineResponse { check: Some(check(context, &asked, &request.accepted)?) }
    };
}
