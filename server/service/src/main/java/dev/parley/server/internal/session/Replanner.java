package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.SolverLane;
import dev.parley.server.internal.wire.PlanEncoder;
import dev.parley.server.internal.wire.PlanSelection;
import dev.parley.solver.Planner;
import dev.parley.solver.game.Guess;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A session's solver state. It belongs to the session's turns. */
final class Replanner {
  private ReservedGame admitted;
  private @Nullable Guess guess;
  private @Nullable Planner planner;
  private @Nullable StepLoop steps;

  /**
   * The last answer left no time for a step. One is then taken after the answer, or a budget
   * shorter than a step would never see progress.
   */
  private boolean owesStep;

  Replanner(ReservedGame admitted, @Nullable Guess guess) {
    this.admitted = admitted;
    this.guess = guess;
  }

  boolean isBuilt() {
    return steps != null;
  }

  void build() {
    planner = guess == null ? new Planner(admitted.game()) : new Planner(admitted.game(), guess);
    steps = StepLoop.of(planner);
    guess = null;
  }

  StepLoop steps() {
    return Objects.requireNonNull(steps);
  }

  /** The lane of the next piece of work. */
  SolverLane lane() {
    return steps == null ? admitted.buildLane() : steps.lane();
  }

  boolean owesStep() {
    return owesStep;
  }

  void payStep() {
    owesStep = false;
    steps().step();
  }

  void begin(MergedUpdate updates) {
    Planner planner = Objects.requireNonNull(this.planner);
    if (updates.edited != null) {
      ReservedGame before = admitted;
      admitted = updates.edited;
      try {
        planner.edit(admitted.game());
      } finally {
        before.reservation().close();
      }
    }
    updates.measure(planner);
    steps().reset();
    planner.begin(updates.newest.time(), updates.newest.delaySeconds());
  }

  dev.parley.v1.Plan answer(MergedUpdate updates, PlanSelection selection) {
    owesStep = steps().starved();
    steps().reset();
    return PlanEncoder.answer(Objects.requireNonNull(planner).finish(), selection, updates.arrival)
        .setSequence(updates.newest.sequence())
        .setTime(updates.newest.time())
        .setDelaySeconds(updates.newest.delaySeconds())
        .setSuperseded(updates.owed - 1)
        .build();
  }

  void release() {
    planner = null;
    steps = null;
    guess = null;
    admitted.reservation().close();
  }
}
