package dev.parley.server;

import static dev.parley.server.Loopback.eventually;
import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.controls;
import static dev.parley.server.PlanAssertions.last;
import static dev.parley.server.WireGames.MERGE;
import static dev.parley.server.WireGames.atStart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.BoundaryList;
import dev.parley.v1.Edit;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Rejected;
import dev.parley.v1.Update;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sessions that lose their stream, or their server. */
class ResumeTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  @Test
  void aResumedSessionGoesOnAsIfNothingHadHappened() throws Exception {
    Loopback.Stream lost = loopback.open(MERGE);
    Loopback.Stream steady = loopback.open(MERGE);
    Update.Builder first =
        atStart(MERGE, 1, 0)
            .setEdit(Edit.newBuilder().setBoundaries(BoundaryList.getDefaultInstance()));
    lost.plan(first);
    steady.plan(first);
    Rejected rejected = lost.ask(atStart(MERGE, 2, -1)).getRejected();
    lost.drop();

    Loopback.Stream resumed = loopback.resume(lost);

    assertThat(lost.opened.getResumed()).isFalse();
    assertThat(lost.opened.hasLastSequence()).isFalse();
    assertThat(lost.opened.getResumeToken())
        .hasSize(32)
        .isNotEqualTo(steady.opened.getResumeToken());
    assertThat(resumed.opened.getResumed()).isTrue();
    assertThat(resumed.opened.getLastSequence()).isEqualTo(1);
    assertThat(resumed.opened.getRejectedList()).containsExactly(rejected);
    Update.Builder next = Update.newBuilder().setSequence(2).setTime(0.2);
    assertThat(resumed.plan(next).getPlayersList()).isEqualTo(steady.plan(next).getPlayersList());
  }

  @Test
  void aNewStreamTakesOverFromOneThatIsStillOpen() throws Exception {
    Loopback.Stream halfDead = loopback.open(MERGE);
    halfDead.plan(atStart(MERGE, 1, 0));

    Loopback.Stream fresh = loopback.resume(halfDead);

    assertThatThrownBy(() -> halfDead.ask(atStart(MERGE, 50, 50)))
        .hasMessageStartingWith("ABORTED");
    assertThat(fresh.plan(atStart(MERGE, 2, 0)).getStats().getWarmStarted()).isTrue();
  }

  @Test
  void aSessionEndsSomeTimeAfterItsStream() throws Exception {
    loopback.restart(settings -> settings.linger(Duration.ofMillis(50)).metrics("127.0.0.1", 0));
    Loopback.Stream kept = loopback.open(MERGE);
    Loopback.Stream lost = loopback.open(MERGE);
    double reserved = loopback.metric("parley_reserved_bytes");
    lost.drop();

    eventually("it has ended", () -> loopback.metric("parley_sessions") == 1);

    assertThat(loopback.metric("parley_reserved_bytes")).isEqualTo(reserved / 2);
    assertThatThrownBy(() -> loopback.resume(lost))
        .hasMessageStartingWith("NOT_FOUND: resume_token: ");
    assertThat(
            loopback
                .open(Open.newBuilder().setResumeToken(lost.opened.getResumeToken()).setGame(MERGE))
                .opened
                .getResumed())
        .isFalse();
    assertThat(kept.plan(atStart(MERGE, 1, 0)).getStatus()).isEqualTo(CONVERGED);
  }

  /** From cold the merger goes between the others; here it has been led to go last. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGuessRestoresTheSameEquilibriumOnAnotherServer(boolean controlsOnly) throws Exception {

    Loopback.Stream old =
        loopback.open(
            Open.newBuilder()
                .setGame(MERGE)
                .setPlanFilter(PlanFilter.newBuilder().setControlsOnly(controlsOnly)));
    SimulatedCars traffic = new SimulatedCars(MERGE);
    traffic.time = 1.8e9;
    traffic.cars[2][0] = -1.2;
    old.plan(traffic.measure());
    for (int nudge = 0; nudge < 25; nudge++) {
      traffic.cars[2][0] += 0.01;
      old.plan(traffic.measure());
    }
    Plan guess = traffic.follow(old.plan(traffic.measure()));
    for (int tick = 0; tick < 5; tick++) {
      traffic.follow(guess);
    }
    Update.Builder next = traffic.measure();
    Plan expected = old.plan(next);
    loopback.restart(settings -> {});

    Loopback.Stream moved =
        loopback.open(
            Open.newBuilder()
                .setGame(MERGE)
                .setResumeToken(old.opened.getResumeToken())
                .setInitialGuess(guess));
    Plan restored = moved.plan(next);

    assertThat(moved.opened.getResumed()).isFalse();
    assertThat(restored.getStatus()).isEqualTo(CONVERGED);
    assertThat(restored.getStats().getWarmStarted()).isTrue();
    assertThat(restored.getStats().getNewtonSteps()).isLessThanOrEqualTo(8);
    assertThat(controls(restored)).containsExactly(controls(expected), within(0.01));
    assertThat(last(restored, 2, 0)).isLessThan(last(restored, 1, 0));
    Plan cold = loopback.open(MERGE).plan(next);
    assertThat(last(cold, 2, 0)).isGreaterThan(last(cold, 1, 0));
  }

  @Test
  void theAnswerToSolveIsAGuessForAnyTime() throws Exception {
    Open.Builder open = Open.newBuilder().setGame(MERGE).setInitialGuess(loopback.solve(MERGE));

    Plan plan = loopback.open(open).plan(atStart(MERGE, 1, 1.8e9));

    assertThat(plan.getStats().getWarmStarted()).isTrue();
    assertThat(plan.getStats().getNewtonSteps()).isLessThanOrEqualTo(4);
  }

  @Test
  void aBadGuessNamesItsFieldAndAWildOneDoesNoHarm() throws Exception {
    Open.Builder open = Open.newBuilder().setGame(MERGE).setInitialGuess(loopback.solve(MERGE));
    PlayerPlan.Builder part = open.getInitialGuessBuilder().getPlayersBuilder(1);

    part.setControls(3, 1e300).setStates(9, -1e300);
    assertThat(loopback.open(open).plan(atStart(MERGE, 1, 0)).getStatus()).isEqualTo(CONVERGED);
    part.addStates(0);
    assertThatThrownBy(() -> loopback.open(open))
        .hasMessageStartingWith("INVALID_ARGUMENT: initial_guess.players[1].states: ");
    part.setControls(3, Double.NaN);
    assertThatThrownBy(() -> loopback.open(open))
        .hasMessageStartingWith("INVALID_ARGUMENT: initial_guess.players[1].controls[3]: ");
  }
}
