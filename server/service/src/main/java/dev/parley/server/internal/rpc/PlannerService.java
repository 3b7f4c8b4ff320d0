package dev.parley.server.internal.rpc;

import dev.parley.server.internal.schedule.Scheduler;
import dev.parley.server.internal.session.Monitor;
import dev.parley.server.internal.session.Sessions;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.SolveRequest;
import io.grpc.Context;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;

/**
 * Binds the RPCs. They take their requests as bytes, so that {@link Intake} decides where to parse.
 */
public final class PlannerService {
  /** Who is calling. Empty on a server with no authentication. */
  public static final Context.Key<String> IDENTITY = Context.keyWithDefault("identity", "");

  public final OpenCalls calls;

  final Sessions sessions;
  final Intake<SolveRequest> solveRequests;
  final Intake<ReplanRequest> replanRequests;

  private final Monitor monitor;

  public PlannerService(Sessions sessions, Scheduler scheduler, Monitor monitor, int maxCalls) {
    this.sessions = sessions;
    this.monitor = monitor;
    calls = new OpenCalls(maxCalls);
    solveRequests =
        new Intake<>(
            SolveRequest.parser(),
            SolveRequest.getDescriptor(),
            scheduler.intake(),
            sessions.memory());
    replanRequests =
        new Intake<>(
            ReplanRequest.parser(),
            ReplanRequest.getDescriptor(),
            scheduler.intake(),
            sessions.memory());
  }

  public ServerServiceDefinition definition() {
    var solve = unparsed(PlannerServiceGrpc.getSolveMethod());
    var replan = unparsed(PlannerServiceGrpc.getReplanMethod());
    ServiceDescriptor descriptor =
        ServiceDescriptor.newBuilder(PlannerServiceGrpc.SERVICE_NAME)
            .setSchemaDescriptor(PlannerServiceGrpc.getServiceDescriptor().getSchemaDescriptor())
            .addMethod(solve)
            .addMethod(replan)
            .build();
    return ServerServiceDefinition.builder(descriptor)
        .addMethod(
            solve,
            (call, headers) ->
                start(call, outlet -> new SolveCall(this, outlet, Context.current().getDeadline())))
        .addMethod(
            replan,
            (call, headers) -> start(call, outlet -> new ReplanCall(this, outlet, IDENTITY.get())))
        .build();
  }

  private <T, C extends ServerCall.Listener<byte[]> & OpenCalls.Call> C start(
      ServerCall<byte[], T> call, Function<Outlet<T>, C> make) {
    Outlet<T> outlet = new Outlet<>(call, monitor);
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
