package egads.client;

/**
 * A call in a {@link Batch}.
 *
 * @param <R> the type of its reply
 */
public final class Step<R> {
  private static final long REFERENCE_STRIDE = 1_000_000;

  private final Batch batch;
  private final int number;

  Step(Batch batch, int number) {
    this.batch = batch;
    this.number = number;
  }

  /** Its place in the batch, from 1, as in {@link EgadsException#failedCall}. */
  public int number() {
    return number;
  }

  /** What stands in later calls of the batch for the first id of this one's reply. */
  public long id() {
    return nthId(0);
  }

  /** The same for any id of the reply, counted from 0 in the order of its fields. */
  public long nthId(int position) {
    return number + position * REFERENCE_STRIDE;
  }

  Batch batch() {
    return batch;
  }
}
