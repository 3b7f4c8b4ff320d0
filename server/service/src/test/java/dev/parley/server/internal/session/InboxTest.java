package dev.parley.server.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.server.internal.schedule.SolverLane;
import dev.parley.server.internal.wire.PlanSelection;
import dev.parley.server.internal.wire.ValidUpdate;
import dev.parley.v1.Opened;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.ReplanResponse;
import io.grpc.Status;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The deadlines of docs/protocol.md, on a clock that the test sets. */
class InboxTest {
  private static final long MILLI = 1_000_000;
  private static final StepLoop SMALL = new StepLoop(() -> true, () -> {}, () -> MILLI / 10);
  private static final StepLoop LARGE = new StepLoop(() -> true, () -> {}, () -> 5 * MILLI);

  private static final class SlowReader implements SessionStream {
    boolean caughtUp = true;

    @Override
    public void opened(Opened opened) {}

    @Override
    public void send(ReplanResponse response) {}

    @Override
    public boolean isReady() {
      return caughtUp;
    }

    @Override
    public void end(Status status) {}
  }

  private final Inbox inbox = new Inbox();
  private final SlowReader client = new SlowReader();

  @BeforeEach
  void open() {
    inbox.attach(
        client, PlanSelection.of(PlanFilter.getDefaultInstance()), Opened.getDefaultInstance());
  }

  private void arrive(long atMillis, long budgetMillis) {
    var update = new ValidUpdate(atMillis, 0, 0, 0, null, Map.of(), Map.of(), Map.of(), null);
    inbox.merge(client, update, null, atMillis * MILLI, budgetMillis * MILLI);
  }

  /** Returns the deadline of the solve that begins then. */
  private long take(StepLoop steps, long atMillis) {
    MergedUpdate taken = inbox.take(steps.lane(), steps, atMillis * MILLI);
    assertThat(taken).isNotNull();
    return inbox.deadline(taken);
  }

  @Test
  void aSmallSolveWhoseUpdatesHavePiledUpGetsAMillisecondThoughItIsLate() {
    arrive(0, 2);
    arrive(5, 2);

    assertThat(take(SMALL, 11)).isEqualTo(12 * MILLI);
  }

  @Test
  void updatesThatHavePiledUpForOnlyTenMillisecondsGetNoMoreTime() {
    arrive(0, 2);
    arrive(5, 2);

    assertThat(take(SMALL, 10)).isEqualTo(7 * MILLI);
  }

  @Test
  void oneLateUpdateGetsNoMoreTime() {
    arrive(0, 2);

    assertThat(take(SMALL, 50)).isEqualTo(2 * MILLI);
  }

  @Test
  void aLargeSolveGetsNoMoreTime() {
    arrive(0, 2);
    arrive(5, 2);

    assertThat(take(LARGE, 50)).isEqualTo(7 * MILLI);
  }

  @Test
  void aNewerUpdateCutsASolveShortButLeavesItThatMillisecond() {
    arrive(0, 100);
    arrive(5, 100);
    assertThat(take(SMALL, 20)).isEqualTo(105 * MILLI);

    arrive(20, 30);
    assertThat(inbox.deadline(inbox.solving())).isEqualTo(50 * MILLI);

    arrive(20, 0);
    assertThat(inbox.deadline(inbox.solving())).isEqualTo(21 * MILLI);
  }

  @Test
  void aFasterLaneTakesALargeSolveOnlyWhenNoStepFits() {
    arrive(0, 100);

    assertThat(inbox.take(SolverLane.QUICK, LARGE, 80 * MILLI)).isNull();
    assertThat(inbox.take(SolverLane.QUICK, LARGE, 90 * MILLI)).isNotNull();
  }

  @Test
  void theBudgetBeginsAgainWhenAClientCatchesUpWithItsReading() {
    client.caughtUp = false;
    arrive(0, 2);
    assertThat(inbox.nextToAnswer()).isNull();

    client.caughtUp = true;

    assertThat(inbox.unblock(client, 40 * MILLI)).isTrue();
    assertThat(take(SMALL, 40)).isEqualTo(42 * MILLI);
  }
}
