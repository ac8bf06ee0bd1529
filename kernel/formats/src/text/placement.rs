//! Where an occurrence of a shape lies.

use egads_geometry::Transform;

/// Real assemblies nest a few levels deep; a file can ask for an exponential number of factors.
const MAX_FACTORS: usize = 256;

/// A product of powers of a file's matrices; the last factor acts first. Two occurrences are one
/// entity when their products are the same as written, whatever the matrices come to.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Placement(Vec<(usize, i32)>);

type Product = Result<Placement, &'static str>;
const TOO_LONG: &str = "a location has too many factors";

impl Placement {
    pub fn of_matrix(index: usize) -> Self {
        Self(vec![(index, 1)])
    }

    pub fn is_identity(&self) -> bool {
        self.0.is_empty()
    }

    /// About the number of matrix products that it stands for. Its memory grows no faster.
    pub fn weight(&self) -> usize {
        self.0.iter().map(|(_, power)| 1 + power.unsigned_abs().ilog2() as usize).sum()
    }

    /// The placement that applies `first` and then this one.
    pub fn after(&self, first: &Self) -> Product {
        let mut factors = self.0.clone();
        for &(matrix, power) in &first.0 {
            let before = factors.pop_if(|last| last.0 == matrix).map_or(0, |last| last.1);
            match before.checked_add(power).ok_or(TOO_LONG)? {
                0 => {}
                power => factors.push((matrix, power)),
            }
        }
        if factors.len() <= MAX_FACTORS { Ok(Self(factors)) } else { Err(TOO_LONG) }
    }

    pub fn power(&self, power: i32) -> Product {
        let mut base = self.clone();
        if power < 0 {
            base.0.reverse();
            base.0.iter_mut().for_each(|factor| factor.1 = factor.1.saturating_neg());
        }
        by_squaring(Self::default(), &base, power.unsigned_abs(), |a, b| a.after(b))
    }

    pub fn transform(&self, matrices: &[Transform]) -> Transform {
        self.0.iter().fold(Transform::IDENTITY, |product, &(index, power)| {
            let base = if power < 0 { matrices[index].inverse() } else { matrices[index] };
            let times =
                |a: &Transform, b: &Transform| Ok::<_, std::convert::Infallible>(a.after(b));
            let Ok(factor) = by_squaring(Transform::IDENTITY, &base, power.unsigned_abs(), times);
            product.after(&factor)
        })
    }
}

fn by_squaring<T, E>(
    one: T,
    base: &T,
    power: u32,
    times: impl Fn(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    (0..u32::BITS - power.leading_zeros()).rev().try_fold(one, |result, bit| {
        let squared = times(&result, &result)?;
        if power >> bit & 1 == 1 { times(&squared, base) } else { Ok(squared) }
    })
}
