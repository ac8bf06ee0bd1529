//! What comes back from a worker.

use crate::fault::Fault;
use crate::job::Job;
use crate::message::Reader;
use crate::{Occt, OcctError, Result};
use egads_brep::{Body, Entity, Key};
use egads_formats::text;
use rustc_hash::FxHashMap;
use std::time::Duration;

/// How an entity of the result came from one of the job, in rising order of distance.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Relation {
    Same,
    Modified,
    Generated,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link {
    /// A place of the job; for a file that was read, the number of a name or colour.
    pub source: usize,
    pub relation: Relation,
}

/// What OpenCASCADE's own check says of a Body.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flaw {
    Invalid,
    Crossing,
}

#[derive(Debug)]
pub(crate) struct Made {
    pub body: Body,
    pub flaw: Option<Flaw>,
    /// Where the flaw is.
    pub faults: Vec<Fault>,
    /// The links of the top shape itself.
    pub links: Vec<Link>,
}

#[derive(Debug, Default)]
pub(crate) struct Outcome {
    /// Wires, Faces, sheets and solids, in that order.
    pub bodies: Vec<Made>,
    /// Why any others could not be read.
    pub unreadable: Vec<String>,
    /// How many Edges were left out since they are in no wire.
    pub loose_edges: usize,
    /// The links of each entity, in the order of their sources.
    pub links: FxHashMap<Key, Vec<Link>>,
    pub extras: Vec<u8>,
}

/// What a reply says of one top shape.
struct Top {
    /// The place after its last entity.
    end: usize,
    flaw: Option<Flaw>,
    /// The places of a Face or Shell and of its faulty part, counted from the top shape, and why.
    findings: Vec<(usize, usize, String)>,
}

impl Top {
    fn read(reply: &mut Reader) -> Result<Self> {
        let end = reply.count()?;
        let flaws = [None, Some(Flaw::Invalid), Some(Flaw::Crossing)];
        let flaw = *flaws.get(reply.count()?).ok_or_else(OcctError::garbled)?;
        let findings =
            (0..reply.count()?).map(|_| Ok((reply.count()?, reply.count()?, reply.text()?)));
        Ok(Self { end, flaw, findings: findings.collect::<Result<_>>()? })
    }
}

impl Outcome {
    pub fn links_of(&self, key: Key) -> &[Link] {
        self.links.get(&key).map_or(&[], Vec::as_slice)
    }

    fn read(bodies: &[u8]) -> Result<Self> {
        let (mut reply, mut outcome) = (Reader(bodies), Self::default());
        let tops =
            (0..reply.count()?).map(|_| Top::read(&mut reply)).collect::<Result<Vec<_>>>()?;
        let bodies =
            text::read_shapes(reply.bytes()?).map_err(|why| OcctError::Unsound(why.to_string()))?;
        let mut links = read_links(Reader(reply.bytes()?))?;
        let mut take = |place: usize| links.remove(&place).unwrap_or_default();

        if bodies.len() != tops.len() {
            return Err(OcctError::garbled());
        }
        let mut start = 0;
        for (body, Top { end, flaw, findings }) in bodies.into_iter().zip(tops) {
            match body.map(|body| (Entity::walk(body.roots()), body)) {
                Ok((entities, body)) if start + 1 + entities.len() == end => {
                    outcome.links.extend(
                        entities
                            .iter()
                            .zip(start + 1..)
                            .map(|(entity, place)| (entity.key(), take(place))),
                    );
                    // Place 0 is the top shape, for which its first entity stands.
                    let entity = |place: usize| &entities[place.clamp(1, entities.len()) - 1];
                    let faults = findings.iter().map(|(owner, part, status)| {
                        Fault::reported(entity(*owner), entity(*part), status)
                    });
                    let faults = faults.collect();
                    outcome.bodies.push(Made { body, flaw, faults, links: take(start) });
                }
                Ok(_) => {
                    outcome.unreadable.push("a Body has entities that cannot be numbered".into())
                }
                Err(why) => outcome.unreadable.push(why.to_string()),
            }
            start = end;
        }
        Ok(outcome)
    }
}

fn read_links(mut reader: Reader) -> Result<FxHashMap<usize, Vec<Link>>> {
    let mut links = FxHashMap::<_, Vec<_>>::default();
    while !reader.0.is_empty() {
        let (place, source) = (reader.count()?, reader.count()?);
        let relation = *[Relation::Same, Relation::Modified, Relation::Generated]
            .get(reader.count()?)
            .ok_or_else(OcctError::garbled)?;
        links.entry(place).or_default().push(Link { source, relation });
    }
    for list in links.values_mut() {
        list.sort_unstable();
        list.dedup_by_key(|link| link.source);
    }
    Ok(links)
}

impl Occt<'_> {
    /// Runs a job. Its Bodies may have any fault.
    pub(crate) fn run_unchecked(&self, job: &Job) -> Result<Outcome> {
        let mut draft = Err(OcctError::garbled());
        let reply = self
            .pool
            .run(&job.arguments.0, self.control, |bodies| draft = Outcome::read(bodies))?;
        let mut reader = Reader(&reply);
        let in_occt = Duration::try_from_secs_f64(reader.real()?).unwrap_or_default();
        let (loose_edges, revised) = (reader.count()?, reader.bytes()?);
        let bodies = if revised.is_empty() { draft } else { Outcome::read(revised) };
        let outcome = Outcome { loose_edges, extras: reader.bytes()?.into(), ..bodies? };
        self.pool.record(job.start.elapsed(), in_occt);
        Ok(outcome)
    }
}
