//! Making EBodies, and keeping the objects of their parts in step.

use crate::object::entity_id;
use crate::{Code, Context, Item, Object, ObjectId, Result};
use egads_brep::{AttributeValue, Attributes, BodyKind, Class};
use egads_formats::EffectiveAttributes;
use egads_mesh::MeshError;
use egads_mesh::effective::{Draft, EBody, Keep};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The classes that have an effective form.
pub(crate) const CLASSES: [Class; 4] = [Class::Edge, Class::Loop, Class::Face, Class::Shell];
/// These place vertices on one Edge, and mean nothing on a longer EEdge.
const POSITIONS: [&str; 3] = [".tPos", ".rPos", ".nPos"];

/// An EBody in a Context.
#[derive(Debug)]
pub struct Effective {
    /// The EBody as it is now.
    pub ebody: Arc<EBody>,
    is_open: bool,
    /// Only while it is open, and not in a mirror.
    draft: Option<Draft>,
    /// Its EEdges, ELoops, EFaces and EShells in index order.
    pub(crate) ids: [Vec<ObjectId>; 4],
}

impl Effective {
    /// Whether it can still change.
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// One for a mirror, with the ids of its EEdges, ELoops, EFaces and EShells.
    pub fn mirrored(ebody: Arc<EBody>, ids: [Vec<ObjectId>; 4], is_open: bool) -> Self {
        Self { ebody, is_open, draft: None, ids }
    }

    /// The same, with the means to go on merging.
    pub fn with_draft(&self, draft: Draft) -> Self {
        Self::new(self.ebody.clone(), Some(draft), self.ids.clone())
    }

    /// What has been merged so far, while it is open.
    pub fn draft(&self) -> Option<&Draft> {
        self.draft.as_ref()
    }

    fn new(ebody: Arc<EBody>, draft: Option<Draft>, ids: [Vec<ObjectId>; 4]) -> Self {
        Self { ebody, is_open: draft.is_some(), draft, ids }
    }

    /// The ids of the effective form of any class but Node, in index order.
    pub fn ids_of(&self, class: Class) -> &[ObjectId] {
        &self.ids[class as usize - 1]
    }
}

/// What a call that merges many Faces did.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Merged {
    /// The new EFaces.
    pub efaces: Vec<ObjectId>,
    /// What it could not merge, and why.
    pub warnings: Vec<String>,
}

/// The indices of the source's entities that an effective one is made of: Edges for an EEdge or an
/// ELoop, and else those of its own class.
pub(crate) fn members(ebody: &EBody, class: Class, index: usize) -> Vec<usize> {
    let layout = ebody.layout();
    let edges = |eedge: usize| layout.edges[eedge].iter().map(|piece| piece.edge);
    match class {
        Class::Edge => edges(index).collect(),
        Class::Loop => layout.loops[index].iter().flat_map(|used| edges(used.0)).collect(),
        Class::Face => layout.faces[index].tiles.iter().map(|tile| tile.face).collect(),
        _ => vec![index],
    }
}

fn count(ebody: &EBody, class: Class) -> usize {
    let layout = ebody.layout();
    [layout.edges.len(), layout.loops.len(), layout.faces.len(), layout.shells.len()]
        [class as usize - 1]
}

/// For each entity of a class, what stays the same for as long as it does: its sorted members, and
/// for an ELoop the Faces beside it.
fn identities(ebody: &EBody, class: Class) -> Vec<[Vec<usize>; 2]> {
    let sorted = |index: usize| {
        let mut all = members(ebody, class, index);
        all.sort_unstable();
        [all, Vec::new()]
    };
    let mut all: Vec<_> = (0..count(ebody, class)).map(sorted).collect();
    for (index, eface) in ebody.layout().faces.iter().enumerate().filter(|_| class == Class::Loop) {
        eface.loops.iter().for_each(|&eloop| all[eloop][1] = members(ebody, Class::Face, index));
    }
    all
}

impl Context {
    pub(crate) fn ebody(&self, argument: &str, id: ObjectId) -> Result<&Arc<Effective>> {
        self.item(argument, id, (Code::NotBody, "an EBody"), |item| match item {
            Item::EBody(effective) => Some(effective),
            _ => None,
        })
    }

    pub(crate) fn closed_ebody(&self, argument: &str, id: ObjectId) -> Result<&Arc<Effective>> {
        match self.ebody(argument, id)? {
            open if open.is_open() => Err(Code::Effective
                .because(format!("{argument}: id {id} is an open EBody; finishEBody closes it"))),
            closed => Ok(closed),
        }
    }

    /// The draft of an open EBody, with what `.Keep` says now.
    fn draft(&self, id: ObjectId) -> Result<Draft> {
        let closed =
            || Code::Exists.because(format!("ebody: id {id} is finished, and cannot change"));
        let mut draft = self.ebody("ebody", id)?.draft.clone().ok_or_else(closed)?;
        draft.keep = self.kept(self.source_of(id))?;
        Ok(draft)
    }

    fn kept(&self, id: ObjectId) -> Result<Keep> {
        let body = self.body("tessellation", id)?;
        let [nodes, edges] = [Class::Node, Class::Edge].map(|class| {
            let is_kept = |index: &usize| {
                let all = &self.objects[&entity_id(id, body, class, *index)].attributes;
                all.get(".Keep").is_some() || !all.sequence(".Keep").is_empty()
            };
            (0..body.count(class)).filter(is_kept).collect()
        });
        Ok(Keep { nodes, edges })
    }

    /// initEBody. The angle is in degrees.
    pub fn init_ebody(&mut self, tessellation: ObjectId, angle: f64) -> Result<ObjectId> {
        let (mesh, source) = (self.lying_tessellation(tessellation)?, self.source_of(tessellation));
        let draft = Draft::new(mesh.clone(), angle, self.kept(source)?)?;
        let ebody = draft.ebody(None)?;
        let parts = CLASSES.map(|class| {
            (0..count(&ebody, class))
                .map(|index| self.inherited(source, None, &ebody, class, index))
                .collect()
        });
        let own = self.objects[&source].attributes.persistent();
        Ok(self.enter_ebody(source, ebody.into(), Some(draft), own, parts))
    }

    /// makeEFace, of Faces of the source Body or of the EFaces that they still are.
    pub fn make_eface(&mut self, id: ObjectId, faces: &[ObjectId]) -> Result<ObjectId> {
        let (mut draft, source) = (self.draft(id)?, self.source_of(id));
        let mut indices = Vec::new();
        for &face in faces {
            match &self.object("faces", face)?.item {
                Item::Effective { ebody, class: Class::Face, .. } => {
                    indices.extend(members(
                        ebody,
                        Class::Face,
                        self.effective_member(id, "faces", face)?.1,
                    ));
                }
                _ => indices.push(
                    self.a_face("faces", face)
                        .and(self.member(source, "faces", face))
                        .map(|found| draft.body().index(found.key()))?,
                ),
            }
        }
        draft.merge(&indices, &self.control)?;
        Ok(self.update_ebody(id, draft)?[0])
    }

    /// makeAttrEFaces: merges the free Faces that have one value of an attribute and hang together.
    pub fn make_attr_efaces(&mut self, id: ObjectId, name: &str) -> Result<Merged> {
        let (mut draft, effective, source) =
            (self.draft(id)?, self.ebody("ebody", id)?, self.source_of(id));
        let mut groups = Vec::<(Vec<&AttributeValue>, Vec<usize>)>::new();
        for (eface, record) in
            effective.ids_of(Class::Face).iter().zip(&effective.ebody.layout().faces)
        {
            let face = record.tiles[0].face;
            let values = |id: &ObjectId| {
                let all = &self.objects[id].attributes;
                all.get(name).into_iter().chain(all.sequence(name)).collect::<Vec<_>>()
            };
            let values = [*eface, entity_id(source, draft.body(), Class::Face, face)]
                .iter()
                .map(values)
                .find(|found| !found.is_empty());
            let Some(values) = values.filter(|_| draft.is_free(face)) else { continue };
            match groups.iter_mut().find(|group| group.0 == values) {
                Some(group) => group.1.push(face),
                None => groups.push((values, vec![face])),
            }
        }
        if groups.is_empty() {
            return Err(Code::NotFound
                .because(format!("name: no free Face has the attribute {name:.200?}")));
        }
        let mut warnings = Vec::new();
        for faces in groups.iter().flat_map(|group| draft.clusters(&group.1)).collect::<Vec<_>>() {
            match draft.merge(&faces, &self.control) {
                Err(why @ (MeshError::Unsuitable(_) | MeshError::NoMap(_))) => {
                    warnings.push(format!(
                        "Face {} and {} more with its value stay apart, as {why}",
                        faces[0] + 1,
                        faces.len() - 1
                    ));
                }
                outcome => outcome?,
            }
        }
        Ok(Merged { efaces: self.update_ebody(id, draft)?, warnings })
    }

    /// Merges away the EFaces that are narrower than a size, and the EEdges that are shorter.
    pub fn merge_slivers(&mut self, id: ObjectId, size: f64) -> Result<Merged> {
        let mut draft = self.draft(id)?;
        let left = draft.merge_slivers(size, &self.control)?;
        let faces = left
            .faces
            .iter()
            .map(|face| format!("the EFace of Face {} is still too narrow", face + 1));
        let edges = left
            .edges
            .iter()
            .map(|edge| format!("the EEdge of Edge {} is still too short", edge + 1));
        Ok(Merged { efaces: self.update_ebody(id, draft)?, warnings: faces.chain(edges).collect() })
    }

    /// finishEBody.
    pub fn finish_ebody(&mut self, id: ObjectId) -> Result<()> {
        self.draft(id)?;
        let Effective { ebody, ids, .. } = &**self.ebody("ebody", id)?;
        self.entry(id).item = Item::EBody(Effective::new(ebody.clone(), None, ids.clone()).into());
        Ok(())
    }

    /// The attributes of a new part: those that its members agree on, or in full mode all of them.
    /// What was put on an earlier part with such a member counts as the member's own.
    fn inherited(
        &self,
        source: ObjectId,
        earlier: Option<&FxHashMap<usize, ObjectId>>,
        ebody: &EBody,
        class: Class,
        index: usize,
    ) -> Attributes {
        let (body, mut members) = (ebody.body(), members(ebody, class, index));
        if class == Class::Loop {
            // Only a Loop that is still whole.
            let edges: FxHashSet<_> = members.iter().copied().collect();
            let owner = ebody
                .layout()
                .faces
                .iter()
                .find(|eface| eface.map.is_none() && eface.loops.contains(&index));
            let loops =
                owner.into_iter().flat_map(|eface| body.faces()[eface.tiles[0].face].bounds());
            let same = loops.filter(|bound| {
                bound.uses().iter().any(|used| edges.contains(&body.index(used.edge.key())))
            });
            members = same.take(1).map(|bound| body.index(bound.wire.key())).collect();
        }
        let each = members.iter().map(|&member| {
            let before = earlier.and_then(|earlier| earlier.get(&member));
            let mut all =
                before.map(|id| self.objects[id].attributes.persistent()).unwrap_or_default();
            all.merge(
                &self.objects[&entity_id(source, body, class, member)].attributes.persistent(),
                false,
            );
            all
        });
        let joined = each.reduce(|mut all, other| {
            match self.settings.full_attrs {
                true => all.merge(&other, true),
                false => all.0.retain(|attribute| other.0.contains(attribute)),
            }
            POSITIONS.iter().for_each(|name| _ = all.remove(name));
            all
        });
        joined.unwrap_or_default()
    }

    pub(crate) fn enter_ebody(
        &mut self,
        source: ObjectId,
        ebody: Arc<EBody>,
        draft: Option<Draft>,
        attributes: Attributes,
        parts: EffectiveAttributes,
    ) -> ObjectId {
        let empty = Effective::new(ebody.clone(), None, Default::default());
        let id = self.add(Object {
            reference: Some(source),
            attributes,
            ..Object::new(Item::EBody(empty.into()), None)
        });
        let mut parts = parts.into_iter();
        let ids = CLASSES.map(|class| {
            let own = parts.next().into_iter().flatten();
            own.map(|attributes| self.add_part(id, &ebody, class, attributes)).collect()
        });
        self.link_parts(id, Effective::new(ebody, draft, ids));
        id
    }

    /// An object that [`Self::link_parts`] has yet to give its index and children.
    fn add_part(
        &mut self,
        owner: ObjectId,
        ebody: &Arc<EBody>,
        class: Class,
        attributes: Attributes,
    ) -> ObjectId {
        let item = Item::Effective { ebody: ebody.clone(), class, index: 0 };
        self.add(Object { attributes, held: false, ..Object::new(item, Some(owner)) })
    }

    /// Takes over a changed draft, and returns the new EFaces. A part that is still there keeps its id.
    fn update_ebody(&mut self, id: ObjectId, draft: Draft) -> Result<Vec<ObjectId>> {
        let (old, source, first_new) =
            (self.ebody("ebody", id)?.clone(), self.source_of(id), self.next);
        let ebody = Arc::new(draft.ebody(Some(&old.ebody))?);
        let ids = CLASSES.map(|class| {
            let mut known: FxHashMap<_, _> = identities(&old.ebody, class)
                .into_iter()
                .zip(old.ids_of(class).iter().copied())
                .collect();
            let homes = known
                .iter()
                .filter(|_| class != Class::Loop)
                .flat_map(|([members, _], &id)| members.iter().map(move |&member| (member, id)));
            let homes = homes.collect();
            let ids = identities(&ebody, class)
                .iter()
                .enumerate()
                .map(|(index, identity)| {
                    known.remove(identity).unwrap_or_else(|| {
                        let attributes = self.inherited(source, Some(&homes), &ebody, class, index);
                        self.add_part(id, &ebody, class, attributes)
                    })
                })
                .collect::<Vec<_>>();
            known.into_values().for_each(|gone| self.discard(gone));
            ids
        });
        let effective = Effective::new(ebody, Some(draft), ids);
        let made = effective
            .ids_of(Class::Face)
            .iter()
            .copied()
            .filter(|&eface| eface >= first_new)
            .collect();
        self.link_parts(id, effective);
        Ok(made)
    }

    fn link_parts(&mut self, id: ObjectId, effective: Effective) {
        let (ebody, source) = (&effective.ebody, self.source_of(id));
        let (layout, body) = (ebody.layout(), ebody.body());
        let among = |class: Class, indices: &mut dyn Iterator<Item = usize>| {
            indices.map(|index| effective.ids_of(class)[index]).collect()
        };
        for class in CLASSES {
            for (index, &part) in effective.ids_of(class).iter().enumerate() {
                let object = self.entry(part);
                object.item = Item::Effective { ebody: ebody.clone(), class, index };
                object.children = match class {
                    Class::Edge => {
                        let ends = ebody.chains()[index].nodes().map(|node| node.key());
                        let mut nodes: Vec<_> = ends
                            .map(|key| entity_id(source, body, Class::Node, body.index(key)))
                            .into();
                        nodes.dedup();
                        nodes
                    }
                    Class::Loop => {
                        among(Class::Edge, &mut layout.loops[index].iter().map(|used| used.0))
                    }
                    Class::Face => {
                        among(Class::Loop, &mut layout.faces[index].loops.iter().copied())
                    }
                    _ => among(Class::Face, &mut layout.shells[index].iter().copied()),
                };
            }
        }
        let object = self.entry(id);
        object.children = effective
            .ids_of(if body.kind() == BodyKind::Face { Class::Face } else { Class::Shell })
            .into();
        object.item = Item::EBody(effective.into());
    }
}
