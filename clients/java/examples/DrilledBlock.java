import egads.client.Batch;
import egads.client.Session;
import egads.v1.BooleanOperation;
import egads.v1.ConstructionServiceGrpc;
import egads.v1.ExportModelRequest;
import egads.v1.FacePart;
import egads.v1.GeneralBooleanRequest;
import egads.v1.GeneralBooleanResponse;
import egads.v1.GeometryServiceGrpc;
import egads.v1.GetBodyToposRequest;
import egads.v1.GetMassPropertiesRequest;
import egads.v1.InvEvaluateRequest;
import egads.v1.MakeSolidBodyRequest;
import egads.v1.MakeTessBodyRequest;
import egads.v1.ObjectClass;
import egads.v1.SolidBox;
import egads.v1.SolidCylinder;
import egads.v1.TessLimits;
import egads.v1.TessellationServiceGrpc;
import egads.v1.TopologyServiceGrpc;
import egads.v1.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Builds a block with a hole, queries it in a batch, streams its mesh and exports the model.
 *
 * <p>Usage: {@code EGADS_SERVER=host:port mvn test-compile exec:java -Dexec.args=OUTPUT_FILE}
 */
public final class DrilledBlock {
  private DrilledBlock() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1) {
      throw new IllegalArgumentException("usage: DrilledBlock OUTPUT_FILE");
    }
    Path output = Path.of(arguments[0]);
    try (Session session = Session.open()) {
      GeneralBooleanResponse part = build(session);
      query(session, part.getBodies(0));
      mesh(session, part.getBodies(0));
      var request = ExportModelRequest.newBuilder().setModel(part.getModel()).build();
      Files.write(output, session.exportModel(request).toByteArray());
      System.out.println("wrote " + output);
    }
  }

  private static GeneralBooleanResponse build(Session session) {
    var box = SolidBox.newBuilder().setSize(vector(4, 4, 2));
    var cylinder =
        SolidCylinder.newBuilder().setStart(vector(2, 2, -1)).setEnd(vector(2, 2, 3)).setRadius(1);
    var batch = new Batch();
    var block =
        batch.add(
            TopologyServiceGrpc.getMakeSolidBodyMethod(),
            MakeSolidBodyRequest.newBuilder().setBox(box).build());
    var drill =
        batch.add(
            TopologyServiceGrpc.getMakeSolidBodyMethod(),
            MakeSolidBodyRequest.newBuilder().setCylinder(cylinder).build());
    var cut =
        batch.add(
            ConstructionServiceGrpc.getGeneralBooleanMethod(),
            GeneralBooleanRequest.newBuilder()
                .setSource(block.id())
                .setTool(drill.id())
                .setOperation(BooleanOperation.BOOLEAN_OPERATION_SUBTRACTION)
                .build());
    return session.run(batch).get(cut);
  }

  private static void query(Session session, long body) {
    var batch = new Batch();
    var mass =
        batch.add(
            TopologyServiceGrpc.getGetMassPropertiesMethod(),
            GetMassPropertiesRequest.newBuilder().setObject(body).build());
    var faces =
        batch.add(
            TopologyServiceGrpc.getGetBodyToposMethod(),
            GetBodyToposRequest.newBuilder()
                .setBody(body)
                .setObjectClass(ObjectClass.OBJECT_CLASS_FACE)
                .build());
    var closest =
        batch.add(
            GeometryServiceGrpc.getInvEvaluateMethod(),
            InvEvaluateRequest.newBuilder()
                .setObject(faces.id())
                .addAllPoints(List.of(-1.0, 1.0, 1.0))
                .build());
    var replies = session.run(batch);
    System.out.printf("volume %.6f%n", replies.get(mass).getProperties().getVolume());
    System.out.println(replies.get(faces).getObjectsCount() + " Faces");
    System.out.println("closest point on Face 1: " + replies.get(closest).getPointsList());
  }

  private static void mesh(Session session, long body) {
    var limits = TessLimits.newBuilder().setSide(0.5).setSag(0.01).setAngle(15);
    var made =
        session.call(
            TessellationServiceGrpc.getMakeTessBodyMethod(),
            MakeTessBodyRequest.newBuilder().setBody(body).setLimits(limits).build());
    for (FacePart face : session.fetchTessellation(made.getTessellation()).faces()) {
      System.out.printf("Face %d: %d triangles%n", face.getFace(), face.getTrianglesCount() / 3);
    }
  }

  private static Vector3 vector(double x, double y, double z) {
    return Vector3.newBuilder().setX(x).setY(y).setZ(z).build();
  }
}
