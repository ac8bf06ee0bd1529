//! The values of `Color` attributes.

use egads_brep::AttributeValue;

pub(super) type Rgb = [f64; 3];

pub(super) const COLOR: &str = "Color";
/// The attributes of a Body that give its Faces and its Edges a colour where they have none.
pub(super) const COLOR_FACE: &str = "ColorFace";
pub(super) const COLOR_EDGE: &str = "ColorEdge";

const NAMED: [(&str, Rgb); 11] = [
    ("red", [1.0, 0.0, 0.0]),
    ("lred", [1.0, 0.5, 0.5]),
    ("green", [0.0, 1.0, 0.0]),
    ("lgreen", [0.5, 1.0, 0.5]),
    ("blue", [0.0, 0.0, 1.0]),
    ("lblue", [0.5, 0.5, 1.0]),
    ("yellow", [1.0, 1.0, 0.0]),
    ("magenta", [1.0, 0.0, 1.0]),
    ("cyan", [0.0, 1.0, 1.0]),
    ("white", [1.0, 1.0, 1.0]),
    ("black", [0.0, 0.0, 0.0]),
];

/// The colour that a value names or gives as three numbers from 0 to 1.
pub(super) fn rgb_of(value: &AttributeValue) -> Option<Rgb> {
    let rgb: Rgb = match value {
        AttributeValue::Text(name) => {
            NAMED.iter().find(|known| known.0.eq_ignore_ascii_case(name))?.1
        }
        AttributeValue::Reals(reals) => reals[..].try_into().ok()?,
        AttributeValue::Ints(ints) => <[i32; 3]>::try_from(&ints[..]).ok()?.map(f64::from),
        _ => return None,
    };
    rgb.iter().all(|share| (0.0..=1.0).contains(share)).then_some(rgb)
}
