package egads.client;

import egads.v1.KeepAliveRequest;
import egads.v1.UtilityServiceGrpc;
import io.grpc.CallOptions;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Keeps a session from expiring. */
final class KeepAlive {
  private KeepAlive() {}

  /** Starts a daemon thread, which ends when the session is gone or it is interrupted. */
  static Thread start(Caller caller, int idleSeconds) {
    Thread thread = new Thread(() -> run(caller, idleSeconds), "egads-keep-alive");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void run(Caller caller, int idleSeconds) {
    var rpc = UtilityServiceGrpc.getKeepAliveMethod();
    var request = KeepAliveRequest.getDefaultInstance();
    while (idleSeconds != 0) {
      long periodMillis = Integer.toUnsignedLong(idleSeconds) * 1000 / 3;
      try {
        Thread.sleep(periodMillis);
        var limited = CallOptions.DEFAULT.withDeadlineAfter(periodMillis, TimeUnit.MILLISECONDS);
        idleSeconds = caller.call(rpc, request, limited, Duration.ZERO).getIdleSeconds();
      } catch (InterruptedException closed) {
        return;
      } catch (EgadsException failure) {
        // The next real call reports whatever is wrong.
        if (failure.isSessionGone()) {
          return;
        }
      }
    }
  }
}
