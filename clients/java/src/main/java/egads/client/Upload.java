package egads.client;

import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** Sends messages as fast as the server takes them, and waits for the one reply. */
final class Upload<Q, R> implements ClientResponseObserver<Q, R> {
  private final Iterator<Q> requests;
  private final CompletableFuture<R> outcome = new CompletableFuture<>();
  private R reply;
  private boolean sentAll;

  Upload(Iterator<Q> requests) {
    this.requests = requests;
  }

  @Override
  public void beforeStart(ClientCallStreamObserver<Q> call) {
    call.setOnReadyHandler(() -> send(call));
  }

  private void send(ClientCallStreamObserver<Q> call) {
    while (!sentAll && call.isReady()) {
      if (requests.hasNext()) {
        call.onNext(requests.next());
      } else {
        sentAll = true;
        call.onCompleted();
      }
    }
  }

  @Override
  public void onNext(R reply) {
    this.reply = reply;
  }

  @Override
  public void onError(Throwable failure) {
    outcome.completeExceptionally(failure);
  }

  @Override
  public void onCompleted() {
    outcome.complete(reply);
  }

  R await() {
    try {
      return outcome.get();
    } catch (ExecutionException failure) {
      throw EgadsException.from(failure.getCause());
    } catch (InterruptedException interrupt) {
      throw EgadsException.interrupted(interrupt);
    }
  }
}
