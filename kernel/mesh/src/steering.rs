//! What attributes and settings ask of single Faces and Edges.

use crate::{Border, Domain, EdgeMesh, Limits, MeshError};
use egads_brep::{AttributeValue, Attributes, Class};

/// The attributes of a Body or EBody and of its Edges and Faces, in index order.
#[derive(Debug, Clone, Default)]
pub struct Steering<'a> {
    /// Those of the Body.
    pub body: Option<&'a Attributes>,
    /// Those of the Edges; none may be given.
    pub edges: Vec<&'a Attributes>,
    /// Those of the Faces; none may be given.
    pub faces: Vec<&'a Attributes>,
}

/// The limits of each Face and Edge, and the polylines that attributes prescribe.
pub(crate) struct Orders {
    pub faces: Vec<Limits>,
    pub edges: Vec<Limits>,
    pub lines: Vec<Option<EdgeMesh>>,
    /// The attributes that could not be used, and why.
    pub warnings: Vec<String>,
}

/// The value with a name, or the members of its sequence.
pub(crate) fn values<'a>(all: Option<&&'a Attributes>, name: &str) -> Vec<&'a AttributeValue> {
    all.map_or_else(Vec::new, |all| all.get(name).into_iter().chain(all.sequence(name)).collect())
}

/// Each limit of the first, or that of the second where it is on and tighter.
fn tighter(mut limits: Limits, other: [f64; 3]) -> Limits {
    for (own, other) in limits.each_mut().into_iter().zip(other) {
        if other > 0.0 && (*own == 0.0 || other < *own) {
            *own = other;
        }
    }
    limits
}

impl Orders {
    pub fn new(domain: &Domain, limits: &Limits, steering: &Steering) -> Result<Self, MeshError> {
        let mut orders =
            Self { faces: Vec::new(), edges: Vec::new(), lines: Vec::new(), warnings: Vec::new() };
        let for_body = orders.triple(steering.body.as_ref(), ".tParams", &"the Body");
        let whole = tighter(*limits, for_body);
        let mut inherited = vec![None; domain.borders().len()];
        for (index, region) in domain.regions().iter().enumerate() {
            let own = orders.local(whole, steering.faces.get(index), Class::Face, index);
            for side in region.sides() {
                let before = inherited[side.edge].unwrap_or(own);
                inherited[side.edge] = Some(tighter(before, [own.side, own.sag, own.angle]));
            }
            orders.faces.push(own);
        }
        let mut vertices = 0;
        for (index, inherited) in inherited.into_iter().enumerate() {
            let attributes = steering.edges.get(index);
            let own = orders.local(inherited.unwrap_or(whole), attributes, Class::Edge, index);
            let line = orders.prescribed(domain, index, attributes, &mut |count| {
                vertices += count;
                limits.check_count(vertices as f64)
            })?;
            orders.edges.push(own);
            orders.lines.push(line);
        }
        Ok(orders)
    }

    /// The tightest side, sag and angle among the values of a name; 0 where there is none.
    fn triple(
        &mut self,
        attributes: Option<&&Attributes>,
        name: &str,
        owner: &dyn std::fmt::Display,
    ) -> [f64; 3] {
        let mut found = Limits::default();
        for value in values(attributes, name) {
            match value {
                AttributeValue::Reals(reals) if reals.len() >= 3 => {
                    found = tighter(found, [reals[0], reals[1], reals[2]]);
                }
                _ => self.warnings.push(format!("{name} of {owner} is ignored: it needs 3 reals")),
            }
        }
        [found.side, found.sag, found.angle]
    }

    fn local(
        &mut self,
        limits: Limits,
        attributes: Option<&&Attributes>,
        class: Class,
        index: usize,
    ) -> Limits {
        let owner = format_args!("{class:?} {}", index + 1);
        let mut limits = tighter(limits, self.triple(attributes, ".tParams", &owner));
        let overrides = self.triple(attributes, ".tParam", &owner);
        for (own, given) in limits.each_mut().into_iter().zip(overrides) {
            *own = if given > 0.0 { given } else { *own };
        }
        limits
    }

    /// The polyline of the first usable one of `.tPos`, `.rPos` and `.nPos`.
    fn prescribed(
        &mut self,
        domain: &Domain,
        edge: usize,
        attributes: Option<&&Attributes>,
        reserve: &mut dyn FnMut(usize) -> Result<(), MeshError>,
    ) -> Result<Option<EdgeMesh>, MeshError> {
        let border = &domain.borders()[edge];
        for name in [".tPos", ".rPos", ".nPos"].into_iter().filter(|_| border.course().is_some()) {
            for value in values(attributes, name) {
                if let (".nPos", AttributeValue::Ints(counts)) = (name, value) {
                    reserve(counts.first().map_or(0, |&count| count.max(0) as usize))?;
                }
                match inner_parameters(border, name, value) {
                    Ok(ts) => return Ok(Some(EdgeMesh::through(domain, edge, &ts))),
                    Err(why) => {
                        self.warnings.push(format!("{name} of Edge {} is ignored: {why}", edge + 1))
                    }
                }
            }
        }
        Ok(None)
    }
}

fn inner_parameters(
    border: &Border,
    name: &str,
    value: &AttributeValue,
) -> Result<Vec<f64>, String> {
    let rise_within = |values: &[f64], lo: f64, hi: f64| {
        let all = [lo].into_iter().chain(values.iter().copied()).chain([hi]);
        all.is_sorted_by(|a, b| a < b)
            .then_some(())
            .ok_or_else(|| format!("its values must rise strictly between {lo} and {hi}"))
    };
    let at_shares = |shares: &[f64]| {
        border.course().map_or_else(Vec::new, |path| path.at_length_shares(border.range, shares))
    };
    let ts = match (name, value) {
        (_, AttributeValue::Ints(ints)) if ints[..] == [0] => Vec::new(),
        (".tPos", AttributeValue::Reals(ts)) => ts.clone(),
        (".rPos", AttributeValue::Reals(shares)) => {
            rise_within(shares, 0.0, 1.0).map(|()| at_shares(shares))?
        }
        (".nPos", AttributeValue::Ints(ints)) if matches!(ints[..], [count] if count > 0) => {
            let share = |k: i32| f64::from(k) / (f64::from(ints[0]) + 1.0);
            at_shares(&(1..=ints[0]).map(share).collect::<Vec<_>>())
        }
        (".nPos", _) => return Err("it needs one integer, 0 or more".into()),
        _ => return Err("it needs reals, or the integer 0".into()),
    };
    rise_within(&ts, border.range.lo, border.range.hi).map(|()| ts)
}
