//! Why geometry is refused.

/// Data that does not describe a curve or a surface.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum GeometryError {
    /// A NaN, an infinity, or a number whose square would overflow.
    #[error("{what} holds {value:e}, which is not a finite number of usable size")]
    BadNumber {
        /// The field.
        what: &'static str,
        /// The offending number.
        value: f64,
    },
    /// A radius, weight or length that must be above zero, such as a circle of radius -1.
    #[error("{what} must be positive, but is {value}")]
    NotPositive {
        /// The field.
        what: &'static str,
        /// The offending number.
        value: f64,
    },
    /// A direction such as (0, 0, 0).
    #[error("{0} has no length")]
    ZeroDirection(&'static str),
    /// Axes such as (1, 0, 0) and (1, 1, 0).
    #[error("the axes are not perpendicular (their cosine is {0:.3e})")]
    SkewAxes(f64),
    /// Knots, degree and poles that do not make a spline, such as knots out of order.
    #[error("{0}")]
    BadSpline(String),
    /// Limits such as 2 to 1.
    #[error("the range {lo} to {hi} {problem}")]
    BadRange {
        /// The start.
        lo: f64,
        /// The end.
        hi: f64,
        /// What is wrong with them.
        problem: &'static str,
    },
    /// Limits beyond those of a curve or surface.
    #[error("{0}")]
    OutOfRange(String),
    /// Sound data with which the call cannot do what was asked, such as a tolerance out of reach.
    #[error("{0}")]
    Unattainable(String),
    /// A result beyond a limit on size.
    #[error("{0}")]
    TooLarge(String),
    /// A matrix whose rows are not perpendicular.
    #[error("the matrix is skewed: two of its rows have a cosine of {0:.3e}")]
    SkewMatrix(f64),
    /// A matrix that scales by nothing, or differently along different axes.
    #[error("the matrix needs one scale above zero, but its rows have the lengths {0:?}")]
    UnevenScale([f64; 3]),
    /// Any other broken rule, such as an ellipse whose minor radius is the larger.
    #[error("{0}")]
    Invalid(&'static str),
}
