//! Attributes. A name or value that is returned stays until that attribute changes or goes.

use super::prelude::*;
use crate::attribute_table::*;
use crate::host::Host;
use crate::status::Result;
use egads_brep::AttributeValue;
use egads_context::{Code, Context, ObjectId};
use std::ffi::c_char;

fn value(
    kind: c_int,
    length: c_int,
    ints: Const<c_int>,
    reals: Const<f64>,
    text: Const<c_char>,
) -> Result<Option<v1::AttributeValue>> {
    use v1::attribute_value::Kind;
    let (length, reals) = (length.max(0), || reals.list("reals", length.max(0), 1));
    let kind = match kind {
        ATTRINT => Kind::Integers(v1::Integers { values: ints.list("ints", length, 1)? }),
        ATTRREAL => Kind::Reals(v1::Reals { values: reals()? }),
        ATTRSTRING => Kind::Text(text.text("text")?.into()),
        ATTRCSYS => Kind::CoordinateSystem(v1::CoordinateSystem {
            definition: reals()?,
            ..Default::default()
        }),
        ATTRPTR => Kind::Pointer(text.address()),
        _ => {
            return Err(Code::Index
                .because(format!("type: {kind} is no type of attribute"))
                .into());
        }
    };
    Ok(Some(v1::AttributeValue { kind: Some(kind) }))
}

/// Where a value goes.
#[derive(Clone, Copy)]
struct Outputs(Ptr<c_int>, Ptr<c_int>, Ptr<Const<c_int>>, Ptr<Const<f64>>, Ptr<Const<c_char>>);

impl Outputs {
    fn set(self, view: AttributeView) -> Self {
        self.0.set(view.kind);
        self.1.set(view.length);
        self.2.set(view.ints);
        self.3.set(view.reals);
        self.4.set(view.text);
        self
    }

    /// Gives the value that `find` picks among those of the object, and returns its name.
    fn give(
        self,
        host: &Host,
        object: Ego,
        find: impl for<'a> FnOnce(
            &'a Context,
            ObjectId,
        ) -> egads_context::Result<Option<&'a AttributeValue>>,
    ) -> Result<Const<c_char>> {
        let handle = object.handle("object")?;
        let view = host.read(|context| {
            let (found, all) =
                (find(context, handle.id)?, &context.object("object", handle.id)?.attributes.0);
            let position =
                found.and_then(|found| all.iter().position(|own| std::ptr::eq(&own.value, found)));
            let view = position.map(|position| handle.kept.attribute(position));
            view.ok_or_else(|| Code::NotFound.because("name: the object has no such attribute"))
        })?;
        self.set(view);
        Ok(view.name)
    }
}

/// Sets whether two values of one name that meet join in a sequence (1) or not (0).
#[unsafe(no_mangle)]
pub extern "C" fn EG_setFullAttrs(context: Ego, flag: c_int) -> c_int {
    on(context, |host, id| {
        host.as_context(id)?
            .inquire(v1::SetFullAttrsRequest { full: within("flag", flag, 0..=1)? == 1 })
            .map(drop)
    })
}

/// Adds an attribute, or replaces the value of a name. The pointer of an ATTRPTR is given as `text`.
#[unsafe(no_mangle)]
pub extern "C" fn EG_attributeAdd(
    object: Ego,
    name: Const<c_char>,
    atype: c_int,
    length: c_int,
    ints: Const<c_int>,
    reals: Const<f64>,
    text: Const<c_char>,
) -> c_int {
    on(object, |host, object| {
        let (name, value) = (name.text("name")?.into(), value(atype, length, ints, reals, text)?);
        host.tell(v1::AttributeAddRequest { object, name, value })
    })
}

/// Adds a value to those of a name. Returns its number, or 0 if it is the only one or not new.
#[unsafe(no_mangle)]
pub extern "C" fn EG_attributeAddSeq(
    object: Ego,
    name: Const<c_char>,
    atype: c_int,
    length: c_int,
    ints: Const<c_int>,
    reals: Const<f64>,
    text: Const<c_char>,
) -> c_int {
    on(object, |host, object| {
        let value = value(atype, length, ints, reals, text)?;
        Ok(host
            .call(v1::AttributeAddSeqRequest { object, name: name.text("name")?.into(), value })?
            .index as usize)
    })
}

/// Deletes an attribute or a sequence, or with NULL all.
#[unsafe(no_mangle)]
pub extern "C" fn EG_attributeDel(object: Ego, name: Const<c_char>) -> c_int {
    on(object, |host, object| {
        let name = (!name.is_null()).then(|| name.text("name").map(String::from)).transpose()?;
        host.tell(v1::AttributeDelRequest { object, name })
    })
}

/// Gives `target` the attributes of `source`: in place of its own, or in full mode beside them.
#[unsafe(no_mangle)]
pub extern "C" fn EG_attributeDup(source: Ego, target: Ego) -> c_int {
    on(source, |host, source| {
        host.tell(v1::AttributeDupRequest { source, target: target.id("target")? })
    })
}

/// Counts the attributes.
#[unsafe(no_mangle)]
pub extern "C" fn EG_attributeNum(object: Ego, count: Ptr<c_int>) -> c_int {
    count.set(0);
    on(object, |host, id| {
        host.read(|all| all.attribute_num(ObjectId(id))).map(|found| count.set(found as c_int))
    })
}

/// Counts the members of a sequence; 0 if the name is not that of one.
#[unsafe(no_mangle)]
pub extern "C" fn EG_attributeNumSeq(object: Ego, name: Const<c_char>, count: Ptr<c_int>) -> c_int {
    count.set(0);
    on(object, |host, id| {
        let name = name.text("name")?;
        host.read(|all| all.attribute_num_seq(ObjectId(id), name))
            .map(|found| count.set(found as c_int))
    })
}

/// Reads an attribute by its index. After the `length` reals of an ATTRCSYS come its origin and axes.
#[unsafe(no_mangle)]
pub extern "C" fn EG_attributeGet(
    object: Ego,
    index: c_int,
    name: Ptr<Const<c_char>>,
    atype: Ptr<c_int>,
    length: Ptr<c_int>,
    ints: Ptr<Const<c_int>>,
    reals: Ptr<Const<f64>>,
    text: Ptr<Const<c_char>>,
) -> c_int {
    name.set(Const::NULL);
    let outputs = Outputs(atype, length, ints, reals, text).set(AttributeView::NONE);
    on(object, |host, _| {
        outputs
            .give(host, object, |all, id| Ok(Some(&all.attribute_get(id, index)?.value)))
            .map(|own| name.set(own))
    })
}

/// Reads an attribute by its name, or returns EGADS_NOTFOUND.
#[unsafe(no_mangle)]
pub extern "C" fn EG_attributeRet(
    object: Ego,
    name: Const<c_char>,
    atype: Ptr<c_int>,
    length: Ptr<c_int>,
    ints: Ptr<Const<c_int>>,
    reals: Ptr<Const<f64>>,
    text: Ptr<Const<c_char>>,
) -> c_int {
    let outputs = Outputs(atype, length, ints, reals, text).set(AttributeView::NONE);
    on(object, |host, _| {
        let name = name.text("name")?;
        outputs.give(host, object, |all, id| all.attribute_ret(id, name)).map(drop)
    })
}

/// Reads a member of a sequence.
#[unsafe(no_mangle)]
pub extern "C" fn EG_attributeRetSeq(
    object: Ego,
    name: Const<c_char>,
    index: c_int,
    atype: Ptr<c_int>,
    length: Ptr<c_int>,
    ints: Ptr<Const<c_int>>,
    reals: Ptr<Const<f64>>,
    text: Ptr<Const<c_char>>,
) -> c_int {
    let outputs = Outputs(atype, length, ints, reals, text).set(AttributeView::NONE);
    on(object, |host, _| {
        let name = name.text("name")?;
        outputs.give(host, object, |all, id| all.attribute_ret_seq(id, name, index)).map(drop)
    })
}
