//! The models of the benchmarks, and queries on them.

use crate::support::{Result, scratch};
use egads_brep::{Body, Class, Face, Place};
use egads_context::{Boolean, Context, FileFormat, Item, ObjectId, Primitive};
use egads_geometry::{Vec2, Vec3};
use fastrand::Rng;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A file, and its first Body.
pub struct Model {
    pub name: String,
    pub file: PathBuf,
    pub body: Arc<Body>,
    pub context: Context,
    pub id: ObjectId,
}

impl Model {
    fn load(file: &Path) -> Result<Self> {
        let (mut context, shown) = (Context::new(), file.display().to_string());
        let id = context.load_model(&shown, &std::fs::read(file)?, &Default::default())?.bodies[0];
        match context.object("body", id)?.item.clone() {
            Item::Body { body, .. } if !body.faces().is_empty() => {
                let name = file.file_stem().unwrap_or_default().display().to_string();
                Ok(Self { name, file: file.into(), body, context, id })
            }
            _ => Err(format!("the first Body of {shown} has no Faces").into()),
        }
    }

    /// The Bodies of a Context, by way of a file.
    pub fn of(name: &str, context: &mut Context, bodies: &[ObjectId]) -> Result<Self> {
        let (file, model) = (scratch(&format!("{name}.egads")), context.make_model(bodies, &[])?);
        std::fs::write(&file, context.save_model(model, FileFormat::Egads, Default::default())?)?;
        Self::load(&file)
    }

    pub fn made(name: &str, body: Body) -> Result<Self> {
        let mut context = Context::new();
        let id = context.add_body(body);
        Self::of(name, &mut context, &[id])
    }

    pub fn size(&self) -> f64 {
        self.body.bounding_box().diagonal()
    }

    /// The spline Face with the largest area, its place among the Faces, and its id.
    pub fn largest_spline(&self) -> Result<Option<(&Face, usize, ObjectId)>> {
        let ids = self.context.get_body_topos(self.id, Class::Face, None)?;
        let area =
            |k: &usize| self.context.get_mass_properties(ids[*k]).map_or(0.0, |own| own.extent);
        let is_spline = |k: &usize| {
            let surface = self.body.faces()[*k].surface().untrimmed();
            surface.pole_count() > 0 && surface.generator().is_none() && surface.basis().is_none()
        };
        let largest = (0..ids.len()).filter(is_spline).max_by(|a, b| area(a).total_cmp(&area(b)));
        Ok(largest.map(|k| (&*self.body.faces()[k], k, ids[k])))
    }

    /// Random places within a Face, each with a point 1e-4 of the Body's size above it.
    pub fn samples(&self, face: &Face, count: usize) -> Vec<(Vec2, Vec3)> {
        let (rng, lift) = (&mut Rng::with_seed(1), 1e-4 * self.size());
        let places = (0..100 * count).map(|_| face.range().at(rng.f64(), rng.f64()));
        let lifted = |uv| Some((uv, face.surface().point(&uv) + face.normal(&uv)? * lift));
        places.filter(|uv| face.place(uv) == Place::Inside).filter_map(lifted).take(count).collect()
    }
}

/// A plate with a grid of holes, and so with `6 + 2 * holes` Faces.
pub fn plate(holes: usize) -> Result<Model> {
    let (mut context, side) = (Context::new(), (holes - 1).isqrt() + 1);
    let size = Vec3::new(side as f64, side as f64, 0.5);
    let blank = context.make_solid_body(&Primitive::Box { corner: Vec3::zeros(), size }, false)?;
    let drills = (0..holes).map(|k| {
        let [start, end] =
            [-1.0, 1.0].map(|z| Vec3::new((k % side) as f64 + 0.5, (k / side) as f64 + 0.5, z));
        context.make_solid_body(&Primitive::Cylinder { start, end, radius: 0.25 }, false)
    });
    let drills = drills.collect::<egads_context::Result<Vec<_>>>()?;
    let tool = context.make_model(&drills, &[])?;
    let drilled = context.general_boolean(blank, tool, Boolean::Subtraction, 0.0)?;
    let body = context.copy_object(context.bodies_of(drilled)[0], None, None)?;
    Model::of(&format!("plate of {holes} holes"), &mut context, &[body])
}

/// Those of the files, or else the project's own.
pub fn all(files: &[String]) -> Result<Vec<Model>> {
    if !files.is_empty() {
        return files.iter().map(|file| Model::load(file.as_ref())).collect();
    }
    let curved = egads_tests::free_form().into_iter().filter(|own| own.0 != "roof");
    curved.map(|(name, body)| Model::made(name, body)).chain([plate(76)]).collect()
}
