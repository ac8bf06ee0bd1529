package egads.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import java.time.Duration;
import java.util.UUID;

/** A channel whose calls have a session's headers, and each an id of its own. */
final class Caller extends Channel {
  private static final long RETRY_PAUSE_MILLIS = 200;
  /** The id that the attempts at one call share. */
  private static final CallOptions.Key<String> REQUEST_ID = CallOptions.Key.create("request id");

  private final ManagedChannel connection;
  private final String authorization;
  private final String route;
  private final String session;

  /** Text that is null or empty is not sent. */
  Caller(ManagedChannel connection, String token, String route, String session) {
    this.connection = connection;
    this.authorization = token == null || token.isEmpty() ? null : "Bearer " + token;
    this.route = route;
    this.session = session;
  }

  @Override
  public String authority() {
    return connection.authority();
  }

  @Override
  public <Q, R> ClientCall<Q, R> newCall(MethodDescriptor<Q, R> rpc, CallOptions options) {
    String shared = options.getOption(REQUEST_ID);
    return new SimpleForwardingClientCall<>(connection.newCall(rpc, options)) {
      @Override
      public void start(Listener<R> listener, Metadata headers) {
        set(headers, "authorization", authorization);
        set(headers, "egads-route", route);
        set(headers, "egads-session", session);
        set(headers, "egads-request-id", shared == null ? UUID.randomUUID().toString() : shared);
        super.start(listener, headers);
      }
    };
  }

  /** Makes a call, and for some time again under the same id while the server is out of reach. */
  <Q, R> R call(MethodDescriptor<Q, R> rpc, Q request, CallOptions options, Duration retry) {
    CallOptions named = options.withOption(REQUEST_ID, UUID.randomUUID().toString());
    Long firstFailure = null;
    while (true) {
      try {
        return ClientCalls.blockingUnaryCall(this, rpc, named, request);
      } catch (StatusRuntimeException failure) {
        // A channel that was shut down is UNAVAILABLE too.
        if (failure.getStatus().getCode() != Status.Code.UNAVAILABLE || connection.isShutdown()) {
          throw EgadsException.from(failure);
        }
        // Otherwise gRPC may take two minutes to look for a restarted server.
        connection.resetConnectBackoff();
        firstFailure = firstFailure == null ? System.nanoTime() : firstFailure;
        if (Duration.ofNanos(System.nanoTime() - firstFailure).compareTo(retry) >= 0) {
          throw EgadsException.from(failure);
        }
      }
      try {
        Thread.sleep(RETRY_PAUSE_MILLIS);
      } catch (InterruptedException interrupt) {
        throw EgadsException.interrupted(interrupt);
      }
    }
  }

  private static void set(Metadata headers, String name, String value) {
    if (value != null && !value.isEmpty()) {
      Metadata.Key<String> key = Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER);
      headers.discardAll(key);
      headers.put(key, value);
    }
  }
}
