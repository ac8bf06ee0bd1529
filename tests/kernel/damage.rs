//! Damaged files give errors or usable models, and never a panic.

use crate::files::{assert_survives_files, awkward_attributes, document_of};
use egads_brep::Class;
use egads_context::{Code, Context, Item, TopoClass};
use egads_formats::stream::{self, SweptSurfaces};
use egads_formats::text::{self, Version};
use egads_formats::{Content, Document, Extra};
use egads_mesh::effective::Draft;
use egads_mesh::{Limits, Tessellation};
use egads_tests as models;
use fastrand::Rng;

const EGADS: &str = "part.egads";
const STREAM: &str = "part.egadslite";

fn samples(name: &str) -> Vec<Vec<u8>> {
    let [_, _, cone, _, torus] =
        models::primitives().map(|primitive| primitive.build(true).unwrap());
    let mut documents = [cone, torus, models::roof(), models::spindle()].map(document_of).to_vec();
    documents.push(with_ebody());
    let files = documents.iter().map(|document| match name {
        STREAM => stream::write(document, SweptSurfaces::Exact),
        _ => text::write_egads(document, Version::V2),
    });
    files.map(Result::unwrap).collect()
}

/// A cylinder whose two walls are one EFace, with a mesh of that.
fn with_ebody() -> Document {
    let mut document = document_of(models::primitives()[3].build(false).unwrap());
    let Some(Content::Tessellation(mesh)) = document.extras.pop().map(|extra| extra.content) else {
        unreachable!()
    };
    let (mut draft, control) =
        (Draft::new(mesh, 5.0, Default::default()).unwrap(), Default::default());
    draft.merge(&[0, 1], &control).unwrap();
    let ebody = draft.ebody(None).unwrap();
    let mesh = Tessellation::open(ebody.domain().clone())
        .finished(&Limits::default(), &Default::default(), &control)
        .unwrap();
    let parts = [2, 4, 3, 1].map(|count| (0..count).map(awkward_attributes).collect());
    let contents = [Content::EBody(ebody.into(), parts), Content::Tessellation(mesh.into())];
    document.extras.extend(contents.into_iter().enumerate().map(|(source, content)| Extra {
        source,
        content,
        attributes: awkward_attributes(9),
    }));
    document
}

#[test]
fn an_undamaged_ebody_survives_files() {
    assert_survives_files(&with_ebody());
}

/// Loads the bytes and, if that works, asks what a mesher would. Returns whether they loaded.
fn exercise(name: &str, bytes: &[u8]) -> bool {
    let mut context = Context::new();
    context.max_triangles = 5000;
    let Ok(loaded) = context.load_model(name, bytes, &Default::default()) else {
        assert_eq!(
            context.get_info(context.id()).unwrap().1.next,
            None,
            "objects were left behind"
        );
        return false;
    };
    for body in context.get_topology(loaded.model).unwrap().children.clone() {
        let is_ebody = matches!(context.object("", body).unwrap().item, Item::EBody(_));
        if context.tessellation("", body).is_ok() {
            _ = context.quad_tess(body);
            continue;
        }
        let class = if is_ebody { TopoClass::Effective(Class::Face) } else { Class::Face.into() };
        _ = context.get_mass_properties(body);
        _ = context.in_topology(body, &[1.0, -1.0, 1.0]);
        for face in context.get_body_topos(body, class, None).unwrap() {
            _ = context.inv_evaluate(face, &[0.5, 0.5, 0.5], None);
        }
        _ = context.make_tess_body(body, &Limits { angle: 40.0, ..Limits::default() }.into());
    }
    _ = context.export_model(loaded.model, SweptSurfaces::AsSplines);
    true
}

#[test]
fn a_cut_off_file_is_never_taken_for_a_whole_one() {
    for name in [EGADS, STREAM] {
        for whole in samples(name) {
            for length in (0..whole.len() - 2).step_by(7) {
                match Context::new().load_model(name, &whole[..length], &Default::default()) {
                    Err(error) => {
                        assert!(matches!(error.code, Code::Read | Code::NoLoad), "{error}")
                    }
                    // Text may end where the optional trailer or extras would start.
                    Ok(loaded) => {
                        let rest = whole[length..].trim_ascii_start();
                        assert!(
                            rest.starts_with(b"##EGADS") || !loaded.warnings.is_empty(),
                            "{length}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn any_word_of_a_text_may_be_wrong() {
    let rng = &mut Rng::with_seed(5);
    let wrong = ["0", "-1", "1", "2", "7", "2147483647", "1e300", "1e-300", "1e9", "nan", "x", ""];
    let mut loaded = 0;
    for whole in samples(EGADS) {
        let whole = String::from_utf8(whole).unwrap();
        let words: Vec<_> = whole.split_inclusive([' ', '\n']).collect();
        let shape_words = words.iter().position(|word| word.starts_with("##")).unwrap();
        for round in 0..400 {
            let at = rng.usize(..if round % 4 == 0 { words.len() } else { shape_words });
            let text = format!(
                "{}{} {}",
                words[..at].concat(),
                wrong[rng.usize(..wrong.len())],
                words[at + 1..].concat()
            );
            loaded += usize::from(exercise(EGADS, text.as_bytes()));
        }
    }
    assert!(
        (100..1500).contains(&loaded),
        "{loaded} loaded, so one of the two paths is hardly tested"
    );
}

#[test]
fn any_field_of_a_stream_may_be_wrong() {
    let rng = &mut Rng::with_seed(6);
    let mut loaded = 0;
    for whole in samples(STREAM) {
        for _ in 0..400 {
            let wrong = match rng.bool() {
                true => [0, -1, 1, 2, i32::MAX, i32::MIN][rng.usize(..6)].to_le_bytes().to_vec(),
                false => [f64::NAN, 1e300, 1e9, -1.0, 0.0][rng.usize(..5)].to_le_bytes().to_vec(),
            };
            let (mut bytes, at) = (whole.clone(), rng.usize(..whole.len().min(4000) - 8));
            bytes[at..at + wrong.len()].copy_from_slice(&wrong);
            loaded += usize::from(exercise(STREAM, &bytes));
        }
    }
    assert!(
        (100..1500).contains(&loaded),
        "{loaded} loaded, so one of the two paths is hardly tested"
    );
}

#[test]
fn errors_name_their_cause() {
    let text = String::from_utf8(samples(EGADS).remove(0)).unwrap();
    let stream = samples(STREAM).remove(0);
    let cases = [
        (EGADS, Vec::new(), "it is empty"),
        (EGADS, b"ISO-10303-21;\nHEADER;".to_vec(), "STEP"),
        (EGADS, stream.clone(), "EGADSlite stream"),
        (STREAM, text.clone().into_bytes(), "BRep text"),
        (STREAM, stream[..1001].to_vec(), "cut off"),
        (EGADS, text.replace("Curves 2", "Curves 2000000000").into_bytes(), "2000000000"),
        (EGADS, text.replace("\n+1 0", "\n+999 0").into_bytes(), "999"),
        (EGADS, text.replacen("1e-7", "nan", 1).into_bytes(), "tolerance"),
    ];
    for (name, bytes, cause) in cases {
        let error = Context::new().load_model(name, &bytes, &Default::default()).expect_err(cause);
        assert!(error.message.contains(cause), "{error}");
    }
}
