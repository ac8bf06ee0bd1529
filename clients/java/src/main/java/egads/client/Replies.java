package egads.client;

import egads.v1.BatchReply;
import java.util.List;

/** The replies to a {@link Batch}. */
public final class Replies {
  private final Batch batch;
  private final List<BatchReply> replies;

  Replies(Batch batch, List<BatchReply> replies) {
    this.batch = batch;
    this.replies = replies;
  }

  /**
   * The reply to a call.
   *
   * @throws IllegalArgumentException if the step was not in the batch
   */
  @SuppressWarnings("unchecked") // Batch.add took R from the RPC that this reply answers.
  public <R> R get(Step<R> step) {
    if (step.batch() != batch || step.number() > replies.size()) {
      throw new IllegalArgumentException("the step is not of the batch that was run");
    }
    BatchReply reply = replies.get(step.number() - 1);
    int field = reply.getResponseCase().getNumber();
    return (R) reply.getField(BatchReply.getDescriptor().findFieldByNumber(field));
  }
}
