package egads.client;

import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import com.google.protobuf.UnknownFieldSet;
import io.grpc.CallOptions;
import io.grpc.ClientInterceptors;
import io.grpc.Grpc;
import io.grpc.HandlerRegistry;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerMethodDefinition;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Routes by {@code egads-route} to real servers, or without it to the first, and notes the calls.
 * It passes one message each way.
 */
final class RoutingProxy extends HandlerRegistry implements AutoCloseable {
  /** A call that reached the proxy. Its reply is null if it failed. */
  record Call(String rpc, String route, String session, String requestId, ByteString reply) {}

  /** The number of the field {@code idle_seconds}. */
  private static final Map<String, Integer> IDLE_FIELDS = Map.of("Open", 4, "KeepAlive", 1);

  final BlockingQueue<Call> calls = new LinkedBlockingQueue<>();
  /** How many of the next replies are lost. */
  final AtomicInteger losses = new AtomicInteger();
  /** Makes clients keep their sessions alive often, though no delay can make one expire. */
  volatile boolean hurries;

  private final Map<String, ManagedChannel> routes = new LinkedHashMap<>();
  private final Server listener;

  RoutingProxy(Servers servers, String... names) throws IOException {
    for (String name : names) {
      String address = servers.start("--name", name);
      var plain = InsecureChannelCredentials.create();
      routes.put(name, Grpc.newChannelBuilder(address, plain).build());
    }
    var loopback = NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0));
    listener = loopback.fallbackHandlerRegistry(this).build().start();
  }

  /** The options to reach the proxy, in an environment. */
  ConnectionOptions options(Map<String, String> environment) {
    return ConnectionOptions.from(environment)
        .withAddress("127.0.0.1:" + listener.getPort())
        .withToken(Servers.TOKEN);
  }

  /** Makes a server UNAVAILABLE. */
  void cutOff(String name) {
    routes.get(name).shutdownNow();
  }

  @Override
  public ServerMethodDefinition<?, ?> lookupMethod(String name, String authority) {
    // An Empty keeps the fields of any message.
    var any = ProtoUtils.marshaller(Empty.getDefaultInstance());
    var rpc =
        MethodDescriptor.newBuilder(any, any)
            .setType(MethodDescriptor.MethodType.UNARY)
            .setFullMethodName(name)
            .build();
    return ServerMethodDefinition.create(
        rpc,
        (call, headers) ->
            ServerCalls.<Empty, Empty>asyncUnaryCall(
                    (request, near) -> forward(rpc, headers, request, near))
                .startCall(call, headers));
  }

  private void forward(
      MethodDescriptor<Empty, Empty> rpc,
      Metadata headers,
      Empty request,
      StreamObserver<Empty> near) {
    String route = header(headers, "egads-route");
    var server = route == null ? routes.values().iterator().next() : routes.get(route);
    var far =
        ClientInterceptors.intercept(server, MetadataUtils.newAttachHeadersInterceptor(headers));
    Empty reply = null;
    RuntimeException failure = null;
    try {
      reply = ClientCalls.blockingUnaryCall(far, rpc, CallOptions.DEFAULT, request);
    } catch (RuntimeException refusal) {
      failure = refusal;
    }
    String name = rpc.getBareMethodName();
    String session = header(headers, "egads-session");
    String requestId = header(headers, "egads-request-id");
    calls.add(
        new Call(name, route, session, requestId, reply == null ? null : reply.toByteString()));
    if (losses.getAndDecrement() > 0) {
      near.onError(Status.UNAVAILABLE.asException());
    } else if (failure != null) {
      near.onError(failure);
    } else {
      near.onNext(hurries && IDLE_FIELDS.containsKey(name) ? hurried(name, reply) : reply);
      near.onCompleted();
    }
  }

  private static Empty hurried(String rpc, Empty reply) {
    var fields = UnknownFieldSet.newBuilder(reply.getUnknownFields());
    // The last of two such fields counts.
    fields.mergeVarintField(IDLE_FIELDS.get(rpc), 1);
    return reply.toBuilder().setUnknownFields(fields.build()).build();
  }

  private static String header(Metadata headers, String name) {
    return headers.get(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER));
  }

  @Override
  public void close() {
    listener.shutdownNow();
    routes.values().forEach(ManagedChannel::shutdownNow);
  }
}
