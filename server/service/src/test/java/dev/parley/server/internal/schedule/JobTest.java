package dev.parley.server.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class JobTest {
  private final Scheduler scheduler = new Scheduler(1);
  private final BlockingQueue<String> turns = new LinkedBlockingQueue<>();
  private final CompletableFuture<Void> gate = new CompletableFuture<>();

  /** Notes each turn in a lane, the first of which may last until the gate opens. */
  private final class Counted extends Job {
    private final String name;
    private final SolverLane home;
    private int left;
    boolean blocks;
    boolean escalates;

    Counted(String name, SolverLane home, int turns) {
      super(scheduler);
      this.name = name;
      this.home = home;
      left = turns;
    }

    @Override
    protected void takeTurn(SolverLane lane) {
      if (left-- > 0) {
        turns.add(name + " in " + lane);
      }
      if (blocks) {
        gate.join();
      }
    }

    @Override
    protected void requestNextTurn() {
      if (left > 0 && escalates) {
        enqueue(home, System.nanoTime() + 1_000_000);
      } else if (left > 0) {
        enqueue(home);
      }
    }
  }

  @AfterEach
  void stop() {
    gate.complete(null);
    scheduler.close();
  }

  private void occupy(SolverLane lane) throws InterruptedException {
    Counted hog = new Counted("hog", lane, 1);
    hog.blocks = true;
    hog.wake();
    assertThat(turns.take()).isEqualTo("hog in " + lane);
  }

  @Test
  void jobsOfOneLaneTakeTurnsHoweverOftenTheyAreWoken() throws InterruptedException {
    occupy(SolverLane.QUICK);
    Counted eager = new Counted("eager", SolverLane.QUICK, 2);
    eager.wake();
    eager.wake();
    new Counted("calm", SolverLane.QUICK, 2).wake();

    gate.complete(null);

    assertThat(List.of(turns.take(), turns.take(), turns.take(), turns.take()))
        .containsExactly("eager in QUICK", "calm in QUICK", "eager in QUICK", "calm in QUICK");
  }

  @Test
  void aJobThatIsStuckInItsLaneGetsATurnInAFasterOneWhenItIsDue() throws InterruptedException {
    occupy(SolverLane.GIANT);
    occupy(SolverLane.SLOW);
    Counted due = new Counted("due", SolverLane.SLOW, 1);
    due.escalates = true;

    due.wake();

    assertThat(turns.take()).isEqualTo("due in QUICK");
  }
}
