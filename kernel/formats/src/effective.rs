//! Stepping over a stored EBody, so that what follows it can be read and a cut-off one is noticed.
//!
//! In text, the number of attributes comes early in a record; in a stream, just before them.

use crate::error::Result;
use crate::fields::Fields;

const WHAT: &str = "a field of an EBody";

fn early_count<F: Fields>(source: &mut F) -> Result<Option<usize>> {
    F::IS_TEXT.then(|| source.count(WHAT)).transpose()
}

fn skip_attributes(source: &mut impl Fields, early: Option<usize>) -> Result<()> {
    match early {
        Some(count) => source.attributes(count).map(drop),
        None => source.counted_attributes().map(drop),
    }
}

pub(crate) fn skip<F: Fields>(source: &mut F, solid: bool) -> Result<()> {
    if !F::IS_TEXT {
        // Half of this type code is junk in streams from EGADS 1.24.
        source.int(WHAT)?;
        source.counted_attributes()?;
    }
    let counts = source.list(4, |s| s.count(WHAT))?;
    let early = early_count(source)?;
    let source_edges = source.count(WHAT)?;
    source.skip_reals(1, WHAT)?;
    source.skip_ints(if solid { counts[3] } else { 0 }, WHAT)?;
    source.attributes(early.unwrap_or(0))?;
    for _ in 0..source_edges {
        source.skip_ints(2, WHAT)?;
        let count = source.count(WHAT)?;
        source.skip_reals(6 + count, WHAT)?;
    }
    let records = [skip_edge, skip_loop, skip_face, skip_shell];
    for (count, skip_record) in counts.into_iter().zip(records) {
        for _ in 0..count {
            source.short(WHAT)?;
            skip_record(source)?;
        }
    }
    Ok(())
}

fn skip_edge<F: Fields>(source: &mut F) -> Result<()> {
    let segments = source.count(WHAT)?;
    source.skip_ints(2, WHAT)?;
    let early = early_count(source)?;
    source.skip_reals(2, WHAT)?;
    for _ in 0..segments {
        source.skip_ints(3, WHAT)?;
        source.skip_reals(2, WHAT)?;
    }
    skip_attributes(source, early)
}

fn skip_loop<F: Fields>(source: &mut F) -> Result<()> {
    let (edges, uses) = (source.count(WHAT)?, source.count(WHAT)?);
    let early = early_count(source)?;
    source.skip_reals(1, WHAT)?;
    if edges == 0 {
        return Ok(());
    }
    source.skip_ints(2 * edges, WHAT)?;
    for _ in 0..uses {
        source.skip_ints(2, WHAT)?;
        let vertices = source.count(WHAT)?;
        source.skip_ints(vertices, WHAT)?;
    }
    skip_attributes(source, early)
}

fn skip_face<F: Fields>(source: &mut F) -> Result<()> {
    let (patches, loops) = (source.int(WHAT)?, source.count(WHAT)?);
    source.int(WHAT)?;
    let early = early_count(source)?;
    if patches == 1 {
        source.skip_reals(4, WHAT)?;
    } else {
        source.skip_ints(2, WHAT)?;
        let (triangles, vertices) = (source.count(WHAT)?, source.count(WHAT)?);
        let optional_lists =
            usize::from(source.int(WHAT)? != 0) + usize::from(source.int(WHAT)? != 0);
        source.skip_ints(7 * triangles, WHAT)?;
        source.skip_reals(2 * vertices, WHAT)?;
        source.skip_ints(optional_lists * triangles, WHAT)?;
    }
    source.skip_ints(2 * loops, WHAT)?;
    for _ in 0..patches.unsigned_abs() {
        source.skip_ints(2, WHAT)?;
        let counts = source.list(3, |s| s.count(WHAT))?;
        source.skip_ints(3 * counts[2], WHAT)?;
        source.skip_reals(2 * counts[0] + 3 * counts[1], WHAT)?;
    }
    skip_attributes(source, early)
}

fn skip_shell<F: Fields>(source: &mut F) -> Result<()> {
    let faces = source.count(WHAT)?;
    let early = early_count(source)?;
    source.skip_ints(faces, WHAT)?;
    skip_attributes(source, early)
}
