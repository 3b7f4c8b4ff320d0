package dev.parley.server.internal.rpc;

import com.google.protobuf.Message;
import dev.parley.server.internal.schedule.Scheduler;
import dev.parley.server.internal.session.MetricsListener;
import dev.parley.server.internal.session.Sessions;
import dev.parley.server.internal.session.UnaryRequest;
import dev.parley.v1.ExploreContinuumRequest;
import dev.parley.v1.FindEquilibriaRequest;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.SolveRequest;
import io.grpc.Context;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Binds the RPCs. They take their requests as bytes, so that {@link RequestParser} decides where to
 * parse.
 */
public final class PlannerService {
  /** Who is calling. Empty on a server with no authentication. */
  public static final Context.Key<String> IDENTITY = Context.keyWithDefault("identity", "");

  public final OpenCalls calls;

  final Sessions sessions;
  final MetricsListener metrics;

  private final Scheduler scheduler;

  public PlannerService(
      Sessions sessions, Scheduler scheduler, MetricsListener metrics, int maxCalls) {
    this.sessions = sessions;
    this.scheduler = scheduler;
    this.metrics = metrics;
    calls = new OpenCalls(maxCalls);
  }

  public ServerServiceDefinition definition() {
    List<ServerMethodDefinition<?, ?>> methods =
        List.of(
            unary(
                PlannerServiceGrpc.getSolveMethod(),
                SolveRequest.getDefaultInstance(),
                UnaryRequest::solve),
            replan(),
            unary(
                PlannerServiceGrpc.getFindEquilibriaMethod(),
                FindEquilibriaRequest.getDefaultInstance(),
                (request, arrival) -> UnaryRequest.findEquilibria(request)),
            unary(
                PlannerServiceGrpc.getExploreContinuumMethod(),
                ExploreContinuumRequest.getDefaultInstance(),
                (request, arrival) -> UnaryRequest.exploreContinuum(request)));
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(PlannerServiceGrpc.SERVICE_NAME)
            .setSchemaDescriptor(PlannerServiceGrpc.getServiceDescriptor().getSchemaDescriptor());
    methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(descriptor.build());
    methods.forEach(service::addMethod);
    return service.build();
  }

  private ServerMethodDefinition<byte[], ReplanResponse> replan() {
    var requests = requestParser(ReplanRequest.getDefaultInstance());
    return ServerMethodDefinition.create(
        unparsed(PlannerServiceGrpc.getReplanMethod()),
        (call, headers) -> new ReplanCall(this, call, requests).start());
  }

  private <R extends Message, T> ServerMethodDefinition<byte[], T> unary(
      MethodDescriptor<R, T> method, R prototype, BiFunction<R, Long, UnaryRequest<T>> decode) {
    var requests = requestParser(prototype);
    return ServerMethodDefinition.create(
        unparsed(method), (call, headers) -> new UnaryCall<>(this, call, requests, decode).start());
  }

  private <R extends Message> RequestParser<R> requestParser(R prototype) {
    return new RequestParser<>(prototype, scheduler.largeRequests(), sessions.memory());
  }

  private static <T> MethodDescriptor<byte[], T> unparsed(MethodDescriptor<?, T> method) {
    return method.toBuilder(new BytesMarshaller(), method.getResponseMarshaller()).build();
  }

  private static final class BytesMarshaller implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] message) {
      return new ByteArrayInputStream(message);
    }

    @Override
    public byte[] parse(InputStream stream) {
      try {
        if (!(stream instanceof KnownLength)) {
          return stream.readAllBytes();
        }
        byte[] message = new byte[stream.available()];
        stream.readNBytes(message, 0, message.length);
        return message;
      } catch (IOException e) {
        throw Status.INVALID_ARGUMENT
            .withDescription("request: cannot be decompressed")
            .withCause(e)
            .asRuntimeException();
      }
    }
  }
}
