//! Bodies that are moved, or taken apart and put together again.

use crate::checks::{assert_near, assert_sound};
use crate::files::{assert_survives_files, document_of};
use egads_brep::{BodyKind, Class, Entity, Lineage, Rebuild, coinciding, correspondence};
use egads_build::{assemble, replace_faces};
use egads_geometry::{Transform, Vec3};
use egads_tests as models;
use fastrand::Rng;
use std::sync::Arc;

fn random_transform(rng: &mut Rng, mirror: f64) -> Transform {
    let scale = 10f64.powf(2.0 * rng.f64() - 1.0);
    let rows = [scale * mirror, 0.0, 0.0, 3.0, 0.0, scale, 0.0, -1.0, 0.0, 0.0, scale, 0.5];
    let axis = Vec3::new(rng.f64(), rng.f64(), -rng.f64()).normalize();
    Transform::turn(&Vec3::x(), &axis, 6.0 * rng.f64()).after(&Transform::from_rows(&rows).unwrap())
}

#[test]
fn moved_scaled_and_mirrored_bodies_are_sound_and_survive_files() {
    let rng = &mut Rng::with_seed(40);
    for (name, body) in models::all() {
        let before = body.mass_properties().unwrap();
        for by in [1.0, -1.0].map(|mirror| random_transform(rng, mirror)) {
            println!("{name} by {by:?}");
            let copy = Arc::new(Rebuild::copy(Some(by)).body(&body).unwrap());
            let after = copy.mass_properties().unwrap();
            assert_near(after.volume / by.scale().powi(3), before.volume, 1e-9);
            assert_near(after.extent / by.scale().powi(2), before.extent, 1e-9);
            assert!((after.centroid - by.point(&before.centroid)).norm() < 1e-8);
            assert_sound(&copy);
            assert_survives_files(&document_of(copy));
        }
    }
}

#[test]
fn every_face_can_be_made_again_from_its_loop_either_way_round() {
    for (name, body) in models::all() {
        for face in body.faces() {
            let wire = &face.bounds()[0].wire;
            let again =
                assemble::wire(wire.uses().cloned().collect(), wire.surface(), true).expect(&name);
            for wire in [Arc::new(again.reversed()), again] {
                let new = assemble::face(
                    face.surface(),
                    face.sense(),
                    &[(wire, false)],
                    &mut Lineage::default(),
                )
                .expect(&name);
                assert_near(new.outline().signed_area(), face.outline().signed_area(), 1e-9);
            }
        }
    }
}

#[test]
fn a_loose_and_flipped_face_is_sewn_back_in() {
    for (name, body) in models::all().into_iter().filter(|(_, body)| body.faces().len() > 1) {
        for (index, face) in body.faces().iter().enumerate() {
            let lineage = &mut Lineage::default();
            let loose = Rebuild::copy(None).face(face).unwrap().flipped(lineage).unwrap();
            let sewn = Arc::new(
                replace_faces(&body, &[(index, Some(loose))].into_iter().collect(), lineage)
                    .expect(&name),
            );
            assert_eq!(sewn.kind(), BodyKind::Solid);
            assert_eq!(
                Class::ALL.map(|class| sewn.count(class)),
                Class::ALL.map(|class| body.count(class))
            );
            assert_near(
                sewn.mass_properties().unwrap().volume,
                body.mass_properties().unwrap().volume,
                1e-12,
            );
            assert_sound(&sewn);
        }
    }
}

#[test]
fn a_mapping_pairs_the_entities_that_coincide() {
    let rng = &mut Rng::with_seed(41);
    for body in models::primitives().map(|primitive| primitive.build(false).unwrap()) {
        let mut order: Vec<_> = (0..body.faces().len()).collect();
        rng.shuffle(&mut order);
        let mut copier = Rebuild::copy(None);
        let shell = assemble::shell(
            order.iter().map(|&i| copier.face(&body.faces()[i]).unwrap()).collect(),
            true,
        );
        let other = assemble::body(
            BodyKind::Solid,
            vec![Entity::Shell(shell.unwrap())],
            &mut Lineage::default(),
        )
        .unwrap();
        let own = |class, index| if class == Class::Face { index } else { 0 };
        let found = correspondence(
            [&body, &other],
            [&own, &|class, index| if class == Class::Face { order[index] } else { 0 }],
        );
        let found = found.unwrap().unwrap();
        for class in [Class::Node, Class::Face] {
            let [mine, theirs] =
                [&body, &other].map(|side| side.entities(class).collect::<Vec<_>>());
            let expected: Vec<_> =
                coinciding(&mine, &theirs, 1.0).into_iter().map(|pair| pair.1).collect();
            assert_eq!(found[class as usize], expected);
        }
    }
}
