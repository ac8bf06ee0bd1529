//! The store of objects, and the calls on objects of any class.

use crate::changes::Log;
use crate::journal::Journal;
use crate::{Code, Error, Item, Object, ObjectId, Result};
use egads_mesh::{Control, DEFAULT_MAX_TRIANGLES};
use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock};

/// The revision of the EGADS manual that is implemented.
pub const REVISION: (u32, u32) = (1, 26);

/// Tags stay below this so that ids are positive in languages without unsigned integers.
const TAGS: u64 = 1 << (63 - ObjectId::SERIAL_BITS);

/// Owns objects. One thread uses it at a time; a call may use all cores.
#[derive(Debug)]
pub struct Context {
    pub(crate) id: ObjectId,
    pub(crate) next: ObjectId,
    pub(crate) objects: BTreeMap<ObjectId, Object>,
    pub(crate) settings: Settings,
    pub(crate) journal: Option<Journal>,
    pub(crate) log: Option<Log>,
    pub(crate) bytes: usize,
    /// What [`Self::check_quota`] holds it to.
    pub quota: crate::Quota,
    /// The cap on the triangles of one tessellation.
    pub max_triangles: usize,
    /// Lets another thread watch or stop the calls that follow.
    pub control: Arc<Control>,
    /// The OpenCASCADE workers, which Contexts may share.
    pub workers: Arc<crate::Pool>,
    /// The user-defined primitives.
    pub udps: egads_udp::Registry,
}

/// What calls have set for the whole Context.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settings {
    /// That of setOutLevel.
    pub out_level: u32,
    /// That of setFullAttrs.
    pub full_attrs: bool,
    /// The values of setTessParam.
    pub tess_params: [f64; 2],
}

/// What getInfo reports beyond the class and type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Info {
    /// The topmost Body or Model above the object, or else the Context.
    pub top: ObjectId,
    /// The object made before it.
    pub previous: Option<ObjectId>,
    /// The object made after it.
    pub next: Option<ObjectId>,
}

impl Default for Context {
    fn default() -> Self {
        Self::new()
    }
}

impl Context {
    /// An empty Context.
    pub fn new() -> Self {
        // A random start keeps ids from another server, or from before a restart, from passing.
        static NEXT_TAG: LazyLock<AtomicU64> =
            LazyLock::new(|| (RandomState::new().hash_one(0) % TAGS).into());
        let tag = 1 + NEXT_TAG.fetch_add(1, Ordering::Relaxed) % (TAGS - 1);
        let id = ObjectId(tag << ObjectId::SERIAL_BITS);
        Self {
            id,
            next: id.plus(1),
            objects: BTreeMap::from([(id, Object::new(Item::Context, None))]),
            settings: Settings { out_level: 1, full_attrs: false, tess_params: [0.0; 2] },
            journal: None,
            log: None,
            bytes: 0,
            quota: Default::default(),
            max_triangles: DEFAULT_MAX_TRIANGLES,
            control: Arc::default(),
            workers: Arc::default(),
            udps: Default::default(),
        }
    }

    /// The id of the Context itself.
    pub fn id(&self) -> ObjectId {
        self.id
    }

    /// The object with an id. `argument` names the id in errors.
    pub fn object(&self, argument: &str, id: ObjectId) -> Result<&Object> {
        self.objects.get(&id).ok_or_else(|| {
            let (code, problem) = match id.context_tag() {
                _ if id.0 == 0 => (Code::NullObject, "is no object"),
                tag if tag != 0 && tag != self.id.context_tag() => {
                    (Code::MixedContexts, "belongs to another session")
                }
                _ if id > self.id && id < self.next => (Code::NotObject, "was deleted"),
                _ => (Code::NotObject, "was never given out"),
            };
            code.because(format!("{argument}: id {id} {problem}"))
        })
    }

    /// What `pick` finds in the item with an id, or an error that says what was wanted instead.
    pub(crate) fn item<'a, T>(
        &'a self,
        argument: &str,
        id: ObjectId,
        (code, wanted): (Code, &str),
        pick: impl FnOnce(&'a Item) -> Option<T>,
    ) -> Result<T> {
        let item = &self.object(argument, id)?.item;
        pick(item).ok_or_else(|| {
            let code = if item.is_effective() && code != Code::NotTessellation {
                Code::Effective
            } else {
                code
            };
            code.because(format!("{argument}: id {id} is {}, not {wanted}", item.description()))
        })
    }

    /// getInfo.
    pub fn get_info(&self, id: ObjectId) -> Result<(&Object, Info)> {
        let object = self.object("object", id)?;

        let info = Info {
            top: object.owner.map_or(self.id, |owner| self.top_of(owner)),
            previous: self.objects.range(..id).next_back().map(|entry| *entry.0),
            next: self.objects.range(id.plus(1)..).next().map(|entry| *entry.0),
        };
        Ok((object, info))
    }

    /// setOutLevel; returns the level before.
    pub fn set_out_level(&mut self, level: u32) -> Result<u32> {
        if level > 3 {
            return Err(Code::Range.because(format!("level: {level} is not 0 to 3")));
        }
        Ok(std::mem::replace(&mut self.settings.out_level, level))
    }

    /// The verbosity, from 0 to 3.
    pub fn out_level(&self) -> u32 {
        self.settings.out_level
    }

    /// setFullAttrs: whether values of one name join in a sequence where attributes meet.
    pub fn set_full_attrs(&mut self, full: bool) {
        self.settings.full_attrs = full;
    }

    /// Fails once another thread has cancelled the call.
    pub(crate) fn go_on(&self) -> Result<()> {
        match self.control.is_cancelled() {
            true => Err(Code::Cancelled.because("the call was cancelled")),
            false => Ok(()),
        }
    }

    pub(crate) fn owned_error(&self, argument: &str, id: ObjectId, owner: ObjectId) -> Error {
        Code::Reference.because(format!(
            "{argument}: id {id} belongs to {}, id {owner}",
            self.objects[&owner].item.description()
        ))
    }
}
