package egads.client;

import com.google.protobuf.ByteString;
import egads.v1.BatchServiceGrpc;
import egads.v1.CloseRequest;
import egads.v1.ExportModelRequest;
import egads.v1.ExportModelResponse;
import egads.v1.ImportModelRequest;
import egads.v1.ImportModelResponse;
import egads.v1.LoadModelRequest;
import egads.v1.LoadModelResponse;
import egads.v1.OpenRequest;
import egads.v1.OpenResponse;
import egads.v1.SaveModelRequest;
import egads.v1.SaveModelResponse;
import egads.v1.StreamTessellationRequest;
import egads.v1.TessellationServiceGrpc;
import egads.v1.UtilityServiceGrpc;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A session on a server. It is safe for concurrent use, and is kept alive until {@link #close}.
 *
 * <p>{@link #call}, {@link #stream} and {@link #upload} reach every RPC. All methods block, and
 * fail with an {@link EgadsException}.
 */
public final class Session implements AutoCloseable {
  /** For each address, the server of the last session that was opened there. */
  private static final Map<String, String> LAST_ROUTES = new ConcurrentHashMap<>();

  private final ManagedChannel connection;
  private final OpenResponse opened;
  private final Caller channel;
  private final Duration retry;
  private final Thread keepAlive;
  private final AtomicBoolean closed = new AtomicBoolean();

  private Session(ManagedChannel connection, ConnectionOptions options, OpenResponse opened) {
    this.connection = connection;
    this.opened = opened;
    channel = new Caller(connection, options.token(), opened.getRoute(), opened.getSession());
    retry = options.retry();
    keepAlive = KeepAlive.start(channel, opened.getIdleSeconds());
  }

  /** Opens a session with {@link ConnectionOptions#defaults}. */
  public static Session open() {
    return open(ConnectionOptions.defaults());
  }

  /** Connects to a server and opens a session. */
  public static Session open(ConnectionOptions options) {
    ManagedChannel connection = options.connect();
    try {
      OpenResponse opened = openOn(connection, options);
      LAST_ROUTES.put(options.address(), opened.getRoute());
      return new Session(connection, options, opened);
    } catch (EgadsException failure) {
      connection.shutdownNow();
      throw failure;
    }
  }

  /** Puts a session beside the last one if that can be, so that they can copy from each other. */
  private static OpenResponse openOn(ManagedChannel connection, ConnectionOptions options) {
    var rpc = UtilityServiceGrpc.getOpenMethod();
    var request = OpenRequest.getDefaultInstance();
    String last = LAST_ROUTES.get(options.address());
    if (options.route() == null && last != null) {
      try {
        return new Caller(connection, options.token(), last, null)
            .call(rpc, request, CallOptions.DEFAULT, Duration.ZERO);
      } catch (EgadsException failure) {
        // Any server will do, then.
      }
    }
    return new Caller(connection, options.token(), options.route(), null)
        .call(rpc, request, CallOptions.DEFAULT, options.retry());
  }

  /** Ends the session and frees its objects, unless it is gone. A second call does nothing. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    keepAlive.interrupt();
    try {
      call(UtilityServiceGrpc.getCloseMethod(), CloseRequest.getDefaultInstance());
    } catch (EgadsException failure) {
      if (!failure.isSessionGone()) {
        throw failure;
      }
    } finally {
      connection.shutdownNow();
    }
  }

  /** The session's UUID. */
  public String id() {
    return opened.getSession();
  }

  /** The id of the session's Context. */
  public long context() {
    return opened.getContext();
  }

  /** The name of the session's server. */
  public String route() {
    return opened.getRoute();
  }

  /** A channel on which generated stubs work within this session. It repeats no call. */
  public Channel channel() {
    return channel;
  }

  /** Makes a call that has one reply, and repeats it as the options allow. */
  public <Q, R> R call(MethodDescriptor<Q, R> rpc, Q request) {
    return channel.call(rpc, request, CallOptions.DEFAULT, retry);
  }

  /** Makes a call whose reply is a stream. If the reader throws, the call is cancelled. */
  public <Q, R> void stream(MethodDescriptor<Q, R> rpc, Q request, Consumer<? super R> reader) {
    try (Context.CancellableContext scope = Context.current().withCancellation()) {
      scope.run(
          () ->
              ClientCalls.blockingServerStreamingCall(channel, rpc, CallOptions.DEFAULT, request)
                  .forEachRemaining(reader));
    } catch (StatusRuntimeException failure) {
      throw EgadsException.from(failure);
    }
  }

  /** Makes a call whose request is a stream. */
  public <Q, R> R upload(MethodDescriptor<Q, R> rpc, Iterable<Q> requests) {
    Upload<Q, R> upload = new Upload<>(requests.iterator());
    // Leaving the scope cancels the call, should this thread be interrupted.
    try (Context.CancellableContext scope = Context.current().withCancellation()) {
      scope.run(
          () ->
              ClientCalls.asyncClientStreamingCall(
                  channel.newCall(rpc, CallOptions.DEFAULT), upload));
      return upload.await();
    }
  }

  /** Runs a batch. {@link EgadsException#failedCall} tells where it stopped. */
  public Replies run(Batch batch) {
    return new Replies(
        batch, call(BatchServiceGrpc.getBatchMethod(), batch.request()).getRepliesList());
  }

  /** Uploads a file of any size. Only the extension of its name counts. */
  public LoadModelResponse loadModel(LoadModelRequest request) {
    return upload(
        UtilityServiceGrpc.getLoadModelMethod(),
        Chunks.split(
            request.getData(),
            first -> request.toBuilder().setData(first).build(),
            later -> LoadModelRequest.newBuilder().setData(later).build()));
  }

  /** Uploads an EGADSlite stream of any size. */
  public ImportModelResponse importModel(ImportModelRequest request) {
    return upload(
        UtilityServiceGrpc.getImportModelMethod(),
        Chunks.split(
            request.getData(),
            first -> request.toBuilder().setData(first).build(),
            later -> ImportModelRequest.newBuilder().setData(later).build()));
  }

  /** Downloads a file. {@link #saveModelWithWarnings} also tells where it differs. */
  public ByteString saveModel(SaveModelRequest request) {
    return gather(UtilityServiceGrpc.getSaveModelMethod(), request, SaveModelResponse::getData);
  }

  /**
   * Downloads a file as one message, with the warnings of a STEP or IGES file that reads back
   * differently.
   */
  public SaveModelResponse saveModelWithWarnings(SaveModelRequest request) {
    var whole = SaveModelResponse.newBuilder();
    ByteString data =
        gather(
            UtilityServiceGrpc.getSaveModelMethod(),
            request,
            chunk -> {
              whole.addAllWarnings(chunk.getWarningsList());
              return chunk.getData();
            });
    return whole.setData(data).setSize(data.size()).build();
  }

  /** Downloads the stream that EGADSlite imports. */
  public ByteString exportModel(ExportModelRequest request) {
    return gather(UtilityServiceGrpc.getExportModelMethod(), request, ExportModelResponse::getData);
  }

  /** Downloads a tessellation. To handle it part by part, use {@link #stream}. */
  public Mesh fetchTessellation(long tessellation) {
    Mesh.Joiner joiner = new Mesh.Joiner();
    stream(
        TessellationServiceGrpc.getStreamTessellationMethod(),
        StreamTessellationRequest.newBuilder().setTessellation(tessellation).build(),
        joiner::add);
    return joiner.mesh();
  }

  private <Q, R> ByteString gather(
      MethodDescriptor<Q, R> rpc, Q request, Function<R, ByteString> data) {
    List<ByteString> chunks = new ArrayList<>();
    stream(rpc, request, message -> chunks.add(data.apply(message)));
    return ByteString.copyFrom(chunks);
  }
}
