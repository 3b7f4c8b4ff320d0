package dev.parley.server;

import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Rejected;
import dev.parley.v1.SafetyMargin;
import dev.parley.v1.SolveStatus;
import dev.parley.v1.Update;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What updates do to a session. */
class ReplanTest {

  @RegisterExtension final Loopback loopback = new Loopback();

  @ParameterizedTest
  @CsvSource({"0, 1, 0.157", "0.02, 100, 0.16"})
  void noisyClosedLoopsMergeWarmAndKeepApart(double margin, int runs, double closest)
      throws Exception {
    int ticks = 300;
    Game game =
        MERGE.toBuilder().setSafetyMargin(SafetyMargin.newBuilder().setDistance(margin)).build();
    for (int run = 1; run <= runs; run++) {
      Random random = new Random(run);
      Loopback.Stream stream = loopback.open(game);
      SimulatedCars traffic = new SimulatedCars(game);
      int converged = 0;
      int warmSteps = 0;

      for (int tick = 0; tick < ticks; tick++) {
        Update.Builder update = traffic.measure();
        Plan plan = traffic.follow(stream.plan(update));
        traffic.shake(random);
        assertThat(plan.getSequence()).isEqualTo(update.getSequence());
        assertThat(plan.getTime()).isEqualTo(update.getTime());
        assertThat(plan.getStats().getWarmStarted()).isEqualTo(tick > 0);
        assertThat(traffic.closestApproach()).isGreaterThan(closest);
        converged += plan.getStatus() == SolveStatus.SOLVE_STATUS_CONVERGED ? 1 : 0;
        warmSteps += tick > 0 ? plan.getStats().getNewtonSteps() : 0;
      }

      assertThat(converged).isGreaterThanOrEqualTo(ticks * 99 / 100);
      assertThat(warmSteps).isLessThanOrEqualTo(2 * (ticks - 1));
      assertThat(traffic.cars[2][1]).isCloseTo(-0.05, within(0.05));
    }
  }

  static List<Arguments> badUpdates() {
    return List.of(
        bad("states[1].state[2]", u -> u.getStatesBuilder(1).setState(2, Double.NaN)),
        bad("states[2].state[0]", u -> u.getStatesBuilder(2).setState(0, Double.NEGATIVE_INFINITY)),
        bad("states[1].state", u -> u.getStatesBuilder(1).addState(0)),
        bad("states[1].state", u -> u.getStatesBuilder(1).clearState()),
        bad("states[2].id", u -> u.getStatesBuilder(2).setId("stranger")),
        bad("states[3].id", u -> u.addStates(u.getStates(0))),
        bad("sequence", u -> u.setSequence(5)),
        bad("sequence", u -> u.setSequence(4)),
        bad("time", u -> u.setTime(9.99)),
        bad("time", u -> u.setTime(Double.NaN)),
        bad("time", u -> u.setTime(Double.POSITIVE_INFINITY)));
  }

  @ParameterizedTest
  @MethodSource("badUpdates")
  void aBadUpdateIsRejectedAndLeavesNoTrace(String field, Update.Builder bad) throws Exception {
    Loopback.Stream disturbed = loopback.open(MERGE);
    Loopback.Stream undisturbed = loopback.open(MERGE);
    disturbed.ask(atStart(MERGE, 5, 10));
    undisturbed.ask(atStart(MERGE, 5, 10));

    Rejected rejected = disturbed.ask(bad).getRejected();

    assertThat(rejected.getField()).isEqualTo(field);
    assertThat(rejected.getSequence()).isEqualTo(bad.getSequence());
    assertThat(rejected.getMessage()).startsWith("expected ");
    Update.Builder next = Update.newBuilder().setSequence(6).setTime(10.01);
    assertThat(disturbed.ask(next).getPlan().getPlayersList())
        .hasSize(3)
        .isEqualTo(undisturbed.ask(next).getPlan().getPlayersList());
  }

  @Test
  void anUnknownIdIsQuotedAsShortPlainText() throws Exception {
    Update.Builder update = atStart(MERGE, 1, 0);
    update.getStatesBuilder(0).setId("a\n\033[2J\"" + "b".repeat(10_000));

    assertThat(loopback.open(MERGE).ask(update).getRejected().getMessage())
        .contains("\"a\\u000a\\u001b[2J\\\"bbb")
        .endsWith("b\"...")
        .hasSizeLessThan(200);
  }

  @Test
  void sequencesAreUnsigned() throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);
    stream.ask(atStart(MERGE, Long.MAX_VALUE, 0));

    assertThat(stream.ask(atStart(MERGE, Long.MIN_VALUE, 0)).hasPlan()).isTrue();
    assertThat(stream.ask(atStart(MERGE, 1, 0)).getRejected().getMessage())
        .contains("9223372036854775808");
  }

  @Test
  void timeMayStandStillAndALeapStartsCold() throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);
    stream.ask(atStart(MERGE, 1, -7));

    assertThat(stream.ask(atStart(MERGE, 2, -7)).getPlan().getStats().getWarmStarted()).isTrue();
    Plan leapt = stream.ask(atStart(MERGE, 3, 1000)).getPlan();
    assertThat(leapt.getStatus()).isEqualTo(SolveStatus.SOLVE_STATUS_CONVERGED);
    assertThat(leapt.getStats().getWarmStarted()).isFalse();
  }

  @Test
  void aPlayerLeftOutIsAdvancedAlongTheLastPlan() throws Exception {
    Loopback.Stream stream = loopback.open(MERGE);
    Plan first = stream.ask(atStart(MERGE, 1, 0)).getPlan();

    Plan second = stream.ask(Update.newBuilder().setSequence(2).setTime(MERGE.getDt())).getPlan();

    for (int c = 0; c < 4; c++) {
      assertThat(second.getPlayers(2).getStates(c))
          .isCloseTo(first.getPlayers(2).getStates(4 + c), within(1e-6));
    }
  }

  /** Its first state is good but moved, which would show in a later plan were it applied. */
  private static Arguments bad(String field, Consumer<Update.Builder> damage) {
    Update.Builder update = atStart(MERGE, 100, 11);
    update.getStatesBuilder(0).setState(0, 5);
    damage.accept(update);
    return argumentSet(field, field, update);
  }
}
