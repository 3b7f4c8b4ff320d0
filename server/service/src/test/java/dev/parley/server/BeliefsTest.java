package dev.parley.server;

import static dev.parley.server.PlanAssertions.ids;
import static dev.parley.server.StrangerAssertions.assertSound;
import static dev.parley.server.StrangerGames.ego;
import static dev.parley.server.StrangerGames.intent;
import static dev.parley.server.StrangerGames.oneLane;
import static dev.parley.server.StrangerGames.part;
import static dev.parley.server.StrangerGames.seeing;
import static dev.parley.server.StrangerGames.seen;
import static dev.parley.server.StrangerGames.steered;
import static dev.parley.server.StrangerGames.stranger;
import static dev.parley.server.StrangerGames.tick;
import static dev.parley.server.WireGames.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Belief;
import dev.parley.v1.Game;
import dev.parley.v1.IntentBelief;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.Sighting;
import dev.parley.v1.Update;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a session learns of strangers, and all that must not make it forget. */
class BeliefsTest {
  private static final int LESSONS = 25;

  @RegisterExtension final Loopback loopback = new Loopback();

  private final Game game = oneLane(ego(), stranger("lorry", -60, 4, 8)).build();

  /** The van keeps its lane, past a turning that it might have taken. */
  private static Update.Builder traffic(int tick) {
    Sighting.Builder van =
        seen("van", 40 + tick, 0, 10)
            .addIntents(intent("on", 0, 0, 400, 0))
            .addIntents(intent("off", 0, 0, 50, 0, 400, -50));
    Update.Builder update = seeing(tick, van);
    update.addStatesBuilder().setId("lorry").addAllState(numbers(-60 + 0.8 * tick, 4, 0, 8));
    return update;
  }

  private static Plan teach(Loopback.Stream stream) throws Exception {
    for (int tick = 0; tick < LESSONS - 1; tick++) {
      stream.plan(traffic(tick));
    }
    return stream.plan(traffic(LESSONS - 1));
  }

  private static double doubt(Plan plan, String id) {
    return part(plan, id).getBelief().getSpeedDeviation();
  }

  private double firstDoubt(String id) throws Exception {
    return doubt(loopback.open(game).plan(traffic(0)), id);
  }

  private void assertKept(Plan learned, Plan later, String... ids) throws Exception {
    for (String id : ids) {
      double gained = firstDoubt(id) - doubt(learned, id);
      assertThat(gained).as("what was learned of %s", id).isPositive();
      assertThat(doubt(later, id)).as(id).isCloseTo(doubt(learned, id), within(gained / 4));
    }
  }

  @Test
  void motionShowsTheSpeedAndTheIntent() throws Exception {
    Belief first = part(loopback.open(game).plan(traffic(0)), "van").getBelief();

    Belief learned = part(assertSound(teach(loopback.open(game))), "van").getBelief();

    assertThat(first.getIntentsList())
        .extracting(IntentBelief::getName)
        .containsExactly("on", "off");
    assertThat(first.getIntents(0).getProbability()).isCloseTo(0.5, within(0.05));
    assertThat(learned.getIntents(0).getProbability()).isGreaterThan(0.9);
    assertThat(learned.getSpeed()).isCloseTo(10, within(0.5));
    assertThat(learned.getSpeedDeviation()).isLessThan(first.getSpeedDeviation());
  }

  @Test
  void whatWasLearnedOfAnIntentStaysWithItsName() throws Exception {
    Loopback.Stream stream = loopback.open(game);
    teach(stream);
    Update.Builder swapped = traffic(LESSONS);
    Sighting.Builder van = swapped.getSightingsBuilder().getItemsBuilder(0);
    van.addIntents(van.getIntents(0)).removeIntents(0);

    IntentBelief second = part(stream.plan(swapped), "van").getBelief().getIntents(1);

    assertThat(second.getName()).isEqualTo("on");
    assertThat(second.getProbability()).isGreaterThan(0.9);
  }

  @Test
  void aResumedSessionGoesOnAsIfNothingHadHappened() throws Exception {
    Loopback.Stream lost = loopback.open(game);
    Loopback.Stream steady = loopback.open(game);
    teach(lost);
    teach(steady);
    lost.drop();

    Plan resumed = loopback.resume(lost).plan(tick(LESSONS));

    assertThat(ids(resumed)).containsExactly("ego", "lorry", "van");
    assertThat(resumed.getPlayersList()).isEqualTo(steady.plan(tick(LESSONS)).getPlayersList());
  }

  @Test
  void editsKeepThem() throws Exception {
    Loopback.Stream stream = loopback.open(game);
    Plan learned = teach(stream);
    Update.Builder update = traffic(LESSONS);
    update
        .getEditBuilder()
        .addPutPlayers(steered("mate", 0, 12))
        .addPutPlayers(stranger("lorry", 0, 0, 0).clearState().setLength(9))
        .getObstaclesBuilder();

    Plan edited = assertSound(stream.plan(update));

    assertThat(ids(edited)).containsExactly("ego", "lorry", "mate", "van");
    assertKept(learned, edited, "lorry", "van");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInitialGuessHandsThemToANewSession(boolean controlsOnly) throws Exception {
    Open.Builder open = Open.newBuilder().setGame(game);
    open.getPlanFilterBuilder().setControlsOnly(controlsOnly);
    Plan learned = teach(loopback.open(open));
    loopback.restart(settings -> {});

    Plan restored = loopback.open(open.setInitialGuess(learned)).plan(traffic(LESSONS));

    assertThat(restored.getStats().getWarmStarted()).isTrue();
    assertKept(learned, restored, "lorry", "van");
    assertThat(part(restored, "van").getBelief().getIntents(0).getProbability()).isGreaterThan(0.9);
  }

  @Test
  void aGuessesSightingIsNotInThePlanUntilItIsSeen() throws Exception {
    Plan learned = teach(loopback.open(game));
    Loopback.Stream stream =
        loopback.open(Open.newBuilder().setGame(game).setInitialGuess(learned));

    assertThat(ids(stream.plan(traffic(LESSONS).clearSightings()))).containsExactly("ego", "lorry");
    assertKept(learned, stream.plan(traffic(LESSONS + 1)), "van");
  }

  @Test
  void aGuessServesAGameInWhichAStrangerHasBecomeSteered() throws Exception {
    Plan learned = teach(loopback.open(game));
    Game obeying = oneLane(ego(), steered("lorry", -40, 4)).build();
    Open.Builder open = Open.newBuilder().setGame(obeying).setInitialGuess(learned);

    Plan plan = assertSound(loopback.open(open).plan(traffic(LESSONS)));

    assertThat(plan.getEscape().getPlayerIdsList()).containsExactly("ego", "lorry");
    assertKept(learned, plan, "van");
  }

  @Test
  void aGuessWithABadBeliefIsRefused() throws Exception {
    Plan.Builder guess = loopback.open(game).plan(traffic(0)).toBuilder();
    guess.getPlayersBuilder(2).getBeliefBuilder().setSpeed(Double.NaN);

    assertThatThrownBy(() -> loopback.open(Open.newBuilder().setGame(game).setInitialGuess(guess)))
        .hasMessageStartingWith("INVALID_ARGUMENT: initial_guess.players[2].belief");
  }

  @Test
  void aSightingThatDropsOutForAMomentKeepsItsBelief() throws Exception {
    Loopback.Stream stream = loopback.open(game);
    Plan learned = teach(stream);
    for (int tick = LESSONS; tick < LESSONS + 3; tick++) {
      stream.plan(seeing(tick));
    }

    assertKept(learned, stream.plan(traffic(LESSONS + 3)), "van");
  }

  @Test
  void oneThatIsGoneForLongerIsLearnedAnew() throws Exception {
    Loopback.Stream stream = loopback.open(game);
    teach(stream);
    for (int tick = LESSONS; tick < LESSONS + 15; tick++) {
      stream.plan(seeing(tick));
    }

    assertThat(doubt(stream.plan(traffic(LESSONS + 15)), "van"))
        .isCloseTo(firstDoubt("van"), within(1e-6));
  }

  @Test
  void aStrangerThatIsNotMeasuredGoesOnAlongTheGuess() throws Exception {
    Plan learned = teach(loopback.open(game));
    // As a client restores it: with each player where it was last measured.
    Game.Builder restored = game.toBuilder();
    restored.getPlayersBuilder(1).setState(0, part(learned, "lorry").getStates(0));
    Open.Builder open = Open.newBuilder().setGame(restored).setInitialGuess(learned);

    Plan plan = loopback.open(open).plan(tick(LESSONS - 1 + 10));

    assertThat(part(plan, "lorry").getStates(0))
        .isCloseTo(part(learned, "lorry").getStates(4 * 5), within(0.5));
  }
}
