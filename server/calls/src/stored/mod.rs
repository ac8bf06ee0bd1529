//! A whole Context as rows of bytes, each of which changes only when its part does.
//!
//! Rows are protobuf messages, so fields may be added. Users keep them: never change the meaning of
//! a tag or of a [`Part`].

mod mesh;
mod velocity;

use crate::image::{damaged, decoded, encoded, read, write};
use egads_context::{Change, Changes, Context, Grid, Item, Object, ObjectId, Result, Settings};
use egads_mesh::Domain;
use egads_proto::{Ids, v1};
use prost::Message;
use std::collections::BTreeMap;

/// An object's id, a kind of part, and the index of that part. The Context's own id is 0 here.
pub type RowKey = (u64, u8, u32);

/// What a row holds.
#[derive(Clone, Copy)]
enum Part {
    /// The [`Head`].
    Head = 0,
    /// A `ChangeSet` of the object and of its parts that are no objects.
    Image = 1,
    /// One with its links and attributes, if they have changed since.
    Links = 2,
    /// Its [`Hold`], unless that is the default.
    Hold = 3,
    Velocity = 4,
    Grid = 5,
    /// Of a tessellation, or of the one that an open EBody was started with.
    Mesh = 6,
    Edge = 7,
    Face = 8,
    Patches = 9,
    Origin = 10,
    Draft = 11,
}

/// Where rows go.
pub trait Rows {
    /// Adds or replaces a row.
    fn put(&mut self, key: RowKey, bytes: &[u8]) -> Result<()>;
    /// Removes those from one key to another, both included.
    fn remove(&mut self, first: RowKey, last: RowKey) -> Result<()>;
}

#[derive(Message)]
struct Head {
    #[prost(fixed64, tag = 1)]
    context: u64,
    #[prost(fixed64, tag = 2)]
    next_id: u64,
    #[prost(uint32, tag = 3)]
    out_level: u32,
    #[prost(bool, tag = 4)]
    full_attrs: bool,
    #[prost(double, repeated, tag = 5)]
    tess_params: Vec<f64>,
}

#[derive(Message, PartialEq)]
struct Hold {
    #[prost(bool, tag = 1)]
    released: bool,
    #[prost(uint64, tag = 2)]
    dependents: u64,
}

impl Hold {
    fn of(object: &Object) -> Self {
        Self { released: !object.held, dependents: object.dependents as u64 }
    }
}

#[derive(Message)]
struct GridRow {
    #[prost(uint64, tag = 1)]
    columns: u64,
    #[prost(uint64, tag = 2)]
    rows: u64,
    #[prost(double, repeated, tag = 3)]
    points: Vec<f64>,
}

/// The rows of one object, on their way out.
struct Writer<'a> {
    rows: &'a mut dyn Rows,
    id: u64,
}

impl Writer<'_> {
    fn put(&mut self, part: Part, index: usize, message: &impl Message) -> Result<()> {
        self.rows.put((self.id, part as u8, index as u32), &message.encode_to_vec())
    }

    fn remove(&mut self, part: Part, index: usize) -> Result<()> {
        let key = (self.id, part as u8, index as u32);
        self.rows.remove(key, key)
    }

    fn image(&mut self, context: &Context, part: Part) -> Result<()> {
        let changed = vec![(ObjectId(self.id), matches!(part, Part::Image))];
        let set = write::change_set(context, &Changes { changed, ..Changes::default() })?;
        self.rows.put((self.id, part as u8, 0), &encoded(v1::ChangeSet { bookmark: None, ..set }))
    }

    fn object(&mut self, context: &Context, before: Option<&Object>, after: &Object) -> Result<()> {
        match before {
            Some(old) if old.item.is(&after.item) => {
                let [was, is] = [old, after]
                    .map(|own| (own.owner, own.reference, &own.children, &own.attributes));
                if was != is {
                    self.image(context, Part::Links)?;
                }
            }
            _ => {
                before.map(|_| self.remove(Part::Links, 0)).transpose()?;
                self.image(context, Part::Image)?;
                if let Item::Grid(grid) = &after.item {
                    let [columns, rows] = grid.sizes.map(|size| size as u64);
                    self.put(
                        Part::Grid,
                        0,
                        &GridRow { columns, rows, points: grid.points.clone() },
                    )?;
                }
                self.meshes(before.map(|old| &old.item), &after.item)?;
            }
        }
        if before.map(Hold::of).unwrap_or_default() != Hold::of(after) {
            self.put(Part::Hold, 0, &Hold::of(after))?;
        }
        let address = |object: &Object| object.velocity.as_ref().map(std::sync::Arc::as_ptr);
        match &after.velocity {
            _ if before.and_then(address) == address(after) => Ok(()),
            Some(own) => self.put(Part::Velocity, 0, &velocity::written(own)?),
            None => self.remove(Part::Velocity, 0),
        }
    }
}

fn write_changes<'a>(
    context: &Context,
    changes: impl Iterator<Item = Change<'a>>,
    rows: &mut dyn Rows,
) -> Result<()> {
    let (next, Settings { out_level, full_attrs, tess_params }) = context.standing();
    let head = Head {
        context: context.id().0,
        next_id: next.0,
        out_level,
        full_attrs,
        tess_params: tess_params.into(),
    };
    Writer { rows, id: 0 }.put(Part::Head, 0, &head)?;
    for Change { id: ObjectId(id), before, after } in changes {
        match after {
            Some(after) => Writer { rows, id }.object(context, before, after)?,
            None => rows.remove((id, 0, 0), (id, u8::MAX, u32::MAX))?,
        }
    }
    Ok(())
}

/// Brings rows up to date with the current run of [`Context::atomically`].
pub fn write_pending(context: &Context, rows: &mut dyn Rows) -> Result<()> {
    write_changes(context, context.pending(), rows)
}

/// Replaces any rows by those of a Context.
pub fn write_all(context: &Context, rows: &mut dyn Rows) -> Result<()> {
    rows.remove((0, 0, 0), (u64::MAX, u8::MAX, u32::MAX))?;
    let all = context.ids().map(|id| Change {
        id,
        before: None,
        after: context.object("object", id).ok(),
    });
    write_changes(context, all, rows)
}

/// The rows of one object, on their way in.
#[derive(Clone, Copy)]
struct Reader<'a> {
    rows: &'a BTreeMap<RowKey, Vec<u8>>,
    id: u64,
}

impl<'a> Reader<'a> {
    fn bytes(self, part: Part) -> Option<&'a [u8]> {
        self.rows.get(&(self.id, part as u8, 0)).map(Vec::as_slice)
    }

    fn one<M: Message + Default>(self, part: Part) -> Result<Option<M>> {
        self.bytes(part).map(M::decode).transpose().map_err(damaged)
    }

    fn all<M: Message + Default, T, C: FromIterator<T>>(
        self,
        part: Part,
        item: impl Fn(usize, M) -> T,
    ) -> Result<C> {
        let rows = self.rows.range((self.id, part as u8, 0)..=(self.id, part as u8, u32::MAX));
        rows.map(|(key, bytes)| Ok(item(key.2 as usize, M::decode(&bytes[..]).map_err(damaged)?)))
            .collect()
    }

    /// Adds the object's image and those of its parts, whose ids go on from the number of images.
    fn images(self, all: &mut Vec<v1::ObjectImage>) -> Result<()> {
        let set = |part| self.bytes(part).map(decoded).transpose();
        let (mut images, shift) = (set(Part::Image)?.unwrap_or_default().objects, all.len() as u64);
        images.each_id(&mut |id| {
            *id += if *id != 0 && ObjectId(*id).context_tag() == 0 { shift } else { 0 }
        });
        if let (Some(links), Some(own)) =
            (set(Part::Links)?.and_then(|mut set| set.objects.pop()), images.first_mut())
        {
            *own = v1::ObjectImage {
                definition: own.definition.take(),
                key: own.key,
                tolerance: own.tolerance,
                ..links
            };
        }
        all.append(&mut images);
        Ok(())
    }

    /// Gives an object what its image lacks. `source` is the item of its reference.
    fn complete(self, object: &mut Object, source: Option<&Item>) -> Result<()> {
        let domain = || match source {
            Some(Item::Body { body, .. }) => Ok(Domain::of(body.clone())),
            Some(Item::EBody(effective)) => Ok(effective.ebody.domain().clone()),
            _ => Err(damaged(format!("id {} is of no Body", self.id))),
        };
        match (&object.item, self.one::<GridRow>(Part::Grid)?) {
            (_, Some(GridRow { columns, rows, points })) => {
                object.item =
                    Item::Grid(Grid { sizes: [columns as usize, rows as usize], points }.into());
            }
            (Item::Unfetched { .. }, _) => {
                object.item = Item::Tessellation(self.mesh(domain()?)?.into())
            }
            (Item::EBody(effective), _) if effective.is_open() => {
                object.item = Item::EBody(effective.with_draft(self.draft(domain()?)?).into());
            }
            _ => {}
        }
        let hold: Hold = self.one(Part::Hold)?.unwrap_or_default();
        (object.held, object.dependents) = (!hold.released, hold.dependents as usize);
        let row = self.one(Part::Velocity)?;
        object.velocity =
            row.map(|row| velocity::read(row, &object.item)).transpose()?.map(Into::into);
        Ok(())
    }
}

/// The Context of some rows.
pub fn read_all(rows: &BTreeMap<RowKey, Vec<u8>>) -> Result<Context> {
    let head: Head =
        Reader { rows, id: 0 }.one(Part::Head)?.ok_or_else(|| damaged("it has no head"))?;
    let (id, mut images) = (ObjectId(head.context), Vec::new());
    for key in rows.keys().filter(|key| key.1 == Part::Image as u8) {
        Reader { rows, id: key.0 }.images(&mut images)?;
    }
    let mut objects: BTreeMap<_, _> =
        read::objects(&Context::mirror_of(id), images)?.into_iter().collect();
    let source = |object: &Object| Some(objects.get(&object.reference?)?.item.clone());
    let sources: Vec<_> = objects.values().map(source).collect();
    for ((id, object), source) in objects.iter_mut().zip(sources) {
        Reader { rows, id: id.0 }.complete(object, source.as_ref())?;
    }
    let tess_params = head.tess_params.try_into().map_err(|_| damaged("it has no settings"))?;
    let settings = Settings { out_level: head.out_level, full_attrs: head.full_attrs, tess_params };
    Ok(Context::restored(id, ObjectId(head.next_id), settings, objects))
}
