package egads.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.protobuf.ByteString;
import egads.v1.AttributeAddRequest;
import egads.v1.AttributeValue;
import egads.v1.AttributionServiceGrpc;
import egads.v1.DeleteObjectRequest;
import egads.v1.ExportModelRequest;
import egads.v1.FacePart;
import egads.v1.ImportModelRequest;
import egads.v1.LoadModelRequest;
import egads.v1.MakeTessBodyRequest;
import egads.v1.MakeTopologyRequest;
import egads.v1.Model;
import egads.v1.Reals;
import egads.v1.SaveModelRequest;
import egads.v1.StreamTessellationRequest;
import egads.v1.StreamTessellationResponse;
import egads.v1.TessLimits;
import egads.v1.TessellationServiceGrpc;
import egads.v1.TopologyServiceGrpc;
import egads.v1.UtilityServiceGrpc;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransfersTest extends ServerFixture {
  private static final int MESSAGE_LIMIT = 4 << 20;

  @Test
  void aModelLargerThanAMessageTravelsBothWays() {
    long body = makeBox(2, 3, 4);
    List<Double> values = IntStream.range(0, 300_000).mapToObj(i -> i + 0.25).toList();
    var reals = AttributeValue.newBuilder().setReals(Reals.newBuilder().addAllValues(values));
    for (String name : List.of("first", "second")) {
      session.call(
          AttributionServiceGrpc.getAttributeAddMethod(),
          AttributeAddRequest.newBuilder().setObject(body).setName(name).setValue(reals).build());
    }
    var ofBody = MakeTopologyRequest.newBuilder().setModel(Model.newBuilder().addBodies(body));
    long model =
        session.call(TopologyServiceGrpc.getMakeTopologyMethod(), ofBody.build()).getObject();
    ByteString file =
        session.saveModel(
            SaveModelRequest.newBuilder().setObject(model).setName("box.egads").build());
    var saved =
        session.saveModelWithWarnings(
            SaveModelRequest.newBuilder().setObject(model).setName("box.egads").build());
    assertTrue(saved.getData().equals(file) && saved.getWarningsList().isEmpty());
    ByteString stream =
        session.exportModel(ExportModelRequest.newBuilder().setModel(model).build());
    assertTrue(file.size() > MESSAGE_LIMIT && stream.size() > MESSAGE_LIMIT);

    var loaded =
        session.loadModel(LoadModelRequest.newBuilder().setName("box.egads").setData(file).build());
    var imported = session.importModel(ImportModelRequest.newBuilder().setData(stream).build());
    for (long copy : List.of(loaded.getBodies(0), imported.getBodies(0))) {
      assertEquals(24, volume(session, copy), TOLERANCE);
      assertIterableEquals(values, attribute(copy, "second").getValue().getReals().getValuesList());
    }
  }

  @Test
  void thePartsOfALargeMeshJoinIntoAClosedSurface() {
    var request =
        MakeTessBodyRequest.newBuilder()
            .setBody(makeBox(1, 1, 0.02))
            .setLimits(TessLimits.newBuilder().setSide(0.007))
            .build();
    long tessellation =
        session.call(TessellationServiceGrpc.getMakeTessBodyMethod(), request).getTessellation();
    List<StreamTessellationResponse> pieces = new ArrayList<>();
    session.stream(
        TessellationServiceGrpc.getStreamTessellationMethod(),
        StreamTessellationRequest.newBuilder().setTessellation(tessellation).build(),
        pieces::add);
    assertTrue(pieces.stream().filter(StreamTessellationResponse::hasFace).count() > 6);

    Mesh mesh = session.fetchTessellation(tessellation);
    assertEquals(12, mesh.edges().size());
    assertEquals(6, mesh.faces().size());
    Set<Integer> vertices = new HashSet<>();
    Set<List<Integer>> sides = new HashSet<>();
    int triangles = 0;
    for (FacePart face : mesh.faces()) {
      assertEquals(3 * face.getVertexCount(), face.getPointsCount());
      for (int first = 0; first < face.getTrianglesCount(); first += 3, triangles++) {
        for (int corner = 0; corner < 3; corner++) {
          int from = face.getGlobals(face.getTriangles(first + corner) - 1);
          int to = face.getGlobals(face.getTriangles(first + (corner + 1) % 3) - 1);
          vertices.add(from);
          sides.add(List.of(Math.min(from, to), Math.max(from, to)));
        }
      }
    }
    assertEquals(mesh.summary().getTriangleCount(), triangles);
    assertEquals(2, vertices.size() - sides.size() + triangles);
  }

  @Test
  void streamsFailWithTheEgadsCode() {
    long body = makeBox(1, 1, 1);
    session.call(
        UtilityServiceGrpc.getDeleteObjectMethod(),
        DeleteObjectRequest.newBuilder().setObject(body).build());
    assertFails(NOTOBJ, () -> session.fetchTessellation(body));
    for (int size : List.of(0, 2 * MESSAGE_LIMIT)) {
      var zeros = ByteString.copyFrom(new byte[size]);
      var request = LoadModelRequest.newBuilder().setName("zeros.egads").setData(zeros).build();
      assertFails(NOLOAD, () -> session.loadModel(request));
    }
  }
}
