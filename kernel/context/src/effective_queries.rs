//! Queries on EEdges and EFaces. Each leads to the Edges and Faces beneath.

use crate::evaluation::transposed;
use crate::feet::{closest_on_sheet, feet, guesses_for};
use crate::geometry::curvatures;
use crate::object::entity_id;
use crate::points::{check_answers, grouped, search_each};
use crate::{Code, Context, Curvatures, Derivatives, Feet, Item, ObjectId, Result};
use egads_brep::{Class, Place, Sense};
use egads_geometry::{Interval, Vec2, Vector};
use egads_mesh::Location;
use egads_mesh::effective::{Chain, EBody, Piece};

/// An EEdge or an EFace.
#[derive(Clone, Copy)]
pub(crate) enum Part<'a> {
    Edge(&'a Chain),
    Face(&'a EBody, usize),
}

/// Places on the Edges or Faces of a source Body.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Sources {
    /// The Edge or Face of each.
    pub objects: Vec<ObjectId>,
    /// One or two parameters for each.
    pub parameters: Vec<f64>,
}

/// Works on each (u, v) of an array, which must all be on the map.
fn on_map<T>(uvs: &[f64], work: impl Fn(&Vec2) -> Option<T>) -> Result<Vec<T>> {
    let found = (1..).zip(grouped::<2>("parameters", uvs)?).map(|(number, &[u, v])| {
        work(&Vec2::new(u, v)).ok_or_else(|| {
            Code::Extrapolation.because(format!(
                "parameters: point {number}, ({u}, {v}), is outside the merged Faces"
            ))
        })
    });
    found.collect()
}

fn along(chain: &Chain) -> Result<&Chain> {
    match chain.is_degenerate() {
        true => {
            Err(Code::Degenerate.because("object: it is a degenerate EEdge, which has no curve"))
        }
        false => Ok(chain),
    }
}

impl Part<'_> {
    pub fn range(self) -> Vec<(Interval, bool)> {
        match self {
            Self::Edge(chain) => vec![(chain.range(), false)],
            Self::Face(ebody, index) => {
                ebody.domain().regions()[index].range().0.map(|range| (range, false)).into()
            }
        }
    }

    pub fn evaluate(self, parameters: &[f64], points_only: bool) -> Result<Derivatives> {
        let mut all = match self {
            Self::Edge(chain) => {
                let (chain, ts) = (along(chain)?, grouped::<1>("parameters", parameters)?);
                transposed(ts.iter().map(|&[t]| chain.derivatives::<3>(t)))
            }
            Self::Face(ebody, index) => {
                let jets = on_map(parameters, |uv| ebody.jet(index, uv))?;
                transposed(
                    jets.into_iter()
                        .map(|jet| [jet.point, jet.du, jet.dv, jet.duu, jet.duv, jet.dvv]),
                )
            }
        }?;
        all.arrays.truncate(if points_only { 1 } else { usize::MAX });
        Ok(all)
    }

    pub fn closest(self, points: &[f64], guesses: Option<&[f64]>) -> Result<Feet> {
        match self {
            Self::Edge(chain) => {
                let (chain, points) = (along(chain)?, grouped::<3>("points", points)?);
                let guesses = guesses_for::<1>(guesses, points.len())?;
                feet(search_each(points, |i, target| {
                    let foot = chain.closest(&target, guesses.map(|guesses| guesses[i][0]));
                    (Vector::<1>::new(foot.t), foot.point, foot.distance)
                }))
            }
            Self::Face(ebody, index) => {
                let tiles = &ebody.layout().faces[index].tiles;
                tiles
                    .iter()
                    .try_for_each(|tile| ebody.body().faces()[tile.face].check_outline())?;
                closest_on_sheet(points, guesses, |target, guess| {
                    let (uv, point) = ebody.closest(index, target, guess);
                    (uv, point, (point - target).norm())
                })
            }
        }
    }

    /// That of the Edge or Face beneath, with signs that follow the outward normal.
    pub fn curvature(self, parameters: &[f64]) -> Result<Curvatures> {
        match self {
            Self::Edge(chain) => {
                let (chain, ts) = (along(chain)?, grouped::<1>("parameters", parameters)?);
                Ok(curvatures(
                    ts.iter().map(|&[t]| {
                        chain.curvature(t).map(|bend| ([bend.curvature], [bend.tangent]))
                    }),
                ))
            }
            Self::Face(ebody, index) => {
                let bends = on_map(parameters, |uv| ebody.source(index, uv))?.into_iter().map(
                    |(face, uv)| {
                        let face = &ebody.body().faces()[face];
                        let mut bend = face.surface().jet(&uv).curvature()?;
                        // Merged Faces are forward, so the larger value has to come first again.
                        if face.sense() != ebody.domain().regions()[index].sense() {
                            bend.curvatures.reverse();
                            bend.directions.reverse();
                        }
                        Some((
                            bend.curvatures.map(|value| value * f64::from(face.sense().sign())),
                            bend.directions,
                        ))
                    },
                );
                Ok(curvatures(bends))
            }
        }
    }
}

/// The length of a part of an EEdge.
pub(crate) fn arc_length(chain: &Chain, ends: [f64; 2]) -> Result<f64> {
    let range = chain.range();
    match ends.iter().find(|&&t| !range.widened(1e-9 * range.width()).contains(t)) {
        Some(t) => Err(Code::Range.because(format!(
            "start and end: {t} is not in the range {} to {}",
            range.lo, range.hi
        ))),
        None => Ok(chain.arc_length(Interval::EMPTY.including(ends[0]).including(ends[1]))),
    }
}

impl Context {
    /// The object, if it is an EEdge or an EFace.
    pub(crate) fn part(&self, id: ObjectId) -> Option<Part<'_>> {
        match &self.objects.get(&id)?.item {
            Item::Effective { ebody, class: Class::Edge, index } => {
                Some(Part::Edge(&ebody.chains()[*index]))
            }
            Item::Effective { ebody, class: Class::Face, index } => Some(Part::Face(ebody, *index)),
            _ => None,
        }
    }

    /// The id of an entity of the Body that an effective one comes from.
    fn source_id(&self, part: ObjectId, class: Class, index: usize) -> ObjectId {
        let source =
            self.source_of(self.objects[&part].owner.expect("an effective entity is in an EBody"));
        entity_id(source, self.body("body", source).expect("an EBody has a Body"), class, index)
    }

    /// effectiveMap, for any number of parameters.
    pub fn effective_map(&self, id: ObjectId, parameters: &[f64]) -> Result<Sources> {
        let mut all = Sources::default();
        match self
            .item("object", id, (Code::NotTopology, "an EEdge or an EFace"), |_| self.part(id))?
        {
            Part::Edge(chain) => {
                for (edge, t) in
                    grouped::<1>("parameters", parameters)?.iter().map(|&[t]| chain.source(t))
                {
                    all.objects.push(self.source_id(id, Class::Edge, edge));
                    all.parameters.push(t);
                }
            }
            Part::Face(ebody, index) => {
                for (face, uv) in on_map(parameters, |uv| ebody.source(index, uv))? {
                    all.objects.push(self.source_id(id, Class::Face, face));
                    all.parameters.extend(&uv);
                }
            }
        }
        Ok(all)
    }

    /// effectiveTri: the index of the Face at a place of an EFace, and the place among the
    /// triangles that the EBody was made from. Both count from 0.
    pub fn effective_triangle(&self, id: ObjectId, uv: [f64; 2]) -> Result<(usize, Location)> {
        let (ebody, index) =
            self.item("eface", id, (Code::NotTopology, "an EFace"), |_| match self.part(id) {
                Some(Part::Face(ebody, index)) => Some((ebody, index)),
                _ => None,
            })?;
        Ok(on_map(&uv, |uv| ebody.triangle(index, uv))?[0])
    }

    /// effectiveEdgeList: each Edge of an EEdge, with its share.
    pub fn effective_edge_list(&self, id: ObjectId) -> Result<Vec<(ObjectId, Piece)>> {
        let pieces =
            self.item("eedge", id, (Code::NotTopology, "an EEdge"), |item| match item {
                Item::Effective { ebody, class: Class::Edge, index } => {
                    Some(&ebody.layout().edges[*index])
                }
                _ => None,
            })?;
        Ok(pieces
            .iter()
            .map(|&piece| (self.source_id(id, Class::Edge, piece.edge), piece))
            .collect())
    }

    /// inFace for an EFace.
    pub(crate) fn in_eface(ebody: &EBody, index: usize, uvs: &[f64]) -> Result<Vec<bool>> {
        let region = &ebody.domain().regions()[index];
        region.face().map_or(Ok(()), |face| face.check_outline())?;
        on_map(uvs, |uv| Some(region.place(uv) != Place::Outside))
    }

    /// getEdgeUV for an EFace and one of its EEdges.
    pub(crate) fn eedge_uvs(
        &self,
        eface: ObjectId,
        eedge: ObjectId,
        sense: Option<Sense>,
        ts: &[f64],
    ) -> Result<Vec<f64>> {
        let Some((Part::Face(ebody, index), owner)) =
            self.part(eface).zip(self.objects[&eface].owner)
        else {
            return self.item("face", eface, (Code::NotTopology, "an EFace"), |_| None);
        };
        let (region, member) =
            (&ebody.domain().regions()[index], self.effective_member(owner, "edge", eedge)?);
        let uses = region.sides().filter(|side| {
            (Class::Edge, side.edge) == member
                && sense.is_none_or(|sense| (sense == region.sense()) == side.forward)
        });
        let side = crate::topology::only_use(uses, eface, eedge)?;
        let uvs: Vec<_> = grouped::<1>("parameters", ts)?
            .iter()
            .flat_map(|&[t]| <[f64; 2]>::from(side.uv(t)))
            .collect();
        check_answers(&uvs, 2).map(|()| uvs)
    }

    /// The tolerance of effective topology: the longest step that closes a gap in it or beneath it.
    pub(crate) fn displacement(&self, id: ObjectId) -> f64 {
        let own = match self.part(id) {
            Some(Part::Edge(chain)) => return chain.displacement(),
            Some(Part::Face(ebody, index)) => ebody.displacement(index),
            None => 0.0,
        };
        self.objects[&id].children.iter().map(|&child| self.displacement(child)).fold(own, f64::max)
    }
}
