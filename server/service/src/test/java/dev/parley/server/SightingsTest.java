package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.ids;
import static dev.parley.server.PlanAssertions.last;
import static dev.parley.server.StrangerAssertions.assertSound;
import static dev.parley.server.StrangerGames.CAR_LENGTH;
import static dev.parley.server.StrangerGames.STEPS;
import static dev.parley.server.StrangerGames.ego;
import static dev.parley.server.StrangerGames.oneLane;
import static dev.parley.server.StrangerGames.part;
import static dev.parley.server.StrangerGames.seeing;
import static dev.parley.server.StrangerGames.seen;
import static dev.parley.server.StrangerGames.steered;
import static dev.parley.server.StrangerGames.stranger;
import static dev.parley.server.StrangerGames.tick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.Sighting;
import dev.parley.v1.Update;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Road users that come and go with no edit. */
class SightingsTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  private final Game alone = oneLane(ego()).build();

  private static double farthest(Plan plan) {
    return IntStream.rangeClosed(0, STEPS)
        .mapToDouble(step -> part(plan, "ego").getStates(4 * step))
        .max()
        .orElseThrow();
  }

  @Test
  void aPlanListsTheGamesPlayersAndThenTheLatestSightings() throws Exception {
    Loopback.Stream stream = loopback.open(oneLane(stranger("lorry", -50, 4, 8), ego()).build());

    Plan first = stream.plan(seeing(0, seen("z", 300, 4, 9), seen("a", 30, 0, 9)));
    Plan second =
        stream.plan(
            seeing(1, seen("new", 60, 4, 9), seen("a", 30.9, 0, 9), seen("z", 300.9, 4, 9)));
    Plan third = stream.plan(seeing(2, seen("z", 301.8, 4, 9)));

    assertThat(ids(assertSound(first))).containsExactly("lorry", "ego", "z", "a");
    assertThat(ids(assertSound(second))).containsExactly("lorry", "ego", "new", "a", "z");
    assertThat(ids(assertSound(third))).containsExactly("lorry", "ego", "z");
    assertThat(List.of(first, second, third)).allMatch(plan -> plan.getStatus() == CONVERGED);
    assertThat(List.of(second, third)).allMatch(plan -> plan.getStats().getWarmStarted());
    assertThat(part(first, "a").getStatesList()).startsWith(30.0, 0.0, 0.0, 9.0);
  }

  @Test
  void withNoListTheyGoOnAsPredictedAndWithAnEmptyOneTheyLeave() throws Exception {
    Loopback.Stream stream = loopback.open(alone);
    Plan first = stream.plan(seeing(0, seen("van", 40, 0, 10)));

    Plan unseen = assertSound(stream.plan(tick(20)));
    Plan nobody = assertSound(stream.plan(seeing(21)));

    assertThat(part(unseen, "van").getStates(0))
        .isCloseTo(part(first, "van").getStates(4 * 10), within(0.5));
    assertThat(ids(nobody)).containsExactly("ego");
  }

  @Test
  void oneThatDropsOutIsAvoidedForAsLongAsTheGameSays() throws Exception {
    Game.Builder game = alone.toBuilder();
    game.getAssumptionsBuilder().setMemorySeconds(0.45);
    Loopback.Stream stream = loopback.open(game.build());
    stream.plan(seeing(0, seen("parked", 35, 0, 0)));

    for (int tick = 1; tick <= 4; tick++) {
      Plan plan = assertSound(stream.plan(seeing(tick)));
      assertThat(ids(plan)).containsExactly("ego");
      assertThat(farthest(plan)).as("at tick %s", tick).isLessThan(35 - CAR_LENGTH);
    }
    assertThat(farthest(stream.plan(seeing(6)))).isGreaterThan(40);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEditMayMakeAPlayerOfOneAndASightingOfThatAgain(boolean steer) throws Exception {
    Loopback.Stream stream = loopback.open(alone);
    stream.plan(seeing(0, seen("van", 40, 0, 10), seen("bus", 90, 0, 10)));
    Update.Builder joins = tick(1);
    joins
        .getEditBuilder()
        .addPutPlayers(steer ? steered("van", 41, 0) : stranger("van", 41, 0, 10));
    Update.Builder leaves = seeing(2, seen("bus", 92, 0, 10), seen("van", 42, 0, 10));
    leaves.getEditBuilder().addRemovePlayers("van");

    Plan joined = assertSound(stream.plan(joins));
    Plan left = assertSound(stream.plan(leaves));

    assertThat(ids(joined)).containsExactly("ego", "van", "bus");
    assertThat(ids(left)).containsExactly("ego", "bus", "van");
    assertThat(List.of(joined, left)).allMatch(plan -> plan.getStatus() == CONVERGED);
  }

  @Test
  void aRoundOneIsAvoidedToo() throws Exception {
    Sighting.Builder walker = Sighting.newBuilder().setId("walker").setX(35).setRadius(0.4);

    Plan plan = assertSound(loopback.open(alone).plan(seeing(0, walker)));

    assertThat(farthest(plan)).isLessThan(35 - 0.4 - CAR_LENGTH / 2);
  }

  @Test
  void aHeadingMayBeWrappedInAnyWay() throws Exception {
    Loopback.Stream plain = loopback.open(alone);
    Loopback.Stream wrapped = loopback.open(alone);

    for (int tick = 0; tick < 5; tick++) {
      Sighting.Builder van = seen("van", 25 + 0.8 * tick, 0, 8);
      double expected = last(plain.plan(seeing(tick, van)), 0, 0);
      Plan plan = wrapped.plan(seeing(tick, van.setHeading(2 * Math.PI * (tick % 3 - 1))));
      assertThat(last(plan, 0, 0)).isCloseTo(expected, within(1e-3));
    }
  }

  @Test
  void aDelayMovesThemOnWithThePlayers() throws Exception {
    Plan plan = loopback.open(alone).plan(seeing(0, seen("van", 40, 0, 10)).setDelaySeconds(0.3));

    assertThat(part(assertSound(plan), "van").getStates(0)).isCloseTo(43, within(0.1));
  }

  @Test
  void theNewestListSurvivesMergingAndIsAdvancedFromItsOwnTime() throws Exception {
    // The first solve is long enough for the other updates to pile up.
    Loopback.Stream stream = loopback.open(WireGames.convoy(64, 1000, 2));
    stream.send(Update.newBuilder().setSequence(1));
    Update.Builder shrink = Update.newBuilder().setSequence(2);
    IntStream.range(1, 64).forEach(i -> shrink.getEditBuilder().addRemovePlayers("car-" + i));
    stream.send(shrink);
    stream.send(seeing(2, seen("gone", 2000, 50, 10)).clearStates());
    stream.send(seeing(3, seen("van", 3000, 50, 10)).clearStates());
    stream.send(tick(8).clearStates());

    List<Plan> plans = stream.readThrough(9);

    Plan newest = plans.get(plans.size() - 1);
    assertThat(plans).hasSizeLessThan(5);
    assertThat(plans.stream().mapToLong(plan -> 1 + plan.getSuperseded()).sum()).isEqualTo(5);
    assertThat(ids(newest)).containsExactly("car-0", "van");
    assertThat(part(newest, "van").getStates(0)).isCloseTo(3005, within(0.1));
  }

  @Test
  void aFilterOfTheVehicleKeepsItsEscapeAndLeavesOutTheRest() throws Exception {
    Game game = oneLane(steered("mate", 0, 8), ego(), stranger("lorry", -50, 4, 8)).build();
    Update.Builder update = seeing(0, seen("van", 25, 0, 8));
    Plan whole = assertSound(loopback.open(game).plan(update));
    PlanFilter.Builder filter = PlanFilter.newBuilder().addPlayers("ego");

    Plan own = loopback.open(Open.newBuilder().setGame(game).setPlanFilter(filter)).plan(update);

    assertThat(assertSound(own).getPlayersList()).containsExactly(part(whole, "ego"));
    assertThat(own.getEscape().getControlsList())
        .isEqualTo(whole.getEscape().getControlsList().subList(2 * STEPS, 4 * STEPS));
  }

  @Test
  void controlsAloneLeaveOutEveryRowOfStatesButKeepTheBeliefs() throws Exception {
    PlanFilter.Builder filter = PlanFilter.newBuilder().setControlsOnly(true);

    Plan plan =
        loopback
            .open(Open.newBuilder().setGame(alone).setPlanFilter(filter))
            .plan(seeing(0, seen("van", 25, 0, 8)));

    assertThat(plan.getPlayersList()).hasSize(2).allMatch(part -> part.getStatesCount() == 0);
    assertThat(plan.getEscape().getControlsCount()).isEqualTo(2 * STEPS);
    assertThat(plan.getEscape().getStatesList()).isEmpty();
    assertThat(part(plan, "van").getBelief().getSpeedDeviation()).isPositive();
    assertThat(part(plan, "van").getBelief().getAlongDeviationsList()).isEmpty();
  }
}
