package egads.client;

import static egads.client.ServerFixture.MIXCNTX;
import static egads.client.ServerFixture.NOLOAD;
import static egads.client.ServerFixture.TOLERANCE;
import static egads.client.ServerFixture.assertFails;
import static egads.client.ServerFixture.makeBox;
import static egads.client.ServerFixture.volume;
import static io.grpc.Status.Code.CANCELLED;
import static io.grpc.Status.Code.UNAVAILABLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import egads.client.RoutingProxy.Call;
import egads.v1.LoadModelRequest;
import egads.v1.RevisionRequest;
import egads.v1.UtilityServiceGrpc;
import io.grpc.Context;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

// The limit ends a test that waits for a call that never comes.
@Timeout(120)
class ProxiedTest {
  @AutoClose private final Servers servers = new Servers();
  @AutoClose private RoutingProxy proxy;
  private ConnectionOptions options;

  @BeforeEach
  void startProxy() throws IOException {
    proxy = new RoutingProxy(servers, "north", "south");
    options = proxy.options(Map.of());
  }

  private static String routeOf(ConnectionOptions options) {
    try (Session session = Session.open(options)) {
      return session.route();
    }
  }

  @Test
  void everyCallHasItsSessionsRouteAndAnIdOfItsOwn() {
    try (Session session = Session.open(options.withRoute("south"))) {
      assertEquals(24, volume(session, makeBox(session, 2, 3, 4)), TOLERANCE);
      var empty = LoadModelRequest.newBuilder().setName("empty.egads").build();
      assertFails(NOLOAD, () -> session.loadModel(empty));
      var stub = UtilityServiceGrpc.newBlockingStub(session.channel());
      stub.revision(RevisionRequest.getDefaultInstance());
    }
    assertEquals(Collections.nCopies(6, "south"), proxy.calls.stream().map(Call::route).toList());
    assertEquals(6, proxy.calls.stream().map(Call::requestId).distinct().count());
  }

  @Test
  void aSessionOpensBesideTheLastOneOrElseAnywhere() {
    assertEquals("south", routeOf(options.withRoute("south")));
    assertEquals("south", routeOf(options));
    assertEquals("north", routeOf(options.withRoute("")));
    assertEquals("south", routeOf(proxy.options(Map.of("EGADS_ROUTE", "south"))));
    proxy.cutOff("south");
    assertFails(UNAVAILABLE, () -> routeOf(options.withRoute("south")));
    try (Session elsewhere = Session.open(options.withRetry(Duration.ofHours(1)))) {
      proxy.calls.clear();
      makeBox(elsewhere, 1, 1, 1);
      assertEquals("north", proxy.calls.remove().route());
    }
  }

  @Test
  void aCallWhoseReplyIsLostIsRepeatedAndTakesEffectOnce() {
    try (Session plain = Session.open(options);
        Session session = Session.open(proxy.options(Map.of("EGADS_RETRY_SECONDS", "600")))) {
      proxy.losses.set(1);
      assertFails(UNAVAILABLE, () -> makeBox(plain, 1, 1, 1));
      proxy.calls.clear();
      proxy.losses.set(1);
      long body = makeBox(session, 2, 3, 4);
      assertEquals(Collections.nCopies(2, proxy.calls.peek()), List.copyOf(proxy.calls));
      assertEquals(24, volume(session, body), TOLERANCE);
      proxy.calls.clear();
      assertFails(MIXCNTX, () -> volume(session, plain.context()));
      assertEquals(1, proxy.calls.size());
      // The second Close finds no session.
      proxy.losses.set(1);
    }
  }

  @Test
  void retriesEndWithTheirTimeTheContextOrTheSession() throws InterruptedException {
    Session brief = Session.open(options.withRetry(Duration.ofMillis(100)));
    Session patient = Session.open(options.withRetry(Duration.ofHours(1)));
    proxy.cutOff("north");
    proxy.calls.clear();
    var waiting =
        CompletableFuture.runAsync(() -> assertFails(UNAVAILABLE, () -> makeBox(patient, 1, 1, 1)));
    proxy.calls.take();
    assertFails(UNAVAILABLE, brief::close);
    try (var scope = Context.current().withCancellation()) {
      scope.cancel(null);
      assertFails(CANCELLED, () -> scope.run(patient::close));
    }
    waiting.join();
  }

  @Test
  void aDaemonKeepsASessionAliveUntilItIsClosed() throws InterruptedException {
    proxy.hurries = true;
    List<Thread> keepers;
    try (Session session = Session.open(options)) {
      proxy.calls.clear();
      for (int answered = 0; answered < 2; ) {
        Call call = proxy.calls.take();
        assertEquals(
            List.of("KeepAlive", "north", session.id()),
            List.of(call.rpc(), call.route(), call.session()));
        answered += call.reply() == null ? 0 : 1;
      }
      keepers =
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> thread.getName().equals("egads-keep-alive"))
              .toList();
      assertTrue(!keepers.isEmpty() && keepers.stream().allMatch(Thread::isDaemon));
    }
    for (Thread keeper : keepers) {
      keeper.join();
    }
  }
}
