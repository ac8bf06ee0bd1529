//! Contexts, and objects of any class.

use super::prelude::*;
use crate::backend::Backend;
use crate::host::Host;
use crate::status::{Result, guarded, last_message, make, make_in};
use egads_context::{Code, ObjectId, REVISION};
use std::ffi::{c_char, c_void};
use std::sync::atomic::Ordering;
use v1::ObjectClass;

/// Gives the revision of the API, and the name of this implementation.
#[unsafe(no_mangle)]
pub extern "C" fn EG_revision(major: Ptr<c_int>, minor: Ptr<c_int>, kernel: Ptr<Const<c_char>>) {
    major.set(REVISION.0 as c_int);
    minor.set(REVISION.1 as c_int);
    kernel.set(Const::to_text(concat!("egads-c ", env!("CARGO_PKG_VERSION"), "\0").as_bytes()));
}

/// Names the call, the argument and the cause of this thread's last failure. It is kept until the
/// next. EGADS has no such call.
#[unsafe(no_mangle)]
pub extern "C" fn EG_errorMessage() -> Const<c_char> {
    last_message()
}

/// Opens a Context: on the server that EGADS_SERVER names, or without that in this process.
#[unsafe(no_mangle)]
pub extern "C" fn EG_open(context: Ptr<Ego>) -> c_int {
    context.set(Ego::NULL);
    guarded(|| match context.is_null() {
        true => Err(Code::NoData.because("context: it is NULL").into()),
        false => Backend::open().map(|backend| context.set(Ego::open(Host::new(backend)))),
    })
}

/// Frees a Context with all its egos, also if its server is lost. A session that a forked child has
/// inherited stays open for the parent.
#[unsafe(no_mangle)]
pub extern "C" fn EG_close(context: Ego) -> c_int {
    let mut is_freed = false;
    let status = on(context, |host, id| {
        host.as_context(id)?.alone(|backend| {
            // Freeing it would take the parent's socket out of the event queue that both share.
            if backend.is_inherited_session() {
                return Ok(());
            }
            is_freed = true;
            backend.close()
        })
    });
    if is_freed {
        guarded(|| {
            context.close();
            Ok(())
        });
    }
    status
}

/// Sets whether failures and warnings go to standard error (1 to 3) or not (0). Returns the old level.
#[unsafe(no_mangle)]
pub extern "C" fn EG_setOutLevel(context: Ego, level: c_int) -> c_int {
    on(context, |host, id| {
        let level = within("level", level, 0..=3)? as u32;
        host.as_context(id)?.inquire(v1::SetOutLevelRequest { level })?;
        Ok(host.out_level.swap(level, Ordering::Relaxed) as usize)
    })
}

/// Returns the level of an object's Context; 0 for what is no object.
#[unsafe(no_mangle)]
pub extern "C" fn EG_outLevel(object: Ego) -> c_int {
    object.handle("object").map_or(0, |own| own.host().out_level.load(Ordering::Relaxed) as c_int)
}

/// Only checks its argument: any thread may make any call.
#[unsafe(no_mangle)]
pub extern "C" fn EG_updateThread(context: Ego) -> c_int {
    on(context, |host, id| host.as_context(id).map(drop))
}

/// Keeps a pointer with a Context.
#[unsafe(no_mangle)]
pub extern "C" fn EG_setUserPointer(context: Ego, pointer: Ptr<c_void>) -> c_int {
    on(context, |host, id| {
        host.as_context(id).map(|_| host.user_pointer.store(pointer.raw(), Ordering::Release))
    })
}

/// Gives that pointer, which is NULL at first.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getUserPointer(context: Ego, pointer: Ptr<Ptr<c_void>>) -> c_int {
    on(context, |host, id| {
        host.as_context(id)
            .map(|_| pointer.set(Ptr::from_raw(host.user_pointer.load(Ordering::Acquire))))
    })
}

/// Gives the Context of an object.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getContext(object: Ego, context: Ptr<Ego>) -> c_int {
    make(object, context, |host, _| host.context_ego().id("context"))
}

/// Returns the Context of an object, or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn EG_context(object: Ego) -> Ego {
    object.handle("object").map_or(Ego::NULL, |own| own.host().context_ego())
}

/// Gives the class, the type, the topmost owner, and the objects before and after.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getInfo(
    object: Ego,
    oclass: Ptr<c_int>,
    mtype: Ptr<c_int>,
    top: Ptr<Ego>,
    prev: Ptr<Ego>,
    next: Ptr<Ego>,
) -> c_int {
    on(object, |host, id| {
        let info = host.ask(v1::GetInfoRequest { object: id })?;
        oclass.set(object.class_and_type().0);
        mtype.set(info.member_type);
        for (place, id) in [(top, info.top), (prev, info.previous), (next, info.next)] {
            place.set(host.ego(id));
        }
        Ok(())
    })
}

/// Deletes an object with all that it owns. If others depend on it, it returns how many and deletes
/// nothing. For a Context, it deletes all geometry and topology that is in no Body.
#[unsafe(no_mangle)]
pub extern "C" fn EG_deleteObject(object: Ego) -> c_int {
    // The ego is gone after the call, so that runs on its Context's.
    on(if EG_context(object) == Ego::NULL { object } else { EG_context(object) }, |host, _| {
        Ok(host.call(v1::DeleteObjectRequest { object: object.id("object")? })?.references as usize)
    })
}

/// Makes a transform from a 3 by 4 matrix by rows.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeTransform(context: Ego, matrix: Const<f64>, transform: Ptr<Ego>) -> c_int {
    make_in(context, transform, |host| {
        Ok(host.call(v1::MakeTransformRequest { matrix: matrix.list("matrix", 3, 4)? })?.transform)
    })
}

/// Gives the 12 numbers of a transform.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getTransform(transform: Ego, matrix: Ptr<f64>) -> c_int {
    on(transform, |host, id| {
        host.read(|all| all.get_transform(ObjectId(id))).map(|rows| matrix.fill(&rows))
    })
}

/// The older name of EG_getTransform.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getTransformation(transform: Ego, matrix: Ptr<f64>) -> c_int {
    EG_getTransform(transform, matrix)
}

/// Copies an object into the Context of `place`, and onto it if that is a Body or an EBody.
fn copy_to(place: Ego, source: &Host, object: u64) -> Result<Ego> {
    let (host, is_body) = (
        place.handle("context")?.host(),
        place.is(ObjectClass::Body) || place.is(ObjectClass::Ebody),
    );
    let body = if is_body {
        place.id("body")?
    } else {
        host.as_context(place.id("context")?).map(|_| 0)?
    };
    let made = match std::ptr::eq(host, source) {
        true => host.call(v1::CopyObjectRequest { object, transform: 0, body })?.object,
        false => host.copy_from(source, object, body)?,
    };
    Ok(host.ego(made))
}

/// Copies an object. `other` is NULL, a transform, a Context, the Body for a tessellation or an
/// EBody, or a displacement for each global vertex of a tessellation.
#[unsafe(no_mangle)]
pub extern "C" fn EG_copyObject(object: Ego, other: Ptr<c_void>, copy: Ptr<Ego>) -> c_int {
    copy.set(Ego::NULL);
    on(object, |host, id| {
        let made = match Ego::among(other) {
            Some(place)
                if place == EG_context(place)
                    || place.is(ObjectClass::Body)
                    || place.is(ObjectClass::Ebody) =>
            {
                copy_to(place, host, id)?
            }
            None if !other.is_null() && object.is(ObjectClass::Tessellation) => {
                let summary = host.call(v1::StatusTessBodyRequest { tessellation: id })?.summary;
                let count = 3 * summary.unwrap_or_default().vertex_count as usize;
                let displacements = other.cast().read().slice("other", count)?.into();
                host.ego(
                    host.upload(v1::DisplaceTessRequest { tessellation: id, displacements })?
                        .tessellation,
                )
            }
            None if !other.is_null() => {
                return Err(Code::NotObject.because("other: it is no ego").into());
            }
            transform => {
                let transform = transform.map_or(Ok(0), |ego| ego.id("other"))?;
                host.ego(
                    host.call(v1::CopyObjectRequest { object: id, transform, body: 0 })?.object,
                )
            }
        };
        copy.set(made);
        Ok(())
    })
}

/// Copies an object into another Context, or a tessellation onto a Body there.
#[unsafe(no_mangle)]
pub extern "C" fn EG_contextCopy(context: Ego, object: Ego, copy: Ptr<Ego>) -> c_int {
    copy.set(Ego::NULL);
    on(object, |host, id| copy_to(context, host, id).map(|made| copy.set(made)))
}

/// Copies geometry, a Loop, a Face or a Shell the other way round.
#[unsafe(no_mangle)]
pub extern "C" fn EG_flipObject(object: Ego, flipped: Ptr<Ego>) -> c_int {
    make(object, flipped, |host, object| Ok(host.call(v1::FlipObjectRequest { object })?.object))
}
