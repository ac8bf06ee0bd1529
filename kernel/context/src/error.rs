//! Failures, each with its EGADS code.

use egads_brep::{AttributeError, TopologyError};
use egads_formats::FormatError;
use egads_geometry::GeometryError;
use egads_mesh::MeshError;
use egads_occt::OcctError;
use egads_query::QueryError;
use egads_udp::UdpError;

macro_rules! codes {
    ($($(#[$doc:meta])* $variant:ident = $value:literal $name:literal,)*) => {
        /// The EGADS status of a failure.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Code { $($(#[$doc])* $variant = $value,)* }

        impl Code {
            /// The name that EGADS gives it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => concat!("EGADS_", $name),)* }
            }
        }
    };
}

codes! {
    /// The object is not where it was looked for.
    NotFound = -1 "NOTFOUND",
    /// An object id is 0.
    NullObject = -2 "NULLOBJ",
    /// An id names no object, or one that was deleted.
    NotObject = -3 "NOTOBJ",
    /// The call needs more than a limit allows.
    TooLarge = -4 "MALLOC",
    /// An index is out of range.
    Index = -5 "INDEXERR",
    /// Something that the call needs is missing.
    NoData = -7 "NODATA",
    /// An id belongs to another Context.
    MixedContexts = -8 "MIXCNTX",
    /// There is no such Context.
    NotContext = -9 "NOTCNTX",
    /// The object is not a transform.
    NotTransform = -10 "NOTXFORM",
    /// The object belongs to another.
    Reference = -11 "REFERCE",
    /// The object is not of the topological class that the call takes.
    NotTopology = -12 "NOTTOPO",
    /// The object is not a tessellation.
    NotTessellation = -14 "NOTTESS",
    /// The object is not geometry that the call takes.
    NotGeometry = -15 "NOTGEOM",
    /// A number or the length of an array is unusable.
    Range = -16 "RANGERR",
    /// A file is empty or of another format.
    NoLoad = -17 "NOLOAD",
    /// The object is not a Model.
    NotModel = -18 "NOTMODEL",
    /// The format cannot hold the model.
    Write = -19 "WRITERR",
    /// The object is not a Body.
    NotBody = -20 "NOTBODY",
    /// The data describes no geometry.
    Geometry = -21 "GEOMERR",
    /// The topology does not allow the call.
    Topology = -22 "TOPOERR",
    /// The parts do not fit together.
    Construction = -23 "CONSTERR",
    /// The geometry has no answer there.
    Degenerate = -24 "DEGEN",
    /// Axes are not perpendicular.
    NotOrthogonal = -25 "NOTORTHO",
    /// A matrix has no single scale.
    BadScale = -26 "BADSCALE",
    /// A fault in this program.
    Internal = -27 "OCSEGFLT",
    /// Two Bodies have different numbers of entities.
    TopologyCount = -28 "TOPOCNT",
    /// The value of an attribute is unusable.
    Attribute = -29 "ATTRERR",
    /// The tessellation or EBody is closed, and the call is for an open one.
Exists = -30 "EXISTS",
/// The tessellation is not in a state for the call.
    TessellationState = -31 "TESSTATE",
    /// A file is cut off or damaged.
    Read = -32 "READERR",
    /// The call was stopped from another thread.
    Cancelled = -33 "CNTXTHRD",
    /// The name is that of a sequence of attributes.
    Sequence = -34 "SEQUERR",
    /// Merged Faces get no (u, v) without folds.
    UvMap = -35 "UVMAP",
    /// The call does not take effective topology, or not an EBody in this state.
    Effective = -36 "EFFCTOBJ",
    /// The (u, v) is off the map of merged Faces.
    Extrapolation = -37 "EXTRAPOL",
}

/// A failed call.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    /// The EGADS status.
    pub code: Code,
    /// The argument at fault, and the cause.
    pub message: String,
    /// In a list of calls, the one that failed, from 1.
    pub call: Option<usize>,
}

impl Error {
    /// The error, said of an argument.
    pub fn of(self, argument: impl std::fmt::Display) -> Self {
        Self { message: format!("{argument}: {}", self.message), ..self }
    }
}

/// Names the argument in a failure of the kernel.
pub trait Blame<T> {
    /// The result, with any error said of `argument`.
    fn blame(self, argument: impl std::fmt::Display) -> Result<T, Error>;
}

impl<T, E: Into<Error>> Blame<T> for Result<T, E> {
    fn blame(self, argument: impl std::fmt::Display) -> Result<T, Error> {
        self.map_err(|error| error.into().of(argument))
    }
}

impl Code {
    /// An error with this code.
    pub fn because(self, message: impl ToString) -> Error {
        Error { code: self, message: message.to_string(), call: None }
    }
}

impl From<GeometryError> for Error {
    fn from(error: GeometryError) -> Self {
        let code = match error {
            GeometryError::BadRange { .. } | GeometryError::OutOfRange(_) => Code::Range,
            GeometryError::TooLarge(_) => Code::TooLarge,
            GeometryError::SkewMatrix(_) => Code::NotOrthogonal,
            GeometryError::UnevenScale(_) => Code::BadScale,
            _ => Code::Geometry,
        };
        code.because(error)
    }
}

impl From<AttributeError> for Error {
    fn from(error: AttributeError) -> Self {
        let code = match error {
            AttributeError::BadName(_) => Code::Index,
            AttributeError::IsSequence { .. } => Code::Sequence,
            AttributeError::BadCsys(_) => Code::Attribute,
            AttributeError::SkewCsys(_) => Code::NotOrthogonal,
        };
        code.because(error)
    }
}

impl From<TopologyError> for Error {
    fn from(error: TopologyError) -> Self {
        match error {
            TopologyError::Geometry(error) => error.into(),
            TopologyError::Invalid(_) => Code::Topology.because(error),
            TopologyError::Misfit(_) => Code::Construction.because(error),
            TopologyError::NoRegion(_) => Code::Geometry.because(error),
        }
    }
}

impl From<MeshError> for Error {
    fn from(error: MeshError) -> Self {
        let code = match error {
            MeshError::BadLimit { .. } | MeshError::BadValue(_) => Code::Range,
            MeshError::BadIndex(_) => Code::Index,
            MeshError::Unsuitable(_) => Code::Construction,
            MeshError::NoMap(_) => Code::UvMap,
            MeshError::TooManyTriangles { .. } => Code::TooLarge,
            MeshError::BadFace { .. } | MeshError::Misfit(_) => Code::Topology,
            MeshError::Cancelled => Code::Cancelled,
        };
        code.because(error)
    }
}

impl From<FormatError> for Error {
    fn from(error: FormatError) -> Self {
        let code = match error {
            FormatError::WrongFormat(_) => Code::NoLoad,
            FormatError::Damaged { .. } => Code::Read,
            FormatError::Unwritable(_) => Code::Write,
        };
        code.because(error)
    }
}

impl From<OcctError> for Error {
    fn from(error: OcctError) -> Self {
        let code = match error {
            OcctError::Format(error) => return error.into(),
            OcctError::Topology(error) => return error.into(),
            OcctError::Unavailable(_) => Code::Construction,
            OcctError::Argument(_) => Code::Range,
            OcctError::Failed(_) | OcctError::Unsound(_) => Code::Geometry,
            OcctError::Empty(_) => Code::NoData,
            OcctError::Crashed(_) => Code::Internal,
            OcctError::Limit(_) => Code::TooLarge,
            OcctError::Cancelled => Code::Cancelled,
        };
        code.because(error)
    }
}

impl From<UdpError> for Error {
    fn from(error: UdpError) -> Self {
        match error {
            UdpError::Unknown(why) => Code::NotFound.because(why),
            UdpError::Argument(why) => Code::Range.because(why),
            UdpError::Topology(error) => error.into(),
            UdpError::Occt(error) => error.into(),
        }
    }
}

impl From<QueryError> for Error {
    fn from(error: QueryError) -> Self {
        match error {
            QueryError::Topology(error) => error.into(),
            QueryError::TooManyPoints(_) => Code::TooLarge.because(error),
            QueryError::Cancelled => Code::Cancelled.because(error),
        }
    }
}
