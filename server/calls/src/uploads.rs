//! Cutting and joining the parts of a streamed request.

use crate::Call;
use egads_proto::CHUNK_BYTES;
use egads_proto::v1::*;
use prost::bytes::{Bytes, BytesMut};
use std::ops::Range;

/// A request that comes in parts. Its arrays are joined, and all else is that of the first part.
pub trait UploadCall: Call {
    /// The bytes in its arrays.
    fn size(&self) -> usize;
    /// Adds the arrays of the next part.
    fn append(&mut self, next: Self);
    /// The request in one part or more, each of which fits a message.
    fn into_parts(self) -> impl Iterator<Item = Self> + Send + 'static;
}

/// The items of an array that go into a part.
fn share<T>(array: &[T], part: usize) -> Range<usize> {
    let [start, end] =
        [part, part + 1].map(|k| array.len().min(k * (CHUNK_BYTES / size_of::<T>())));
    start..end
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

            #[allow(clippy::needless_update, reason = "some requests have only arrays")]
            fn into_parts(mut self) -> impl Iterator<Item = Self> + Send + 'static {
                $(let $array = std::mem::take(&mut self.$array);)*
                let count = 1 $(.max(size_of_val(&$array[..]).div_ceil(CHUNK_BYTES)))*;
                (0..count).map(move |part| Self {
                    $($array: $array[share(&$array, part)].to_vec().into(),)*
                    ..self.clone()
                })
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
