package dev.parley.benchmarks;

import dev.parley.solver.Plan;
import dev.parley.solver.Planner;
import dev.parley.solver.SolveStatus;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A solve from the first guess, in a planner that already has its memory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ColdSolve {
  @Param({
    "ramp-merge-2",
    "ramp-merge-3",
    "ramp-merge-4",
    "intersection-2",
    "intersection-3",
    "intersection-4",
    "ramp-merge-expressions",
    "swap-16",
    "gap-quadrotor-4"
  })
  public String game;

  private Planner planner;

  @Setup
  public void setUp() {
    planner = new Planner(Examples.game(game));
    if (planner.solve().status() != SolveStatus.CONVERGED) {
      throw new IllegalStateException(game + " does not converge, so its time would mean nothing");
    }
  }

  @Benchmark
  public Plan solve() {
    return planner.solve();
  }
}
