package egads.client;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Splits uploads into messages. */
final class Chunks {
  private static final int CHUNK_BYTES = 1 << 20;

  private Chunks() {}

  /** There is always a first message, so that an empty file still has its name. */
  static <Q> List<Q> split(
      ByteString data, Function<ByteString, Q> first, Function<ByteString, Q> later) {
    List<Q> messages = new ArrayList<>();
    int start = 0;
    do {
      int size = Math.min(CHUNK_BYTES, data.size() - start);
      messages.add((start == 0 ? first : later).apply(data.substring(start, start + size)));
      start += size;
    } while (start < data.size());
    return messages;
  }
}
