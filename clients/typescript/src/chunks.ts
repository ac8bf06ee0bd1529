const CHUNK_BYTES = 1 << 20;

/** The messages of an upload. There is always a first, so that an empty file still has its name. */
export async function* split(request: { data?: Uint8Array }): AsyncIterable<{ data: Uint8Array }> {
  const data = request.data ?? new Uint8Array();
  yield { ...request, data: data.subarray(0, CHUNK_BYTES) };
  for (let start = CHUNK_BYTES; start < data.length; start += CHUNK_BYTES) {
    yield { data: data.subarray(start, start + CHUNK_BYTES) };
  }
}

/** The bytes of a download. */
export async function gather(messages: AsyncIterable<{ data: Uint8Array }>): Promise<Uint8Array> {
  const chunks = [];
  for await (const { data } of messages) {
    chunks.push(data);
  }
  return Buffer.concat(chunks);
}
