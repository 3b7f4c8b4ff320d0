package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Lane;
import dev.parley.server.internal.wire.PlanEncoder;
import dev.parley.server.internal.wire.Selection;
import dev.parley.solver.Planner;
import dev.parley.solver.game.Guess;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A session's solver state. It belongs to the session's turns. */
final class Replanner {
  private Admitted admitted;
  private @Nullable Guess guess;
  private @Nullable Planner planner;
  private @Nullable Stepper stepper;

  /**
   * The last answer left no time for a step. One is then taken after the answer, or a budget
   * shorter than a step would never see progress.
   */
  private boolean owesStep;

  Replanner(Admitted admitted, @Nullable Guess guess) {
    this.admitted = admitted;
    this.guess = guess;
  }

  boolean isBuilt() {
    return stepper != null;
  }

  void build() {
    planner = guess == null ? new Planner(admitted.game()) : new Planner(admitted.game(), guess);
    stepper = Stepper.of(planner);
    guess = null;
  }

  Stepper stepper() {
    return Objects.requireNonNull(stepper);
  }

  /** The lane of the next piece of work. */
  Lane lane() {
    return stepper == null ? admitted.buildLane() : stepper.lane();
  }

  boolean owesStep() {
    return owesStep;
  }

  void payStep() {
    owesStep = false;
    stepper().step();
  }

  void begin(Inbox updates) {
    Planner planner = Objects.requireNonNull(this.planner);
    if (updates.edited != null) {
      Admitted before = admitted;
      admitted = updates.edited;
      try {
        planner.edit(admitted.game());
      } finally {
        before.lease().close();
      }
    }
    updates.measure(planner);
    stepper().reset();
    planner.begin(updates.newest.time(), updates.newest.delaySeconds());
  }

  dev.parley.v1.Plan answer(Inbox updates, Selection selection) {
    owesStep = stepper().starved();
    stepper().reset();
    return PlanEncoder.answer(Objects.requireNonNull(planner).finish(), selection, updates.arrival)
        .setSequence(updates.newest.sequence())
        .setTime(updates.newest.time())
        .setDelaySeconds(updates.newest.delaySeconds())
        .setSuperseded(updates.owed - 1)
        .build();
  }

  void release() {
    planner = null;
    stepper = null;
    guess = null;
    admitted.lease().close();
  }
}
