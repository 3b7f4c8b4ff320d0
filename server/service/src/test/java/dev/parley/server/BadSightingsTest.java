package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.ids;
import static dev.parley.server.StrangerAssertions.assertSound;
import static dev.parley.server.StrangerGames.ego;
import static dev.parley.server.StrangerGames.intent;
import static dev.parley.server.StrangerGames.oneLane;
import static dev.parley.server.StrangerGames.seeing;
import static dev.parley.server.StrangerGames.seen;
import static dev.parley.server.StrangerGames.stranger;
import static dev.parley.server.StrangerGames.tick;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.TextFormat;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Rejected;
import dev.parley.v1.Sighting;
import dev.parley.v1.Update;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists of sightings that are rejected, and the longest that is not. */
class BadSightingsTest {
  private static final String WAY = "route { points { x: 0 } points { x: 90 } }";
  private static final String ROUND = "id: \"bad\" radius: 1 ";

  @RegisterExtension final Loopback loopback = new Loopback();

  private final Game alone = oneLane(ego()).build();

  private static Update.Builder traffic(int tick, int cars) {
    return seeing(
        tick,
        IntStream.range(0, cars)
            .mapToObj(i -> seen("car-" + i, 30 + 15 * (i % 50) + tick, 4 * (i / 50), 10))
            .toArray(Sighting.Builder[]::new));
  }

  private Rejected rejectionThatHarmsNothing(Update.Builder bad) throws Exception {
    Loopback.Stream stream = loopback.open(alone);
    Loopback.Stream steady = loopback.open(alone);
    stream.plan(traffic(0, 2));
    steady.plan(traffic(0, 2));

    Rejected rejected = stream.ask(bad).getRejected();

    assertThat(rejected.getSequence()).isEqualTo(bad.getSequence());
    assertThat(rejected.getMessage()).isNotEmpty();
    assertThat(stream.plan(tick(1)).getPlayersList())
        .isEqualTo(steady.plan(tick(1)).getPlayersList());
    return rejected;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "radius: 1 | .id",
        "id: \"car-1\" radius: 1 | .id",
        "id: \"ego\" radius: 1 | .id",
        ROUND + "x: nan | .x",
        ROUND + "y: inf | .y",
        ROUND + "heading: -inf | .heading",
        ROUND + "speed: nan | .speed",
        "id: \"bad\" radius: -1 | .radius",
        "id: \"bad\" radius: nan | .radius",
        "id: \"bad\" length: inf width: 2 | .length",
        "id: \"bad\" length: 4 width: -2 | .width",
        "id: \"bad\" length: 4 | .width",
        "id: \"bad\" width: 2 | .length",
        "id: \"bad\" | ''",
        ROUND + "length: 4 width: 2 | ''",
        ROUND + "intents { name: \"on\" } | .intents[0].route",
        ROUND + "intents { route { points {} } } | .intents[0].route.points",
        ROUND + "intents { route { points {} points { x: nan } } } | .intents[0].route.points[1]",
        ROUND + "intents { probability: 1.5 " + WAY + " } | .intents[0].probability",
        ROUND + "intents { probability: nan " + WAY + " } | .intents[0].probability",
        ROUND + "intents { " + WAY + " } intents { " + WAY + " } | .intents[1].name",
      })
  void aBadSightingIsRejectedWithItsPath(String sighting, String field) throws Exception {
    Update.Builder bad = traffic(30, 3);
    bad.getSightingsBuilder().addItems(TextFormat.parse(sighting, Sighting.class));

    assertThat(rejectionThatHarmsNothing(bad).getField()).startsWith("sightings.items[3]" + field);
  }

  @Test
  void nineIntentsAreTooMany() throws Exception {
    Sighting.Builder van = seen("van", 30, 0, 9);
    IntStream.range(0, 9).forEach(i -> van.addIntents(intent("way-" + i, 0, 0, 90, i)));

    assertThat(rejectionThatHarmsNothing(seeing(30, van)).getField())
        .isEqualTo("sightings.items[0].intents");
  }

  @Test
  void aSightingMayNotHaveTheIdOfAPlayerThatItsUpdatePuts() throws Exception {
    Update.Builder bad = seeing(30, seen("van", 60, 0, 9));
    bad.getEditBuilder().addPutPlayers(stranger("van", 60, 0, 9));

    assertThat(rejectionThatHarmsNothing(bad).getField()).isEqualTo("sightings.items[0].id");
  }

  @Test
  void goodSightingsAreNotKeptFromABadUpdate() throws Exception {
    Update.Builder bad = traffic(30, 5).setBudgetSeconds(-1);

    assertThat(rejectionThatHarmsNothing(bad).getField()).isEqualTo("budget_seconds");
  }

  @Test
  void moreThanTwoThousandAreRefused() throws Exception {
    Rejected rejected = rejectionThatHarmsNothing(traffic(30, 2001));

    assertThat(rejected.getField()).isEqualTo("sightings.items");
    assertThat(rejected.getMessage()).contains("2000");
  }

  @Test
  void twoThousandGetAPlan() throws Exception {
    Plan plan = loopback.open(alone).plan(traffic(0, 2000));

    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(plan.getPlayersCount()).isEqualTo(2001);
  }

  /** gRPC's default is to end a stream that brings a message over 4 MiB. */
  @Test
  void aListWhosePlanWouldBeTooLargeToReadIsRefused() throws Exception {
    Loopback.Stream stream = loopback.open(alone.toBuilder().setSteps(80).setDt(0.05).build());

    assertThat(stream.ask(traffic(0, 2000)).getRejected().getField()).isEqualTo("sightings.items");
    assertThat(ids(stream.plan(traffic(1, 1)))).containsExactly("ego", "car-0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x: 1e300", "x: 30 speed: 1e300", "x: 30 speed: -1e6", "heading: 1e300"})
  void anAbsurdNumberIsRejectedOrPlannedForAndThenForgotten(String fields) throws Exception {
    Loopback.Stream stream = loopback.open(alone);
    Sighting absurd = TextFormat.parse(ROUND + fields, Sighting.class);

    var answer = stream.ask(seeing(0, absurd.toBuilder()));

    if (answer.hasPlan()) {
      PlanAssertions.assertFinite(answer.getPlan());
    } else {
      assertThat(answer.getRejected().getField()).startsWith("sightings.items[0].");
    }
    stream.plan(traffic(1, 1));
    assertThat(assertSound(stream.plan(traffic(30, 1))).getStatus()).isEqualTo(CONVERGED);
  }
}
