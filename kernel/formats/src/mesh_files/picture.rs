//! A shaded picture, drawn in software with a depth buffer.

use super::{SurfaceMesh, unit_normal};
use egads_geometry::{Aabb, Frame, Vec3};
use std::io::{self, Write};

const SIZE: [usize; 2] = [1280, 960];
/// Samples per pixel in each direction.
const OVERSAMPLING: usize = 2;
const WIDTH: usize = SIZE[0] * OVERSAMPLING;
const HEIGHT: usize = SIZE[1] * OVERSAMPLING;
const PALETTE: [[f64; 3]; 7] = [
    [150.0, 185.0, 225.0],
    [235.0, 195.0, 140.0],
    [160.0, 205.0, 170.0],
    [225.0, 165.0, 165.0],
    [190.0, 175.0, 220.0],
    [150.0, 210.0, 210.0],
    [215.0, 210.0, 155.0],
];

/// Where the camera stands, with z up, and what it shows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct View {
    /// Degrees from +x towards +y.
    pub azimuth: f64,
    /// Degrees above the xy plane.
    pub elevation: f64,
    /// Draws the sides of the triangles too.
    pub wireframe: bool,
    /// Leaves out triangles that face the camera, to look into a flow domain.
    pub inside: bool,
}

struct Canvas {
    colors: Vec<[u8; 3]>,
    /// In pixels towards the camera.
    depths: Vec<f32>,
}

impl Canvas {
    fn plot(&mut self, x: usize, y: usize, depth: f64, color: [u8; 3]) {
        if x < WIDTH && y < HEIGHT && depth as f32 >= self.depths[y * WIDTH + x] {
            (self.colors[y * WIDTH + x], self.depths[y * WIDTH + x]) = (color, depth as f32);
        }
    }

    /// `diagonal` is the corner opposite to a side that gets no outline.
    fn triangle(
        &mut self,
        corners: [Vec3; 3],
        color: [u8; 3],
        outline: Option<[u8; 3]>,
        diagonal: Option<usize>,
    ) {
        let [a, b, c] = corners.map(|corner| corner.xy());
        let (area, bounds) = ((b - a).perp(&(c - a)), Aabb::around(corners));
        let heights = [c - b, a - c, b - a].map(|side| area.abs() / side.norm());
        for y in bounds.min.y.ceil() as usize..=bounds.max.y as usize {
            for x in bounds.min.x.ceil() as usize..=bounds.max.x as usize {
                let p = egads_geometry::Vec2::new(x as f64, y as f64);
                let shares =
                    [(b, c), (c, a), (a, b)].map(|(from, to)| (to - from).perp(&(p - from)) / area);
                if shares.iter().all(|&share| share >= -1e-9) {
                    let on_side =
                        (0..3).any(|k| Some(k) != diagonal && shares[k] * heights[k] < 0.55);
                    let depth = (0..3).map(|k| shares[k] * corners[k].z).sum();
                    self.plot(x, y, depth, outline.filter(|_| on_side).unwrap_or(color));
                }
            }
        }
    }

    /// Lifted a little, so that the Faces on either side do not hide it.
    fn line(&mut self, from: Vec3, to: Vec3) {
        let steps = (to - from).xy().amax().ceil().max(1.0);
        for step in 0..=steps as usize {
            let p = from.lerp(&to, step as f64 / steps);
            for (dx, dy) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
                self.plot(p.x as usize + dx, p.y as usize + dy, p.z + 4.0, [25, 30, 40]);
            }
        }
    }

    fn pixels(&self) -> Vec<u8> {
        let mean = |x: usize, y: usize, channel: usize| {
            let samples = (0..OVERSAMPLING * OVERSAMPLING).map(|k| {
                let at = (y * OVERSAMPLING + k / OVERSAMPLING) * WIDTH
                    + x * OVERSAMPLING
                    + k % OVERSAMPLING;
                usize::from(self.colors[at][channel])
            });
            (samples.sum::<usize>() / (OVERSAMPLING * OVERSAMPLING)) as u8
        };
        (0..SIZE[0] * SIZE[1] * 3).map(|i| mean(i / 3 % SIZE[0], i / 3 / SIZE[0], i % 3)).collect()
    }
}

pub(super) fn write(mesh: &SurfaceMesh, view: &View, out: &mut impl Write) -> io::Result<()> {
    let (azimuth, elevation) = (view.azimuth.to_radians(), view.elevation.to_radians());
    let z = Vec3::new(
        azimuth.cos() * elevation.cos(),
        azimuth.sin() * elevation.cos(),
        elevation.sin(),
    );
    let x = Vec3::new(-azimuth.sin(), azimuth.cos(), 0.0);
    let camera = Frame { origin: mesh.bounds().center(), x, y: z.cross(&x), z };
    let seen = Aabb::around(mesh.points.iter().map(|point| camera.local(point)));
    let extent = seen.max - seen.min;
    let scale = 0.92
        / (extent.x / WIDTH as f64).max(extent.y / HEIGHT as f64).max(1e-9 * extent.z).max(1e-300);
    let on_screen = |point: &Vec3| {
        let p = (camera.local(point) - seen.center()) * scale;
        Vec3::new(0.5 * WIDTH as f64 + p.x, 0.5 * HEIGHT as f64 - p.y, p.z)
    };

    let mut canvas = Canvas {
        colors: vec![[255; 3]; WIDTH * HEIGHT],
        depths: vec![f32::NEG_INFINITY; WIDTH * HEIGHT],
    };
    let light = Vec3::new(-0.35, 0.5, 0.8).normalize();
    for (face, tint) in mesh.faces.iter().zip(PALETTE.iter().cycle()) {
        let singles = face.items.len() - 2 * face.quads;
        for (number, corners) in
            face.items.iter().map(|triangle| mesh.corners(triangle)).enumerate()
        {
            let normal = camera.components(&unit_normal(&corners));
            if !(view.inside && normal.z > 0.0) {
                let brightness = 0.4 + 0.6 * (normal * normal.z.signum()).dot(&light).max(0.0);
                let shade = |share: f64| tint.map(|channel| (channel * brightness * share) as u8);
                canvas.triangle(
                    corners.each_ref().map(on_screen),
                    shade(1.0),
                    view.wireframe.then(|| shade(0.45)),
                    number.checked_sub(singles).map(|half| 1 + half % 2),
                );
            }
        }
    }
    for ends in mesh.edges.iter().flat_map(|edge| edge.items.windows(2)) {
        canvas.line(
            on_screen(&mesh.points[ends[0] as usize]),
            on_screen(&mesh.points[ends[1] as usize]),
        );
    }

    let mut encoder = png::Encoder::new(out, SIZE[0] as u32, SIZE[1] as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&canvas.pixels())?;
    Ok(writer.finish()?)
}
