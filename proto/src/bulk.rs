//! prost as the generated code sees it: the same, but arrays of fixed width are copied in bulk.
//! prost moves them one number at a time, which takes most of the time of a mesh or a query.

pub use prost::*;

pub mod encoding {
    pub use prost::encoding::*;

    macro_rules! bulk {
        ($($name:ident: $number:ty),*) => {$(
            pub mod $name {
                pub use prost::encoding::$name::*;

                use prost::DecodeError;
                use prost::bytes::{Buf, BufMut};
                use prost::encoding::{DecodeContext, WireType, $name as plain, decode_varint, encode_key, encode_varint};

                pub fn encode_packed(tag: u32, values: &[$number], buffer: &mut impl BufMut) {
                    if values.is_empty() || cfg!(target_endian = "big") {
                        return plain::encode_packed(tag, values, buffer);
                    }
                    encode_key(tag, WireType::LengthDelimited, buffer);
                    encode_varint(size_of_val(values) as u64, buffer);
                    buffer.put_slice(bytemuck::cast_slice(values));
                }

                pub fn merge_repeated(
                    kind: WireType,
                    values: &mut Vec<$number>,
                    buffer: &mut impl Buf,
                    context: DecodeContext,
                ) -> Result<(), DecodeError> {
                    let mut rest = buffer.chunk();
                    let length = (kind == WireType::LengthDelimited).then(|| decode_varint(&mut rest).ok()).flatten();
                    let bytes = length.and_then(|length| rest.get(..usize::try_from(length).ok()?));
                    // What is unpacked, scattered or damaged is left to prost.
                    let Some((numbers, [])) = bytes.map(<[u8]>::as_chunks) else {
                        return plain::merge_repeated(kind, values, buffer, context);
                    };
                    values.extend(numbers.iter().map(|&bytes| <$number>::from_le_bytes(bytes)));
                    let used = buffer.chunk().len() - rest.len() + size_of_val(numbers);
                    buffer.advance(used);
                    Ok(())
                }
            }
        )*};
    }

    bulk!(double: f64, fixed32: u32, sfixed32: i32);
}

#[cfg(test)]
mod tests {
    use crate::v1::EdgePart;
    use prost::Message;
    use prost::bytes::Buf;

    /// The arrays of an `EdgePart`, by prost alone.
    #[derive(Message)]
    struct Plain {
        #[prost(uint32, tag = 1)]
        edge: u32,
        #[prost(uint32, tag = 2)]
        vertex_count: u32,
        #[prost(double, repeated, tag = 3)]
        points: Vec<f64>,
        #[prost(double, repeated, tag = 4)]
        parameters: Vec<f64>,
        #[prost(fixed32, repeated, tag = 5)]
        globals: Vec<u32>,
    }

    #[test]
    fn whole_split_and_damaged_messages_are_read_as_prost_reads_them() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for round in 0..5000 {
            let (points, globals) =
                (vec![rng.f64(); rng.usize(..20)], vec![rng.u32(..); rng.usize(..5)]);
            // Twice, since a second array adds to the first.
            let mut bytes = Plain { points, globals, ..Plain::default() }.encode_to_vec().repeat(2);
            for _ in 0..(round % 3).min(bytes.len()) {
                let place = rng.usize(..bytes.len());
                bytes[place] = rng.u8(..48);
            }
            let (head, tail) = bytes.split_at(rng.usize(..=bytes.len()));
            let expected = Plain::decode(&bytes[..]).ok().map(|own| own.encode_to_vec());
            for read in [EdgePart::decode(&bytes[..]), EdgePart::decode(head.chain(tail))] {
                assert_eq!(read.ok().map(|own| own.encode_to_vec()), expected);
            }
        }
    }
}
