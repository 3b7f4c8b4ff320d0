package dev.parley.server.internal.rpc;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import dev.parley.server.internal.schedule.Scheduler;
import dev.parley.server.internal.session.MetricsListener;
import dev.parley.server.internal.session.Sessions;
import dev.parley.server.internal.session.UnaryRequest;
import dev.parley.v1.ExploreContinuumRequest;
import dev.parley.v1.FindEquilibriaRequest;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.SolveRequest;
import io.grpc.Context;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Binds the RPCs. They take their requests as bytes, so that {@link RequestParser} decides where to
 * parse.
 */
public final class PlannerService {
  /** Who is calling. Empty on a server with no authentication. */
  public static final Context.Key<String> IDENTITY = Context.keyWithDefault("identity", "");

  public final OpenCalls calls;

  final Sessions sessions;
  private final Scheduler scheduler;
  final RequestParser<ReplanRequest> replanRequests;

  private final MetricsListener metrics;

  public PlannerService(
      Sessions sessions, Scheduler scheduler, MetricsListener metrics, int maxCalls) {
    this.sessions = sessions;
    this.metrics = metrics;
    calls = new OpenCalls(maxCalls);
    this.scheduler = scheduler;
    replanRequests =
        new RequestParser<>(
            ReplanRequest.parser(),
            ReplanRequest.getDescriptor(),
            scheduler.largeRequests(),
            sessions.memory());
  }

  public ServerServiceDefinition definition() {
    List<ServerMethodDefinition<?, ?>> methods =
        List.of(
            unary(
                PlannerServiceGrpc.getSolveMethod(),
                SolveRequest.parser(),
                SolveRequest.getDescriptor(),
                UnaryRequest::solve),
            ServerMethodDefinition.create(
                unparsed(PlannerServiceGrpc.getReplanMethod()),
                (call, headers) ->
                    start(call, outlet -> new ReplanCall(this, outlet, IDENTITY.get()))),
            unary(
                PlannerServiceGrpc.getFindEquilibriaMethod(),
                FindEquilibriaRequest.parser(),
                FindEquilibriaRequest.getDescriptor(),
                (request, arrival) -> UnaryRequest.findEquilibria(request)),
            unary(
                PlannerServiceGrpc.getExploreContinuumMethod(),
                ExploreContinuumRequest.parser(),
                ExploreContinuumRequest.getDescriptor(),
                (request, arrival) -> UnaryRequest.exploreContinuum(request)));
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(PlannerServiceGrpc.SERVICE_NAME)
            .setSchemaDescriptor(PlannerServiceGrpc.getServiceDescriptor().getSchemaDescriptor());
    methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(descriptor.build());
    methods.forEach(service::addMethod);
    return service.build();
  }

  private <R extends Message, T> ServerMethodDefinition<byte[], T> unary(
      MethodDescriptor<R, T> method,
      Parser<R> parser,
      Descriptor type,
      BiFunction<R, Long, UnaryRequest<T>> decode) {
    RequestParser<R> requests =
        new RequestParser<>(parser, type, scheduler.largeRequests(), sessions.memory());
    return ServerMethodDefinition.create(
        unparsed(method),
        (call, headers) ->
            start(
                call,
                outlet ->
                    new UnaryCall<>(
                        this, requests, decode, outlet, Context.current().getDeadline())));
  }

  private <T, C extends ServerCall.Listener<byte[]> & OpenCalls.Call> C start(
      ServerCall<byte[], T> call, Function<Outlet<T>, C> make) {
    Outlet<T> outlet = new Outlet<>(call, metrics);
    C listener = make.apply(outlet);
    Status admission = calls.add(listener);
    if (admission.isOk()) {
      outlet.readOne();
    } else {
      outlet.end(admission);
    }
    return listener;
  }

  private static <T> MethodDescriptor<byte[], T> unparsed(MethodDescriptor<?, T> method) {
    return method.toBuilder(new Bytes(), method.getResponseMarshaller()).build();
  }

  private static final class Bytes implements MethodDescriptor.Marshaller<byte[]> {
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
