//! Reading numbers, whether they are text or binary.

use crate::FormatError;
use crate::error::Result;
use egads_brep::Attributes;
use egads_geometry::{Interval, Vector};
use std::fmt::Display;

/// A source of fields. `what` names a field in errors.
pub(crate) trait Fields {
    const IS_TEXT: bool;

    fn int(&mut self, what: &str) -> Result<i32>;
    /// A field of 16 bits in a stream.
    fn short(&mut self, what: &str) -> Result<i32>;
    /// A real that may be NaN or infinite.
    fn any_real(&mut self, what: &str) -> Result<f64>;
    fn attributes(&mut self, count: usize) -> Result<Attributes>;
    /// An upper bound on the number of fields left.
    fn room(&self) -> usize;
    fn error(&self, problem: impl Display) -> FormatError;

    /// Adds the place to an error from the kernel.
    fn check<T>(&self, result: Result<T, impl Display>) -> Result<T> {
        result.map_err(|problem| self.error(problem))
    }

    #[inline]
    fn real(&mut self, what: &str) -> Result<f64> {
        match self.any_real(what)? {
            value if value.is_finite() => Ok(value),
            value => Err(self.error(format!("{what} is {value}, not a finite number"))),
        }
    }

    /// A number of items, each of at least one field.
    fn count(&mut self, what: &str) -> Result<usize> {
        let count = self.int(what)?;
        let count = self.check(usize::try_from(count).map_err(|_| format!("{what} is {count}")))?;
        self.fits(count, what)
    }

    fn fits(&self, fields: usize, what: &str) -> Result<usize> {
        if fields <= self.room() {
            return Ok(fields);
        }
        Err(self.error(format!(
            "{what} is {fields}, more than the rest of the file can hold; it is cut off or damaged"
        )))
    }

    /// An index from 1 to `count`, returned from 0.
    fn index(&mut self, what: &str, count: usize) -> Result<usize> {
        self.optional_index(what, count)?
            .ok_or_else(|| self.error(format!("{what} is 0, out of the range 1 to {count}")))
    }

    /// As [`Self::index`], with 0 for none.
    fn optional_index(&mut self, what: &str, count: usize) -> Result<Option<usize>> {
        match self.int(what)? {
            index if usize::try_from(index).is_ok_and(|i| i <= count) => {
                Ok((index as usize).checked_sub(1))
            }
            index => Err(self.error(format!("{what} is {index}, out of the range 1 to {count}"))),
        }
    }

    fn flag(&mut self, what: &str) -> Result<bool> {
        match self.int(what)? {
            value @ (0 | 1) => Ok(value == 1),
            value => Err(self.error(format!("{what} is {value}, not 0 or 1"))),
        }
    }

    fn vector<const D: usize>(&mut self, what: &str) -> Result<Vector<D>> {
        let mut vector = Vector::<D>::zeros();
        for component in vector.iter_mut() {
            *component = self.real(what)?;
        }
        Ok(vector)
    }

    fn interval(&mut self, what: &str) -> Result<Interval> {
        Ok(Interval::new(self.real(what)?, self.real(what)?))
    }

    /// `count` items. Memory grows only as they are read.
    fn list<T>(
        &mut self,
        count: usize,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::with_capacity(count.min(1024));
        for _ in 0..count {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn skip_ints(&mut self, count: usize, what: &str) -> Result<()> {
        (0..count).try_for_each(|_| self.int(what).map(drop))
    }

    fn skip_reals(&mut self, count: usize, what: &str) -> Result<()> {
        (0..count).try_for_each(|_| self.any_real(what).map(drop))
    }

    fn counted_attributes(&mut self) -> Result<Attributes> {
        let count = self.count("the number of attributes")?;
        self.attributes(count)
    }
}
