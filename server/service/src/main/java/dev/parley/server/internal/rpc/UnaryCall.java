package dev.parley.server.internal.rpc;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.protobuf.Message;
import dev.parley.server.internal.session.UnaryRequest;
import dev.parley.server.internal.session.UnarySolve;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.time.Duration;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One unary call, from its request R to its answer T. */
final class UnaryCall<R extends Message, T> extends PlannerCall<T> {
  /** The share of the time until the caller's deadline that is left for the answer's transit. */
  private static final double TRANSIT_SHARE = 0.2;

  private static final long LONGEST_TRANSIT_NANOS = 500_000_000;
  private static final long LONGEST_SOLVE_NANOS = Duration.ofDays(1).toNanos();

  private final RequestParser<R> requests;

  /** Takes a request, and when it arrived. */
  private final BiFunction<R, Long, UnaryRequest<T>> decode;

  private final long deadline;
  private boolean hasRequest;
  private boolean gone;
  private @Nullable UnarySolve<T> solve;

  UnaryCall(
      PlannerService service,
      ServerCall<byte[], T> call,
      RequestParser<R> requests,
      BiFunction<R, Long, UnaryRequest<T>> decode) {
    super(service, call);
    this.requests = requests;
    this.decode = decode;
    Deadline callers = Context.current().getDeadline();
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
    hasRequest = true;
    requests.read(request, parsed -> begin(decode.apply(parsed, arrival)), this::end);
  }

  private synchronized void begin(UnaryRequest<T> request) {
    if (!gone) {
      solve = service.sessions.solve(request, deadline, this);
    }
  }

  @Override
  public void onHalfClose() {
    if (!hasRequest) {
      end(Status.INVALID_ARGUMENT.withDescription("request: expected one, got none"));
    }
  }

  @Override
  synchronized void onGone() {
    gone = true;
    if (solve != null) {
      solve.cancel();
    }
  }
}
