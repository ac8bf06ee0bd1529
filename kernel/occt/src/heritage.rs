//! Attributes, from the entities of a job to those of its outcome.

use crate::job::{Job, Source};
use crate::outcome::{Link, Made, Outcome, Relation};
use egads_brep::{AttributedBody, Attributes, Class, Entity, Labels, coincide};

/// Marks a Body from a file that fails OpenCASCADE's check.
pub(crate) const INVALID: &str = ".invalid";

#[derive(Debug, Clone, Copy)]
pub(crate) struct Heritage<'a> {
    pub job: &'a Job<'a>,
    /// Whether values of one name join in a sequence. If not, the first counts.
    pub keeps_all: bool,
    /// Whether entities other than Faces inherit though they have changed.
    pub follows_pieces: bool,
    /// Whether a Body has only the attributes that all its parents have. If not, those of the first.
    pub needs_agreement: bool,
}

impl Heritage<'_> {
    fn sources<'b>(
        &'b self,
        links: &'b [Link],
    ) -> impl DoubleEndedIterator<Item = (&'b Source<'b>, Relation)> {
        links.iter().filter_map(|link| Some((self.job.sources.get(link.source)?, link.relation)))
    }

    /// Whether an entity takes the attributes of one that it came from.
    fn inherits(&self, new: &Entity, old: &Entity, relation: Relation) -> bool {
        match (new.class(), relation) {
            (Class::Face, Relation::Generated) => matches!(old.class(), Class::Face | Class::Edge),
            (class, _) if class != old.class() => false,
            (Class::Face, _) | (_, Relation::Same) => true,
            (_, Relation::Generated) => false,
            // OpenCASCADE calls an entity modified when only its tolerance or a pcurve has changed.
            _ => self.follows_pieces || coincide(new, old, 1.0),
        }
    }

    fn of_entity(&self, entity: &Entity, links: &[Link]) -> Attributes {
        let is_new = links.iter().all(|link| link.relation == Relation::Generated);
        let mut donors: Vec<_> = self
            .sources(links)
            .filter(|(_, relation)| is_new || *relation != Relation::Generated)
            .filter_map(|(source, relation)| {
                let old = source.entity.as_ref()?;
                source
                    .operand
                    .labels
                    .0
                    .get(&old.key())
                    .filter(|_| self.inherits(entity, old, relation))
            })
            .collect();
        // As in EGADS, a Face that source and tool share has the tool's values.
        if entity.class() == Class::Face && !self.keeps_all {
            donors.reverse();
        }
        let mut attributes = Attributes::default();
        donors.into_iter().for_each(|donor| attributes.merge(donor, self.keeps_all));
        attributes
    }

    fn labels(&self, outcome: &Outcome) -> Labels {
        let entities = outcome.bodies.iter().flat_map(|made| made.body.all_entities());
        let all = entities
            .map(|entity| (entity.key(), self.of_entity(&entity, outcome.links_of(entity.key()))));
        Labels(all.filter(|(_, attributes)| !attributes.0.is_empty()).collect())
    }

    /// The operands that a Body has something of, in order.
    pub fn parents<'b>(&'b self, outcome: &'b Outcome, made: &'b Made) -> Vec<&'b Source<'b>> {
        let parts = made
            .body
            .all_entities()
            .flat_map(|entity| self.sources(outcome.links_of(entity.key())));
        let mut parents: Vec<_> =
            parts.chain(self.sources(&made.links)).map(|(source, _)| source).collect();
        parents.sort_by_key(|source| source.number);
        parents.dedup_by_key(|source| source.number);
        parents
    }

    fn of_body(&self, outcome: &Outcome, made: &Made) -> Attributes {
        let parents = self.parents(outcome, made);
        let mut own = parents.first().map(|first| first.operand.own.clone()).unwrap_or_default();
        for other in parents.iter().filter(|_| self.needs_agreement) {
            own.0.retain(|attribute| other.operand.own.0.contains(attribute));
        }
        if made.flaw.is_none() {
            own.remove(INVALID);
        }
        own
    }

    /// Each Body with its attributes.
    pub fn bodies(&self, outcome: Outcome) -> Vec<AttributedBody> {
        let labels = self.labels(&outcome);
        let owns: Vec<_> = outcome.bodies.iter().map(|made| self.of_body(&outcome, made)).collect();
        outcome
            .bodies
            .into_iter()
            .zip(owns)
            .map(|(made, own)| labels.on_body(made.body, own))
            .collect()
    }
}

impl crate::Occt<'_> {
    pub(crate) fn heritage<'a>(&self, job: &'a Job<'a>) -> Heritage<'a> {
        Heritage {
            job,
            keeps_all: self.full_attrs,
            follows_pieces: self.full_attrs,
            needs_agreement: false,
        }
    }
}
