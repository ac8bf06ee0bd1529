//! Ownership, references and undoing.

use egads_brep::{AttributeValue, BodyKind, Class, Sense};
use egads_context::{Code, Context, ObjectId, Result};
use egads_geometry::{Curve3, Frame, Interval, Rect, Surface, Vec3};
use egads_mesh::Limits;
use egads_tests as models;
use fastrand::Rng;

/// Every object but the Context.
fn objects(context: &Context) -> Vec<ObjectId> {
    let next = |id: &ObjectId| context.get_info(*id).unwrap().1.next;
    std::iter::successors(next(&context.id()), next).collect()
}

/// All that can be seen of the objects, other than geometry.
fn state(context: &Context) -> Vec<String> {
    let described = objects(context).into_iter().map(|id| {
        let object = context.object("object", id).unwrap();
        let links = (object.owner, object.reference, &object.children);
        format!("{id} {links:?} {:?} {:?}", object.attributes, context.tolerance(id).ok())
    });
    described.collect()
}

fn patch(context: &mut Context) -> Result<ObjectId> {
    let surface =
        context.make_surface(Surface::Cylinder { frame: Frame::WORLD, radius: 1.0 }, None)?;
    context.make_face(surface, Sense::Forward, Some(Rect::from_limits([0.0, 1.0, 0.0, 1.0])))
}

#[test]
fn a_referenced_object_stays_and_tells_how_many_need_it() -> Result<()> {
    let context = &mut Context::new();
    let line =
        context.make_curve(Curve3::Line { origin: Vec3::zeros(), direction: Vec3::x() }, None)?;
    let nodes = [context.make_node(Vec3::zeros())?, context.make_node(Vec3::x())?];
    let edges =
        [0, 1].map(|_| context.make_edge(Some(line), Interval::new(0.0, 1.0), nodes).unwrap());
    for (left, edge) in [2, 1].into_iter().zip(edges) {
        assert_eq!([context.delete_object(line)?, context.delete_object(nodes[0])?], [left; 2]);
        assert_eq!(context.delete_object(edge)?, 0);
    }
    assert_eq!(context.delete_object(line)?, 0);
    assert_eq!(objects(context), nodes);
    Ok(())
}

#[test]
fn what_a_helper_made_goes_with_its_face() -> Result<()> {
    let context = &mut Context::new();
    let face = patch(context)?;
    // The surface; a Loop with 4 Nodes, Edges, curves and pcurves; and the Face.
    assert_eq!(objects(context).len(), 19);
    context.delete_object(face)?;
    assert_eq!(objects(context).len(), 1);
    Ok(())
}

#[test]
fn a_sweep_leaves_bodies_and_transforms() -> Result<()> {
    let context = &mut Context::new();
    let face = patch(context)?;
    let body = context.make_body(BodyKind::Face, &[face])?;
    let transform =
        context.make_transform([1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0])?;
    assert_eq!(context.index_body_topo(body, face)?, 1);
    let shell = context.make_shell(&context.get_body_topos(body, Class::Face, None)?, false)?;
    assert_eq!((context.delete_object(body)?, context.get_body(shell)?), (1, None));
    context.delete_object(context.id())?;
    let kept: Vec<_> = context.body_objects(body)?.map(|(id, _)| id).chain([transform]).collect();
    assert_eq!(objects(context), kept);
    assert_eq!(context.delete_object(kept[1]).unwrap_err().code, Code::Reference);
    assert_eq!(context.delete_object(body)?, 0);
    Ok(())
}

/// One random call on random objects. Most are refused for the class of an argument.
fn random_call(context: &mut Context, rng: &mut Rng) -> Result<()> {
    let all = objects(context);
    let tops: Vec<_> = all
        .iter()
        .copied()
        .filter(|&id| context.object("object", id).unwrap().owner.is_none())
        .collect();
    let [any, top] = [&all, &tops].map(|list| rng.choice(list).copied().unwrap_or(context.id()));
    match rng.usize(..17) {
        0 => context.make_solid_body(&models::primitives()[rng.usize(..5)], rng.bool()).map(drop),
        1 => patch(context).map(drop),
        2 => context.copy_object(any, None, None).map(drop),
        3 => context.flip_object(any).map(drop),
        4 => context.make_shell(&[any], false).map(drop),
        5 => context.make_face(any, Sense::Reverse, None).map(drop),
        6 => context.make_loop(&[any], None, 0.0).map(drop),
        7 => context
            .make_body([BodyKind::Wire, BodyKind::Face, BodyKind::Solid][rng.usize(..3)], &[any])
            .map(drop),
        8 => context.make_tess_body(top, &Limits::default().into()).map(drop),
        9 => context.make_model(&[top], &[]).map(drop),
        10 => context
            .make_model(&[context.object("top", top)?.reference.unwrap_or(any)], &[top])
            .map(drop),
        11 => context
            .attribute_add_seq(any, "mark", AttributeValue::Ints(vec![rng.i32(..)]))
            .map(drop),
        12 => context.set_tolerance(any, 1e-6 + 1e-5 * rng.f64()),
        13 => context.delete_object(if rng.usize(..9) == 0 { context.id() } else { any }).map(drop),
        14 => context.delete_object(top).map(drop),
        _ => {
            context.release_objects(&[top]);
            Ok(())
        }
    }
}

#[test]
fn random_calls_leave_no_dangling_link_and_can_be_undone() {
    let rng = &mut Rng::with_seed(60);
    for _ in 0..30 {
        let context = &mut Context::new();
        for _ in 0..12 {
            let before = state(context);
            let undone = context.atomically(|context| {
                (0..15).for_each(|_| _ = random_call(context, rng));
                Err::<(), _>(Code::Cancelled.because("on purpose"))
            });
            assert_eq!((undone.is_err(), state(context)), (true, before));
            for _ in 0..15 {
                let before = state(context);
                assert!(random_call(context, rng).is_ok() || state(context) == before);
            }
            for object in
                objects(context).into_iter().map(|id| context.object("object", id).unwrap())
            {
                let mut links =
                    object.children.iter().chain(&object.reference).chain(&object.owner);
                assert!(links.all(|&link| context.object("link", link).is_ok()));
            }
        }
        // If any count were off, giving everything up would leave something.
        let mut all = objects(context);
        rng.shuffle(&mut all);
        context.release_objects(&all);
        assert_eq!(objects(context), []);
    }
}
