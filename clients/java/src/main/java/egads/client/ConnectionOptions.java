package egads.client;

import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** How to reach a server. It is immutable: each {@code with} method returns a copy. */
public final class ConnectionOptions {
  private final String address;
  private final Duration keepaliveInterval;
  private final Duration keepaliveTimeout;

  private ConnectionOptions(String address, Duration keepaliveInterval, Duration keepaliveTimeout) {
    this.address = Objects.requireNonNull(address);
    this.keepaliveInterval = Objects.requireNonNull(keepaliveInterval);
    this.keepaliveTimeout = Objects.requireNonNull(keepaliveTimeout);
  }

  /** The server in {@code EGADS_SERVER}, or else at {@code 127.0.0.1:50051}. */
  public static ConnectionOptions defaults() {
    String named = System.getenv().getOrDefault("EGADS_SERVER", "");
    return new ConnectionOptions(
        named.isEmpty() ? "127.0.0.1:50051" : named, Duration.ofSeconds(10), Duration.ofSeconds(20));
  }

  /** Sets the server's {@code host:port}. */
  public ConnectionOptions withAddress(String address) {
    return new ConnectionOptions(address, keepaliveInterval, keepaliveTimeout);
  }

  /** Sets how often to ping the server. The default, and the least that gRPC allows, is 10 s. */
  public ConnectionOptions withKeepaliveInterval(Duration interval) {
    return new ConnectionOptions(address, interval, keepaliveTimeout);
  }

  /** Sets how long a ping may go unanswered before calls fail. The default is 20 s. */
  public ConnectionOptions withKeepaliveTimeout(Duration timeout) {
    return new ConnectionOptions(address, keepaliveInterval, timeout);
  }

  ManagedChannel connect() {
    return Grpc.newChannelBuilder(address, InsecureChannelCredentials.create())
        .keepAliveTime(keepaliveInterval.toNanos(), TimeUnit.NANOSECONDS)
        .keepAliveTimeout(keepaliveTimeout.toNanos(), TimeUnit.NANOSECONDS)
        // Calls wait outside a connection until it is ready, so its handshake would have no limit.
        .keepAliveWithoutCalls(true)
        // The definition of a huge spline comes in one large message.
        .maxInboundMessageSize(Integer.MAX_VALUE)
        .build();
  }
}
