package egads.client;

import egads.v1.EdgePart;
import egads.v1.FacePart;
import egads.v1.StreamTessellationResponse;
import egads.v1.TessSummary;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A whole tessellation, with one part per Edge and per Face.
 *
 * @param summary its size and shortfalls
 * @param edges the Edges in index order
 * @param faces the Faces in index order
 */
public record Mesh(TessSummary summary, List<EdgePart> edges, List<FacePart> faces) {
  /** Joins the parts of each Edge and Face. Merging two messages appends their arrays. */
  static final class Joiner {
    private TessSummary summary = TessSummary.getDefaultInstance();
    private final Map<Integer, EdgePart.Builder> edges = new TreeMap<>();
    private final Map<Integer, FacePart.Builder> faces = new TreeMap<>();

    void add(StreamTessellationResponse piece) {
      if (piece.hasSummary()) {
        summary = piece.getSummary();
      } else if (piece.hasEdge()) {
        EdgePart part = piece.getEdge();
        edges.computeIfAbsent(part.getEdge(), index -> EdgePart.newBuilder()).mergeFrom(part);
      } else if (piece.hasFace()) {
        FacePart part = piece.getFace();
        faces.computeIfAbsent(part.getFace(), index -> FacePart.newBuilder()).mergeFrom(part);
      }
    }

    Mesh mesh() {
      return new Mesh(
          summary,
          edges.values().stream().map(EdgePart.Builder::build).toList(),
          faces.values().stream().map(FacePart.Builder::build).toList());
    }
  }
}
