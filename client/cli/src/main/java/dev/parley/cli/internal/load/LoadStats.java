package dev.parley.cli.internal.load;

import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.timing.Latencies;
import dev.parley.client.UpdateRejectedException;
import dev.parley.v1.Plan;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;
import io.grpc.Status;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What became of a trial's updates. Thread-safe while it is written; read it once they have all
 * ended.
 */
final class LoadStats {
  private static final int MOST_SLICES = 200;
  private static final double SHORTEST_SLICE_SECONDS = 0.25;

  /** The updates that were due in one stretch of time. */
  static final class Slice {
    final Latencies latency = new Latencies(2);
    long answered;
    long superseded;
  }

  final Load load;

  /** From each update's scheduled time to the plan that answers or supersedes it. */
  final Latencies latency = new Latencies();

  /** From the scheduled time until it was handed to its session. */
  final Latencies lag = new Latencies();

  // Of the answered updates alone.
  final Latencies queue = new Latencies();
  final Latencies solve = new Latencies();
  final Latencies transport = new Latencies();

  final Map<SolveStatus, Long> statuses = new EnumMap<>(SolveStatus.class);
  final Map<String, Long> errorKinds = new TreeMap<>();
  final Slice[] slices;
  final double sliceSeconds;
  final long[] answeredBySession;
  private final long[] lastPlanAt;

  long sent;
  long unsent;
  long answered;
  long superseded;
  long errors;
  long missedDeadlines;
  long newtonSteps;
  private long start;
  private long longestGap;

  LoadStats(Load load) {
    this.load = load;
    double seconds = load.ticks() / load.rate();
    int count =
        (int)
            Math.max(
                1,
                Math.min(MOST_SLICES, seconds / Math.max(SHORTEST_SLICE_SECONDS, 1 / load.rate())));
    sliceSeconds = seconds / count;
    slices = Stream.generate(Slice::new).limit(count).toArray(Slice[]::new);
    answeredBySession = new long[load.sessions()];
    lastPlanAt = new long[load.sessions()];
  }

  synchronized void begin(long nanoTime) {
    start = nanoTime;
    Arrays.fill(lastPlanAt, nanoTime);
  }

  synchronized void sent(long due, long now) {
    sent++;
    lag.record((now - due) / 1e9);
  }

  /** The generator gave it up. Its latency is at least how late that was. */
  synchronized void unsent(long due) {
    unsent++;
    lag.record((System.nanoTime() - due) / 1e9);
    end(due, System.nanoTime());
  }

  synchronized void answered(int session, long due, long sentAt, Plan plan) {
    long now = System.nanoTime();
    SolveStats stats = plan.getStats();
    answered++;
    answeredBySession[session]++;
    end(due, now).answered++;
    queue.record(stats.getQueueSeconds());
    solve.record(stats.getSolveSeconds());
    transport.record((now - sentAt) / 1e9 - stats.getQueueSeconds() - stats.getSolveSeconds());
    statuses.merge(plan.getStatus(), 1L, Long::sum);
    newtonSteps += stats.getNewtonSteps();
    longestGap = Math.max(longestGap, now - lastPlanAt[session]);
    lastPlanAt[session] = now;
  }

  synchronized void superseded(long due) {
    superseded++;
    end(due, System.nanoTime()).superseded++;
  }

  synchronized void failed(Throwable failure) {
    errors++;
    errorKinds.merge(
        failure instanceof UpdateRejectedException
            ? "REJECTED"
            : Status.fromThrowable(failure).getCode().name(),
        1L,
        Long::sum);
  }

  private Slice end(long due, long now) {
    double seconds = (now - due) / 1e9;
    latency.record(seconds);
    missedDeadlines += seconds > load.budget() ? 1 : 0;
    Slice slice =
        slices[(int) Math.max(0, Math.min(slices.length - 1, (due - start) / 1e9 / sliceSeconds))];
    slice.latency.record(seconds);
    return slice;
  }

  synchronized long outstanding() {
    return sent - answered - superseded - errors;
  }

  synchronized String note() {
    return "p99 %s, %s superseded, %s"
        .formatted(Text.duration(latency.secondsAt(99)), superseded, Text.count(errors, "error"));
  }

  /** The longest that any session went without a plan, up to its last scheduled update. */
  double longestGapSeconds() {
    long end = start + Math.round((load.ticks() - 1) * 1e9 / load.rate());
    return Math.max(longestGap, end - Arrays.stream(lastPlanAt).min().orElseThrow()) / 1e9;
  }

  /** Of the scheduled updates. */
  double answeredShare() {
    return (double) answered / (sent + unsent);
  }

  long converged() {
    return statuses.getOrDefault(SolveStatus.SOLVE_STATUS_CONVERGED, 0L);
  }

  double convergedShare() {
    return answered == 0 ? 0 : (double) converged() / answered;
  }

  /** Whether the generator fell behind by enough to matter, and makes up most of the tail. */
  boolean isGeneratorBound() {
    double late = lag.secondsAt(99);
    return unsent > 0 || (late > 0.5 / load.rate() && late > latency.secondsAt(99) / 2);
  }
}
