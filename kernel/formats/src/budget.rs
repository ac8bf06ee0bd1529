//! Records refer to one another, so a small file can ask for any amount of work.

/// A file may spend this, plus its size in bytes. An occurrence of an entity costs one unit.
const BASE: usize = 2_000_000;
/// So many poles cost one unit to move.
pub(crate) const MOVED_POLES: usize = 16;
/// So many poles cost one unit to check.
pub(crate) const CHECKED_POLES: usize = 64;
/// The cost of each pole of a projection, which takes several searches. Only an Edge's later
/// projections pay it, since there are no more first ones than records.
pub(crate) const PROJECTED_POLE: usize = 64;

/// The work that a file may still ask for.
pub(crate) struct Budget(usize);

impl Budget {
    pub fn of_file(size: usize) -> Self {
        Self(BASE + size)
    }

    pub fn spend(&mut self, units: usize) -> Result<(), &'static str> {
        self.0 = self.0.checked_sub(units).ok_or("the file expands to too many entities")?;
        Ok(())
    }
}
