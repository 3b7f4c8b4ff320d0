package dev.parley.server.internal.rpc;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.protobuf.Message;
import dev.parley.server.internal.session.UnaryRequest;
import dev.parley.server.internal.session.UnarySolve;
import io.grpc.Deadline;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.time.Duration;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One unary call, from its request R to its answer T. */
final class UnaryCall<R extends Message, T> extends ServerCall.Listener<byte[]>
    implements OpenCalls.Call, UnarySolve.Listener<T> {
  /** The share of the time until the caller's deadline that is left for the answer's transit. */
  private static final double TRANSIT_SHARE = 0.2;

  private static final long LONGEST_TRANSIT_NANOS = 500_000_000;
  private static final long LONGEST_SOLVE_NANOS = Duration.ofDays(1).toNanos();

  private final PlannerService service;
  private final RequestParser<R> requests;

  /** Takes a request, and when it arrived. */
  private final BiFunction<R, Long, UnaryRequest<T>> decode;

  private final Outlet<T> outlet;
  private final long deadline;
  private boolean asked;
  private boolean gone;
  private @Nullable UnarySolve<T> solve;

  UnaryCall(
      PlannerService service,
      RequestParser<R> requests,
      BiFunction<R, Long, UnaryRequest<T>> decode,
      Outlet<T> outlet,
      @Nullable Deadline callers) {
    this.service = service;
    this.requests = requests;
    this.decode = decode;
    this.outlet = outlet;
    long left =
        callers == null
            ? LONGEST_SOLVE_NANOS
            : Math.min(LONGEST_SOLVE_NANOS, callers.timeRemaining(NANOSECONDS));
    deadline =
        System.nanoTime() + left - Math.min(LONGEST_TRANSIT_NANOS, (long) (TRANSIT_SHARE * left));
  }

  @Override
  public void onMessage(byte[] request) {
    long arrival = System.nanoTime();
    asked = true;
    requests.read(request, parsed -> begin(decode.apply(parsed, arrival)), this::end);
  }

  private synchronized void begin(UnaryRequest<T> order) {
    if (!gone) {
      solve = service.sessions.solve(order, deadline, this);
    }
  }

  @Override
  public void onHalfClose() {
    if (!asked) {
      end(Status.INVALID_ARGUMENT.withDescription("request: expected one, got none"));
    }
  }

  @Override
  public void solved(T answer) {
    outlet.send(answer);
    outlet.end(Status.OK);
  }

  @Override
  public void drain(Duration grace) {}

  @Override
  public void end(Status status) {
    outlet.end(status);
  }

  @Override
  public void onCancel() {
    onComplete();
  }

  @Override
  public synchronized void onComplete() {
    gone = true;
    if (solve != null) {
      solve.cancel();
    }
    service.calls.remove(this);
  }
}
