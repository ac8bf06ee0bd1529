package egads.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import egads.v1.CloseRequest;
import egads.v1.ContextCopyRequest;
import egads.v1.UtilityServiceGrpc;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class SessionTest extends ServerFixture {
  @Test
  void anObjectBelongsToItsSession() {
    long body = makeBox(2, 3, 4);
    assertEquals(24, volume(session, body), TOLERANCE);
    try (Session other = Session.open()) {
      assertTrue(assertFails(MIXCNTX, () -> volume(other, body)).failedCall().isEmpty());
    }
  }

  @Test
  void closingEndsTheSessionOnTheServer() {
    long body = makeBox(1, 1, 1);
    var request =
        ContextCopyRequest.newBuilder().setSourceSession(session.id()).setObject(body).build();
    try (Session other = Session.open()) {
      var stub = UtilityServiceGrpc.newBlockingStub(other.channel());
      assertEquals(1, volume(other, stub.contextCopy(request).getObject()), TOLERANCE);
      session.close();
      var failure = assertThrows(StatusRuntimeException.class, () -> stub.contextCopy(request));
      assertEquals(Status.Code.NOT_FOUND, failure.getStatus().getCode());
      assertEquals(OptionalInt.of(NOTCNTX), EgadsException.from(failure).egadsCode());
    }
  }

  @Test
  void aSessionThatIsGoneSaysSoAndStillCloses() {
    assertFalse(assertThrows(EgadsException.class, () -> volume(session, 0)).isSessionGone());
    session.call(UtilityServiceGrpc.getCloseMethod(), CloseRequest.getDefaultInstance());
    assertTrue(assertFails(NOTCNTX, () -> makeBox(1, 1, 1)).isSessionGone());
    session.close();
  }

  @Test
  void aServerThatNeverAnswersIsAnError() throws IOException {
    try (var silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      var options =
          ConnectionOptions.defaults()
              .withAddress("127.0.0.1:" + silent.getLocalPort())
              .withKeepaliveTimeout(Duration.ofMillis(100));
      var failure = assertThrows(EgadsException.class, () -> Session.open(options));
      assertEquals(Status.Code.UNAVAILABLE, failure.getStatus().getCode());
      assertTrue(failure.egadsCode().isEmpty());
    }
  }
}
