//! Vertices that slide on a Face, and cells that must not turn over.

use crate::face::{Field, ON_CREASE};
use crate::{FaceMesh, LooseTriangles, MeshError, Tessellation};
use egads_geometry::{Vec2, Vec3};
use smallvec::SmallVec;

/// Normals on the rim of the range are read this far inside it.
const RIM_SHARE: f64 = 2e-4;
/// A vertex within this share of the range is not wrapped, which would take it across the seam.
const SEAM_SHARE: f64 = 1e-3;
/// Smoothing leaves the sine at every corner above this, unless it was lower before.
const FAIR_SINE: f64 = 0.5;
/// Cells with a corner whose sine is under this are opened up.
const POOR_SINE: f64 = 0.05;
const UNTANGLING_PASSES: usize = 40;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Spot {
    /// The position in the Face's chart.
    pub xy: Vec2,
    pub uv: Vec2,
    pub point: Vec3,
    /// Outward, and zero where there is none.
    pub normal: Vec3,
    pub is_pinned: bool,
}

/// The vertices of a mesh on a Face. A cell is a list of them, wound about the outward normal.
pub(crate) struct Skin<'a> {
    pub field: Field<'a>,
    pub spots: Vec<Spot>,
}

impl<'a> Skin<'a> {
    /// One without vertices.
    pub fn on(mesh: &'a Tessellation, face: usize) -> Result<Self, MeshError> {
        let field = Field::new(&mesh.domain.regions()[face], &mesh.limits)
            .and_then(|field| field.ok_or("it has no area".into()))
            .map_err(|problem| MeshError::BadFace { face: face + 1, problem })?;
        Ok(Self { field, spots: Vec::new() })
    }

    /// Takes the vertices of a mesh. Those on the boundary and on creases are pinned.
    pub fn with_vertices(mut self, mesh: &FaceMesh) -> Self {
        let spots = mesh.uvs.iter().zip(&mesh.points).enumerate().map(|(vertex, (uv, point))| {
            let is_pinned = vertex < mesh.owners.len() || self.crease_at(uv).next().is_some();
            Spot { is_pinned, ..self.pinned(*uv, *point) }
        });
        self.spots = spots.collect();
        self
    }

    /// The axis and level of each crease through a point.
    pub fn crease_at(&self, uv: &Vec2) -> impl Iterator<Item = (usize, f64)> {
        let all =
            (0..2).flat_map(|axis| self.field.creases[axis].iter().map(move |&at| (axis, at)));
        all.filter(|&(axis, at)| {
            (uv[axis] - at).abs() <= ON_CREASE * self.field.region.range()[axis].width()
        })
    }

    fn outward(&self, uv: &Vec2, du: &Vec3, dv: &Vec3) -> Vec3 {
        self.field.followed_normal(uv, du, dv).unwrap_or_default()
            * f64::from(self.field.region.sense().sign())
    }

    /// A vertex that stays where it is given.
    pub fn pinned(&self, uv: Vec2, point: Vec3) -> Spot {
        let (region, chart) = (self.field.region, &self.field.chart);
        let range = region.range();
        let wrapped = region.surface().map_or(uv, |on| range.wrap(&uv, on.periods()));
        let within = Vec2::from_fn(|k, _| {
            let is_on_seam = range[k].widened(SEAM_SHARE * range[k].width()).contains(uv[k]);
            if is_on_seam { uv[k] } else { wrapped[k] }
        });
        let [_, du, dv] = region.tangents(&chart.off_rim(&within, RIM_SHARE));
        Spot {
            xy: chart.position(&within),
            uv,
            point,
            normal: self.outward(&uv, &du, &dv),
            is_pinned: true,
        }
    }

    /// A free vertex at a position of the chart, and the derivatives of its point by x and y.
    fn probe(&self, xy: Vec2) -> (Spot, [Vec3; 2]) {
        let (uv, rates) = self.field.chart.parameters_and_rates(&xy);
        let [point, du, dv] = self.field.region.tangents(&uv);
        let spot = Spot { xy, uv, point, normal: self.outward(&uv, &du, &dv), is_pinned: false };
        (spot, rates.map(|rate| du * rate.x + dv * rate.y))
    }

    pub fn at(&self, xy: Vec2) -> Spot {
        self.probe(xy).0
    }

    /// A free vertex near the mean of others in space, and its distance from that.
    /// The search starts from their
    /// mean in the chart, and ends once it is within `enough` or a step gains little.
    pub fn amid(&self, others: impl Iterator<Item = u32> + Clone, enough: f64) -> (Spot, f64) {
        let spots = others.map(|other| &self.spots[other as usize]);
        let share = 1.0 / spots.clone().count() as f64;
        let target = spots.clone().map(|spot| spot.point * share).sum::<Vec3>();
        let start = spots.clone().map(|spot| spot.xy * share).sum::<Vec2>();
        let reach = spots.map(|spot| (spot.xy - start).norm()).fold(0.0, f64::max);
        let (mut best, mut rates) = self.probe(start);
        for _ in 0..6 {
            let miss = target - best.point;
            let Some(step) = slip(&rates, &miss).filter(|_| miss.norm() > enough) else { break };
            let along = (rates[0] * step.x + rates[1] * step.y).norm();
            let step = step.cap_magnitude(0.5 * reach);
            let tries = [1.0, 0.3].into_iter().filter(|_| along > 0.02 * miss.norm());
            let mut tries = tries.map(|share| self.probe(best.xy + step * share));
            match tries.find(|(next, _)| (target - next.point).norm() < miss.norm()) {
                Some(better) => (best, rates) = better,
                None => break,
            }
        }
        (best, (target - best.point).norm())
    }

    /// The farthest from the surface that the middle of a triangle or of one of its sides lies.
    pub fn sag(&self, triangles: &[[u32; 3]]) -> f64 {
        triangles.iter().fold(0.0, |worst, &[a, b, c]| {
            let probes = [&[a, b, c][..], &[a, b], &[b, c], &[c, a]];
            probes
                .iter()
                .fold(worst, |worst, probe| self.amid(probe.iter().copied(), worst).1.max(worst))
        })
    }

    pub fn add(&mut self, spot: Spot) -> u32 {
        self.spots.push(spot);
        self.spots.len() as u32 - 1
    }

    pub fn distance(&self, [a, b]: [u32; 2]) -> f64 {
        (self.spots[a as usize].point - self.spots[b as usize].point).norm()
    }

    /// At each corner of a cell: the two sides that leave it, and the area between them as seen
    /// along the Face's normal.
    pub fn corners(&self, cell: &[u32]) -> impl Iterator<Item = (Vec3, Vec3, f64)> {
        let spot = |k: usize| &self.spots[cell[k % cell.len()] as usize];
        let up = (0..cell.len()).map(|k| spot(k).normal).sum::<Vec3>().try_normalize(0.0);
        (0..cell.len()).map(move |k| {
            let [next, last] = [1, cell.len() - 1].map(|step| spot(k + step).point - spot(k).point);
            let area = next.cross(&last);
            (next, last, up.map_or(area.norm(), |up| area.dot(&up)))
        })
    }

    /// The least sine of a cell's angles. It is not positive if the cell is inverted or concave.
    pub fn least_sine(&self, cell: &[u32]) -> f64 {
        let sine = |(a, b, area): (Vec3, Vec3, f64)| {
            area / (a.norm_squared() * b.norm_squared()).sqrt().max(f64::MIN_POSITIVE)
        };
        self.corners(cell).map(sine).fold(1.0, f64::min)
    }

    /// Whether a triangle faces against the outward normal at its middle, or a quad has a corner
    /// that does. A triangle's own corners would mislead: on a crease they have two normals.
    /// A triangle that lies across a crease may follow either side.
    pub fn is_inverted(&self, cell: &[u32]) -> bool {
        if let &[a, b, c] = cell {
            let [a, b, c] = [a, b, c].map(|corner| &self.spots[corner as usize]);
            let outward = self.at((a.xy + b.xy + c.xy) / 3.0).normal;
            let own = (b.point - a.point).cross(&(c.point - a.point));
            if self.field.straddles_crease([a.uv, b.uv, c.uv]) {
                return [outward, a.normal, b.normal, c.normal].iter().all(|up| own.dot(up) <= 0.0);
            }
            if outward != Vec3::zeros() {
                return own.dot(&outward) <= 0.0;
            }
        }
        self.least_sine(cell) <= 0.0
    }

    pub fn count_inverted<const N: usize>(&self, cells: &[[u32; N]]) -> usize {
        cells.iter().filter(|cell| self.least_sine(&cell[..]) <= 0.0).count()
    }

    /// Moves the free vertices towards their neighbours so many times, and then opens up cells that
    /// are inverted or nearly so.
    pub fn relax<const N: usize>(&mut self, cells: &[[u32; N]], passes: usize) {
        let mut fans = vec![SmallVec::<[u32; 6]>::new(); self.spots.len()];
        for (number, cell) in (0..).zip(cells) {
            cell.iter().for_each(|&corner| fans[corner as usize].push(number));
        }
        let fan = |vertex: usize| fans[vertex].iter().map(|&cell| &cells[cell as usize]);
        let worst = |skin: &Self, vertex: usize| {
            fan(vertex).map(|cell| skin.least_sine(cell)).fold(1.0, f64::min)
        };
        for vertex in (0..passes).flat_map(|_| 0..fans.len()) {
            let old = self.spots[vertex];
            if old.is_pinned {
                continue;
            }
            let next = |cell: &[u32; N]| {
                cell[(1 + cell.iter().take_while(|&&c| c as usize != vertex).count()) % N]
            };
            let ring: SmallVec<[u32; 8]> = fan(vertex).map(next).collect();
            let (before, near) = (worst(self, vertex), self.distance([vertex as u32, ring[0]]));
            self.spots[vertex] = self.amid(ring.iter().copied(), 0.1 * near).0;
            if worst(self, vertex) < before.min(FAIR_SINE) {
                self.spots[vertex] = old;
            }
        }

        let mut suspects: Vec<_> = (0..cells.len() as u32).collect();
        for _ in 0..UNTANGLING_PASSES {
            let poor = suspects.iter().map(|&cell| &cells[cell as usize]);
            let poor = poor.filter(|cell| self.least_sine(&cell[..]) < POOR_SINE);
            let mut loose: Vec<_> = poor.flatten().map(|&vertex| vertex as usize).collect();
            loose.sort_unstable();
            loose.dedup();
            loose.retain(|&vertex| {
                !self.spots[vertex].is_pinned
                    && self.open_up(vertex, &fan(vertex).collect::<Vec<_>>())
            });
            suspects = loose.iter().flat_map(|&vertex| fans[vertex].clone()).collect();
        }
    }

    /// Tries steps towards and away from the other corners of a vertex's cells, and returns whether
    /// one lowered their distortion. The measure is the regularised one of Escobar and others
    /// (2003), which is finite for an inverted corner and steep as it gets near that.
    fn open_up<const N: usize>(&mut self, vertex: usize, fan: &[&[u32; N]]) -> bool {
        let areas = || fan.iter().flat_map(|cell| self.corners(&cell[..])).map(|corner| corner.2);
        let mean = areas().map(f64::abs).sum::<f64>() / (N * fan.len()) as f64;
        let least = areas().fold(0.0, f64::min);
        let ease = (1e-8 * mean * mean + 0.01 * least * least).max(f64::MIN_POSITIVE);
        let distortion = |skin: &Self| {
            let corners = fan.iter().flat_map(|cell| skin.corners(&cell[..]));
            let each = corners.map(|(a, b, area)| {
                (a.norm_squared() + b.norm_squared()) / (area + (area * area + ease).sqrt())
            });
            each.sum::<f64>()
        };
        let (start, mut best) = (distortion(self), self.spots[vertex]);
        let mut lowest = start;
        for share in [0.5, -0.3, 0.15, -0.05, 0.02, -0.005] {
            for &other in fan.iter().copied().flatten().filter(|&&other| other as usize != vertex) {
                self.spots[vertex] = self.at(best.xy.lerp(&self.spots[other as usize].xy, share));
                let found = distortion(self);
                if found < lowest {
                    (lowest, best) = (found, self.spots[vertex]);
                }
            }
        }
        self.spots[vertex] = best;
        lowest < 0.999 * start
    }

    /// Each quad as the triangles 1-2-3 and 1-3-4, cut along its shorter diagonal.
    pub fn paired(&self, quads: &[[u32; 4]]) -> LooseTriangles {
        let halves = quads.iter().flat_map(|&[a, b, c, d]| {
            match self.distance([a, c]) <= self.distance([b, d]) * (1.0 + 1e-9) {
                true => [[a, b, c], [a, c, d]],
                false => [[b, c, d], [b, d, a]],
            }
        });
        let (points, uvs) = self.spots.iter().map(|spot| (spot.point, spot.uv)).unzip();
        LooseTriangles { points, uvs, triangles: halves.collect() }
    }
}

/// The step in two parameters that best gives a step in space, from the derivatives by each.
pub(crate) fn slip([by_x, by_y]: &[Vec3; 2], step: &Vec3) -> Option<Vec2> {
    let up = by_x.cross(by_y);
    let found = Vec2::new(step.cross(by_y).dot(&up), by_x.cross(step).dot(&up)) / up.norm_squared();
    found.sum().is_finite().then_some(found)
}
