package egads.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import egads.v1.AttributeRetRequest;
import egads.v1.AttributeRetResponse;
import egads.v1.AttributionServiceGrpc;
import egads.v1.GetMassPropertiesRequest;
import egads.v1.MakeSolidBodyRequest;
import egads.v1.SolidBox;
import egads.v1.TopologyServiceGrpc;
import egads.v1.Vector3;
import io.grpc.Status;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.function.Executable;

/** Gives each test a session on the server in EGADS_SERVER. */
abstract class ServerFixture {
  static final int NOTOBJ = -3;
  static final int INDEXERR = -5;
  static final int MIXCNTX = -8;
  static final int NOTCNTX = -9;
  static final int NOLOAD = -17;
  static final double TOLERANCE = 1e-7;

  Session session;

  @BeforeEach
  void openSession() {
    assertNotNull(System.getenv("EGADS_SERVER"), "run the tests under tests/with-server.sh");
    session = Session.open();
  }

  @AfterEach
  void closeSession() {
    if (session != null) {
      session.close();
    }
  }

  long makeBox(double x, double y, double z) {
    return makeBox(session, x, y, z);
  }

  static long makeBox(Session within, double x, double y, double z) {
    var box = SolidBox.newBuilder().setSize(Vector3.newBuilder().setX(x).setY(y).setZ(z));
    var request = MakeSolidBodyRequest.newBuilder().setBox(box).build();
    return within.call(TopologyServiceGrpc.getMakeSolidBodyMethod(), request).getBody();
  }

  AttributeRetResponse attribute(long object, String name) {
    var request = AttributeRetRequest.newBuilder().setObject(object).setName(name).build();
    return session.call(AttributionServiceGrpc.getAttributeRetMethod(), request);
  }

  static double volume(Session within, long body) {
    var request = GetMassPropertiesRequest.newBuilder().setObject(body).build();
    var reply = within.call(TopologyServiceGrpc.getGetMassPropertiesMethod(), request);
    return reply.getProperties().getVolume();
  }

  static EgadsException assertFails(Status.Code code, Executable call) {
    EgadsException failure = assertThrows(EgadsException.class, call);
    assertEquals(code, failure.getStatus().getCode(), failure.getMessage());
    return failure;
  }

  static EgadsException assertFails(int egadsCode, Executable call) {
    EgadsException failure = assertThrows(EgadsException.class, call);
    assertEquals(OptionalInt.of(egadsCode), failure.egadsCode(), failure.getMessage());
    return failure;
  }
}
