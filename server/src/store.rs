//! Sessions on disk, each in a redb file of its own, so that none waits for another's commit.

use crate::access::Identity;
use crate::replies::{Replies, Ticket};
use anyhow::{Context as _, bail, ensure};
use egads_calls::stored::{self, RowKey, Rows};
use egads_context::{Code, Context, Error};
use prost::bytes::Bytes;
use redb::{Database, ReadableDatabase, ReadableTable, Table, TableDefinition};
use std::fs::{DirBuilder, File};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use uuid::Uuid;

/// Raise it, with a migration, for any change but a field that older servers may pass over.
const FORMAT: &str = "1";
const EXTENSION: &str = "redb";
/// That of a file before its first commit, when no client knows of it.
const UNFINISHED: &str = "new";
/// The Context is in memory, so the cache serves only the upper pages of the trees.
const CACHE_BYTES: usize = 256 << 10;

/// `format`, `owner`, and `opened_by`, the id of the request that opened the session.
const FACTS: TableDefinition<&str, &str> = TableDefinition::new("facts");
const ROWS: TableDefinition<RowKey, &[u8]> = TableDefinition::new("rows");
/// By rising number, a ticket and its reply.
const REPLIES: TableDefinition<u64, (u128, u128, &[u8])> = TableDefinition::new("replies");

/// Who opened a session, and by which request.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Origin {
    pub owner: Identity,
    pub request: Option<String>,
}

/// The state folder, which no other server may use meanwhile.
pub(crate) struct Folder {
    path: PathBuf,
    _lock: File,
}

impl Folder {
    pub fn open(path: &Path) -> anyhow::Result<Self> {
        // The names of the files are session ids.
        DirBuilder::new().recursive(true).mode(0o700).create(path)?;
        let lock = File::create(path.join("lock"))?;
        lock.try_lock().context("another server is using it")?;
        Ok(Self { path: path.into(), _lock: lock })
    }

    pub fn sessions(&self) -> std::io::Result<Vec<Uuid>> {
        let mut all = Vec::new();
        for entry in std::fs::read_dir(&self.path)? {
            let path = entry?.path();
            let id = path.file_stem().and_then(|stem| stem.to_str()?.parse::<Uuid>().ok());
            match (id, path.extension()) {
                (Some(id), Some(extension)) if extension == EXTENSION => all.push(id),
                (Some(_), Some(extension)) if extension == UNFINISHED => {
                    std::fs::remove_file(path)?
                }
                _ => {}
            }
        }
        Ok(all)
    }

    pub fn file(&self, id: Uuid) -> PathBuf {
        self.path.join(format!("{id}.{EXTENSION}"))
    }
}

fn sync_folder(file: &Path) -> std::io::Result<()> {
    File::open(file.parent().unwrap_or(file))?.sync_all()
}

pub(crate) fn erase(file: &Path) -> std::io::Result<()> {
    match std::fs::remove_file(file) {
        Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => Ok(()),
        outcome => outcome.and_then(|()| sync_folder(file)),
    }
}

pub(crate) fn unwritable(cause: impl std::fmt::Display) -> Error {
    Code::Write.because(format!("the server cannot store the change (--state-dir): {cause:#}"))
}

struct RowTable<'a>(Table<'a, RowKey, &'static [u8]>);

impl Rows for RowTable<'_> {
    fn put(&mut self, key: RowKey, bytes: &[u8]) -> egads_context::Result<()> {
        self.0.insert(key, bytes).map(drop).map_err(unwritable)
    }

    fn remove(&mut self, first: RowKey, last: RowKey) -> egads_context::Result<()> {
        let mut remove = || -> redb::Result<()> {
            let keys = self.0.range(first..=last)?.map(|row| Ok(row?.0.value()));
            let keys: Vec<_> = keys.collect::<redb::Result<_>>()?;
            keys.into_iter().try_for_each(|key| self.0.remove(key).map(drop))
        };
        remove().map_err(unwritable)
    }
}

/// The file of one session.
pub(crate) struct Store {
    path: PathBuf,
    origin: Origin,
    /// None at first, and after a failure, which leaves unknown what the file has.
    database: Option<Database>,
}

impl Store {
    pub fn new(path: PathBuf, origin: Origin) -> Self {
        Self { path, origin, database: None }
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn is_current(&self) -> bool {
        self.database.is_some()
    }

    pub fn load(path: PathBuf) -> anyhow::Result<(Self, Context, Replies)> {
        let database = Database::builder().set_cache_size(CACHE_BYTES).open(&path)?;
        let reading = database.begin_read()?;
        let facts = reading.open_table(FACTS)?;
        let fact = |name| anyhow::Ok(facts.get(name)?.map(|own| own.value().to_string()));
        let format = fact("format")?.unwrap_or_default();
        ensure!(format == FORMAT, "it has format {format:?}, and this server reads {FORMAT}");
        let Some(owner) = fact("owner")? else { bail!("it has no owner") };
        let origin = Origin { owner: Identity(owner.into()), request: fact("opened_by")? };
        let table = reading.open_table(ROWS)?;
        let rows =
            table.iter()?.map(|row| row.map(|(key, bytes)| (key.value(), bytes.value().to_vec())));
        let context = stored::read_all(&rows.collect::<redb::Result<_>>()?)?;
        let mut replies = Replies::default();
        for row in reading.open_table(REPLIES)?.iter()? {
            let (number, value) = row?;
            let (name, content, reply) = value.value();
            replies.first = number.value() - replies.kept.len() as u64;
            replies.add(Ticket { name, content }, Bytes::copy_from_slice(reply), usize::MAX);
        }
        Ok((Self { path, origin, database: Some(database) }, context, replies))
    }

    /// Commits the Context's pending changes with the reply to them, and waits for the disk.
    pub fn save(
        &mut self,
        context: &Context,
        replies: &Replies,
        latest: Option<&(Ticket, Bytes)>,
    ) -> anyhow::Result<()> {
        let (is_new, unfinished) = (self.database.is_none(), self.path.with_extension(UNFINISHED));
        let database = match self.database.take() {
            Some(database) => database,
            None => Database::builder().set_cache_size(CACHE_BYTES).create_file(
                File::options()
                    .read(true)
                    .write(true)
                    .create(true)
                    .truncate(true)
                    .open(&unfinished)?,
            )?,
        };
        let writing = database.begin_write()?;
        if is_new {
            let facts = [
                ("format", Some(FORMAT)),
                ("owner", Some(&*self.origin.owner.0)),
                ("opened_by", self.origin.request.as_deref()),
            ];
            let mut table = writing.open_table(FACTS)?;
            facts
                .into_iter()
                .filter_map(|own| Some(own.0).zip(own.1))
                .try_for_each(|(name, value)| table.insert(name, value).map(drop))?;
        }
        let write = if is_new { stored::write_all } else { stored::write_pending };
        write(context, &mut RowTable(writing.open_table(ROWS)?))?;
        {
            let mut table = writing.open_table(REPLIES)?;
            table.retain_in(..replies.first, |_, _| false)?;
            let known = if is_new { 0 } else { replies.kept.len() };
            for (number, (ticket, reply)) in
                (replies.first + known as u64..).zip(replies.kept.range(known..).chain(latest))
            {
                table.insert(number, (ticket.name, ticket.content, &reply[..]))?;
            }
        }
        writing.commit()?;
        if is_new {
            std::fs::rename(&unfinished, &self.path)?;
            sync_folder(&self.path)?;
        }
        self.database = Some(database);
        Ok(())
    }
}
