package egads.client;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.TlsChannelCredentials;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * How to reach a server, and who to be there. It is immutable: each {@code with} method returns a
 * copy.
 */
public final class ConnectionOptions {
  /** No record, whose text would show the token. Null is none. */
  private static final class Values implements Cloneable {
    String address;
    String token;
    Path ca;
    Path clientCert;
    Path clientKey;
    String route;
    Duration retry;
    Duration keepaliveInterval = Duration.ofSeconds(10);
    Duration keepaliveTimeout = Duration.ofSeconds(20);

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new AssertionError(impossible);
      }
    }
  }

  private final Values values;

  private ConnectionOptions(Values values) {
    requireHeaderText("token", values.token);
    requireHeaderText("route", values.route);
    this.values = values;
  }

  /** Those that the environment gives. */
  public static ConnectionOptions defaults() {
    return from(System.getenv());
  }

  static ConnectionOptions from(Map<String, String> environment) {
    Function<String, Optional<String>> variable =
        name ->
            Optional.of(environment.getOrDefault(name, "").strip()).filter(own -> !own.isEmpty());
    Values values = new Values();
    values.address = variable.apply("EGADS_SERVER").orElse("127.0.0.1:50051");
    values.token = variable.apply("EGADS_TOKEN").orElse(null);
    values.ca = variable.apply("EGADS_CA").map(Path::of).orElse(null);
    values.clientCert = variable.apply("EGADS_CLIENT_CERT").map(Path::of).orElse(null);
    values.clientKey = variable.apply("EGADS_CLIENT_KEY").map(Path::of).orElse(null);
    values.route = variable.apply("EGADS_ROUTE").orElse(null);
    values.retry = retrySeconds(variable.apply("EGADS_RETRY_SECONDS").orElse("0"));
    return new ConnectionOptions(values);
  }

  /**
   * Sets the server's {@code host:port}, or {@code https://host:port} for TLS with the authorities
   * that the JVM trusts. The default is {@code EGADS_SERVER}, or else {@code 127.0.0.1:50051}.
   */
  public ConnectionOptions withAddress(String address) {
    return with(copy -> copy.address = Objects.requireNonNull(address));
  }

  /** Sets the bearer token, or with null none. The default is {@code EGADS_TOKEN}. */
  public ConnectionOptions withToken(String token) {
    return with(copy -> copy.token = token);
  }

  /**
   * Sets a PEM file of the only authorities to trust, which turns TLS on, or with null none. The
   * default is {@code EGADS_CA}.
   */
  public ConnectionOptions withCa(Path authorities) {
    return with(copy -> copy.ca = authorities);
  }

  /**
   * Sets the PEM file of a certificate for mutual TLS, or with null none. The default is {@code
   * EGADS_CLIENT_CERT}.
   */
  public ConnectionOptions withClientCert(Path certificate) {
    return with(copy -> copy.clientCert = certificate);
  }

  /** Sets that of its key, in PKCS #8. The default is {@code EGADS_CLIENT_KEY}. */
  public ConnectionOptions withClientKey(Path key) {
    return with(copy -> copy.clientKey = key);
  }

  /**
   * Sets the server to ask a proxy for. Null is that of the process's last session at the address,
   * so that they can copy from each other, and an empty one lets the proxy choose. The default is
   * {@code EGADS_ROUTE}, or else null.
   */
  public ConnectionOptions withRoute(String route) {
    return with(copy -> copy.route = route);
  }

  /**
   * Sets for how long {@link Session#call} repeats a call while the server is out of reach. The
   * default is {@code EGADS_RETRY_SECONDS}, or else zero.
   */
  public ConnectionOptions withRetry(Duration time) {
    return with(copy -> copy.retry = Objects.requireNonNull(time));
  }

  /** Sets how often to ping the server. The default, and the least that gRPC allows, is 10 s. */
  public ConnectionOptions withKeepaliveInterval(Duration interval) {
    return with(copy -> copy.keepaliveInterval = Objects.requireNonNull(interval));
  }

  /** Sets how long a ping may go unanswered before calls fail. The default is 20 s. */
  public ConnectionOptions withKeepaliveTimeout(Duration timeout) {
    return with(copy -> copy.keepaliveTimeout = Objects.requireNonNull(timeout));
  }

  private ConnectionOptions with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new ConnectionOptions(copy);
  }

  String address() {
    return values.address;
  }

  String token() {
    return values.token;
  }

  String route() {
    return values.route;
  }

  Duration retry() {
    return values.retry;
  }

  ManagedChannel connect() {
    return Grpc.newChannelBuilder(values.address.replaceFirst("^https?://", ""), credentials())
        .keepAliveTime(values.keepaliveInterval.toNanos(), TimeUnit.NANOSECONDS)
        .keepAliveTimeout(values.keepaliveTimeout.toNanos(), TimeUnit.NANOSECONDS)
        // Calls wait outside a connection until it is ready, so its handshake would have no limit.
        .keepAliveWithoutCalls(true)
        // The definition of a huge spline comes in one large message.
        .maxInboundMessageSize(Integer.MAX_VALUE)
        .build();
  }

  private ChannelCredentials credentials() {
    if ((values.clientCert == null) != (values.clientKey == null)) {
      throw new IllegalArgumentException("a client certificate and its key go together");
    }
    if (values.ca == null && values.clientCert == null && !values.address.startsWith("https://")) {
      return InsecureChannelCredentials.create();
    }
    TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
    try {
      if (values.ca != null) {
        tls.trustManager(values.ca.toFile());
      }
      if (values.clientCert != null) {
        tls.keyManager(values.clientCert.toFile(), values.clientKey.toFile());
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return tls.build();
  }

  // gRPC would drop such a header, and log its value.
  private static void requireHeaderText(String name, String value) {
    if (value != null && value.chars().anyMatch(letter -> letter < ' ' || letter > '~')) {
      throw new IllegalArgumentException("the " + name + " is not ASCII text");
    }
  }

  private static Duration retrySeconds(String text) {
    if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
      throw new IllegalArgumentException(
          "EGADS_RETRY_SECONDS: \"" + text + "\" is no number of seconds");
    }
    return Duration.ofMillis(Math.round(Double.parseDouble(text) * 1000));
  }
}
