//! A mesher's own mesh: open tessellations, and the checks of what is set in them.

use crate::adopt::{bits, misfit_on};
use crate::boundary::segments;
use crate::face::Field;
use crate::{Domain, EdgeMesh, FaceMesh, Limits, LooseTriangles, MeshError, State, Tessellation};
use egads_brep::Sense;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A given vertex may lie this share of its segments' length from its Edge, and the tolerance more.
const STRAY: f64 = 0.1;
/// The ends of a polyline may miss the Edge's range by this share of it.
const RANGE_SLACK: f64 = 1e-6;

impl Tessellation {
    /// initTessBody: an open mesh, in which only the Edges of no length are set.
    pub fn open(domain: Arc<Domain>) -> Self {
        let line = |(edge, border): (usize, &crate::Border)| match border.course() {
            Some(_) => EdgeMesh::default(),
            None => EdgeMesh::through(&domain, edge, &[]),
        };
        let edges = domain.borders().iter().enumerate().map(line).collect();
        let faces = vec![FaceMesh::default(); domain.regions().len()];
        let mut mesh = Self::new(domain, edges, faces);
        mesh.state = State::Open;
        mesh
    }

    /// openTessBody.
    pub fn reopened(&self) -> Self {
        let mut mesh = self.draft();
        mesh.state = State::Open;
        mesh
    }

    /// The mesh closed, if every Edge and every Face with an area is set.
    pub fn closed_if_complete(&self) -> Option<Self> {
        let is_set = |(face, region): (&Arc<FaceMesh>, _)| {
            !face.triangles.is_empty() || matches!(Field::new(region, &Limits::default()), Ok(None))
        };
        let is_complete = self.edges.iter().all(|line| !line.ts.is_empty())
            && self.faces.iter().zip(self.domain.regions()).all(is_set);
        is_complete.then(|| {
            let mut mesh = self.draft();
            mesh.state = State::Closed;
            mesh
        })
    }

    /// setTessEdge. If the polyline is a new one, the Faces at the Edge have to be set again.
    pub fn with_edge(&self, edge: usize, line: EdgeMesh) -> Result<Self, MeshError> {
        self.check_line(edge, &line)
            .map_err(|problem| MeshError::Misfit(format!("on Edge {}, {problem}", edge + 1)))?;
        let mut mesh = self.draft();
        if line != *self.edges[edge] && self.domain.borders()[edge].course().is_some() {
            mesh.put_edge(edge, line);
            self.faces_at(edge)
                .into_iter()
                .for_each(|face| mesh.put_face(face, FaceMesh::default()));
        }
        Ok(mesh)
    }

    fn check_line(&self, edge: usize, EdgeMesh { points, ts }: &EdgeMesh) -> Result<(), String> {
        let border = &self.domain.borders()[edge];
        if points.len() != ts.len() || ts.len() < 2 {
            let (points, ts) = (points.len(), ts.len());
            return Err(format!("{points} points and {ts} parameters make no polyline"));
        }
        let Some(path) = border.course() else {
            return (ts.len() == 2)
                .then_some(())
                .ok_or("which has no length, 2 vertices are needed".into());
        };
        if let Some(before) = ts.windows(2).position(|pair| pair[0] >= pair[1]) {
            return Err(format!("the parameter of vertex {} does not rise", before + 2));
        }
        let ends = [(0, border.range.lo), (ts.len() - 1, border.range.hi)];
        for ((end, t), node) in ends.into_iter().zip(self.domain.end_points(edge)) {
            if points[end] != node {
                let ([x, y, z], off) = (node.into(), (points[end] - node).norm());
                return Err(format!(
                    "vertex {} must be the Node at ({x:?}, {y:?}, {z:?}), and is {off:.3e} from it",
                    end + 1
                ));
            }
            if (ts[end] - t).abs() > RANGE_SLACK * border.range.width() {
                return Err(format!("vertex {} has the parameter {}, not {t}", end + 1, ts[end]));
            }
        }
        for (vertex, near) in (1..).zip(points.windows(3)) {
            let spacing = (near[1] - near[0]).norm().min((near[2] - near[1]).norm());
            let off = (path.point(ts[vertex]) - near[1]).norm();
            if spacing == 0.0 {
                return Err(format!("vertex {} lies on its neighbour", vertex + 1));
            }
            if off > STRAY * spacing + border.tolerance {
                return Err(format!(
                    "vertex {} is {off:.3e} from the point at its parameter",
                    vertex + 1
                ));
            }
        }
        Ok(())
    }

    /// setTessFace. The triangles keep their order, and the boundary vertices move to the front.
    pub fn with_face(&self, face: usize, loose: LooseTriangles) -> Result<Self, MeshError> {
        let mut mesh = self.draft();
        mesh.put_face(face, self.fit(face, loose)?);
        Ok(mesh)
    }

    /// Checks triangles in any order against the Face's Edges, and numbers them as a Face's mesh.
    pub(crate) fn fit(&self, face: usize, loose: LooseTriangles) -> Result<FaceMesh, MeshError> {
        let order = self.vertex_order(face, &loose).map_err(|why| misfit_on(face, &why))?;
        let mut numbers = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&vertex, number)| numbers[vertex] = number);
        let renumbered = LooseTriangles {
            points: order.iter().map(|&vertex| loose.points[vertex]).collect(),
            uvs: order.iter().map(|&vertex| loose.uvs[vertex]).collect(),
            triangles: loose.triangles.iter().map(|all| all.map(|c| numbers[c as usize])).collect(),
        };
        let mut end = 0;
        let ends = self.boundary(face).into_iter().map(|ring| {
            end += ring.len() as u32;
            end
        });
        Ok(FaceMesh { loop_ends: ends.collect(), ..self.connect(face, renumbered)? })
    }

    /// The vertices of the boundary in its order, and then the others in theirs.
    fn vertex_order(&self, face: usize, loose: &LooseTriangles) -> Result<Vec<usize>, String> {
        let (region, points) = (&self.domain.regions()[face], &loose.points);
        if let Some(side) = region.sides().find(|side| self.edges[side.edge].ts.is_empty()) {
            return Err(format!("Edge {} must be set first", side.edge + 1));
        }
        let mut open = open_sides(loose)?;
        if region.sense() == Sense::Reverse {
            open.iter_mut().for_each(|ends| ends.reverse());
        }
        let rings = self.boundary(face);
        let wanted: FxHashMap<_, _> =
            segments(&rings).map(|ends| ends.map(|post| bits(&post.point))).zip(0..).collect();
        let mut found = vec![None; rings.iter().map(Vec::len).sum()];
        for [from, to] in open {
            let key = [from, to].map(|end| bits(&points[end]));
            let segment: Option<&usize> = wanted.get(&key);
            if segment.is_some_and(|&segment| found[segment].replace([from, to]).is_none()) {
                continue;
            }
            let posts = || rings.iter().flatten();
            let is_stray = |end: &usize| posts().all(|post| post.point != points[*end]);
            let side = format!("the side between vertices {} and {}", from + 1, to + 1);
            return Err(match [from, to].into_iter().find(is_stray) {
                Some(stray) => format!(
                    "vertex {} is on the boundary of the triangles, but {:.3e} from the nearest vertex of an Edge",
                    stray + 1,
                    posts()
                        .map(|post| (post.point - points[stray]).norm())
                        .fold(f64::INFINITY, f64::min)
                ),
                None if segment.is_some() => format!("{side} repeats a segment of an Edge"),
                None if wanted.contains_key(&[key[1], key[0]]) => {
                    format!("the triangle on {side} is not wound about the outward normal")
                }
                None => format!("{side} has one triangle, but is no segment of an Edge"),
            });
        }
        let mut order = Vec::with_capacity(points.len());
        for ring in &rings {
            let first = order.len();
            for (k, post) in ring.iter().enumerate() {
                let (edge, [from, to]) =
                    (post.edge + 1, post.positions.map(|position| position + 1));
                let missing = || format!("no side joins vertices {from} and {to} of Edge {edge}");
                let [start, end] = found[first + k].ok_or_else(missing)?;
                if let Some([next, _]) = found[first + (k + 1) % ring.len()].filter(|s| s[0] != end)
                {
                    return Err(format!(
                        "vertices {} and {} are both vertex {to} of Edge {edge}",
                        end + 1,
                        next + 1
                    ));
                }
                order.push(start);
            }
        }
        let mut on_boundary = vec![false; points.len()];
        if let Some(twice) = order.iter().find(|&&v| std::mem::replace(&mut on_boundary[v], true)) {
            return Err(format!(
                "the boundary passes vertex {} twice, and needs a vertex each time",
                twice + 1
            ));
        }
        let area = |&[a, b, c]: &[u32; 3]| {
            let [a, b, c] = [a, b, c].map(|corner| loose.uvs[corner as usize]);
            (b - a).perp(&(c - a))
        };
        if loose.triangles.iter().map(area).sum::<f64>() * f64::from(region.sense().sign()) <= 0.0 {
            return Err(
                "by their (u, v), the triangles are not wound about the outward normal".into()
            );
        }
        order.extend((0..points.len()).filter(|&vertex| !on_boundary[vertex]));
        Ok(order)
    }
}

/// The sides that have one triangle, of triangles that use every vertex and no side twice.
fn open_sides(loose: &LooseTriangles) -> Result<Vec<[usize; 2]>, String> {
    let LooseTriangles { points, uvs, triangles } = loose;
    if uvs.len() != points.len() {
        return Err(format!("there are {} points and {} pairs of (u, v)", points.len(), uvs.len()));
    }
    let (mut used, mut owners) = (vec![false; points.len()], FxHashMap::default());
    let sides = || {
        let all = triangles.iter().zip(1..);
        all.flat_map(|(&[a, b, c], number)| [[a, b], [b, c], [c, a]].map(|ends| (ends, number)))
    };
    for (ends, number) in sides() {
        let [from, to]: [usize; 2] = ends.map(|end| end as usize + 1);
        match used.get_mut(from - 1) {
            Some(used) if from != to => *used = true,
            Some(_) => return Err(format!("triangle {number} has vertex {from} twice")),
            None => {
                return Err(format!("triangle {number} has vertex {from}, of {}", points.len()));
            }
        }
        if let Some::<usize>(other) = owners.insert(ends, number) {
            return Err(format!(
                "triangles {other} and {number} both run from vertex {from} to {to}"
            ));
        }
    }
    if let Some(unused) = used.iter().position(|used| !used) {
        return Err(format!("vertex {} is in no triangle", unused + 1));
    }
    let open = sides().filter(|([from, to], _)| !owners.contains_key(&[*to, *from]));
    Ok(open.map(|(ends, _)| ends.map(|end| end as usize)).collect())
}
