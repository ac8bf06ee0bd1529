package egads.client;

import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.OptionalInt;

/** A call that the server refused, or whose connection broke. */
public final class EgadsException extends StatusRuntimeException {
  private static final long serialVersionUID = 1;
  private static final int EGADS_NOTCNTX = -9;

  private EgadsException(Status status, Metadata trailers) {
    super(status, trailers == null ? new Metadata() : trailers);
  }

  /** Reads the failure of any gRPC call, such as one made through a generated stub. */
  public static EgadsException from(Throwable failure) {
    return new EgadsException(Status.fromThrowable(failure), Status.trailersFromThrowable(failure));
  }

  /** The failure of a call whose thread was interrupted, which it stays. */
  static EgadsException interrupted(InterruptedException interrupt) {
    Thread.currentThread().interrupt();
    return new EgadsException(Status.CANCELLED.withCause(interrupt), null);
  }

  /** The EGADS status, such as -5 for an index out of range, if the server gave one. */
  public OptionalInt egadsCode() {
    return integerTrailer("egads-status");
  }

  /** The call of a batch that failed, from 1. */
  public OptionalInt failedCall() {
    return integerTrailer("egads-call");
  }

  /** Whether the server no longer has a session that the call named. */
  public boolean isSessionGone() {
    return egadsCode().equals(OptionalInt.of(EGADS_NOTCNTX));
  }

  private OptionalInt integerTrailer(String name) {
    String text = getTrailers().get(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER));
    try {
      return OptionalInt.of(Integer.parseInt(text));
    } catch (NumberFormatException absent) {
      return OptionalInt.empty();
    }
  }
}
