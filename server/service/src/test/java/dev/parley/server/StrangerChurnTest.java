package dev.parley.server;

import static dev.parley.server.PlanAssertions.ids;
import static dev.parley.server.StrangerAssertions.assertSound;
import static dev.parley.server.StrangerGames.ego;
import static dev.parley.server.StrangerGames.intent;
import static dev.parley.server.StrangerGames.oneLane;
import static dev.parley.server.StrangerGames.seen;
import static dev.parley.server.StrangerGames.steered;
import static dev.parley.server.StrangerGames.stranger;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.v1.Plan;
import dev.parley.v1.Sighting;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Perception at its worst: tracks that jump, change shape, and come and go, among edits. */
class StrangerChurnTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  private static Sighting.Builder anywhere(String id, Random random) {
    double x = random.nextDouble(-30, 70);
    double y = random.nextDouble(-10, 10);
    Sighting.Builder one =
        seen(id, x, y, random.nextInt(4) == 0 ? 0 : random.nextDouble(-2, 15))
            .setHeading(random.nextBoolean() ? 0 : random.nextDouble(-7, 7));
    if (random.nextInt(4) == 0) {
      one.clearLength().clearWidth().setRadius(0.4);
    }
    for (int way = random.nextInt(-2, 4); way > 0; way--) {
      one.addIntents(intent("way-" + way, x, y, x + 10, y, x + 60, random.nextDouble(-20, 20)));
    }
    return one;
  }

  private static void toggle(String id, List<String> players, Update.Builder update) {
    if (players.remove(id)) {
      update.getEditBuilder().addRemovePlayers(id);
    } else {
      players.add(id);
      update
          .getEditBuilder()
          .addPutPlayers(id.equals("mate") ? steered(id, 0, 6) : stranger(id, 25, 3, 6));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void everyPlanKeepsItsPromises(long seed) throws Exception {
    Random random = new Random(seed);
    Loopback.Stream stream = loopback.open(oneLane(ego()).build());
    List<String> players = new ArrayList<>(List.of("ego"));
    List<String> sighted = List.of();
    double time = 0;
    for (int tick = 0; tick < 40; tick++) {
      time += new double[] {0, 0.01, 0.1, 0.1, 0.1, 0.7, 9}[random.nextInt(7)];
      Update.Builder update = StrangerGames.tick(0).setSequence(tick).setTime(time);
      if (tick == 0 || random.nextInt(4) > 0) {
        sighted = random.ints(random.nextInt(7), 0, 8).distinct().mapToObj(i -> "s" + i).toList();
        update.getSightingsBuilder();
        sighted.forEach(id -> update.getSightingsBuilder().addItems(anywhere(id, random)));
      }
      if (random.nextInt(5) == 0) {
        toggle(random.nextBoolean() ? "mate" : "lorry", players, update);
      }
      update.setBudgetSeconds(random.nextInt(5) == 0 ? 1e-9 : 0);
      update.setDelaySeconds(random.nextInt(4) == 0 ? 0.15 : 0);

      Plan plan = stream.plan(update);

      assertThat(ids(assertSound(plan)))
          .as("at tick %s", tick)
          .isEqualTo(Stream.concat(players.stream(), sighted.stream()).toList());
    }
  }
}
