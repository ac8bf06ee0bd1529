//! Joining the parts of a streamed request.

use crate::Call;
use egads_proto::v1::*;
use prost::bytes::{Bytes, BytesMut};

/// A request that comes in parts. Its arrays are joined, and all else is that of the first part.
pub(crate) trait UploadCall: Call {
    /// The bytes in its arrays.
    fn size(&self) -> usize;
    fn append(&mut self, next: Self);
}

trait Array {
    fn join(&mut self, next: Self);
}

impl<T> Array for Vec<T> {
    fn join(&mut self, next: Self) {
        self.extend(next);
    }
}

impl Array for Bytes {
    /// A buffer that has one owner is not copied, and keeps its spare room.
    fn join(&mut self, next: Self) {
        let mut whole = BytesMut::from(std::mem::take(self));
        whole.extend_from_slice(&next);
        *self = whole.freeze();
    }
}

macro_rules! uploads {
    ($($request:ty { $($array:ident),* })*) => {$(
        impl UploadCall for $request {
            fn size(&self) -> usize {
                0 $(+ size_of_val(&self.$array[..]))*
            }

            fn append(&mut self, next: Self) {
                $(self.$array.join(next.$array);)*
            }
        }
    )*};
}

uploads! {
    LoadModelRequest { data }
    ImportModelRequest { data }
    LoadTessRequest { data }
    SetTessFaceRequest { points, parameters, triangles }
    DisplaceTessRequest { displacements }
}
