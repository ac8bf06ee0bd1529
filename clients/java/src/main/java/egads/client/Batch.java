package egads.client;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import egads.v1.BatchCall;
import egads.v1.BatchRequest;
import io.grpc.MethodDescriptor;
import java.util.Map;
import java.util.stream.Collectors;

/** Calls to be run in order. If one fails, the session is left as it was before the first. */
public final class Batch {
  private static final Map<Descriptor, FieldDescriptor> FIELDS_BY_REQUEST =
      BatchCall.getDescriptor().getFields().stream()
          .collect(Collectors.toMap(FieldDescriptor::getMessageType, field -> field));

  private final BatchRequest.Builder calls = BatchRequest.newBuilder();

  /**
   * Adds a call.
   *
   * @throws IllegalArgumentException if a batch cannot hold the RPC
   */
  public <Q extends Message, R extends Message> Step<R> add(MethodDescriptor<Q, R> rpc, Q request) {
    FieldDescriptor field = FIELDS_BY_REQUEST.get(request.getDescriptorForType());
    if (field == null) {
      throw new IllegalArgumentException("a batch cannot hold " + rpc.getBareMethodName());
    }
    calls.addCalls(BatchCall.newBuilder().setField(field, request));
    return new Step<>(this, calls.getCallsCount());
  }

  BatchRequest request() {
    return calls.build();
  }
}
