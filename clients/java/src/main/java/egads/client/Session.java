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
import io.grpc.ClientInterceptors;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A session on a server. It is safe for concurrent use, and lives until {@link #close}.
 *
 * <p>{@link #call}, {@link #stream} and {@link #upload} reach every RPC. All methods block, and
 * fail with an {@link EgadsException}.
 */
public final class Session implements AutoCloseable {
  private static final Metadata.Key<String> SESSION_HEADER =
      Metadata.Key.of("egads-session", Metadata.ASCII_STRING_MARSHALLER);

  private final ManagedChannel connection;
  private final OpenResponse opened;
  private final Channel channel;
  private final AtomicBoolean closed = new AtomicBoolean();

  private Session(ManagedChannel connection, OpenResponse opened) {
    this.connection = connection;
    this.opened = opened;
    Metadata headers = new Metadata();
    headers.put(SESSION_HEADER, opened.getSession());
    channel =
        ClientInterceptors.intercept(
            connection, MetadataUtils.newAttachHeadersInterceptor(headers));
  }

  /** Opens a session with {@link ConnectionOptions#defaults}. */
  public static Session open() {
    return open(ConnectionOptions.defaults());
  }

  /** Connects to a server and opens a session. */
  public static Session open(ConnectionOptions options) {
    ManagedChannel connection = options.connect();
    try {
      OpenRequest request = OpenRequest.getDefaultInstance();
      return new Session(connection, UtilityServiceGrpc.newBlockingStub(connection).open(request));
    } catch (StatusRuntimeException failure) {
      connection.shutdownNow();
      throw EgadsException.from(failure);
    }
  }

  /** Ends the session and frees its objects. A second call does nothing. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try {
      call(UtilityServiceGrpc.getCloseMethod(), CloseRequest.getDefaultInstance());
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

  /** A channel on which generated stubs work within this session. */
  public Channel channel() {
    return channel;
  }

  /** Makes a call that has one reply. */
  public <Q, R> R call(MethodDescriptor<Q, R> rpc, Q request) {
    try {
      return ClientCalls.blockingUnaryCall(channel, rpc, CallOptions.DEFAULT, request);
    } catch (StatusRuntimeException failure) {
      throw EgadsException.from(failure);
    }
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

  /** Downloads a file. */
  public ByteString saveModel(SaveModelRequest request) {
    return gather(UtilityServiceGrpc.getSaveModelMethod(), request, SaveModelResponse::getData);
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
