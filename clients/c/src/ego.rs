//! `egObject`, which C reads, and what lies behind it.
//!
//! Safety: an ego that is not NULL and has the magic number is one of ours. It stays allocated until
//! its Context is closed, and its handle until its object is deleted. As with EGADS, the caller must
//! not delete or close what another thread is using.

use crate::host::Host;
use crate::kept::Kept;
use crate::pointers::Ptr;
use crate::status::{Failure, Result};
use egads_context::{Code, Item, ObjectId};
use egads_proto::v1::ObjectClass;
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicI16, AtomicI32, AtomicPtr};

pub const MAGIC: c_int = 98789;
/// The class of an ego whose object is gone.
const EMPTY: i16 = 4;

/// Atomics have the layout of their plain types, and let a Context change fields that others read.
#[repr(C)]
#[derive(Default)]
pub struct EgObject {
    magic: AtomicI32,
    oclass: AtomicI16,
    mtype: AtomicI16,
    attrs: AtomicPtr<c_void>,
    blind: AtomicPtr<Handle>,
    top: AtomicPtr<EgObject>,
    tref: AtomicPtr<EgObject>,
    prev: AtomicPtr<EgObject>,
    next: AtomicPtr<EgObject>,
}

/// What `blind` points to.
pub struct Handle {
    host: *const Host,
    pub id: ObjectId,
    /// The item as it was made. Its geometry never changes, so evaluating it takes no lock.
    pub shape: Option<Item>,
    /// Whether an evaluation has built the shape's tables, which it does under a lock.
    pub has_tables: AtomicBool,
    pub kept: Kept,
}

impl Handle {
    pub fn new(host: &Host, id: ObjectId, shape: Option<Item>) -> Self {
        Self { host, id, shape, has_tables: false.into(), kept: Kept::default() }
    }

    pub fn host(&self) -> &Host {
        // SAFETY: a Host is boxed before it makes a handle, and outlives them all.
        unsafe { &*self.host }
    }
}

/// `ego`.
#[repr(transparent)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Ego(*mut EgObject);

// SAFETY: the fields are atomic, and all that a handle holds is `Sync`.
unsafe impl Send for Ego {}
unsafe impl Sync for Ego {}

impl Ego {
    pub const NULL: Self = Self(null_mut());

    /// The ego that a `void *` is, unless it points to other data of four bytes or more.
    pub fn among(pointer: Ptr<c_void>) -> Option<Self> {
        (pointer.cast().read().optional() == Some([MAGIC])).then_some(Self(pointer.raw().cast()))
    }

    #[inline]
    fn fields(&self) -> Option<&EgObject> {
        // SAFETY: see the module. Of anything else, only the first field is read.
        unsafe { self.0.as_ref() }.filter(|object| object.magic.load(Relaxed) == MAGIC)
    }

    #[cold]
    fn refusal(self, argument: &str) -> Failure {
        const EGADS_EMPTY: c_int = -13;
        let (status, problem) = match self.fields() {
            Some(_) => (EGADS_EMPTY, "its object was deleted"),
            None if self == Self::NULL => (Code::NullObject as c_int, "it is NULL"),
            None => (Code::NotObject as c_int, "it is no ego"),
        };
        Failure { status, message: format!("{argument}: {problem}") }
    }

    #[inline]
    pub fn handle(&self, argument: &str) -> Result<&Handle> {
        // SAFETY: see the module.
        let handle =
            self.fields().and_then(|object| unsafe { object.blind.load(Acquire).as_ref() });
        handle.ok_or_else(|| self.refusal(argument))
    }

    pub fn id(self, argument: &str) -> Result<u64> {
        Ok(self.handle(argument)?.id.0)
    }

    /// 0 for NULL.
    pub fn optional_id(self, argument: &str) -> Result<u64> {
        if self == Self::NULL { Ok(0) } else { self.id(argument) }
    }

    /// `oclass` and `mtype`; `EMPTY` for what is no ego.
    #[inline]
    pub fn class_and_type(self) -> (c_int, c_int) {
        let read = |object: &EgObject| (object.oclass.load(Relaxed), object.mtype.load(Relaxed));
        let (class, kind) = self.fields().map_or((EMPTY, 0), read);
        (class.into(), kind.into())
    }

    /// Whether it is of a class other than the Context.
    pub fn is(self, class: ObjectClass) -> bool {
        self.class_and_type().0 == class as c_int
    }

    /// Boxes a Host for good, until [`Self::close`].
    pub fn open(host: Host) -> Self {
        Box::leak(Box::new(host)).start()
    }

    /// Frees the Host of a Context, with all its egos.
    pub fn close(self) {
        if let Ok(host) = self.handle("context").map(|handle| handle.host.cast_mut()) {
            // SAFETY: `open` leaked it, and after EG_close nothing of it is used.
            drop(unsafe { Box::from_raw(host) });
        }
    }
}

/// An `egObject` as its Context holds it.
pub struct Place(Ego);

impl Place {
    pub fn new() -> Self {
        let object = EgObject { magic: MAGIC.into(), oclass: EMPTY.into(), ..EgObject::default() };
        Self(Ego(Box::into_raw(Box::new(object))))
    }

    pub fn ego(&self) -> Ego {
        self.0
    }

    fn fields(&self) -> &EgObject {
        // SAFETY: it is allocated until `self` is dropped.
        unsafe { &*self.0.0 }
    }

    /// Takes an object, and joins the Context's list after `last`.
    pub fn occupy(&self, handle: Handle, last: Ego) {
        self.fields().blind.store(Box::into_raw(Box::new(handle)), Release);
        self.fields().prev.store(last.0, Relaxed);
        last.fields().inspect(|last| last.next.store(self.0.0, Relaxed));
    }

    pub fn describe(&self, class: ObjectClass, kind: c_int, attributes: Ptr<c_void>) {
        let class = if class == ObjectClass::Context { 0 } else { class as i16 };
        self.fields().oclass.store(class, Relaxed);
        self.fields().mtype.store(kind.try_into().unwrap_or(i16::MAX), Relaxed);
        self.fields().attrs.store(attributes.raw(), Release);
    }

    pub fn set_owner(&self, owner: Ego) {
        self.fields().top.store(owner.0, Relaxed);
    }

    /// Leaves the list, and returns the ego that was before it.
    pub fn vacate(&self) -> Ego {
        let fields = self.fields();
        let [before, after] =
            [&fields.prev, &fields.next].map(|link| Ego(link.swap(null_mut(), Relaxed)));
        before.fields().inspect(|before| before.next.store(after.0, Relaxed));
        after.fields().inspect(|after| after.prev.store(before.0, Relaxed));
        self.free_handle();
        before
    }

    fn free_handle(&self) {
        let fields = self.fields();
        fields.oclass.store(EMPTY, Relaxed);
        fields.mtype.store(0, Relaxed);
        fields.attrs.store(null_mut(), Relaxed);
        let handle = fields.blind.swap(null_mut(), Relaxed);
        if !handle.is_null() {
            // SAFETY: `occupy` leaked it, and nothing leads to it any more.
            drop(unsafe { Box::from_raw(handle) });
        }
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        self.free_handle();
        self.fields().magic.store(0, Relaxed);
        // SAFETY: `new` leaked it.
        drop(unsafe { Box::from_raw(self.0.0) });
    }
}
