//! Validity checks.

use crate::wire::{CLASSES, vector};
use egads_context::{Code, ObjectId, Result};
use egads_proto::v1::*;
use egads_query as own;

/// Keeps a reply under gRPC's default limit.
const MAX_FINDINGS: usize = 10_000;

macro_rules! same_faults {
    ($($name:ident)*) => {
        fn fault(found: own::Fault) -> Fault {
            match found { $(own::Fault::$name => Fault::$name,)* }
        }
    };
}

same_faults! {
    OpenLoop OpenShell MisorientedFaces NodeOffEdge EdgeOffFace BrokenCurve EdgesCross NoRegion
    LoopsCross ReversedLoop StrayHole FoldedSurface InsideOut StrayVoid FacesCross FacesOverlap
    NonManifoldEdge DisconnectedShell ShortEdge SliverFace Gap LargeTolerance Kink Crease
    ConvexityChange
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

fn culprit(found: egads_context::Culprit) -> Culprit {
    let index = found.home.map_or(0, |home| home.1 as u32);
    Culprit { id: found.id.0, object_class: CLASSES[found.class as usize].into(), index }
}

fn finding(found: &egads_context::Finding) -> Finding {
    Finding {
        fault: fault(found.fault).into(),
        error: found.fault.is_error(),
        entity: Some(culprit(found.entity)),
        other: found.other.map(culprit),
        body: found.entity.home.map_or(0, |home| home.0.0),
        point: vector(&found.point),
        size: found.size,
        message: found.to_string(),
    }
}

calls! {
    query CheckRequest => |request, context| {
        let all = context.check(ObjectId(request.object), level(request.level)?, request.least_size, request.largest_gap)?;
        let errors = all.iter().filter(|found| found.fault.is_error()).count();
        let findings = all.iter().take(MAX_FINDINGS).map(finding).collect();
        CheckResponse { findings, error_count: errors as u32, warning_count: (all.len() - errors) as u32 }
    };
}
