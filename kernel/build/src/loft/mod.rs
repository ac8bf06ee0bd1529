//! Ruled and blended Bodies.
//!
//! Sections are divided into bands at each crease, and in a ruled Body at every one. Each piece of
//! a section and each band give a wall, whose u runs along the section and whose v from 0 to 1.

mod ends;
mod section;
mod skin;

pub use section::{Section, SectionKind};

use crate::parts::Built;
use crate::{Workshop, assemble};
use egads_brep::TopologyError::{Invalid, Misfit};
use egads_brep::{Body, BodyKind, Entity, Lineage, Shell};
use egads_geometry::{
    GeometryError, Joint, LoftEnd, MAX_POLES, Nose, Scalar, SplineSurface, V3, blended,
    check_numbers, length, ruled,
};
use section::Row;
use skin::Skin;

/// What a blend does at its first or last section.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Treatment<S: Scalar = f64> {
    /// A Node becomes a round nose. The directions may have any length.
    Nose(Nose<S>),
    /// The walls leave the section along a direction that points into the Body.
    Tangent {
        /// The length of the derivative by v, which runs from 0 to 1 up to the next crease.
        magnitude: S,
        /// At any length.
        direction: V3<S>,
    },
    /// A Face of two or three Edges gets a round cap, which stands out by this many half thicknesses.
    Tip(S),
}

fn positive<S: Scalar>(what: &'static str, number: S) -> Result<S, GeometryError> {
    check_numbers(what, [number])?;
    (number.value() > 0.0)
        .then_some(number)
        .ok_or(GeometryError::NotPositive { what, value: number.value() })
}

fn unit<S: Scalar>(direction: &V3<S>) -> Result<V3<S>, GeometryError> {
    check_numbers("a direction", direction.iter().copied())?;
    direction.try_normalize(S::of(1e-100)).ok_or(GeometryError::ZeroDirection("a direction"))
}

impl<S: Scalar> Treatment<S> {
    /// What the walls do at a row, and the growth of its tip if it has one.
    fn at(&self, row: &Row<S>) -> Built<(LoftEnd<S>, Option<S>)> {
        let wrong = |needs: &str| {
            Err(Invalid(format!("section {}: its treatment needs {needs}", row.number)))
        };
        match (*self, &row.section.kind) {
            (Self::Nose(Nose { radii, directions }), SectionKind::Node(_)) => {
                let (x, y) = (unit(&directions[0])?, unit(&directions[1])?);
                if x.dot(&y).value().abs() > 1e-5 {
                    return wrong("two perpendicular directions");
                }
                let radii = [
                    positive("a radius of the nose", radii[0])?,
                    positive("a radius of the nose", radii[1])?,
                ];
                Ok((
                    LoftEnd::Nose(Nose { radii, directions: [x, (y - x * x.dot(&y)).normalize()] }),
                    None,
                ))
            }
            (Self::Nose(_), _) => wrong("a Node"),
            (Self::Tangent { .. }, SectionKind::Node(_)) => wrong("a Loop or a Face"),
            (Self::Tangent { magnitude, direction }, _) => Ok((
                LoftEnd::Tangent(unit(&direction)? * positive("the magnitude", magnitude)?),
                None,
            )),
            (Self::Tip(growth), SectionKind::Face(_))
                if (2..=3).contains(&row.pieces.iter().flat_map(|piece| piece.source).count()) =>
            {
                Ok((LoftEnd::Free, Some(positive("the growth of the tip", growth)?)))
            }
            (Self::Tip(_), _) => wrong("a Face of two or three Edges"),
        }
    }
}

/// The rows of the sections, with those that repeat counted as one.
fn rows_of<'a, S: Scalar>(shop: &Workshop<S>, sections: &'a [Section]) -> Built<Vec<Row<'a, S>>> {
    let (mut given, mut poles) = (Vec::new(), 0);
    for (number, section) in (1..).zip(sections) {
        let row = Row::of(shop, section, number)?;
        poles += row.pieces.iter().map(|piece| piece.rib.poles().len()).sum::<usize>();
        if poles > MAX_POLES / 10 {
            return Err(GeometryError::TooLarge(format!(
                "the sections have over {} poles",
                MAX_POLES / 10
            ))
            .into());
        }
        given.push(row);
    }
    let solid_rows: Vec<_> = (0..given.len()).filter(|&i| !given[i].is_node()).collect();
    let (Some(&first), Some(&last), 2..) = (solid_rows.first(), solid_rows.last(), given.len())
    else {
        return Err(Invalid("there must be two sections or more, and not only Nodes".into()));
    };
    let (mut rows, models): (Vec<Row<S>>, _) =
        (Vec::new(), [given[first].clone(), given[last].clone()]);
    for mut row in given {
        if row.is_node() && row.number != 1 && row.number != sections.len() {
            return Err(Invalid(format!("section {} is a Node, but not at an end", row.number)));
        } else if row.is_node() {
            row.spread_like(shop, &models[usize::from(row.number != 1)]);
        } else if (row.pieces.len(), row.is_closed())
            != (models[0].pieces.len(), models[0].is_closed())
        {
            let shown = |row: &Row<S>| {
                format!(
                    "section {} is {} with {} Edges",
                    row.number,
                    if row.is_closed() { "closed" } else { "open" },
                    row.pieces.len()
                )
            };
            return Err(Misfit(format!(
                "{}, but {}; .multiNode can make up a count",
                shown(&row),
                shown(&models[0])
            )));
        }
        match rows.last_mut() {
            Some(before) if before.coincides_with(&row) => {
                before.repeats += 1;
                // A Face that repeats a Loop is still a cap, and either may name the side.
                if matches!(row.section.kind, SectionKind::Face(_))
                    || before.section.joint.is_none() && row.section.joint.is_some()
                {
                    *before = Row { repeats: before.repeats, ..row };
                }
            }
            before => {
                before.map(|before| before.check_winding(&row)).transpose()?;
                rows.push(row);
            }
        }
    }
    if rows.len() < 2 { Err(Misfit("all sections coincide".into())) } else { Ok(rows) }
}

/// The walls of one band of a blend. v goes by the mean distance between sections.
fn blended_walls<S: Scalar>(
    rows: &[Row<S>],
    ends: [&LoftEnd<S>; 2],
) -> Built<Vec<SplineSurface<S>>> {
    let mut vs = vec![S::zero()];
    for pair in rows.windows(2) {
        vs.push(
            vs[vs.len() - 1]
                + pair[0]
                    .samples()
                    .zip(pair[1].samples())
                    .map(|(a, b)| length(&(a - b)))
                    .sum::<S>(),
        );
    }
    let vs: Vec<_> = (1..)
        .zip(&vs)
        .map(|(count, &v)| if count == vs.len() { S::one() } else { v / vs[vs.len() - 1] })
        .collect();
    let last = rows.len() - 1;
    let is_stop = |i: usize| i == 0 || i == last || rows[i].repeats > 1;
    // A part of only two sections sets the slope, so that it stays straight.
    let usual = |i: usize| {
        if is_stop(i + 1) && !is_stop(i - 1) {
            Joint::SlopeFromAfter
        } else {
            Joint::SlopeFromBefore
        }
    };
    let joint = |i: usize| {
        if is_stop(i) { rows[i].section.joint.unwrap_or(usual(i)) } else { Joint::Smooth }
    };
    let joints: Vec<_> = (1..last).map(joint).collect();
    let wall = |strip: usize| {
        blended(
            &rows.iter().map(|row| &row.pieces[strip].rib).collect::<Vec<_>>(),
            &vs,
            &joints,
            ends,
        )
    };
    Ok((0..rows[0].pieces.len()).map(wall).collect::<Result<_, _>>()?)
}

impl<S: Scalar> Workshop<S> {
    /// The Body of straight lines from each section to the next. Walls come strip by strip, each from
    /// its Edge of the earlier section, and then the caps.
    pub fn ruled(&mut self, sections: &[Section], lineage: &mut Lineage) -> Built<Body> {
        let rows = rows_of(self, sections)?;
        let bands = rows.windows(2).map(|pair| {
            let walls = pair[0]
                .pieces
                .iter()
                .zip(&pair[1].pieces)
                .map(|(from, to)| ruled([&from.rib, &to.rib]));
            Ok((pair, walls.collect::<Result<_, _>>()?))
        });
        self.skinned(&rows, bands.collect::<Built<_>>()?, [None; 2], lineage)
    }

    /// As [`Self::ruled`], with cubics. They are C2 at a section, C1 if it is given twice, and have a
    /// crease with Edges if it is given three times.
    pub fn blend(
        &mut self,
        sections: &[Section],
        treatments: [Option<Treatment<S>>; 2],
        lineage: &mut Lineage,
    ) -> Built<Body> {
        let rows = rows_of(self, sections)?;
        let last = rows.len() - 1;
        let end = |side: usize| {
            treatments[side]
                .map_or(Ok((LoftEnd::Free, None)), |treatment| treatment.at(&rows[side * last]))
        };
        let [(start, first_tip), (end, last_tip)] = [end(0)?, end(1)?];
        let stops: Vec<_> =
            (0..=last).filter(|&i| i == 0 || i == last || rows[i].repeats > 2).collect();
        let bands = stops.windows(2).map(|pair| {
            let ends = [
                if pair[0] == 0 { &start } else { &LoftEnd::Free },
                if pair[1] == last { &end } else { &LoftEnd::Free },
            ];
            let band = &rows[pair[0]..=pair[1]];
            Ok((band, blended_walls(band, ends)?))
        });
        self.skinned(&rows, bands.collect::<Built<_>>()?, [first_tip, last_tip], lineage)
    }

    fn skinned(
        &mut self,
        rows: &[Row<S>],
        bands: Vec<skin::Band<S>>,
        tips: [Option<S>; 2],
        lineage: &mut Lineage,
    ) -> Built<Body> {
        let ends = [&rows[0], &rows[rows.len() - 1]];
        let is_ring = ends[0].coincides_with(ends[1]);
        if is_ring && (rows.len() < 4 || tips != [None; 2]) {
            return Err(Misfit(
                "a loft that ends on its first section needs two others, and can have no tip"
                    .into(),
            ));
        }
        let mut skin =
            Skin::new(self, lineage, is_ring.then_some((ends[1].number, ends[0].number)));
        let mut faces = skin.walls(&bands)?;
        for (side, (band, walls)) in
            [(0, &bands[0]), (1, &bands[bands.len() - 1])].into_iter().filter(|_| !is_ring)
        {
            let row = &band[side * (band.len() - 1)];
            match (&row.section.kind, tips[side]) {
                (_, Some(growth)) => faces.extend(skin.tip(row, walls, side == 1, growth)?),
                (SectionKind::Face(face), _) => faces.push(skin.cap(row, face, side == 1)?),
                _ => {}
            }
        }
        let mut shell = Shell::new(faces)?;
        let kind = if shell.is_closed() { BodyKind::Solid } else { BodyKind::Sheet };
        if shell.is_closed() && shell.volume()? < 0.0 {
            shell = shell.with_faces(|face| face.flipped(lineage))?;
        }
        assemble::body(kind, vec![Entity::Shell(shell.into())], lineage)
    }
}
