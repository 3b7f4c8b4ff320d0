package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.PlanAssertions.assertFinite;
import static dev.parley.server.PlanAssertions.ids;
import static dev.parley.server.WireGames.car;
import static dev.parley.server.WireGames.numbers;
import static dev.parley.server.WireGames.road;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.v1.Plan;
import dev.parley.v1.PlayerState;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random runs of updates, edits, bad input and lost streams, against a model of the session. */
class InterleavingTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  /** An update that has no answer yet, and the players that the game has after it. */
  private record Owed(long sequence, List<String> players) {}

  private final Deque<Owed> owed = new ArrayDeque<>();
  private final Set<Long> bad = new HashSet<>();
  private List<String> players = List.of("a", "b");
  private List<String> settled = players;
  private Loopback.Stream stream;
  private Random random;
  private long sequence;
  private double time;

  @ParameterizedTest
  @MethodSource("seeds")
  void noNumberIsInfiniteNoEditIsLostAndNoSessionSticks(int seed) throws Exception {
    random = new Random(seed);
    stream =
        loopback.open(
            road(car("a", 0, 0, 30), car("b", -10, 2, 30)).toBuilder().setSteps(12).build());
    for (int action = 0; action < 150; action++) {
      switch (random.nextInt(12)) {
        case 0 -> reconnect();
        case 1, 2 -> catchUp();
        case 3 -> sendBad();
        case 4, 5, 6 -> send(edit());
        default -> send(measurement());
      }
    }
    catchUp();

    Update.Builder calm = Update.newBuilder().setSequence(++sequence).setTime(time + 0.01);
    for (int i = 0; i < players.size(); i++) {
      calm.addStatesBuilder().setId(players.get(i)).addAllState(numbers(20.0 * i, 1, 0, 30));
    }
    Plan plan = stream.plan(calm);
    assertThat(ids(plan)).isEqualTo(players);
    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("parley.seeds", 30));
  }

  private Update.Builder measurement() {
    time += pick(0, 0.01, 0.01, 0.01, 0.2, 5);
    Update.Builder update =
        Update.newBuilder()
            .setTime(time)
            .setBudgetSeconds(pick(0, 1e-9, 5e-4))
            .setDelaySeconds(pick(0, 0, 0.15, 1.2));
    for (String id : players) {
      if (random.nextInt(3) == 0) {
        PlayerState.Builder state =
            update
                .addStatesBuilder()
                .setId(id)
                .addAllState(
                    numbers(
                        random.nextDouble(30),
                        random.nextDouble(-7, 7),
                        0.2 * random.nextGaussian(),
                        random.nextDouble(-1, 37)));
        if (random.nextInt(20) == 0) {
          state.setState(random.nextInt(4), pick(1e6, 1e150, -1.7e308, Double.MIN_VALUE));
        }
      }
    }
    return update;
  }

  private Update.Builder edit() {
    Update.Builder update = measurement().clearStates();
    List<String> after = new ArrayList<>(players);
    if (after.size() > 1 + random.nextInt(4)) {
      update.getEditBuilder().addRemovePlayers(after.remove(random.nextInt(after.size())));
    } else {
      String id = "p" + random.nextInt(6);
      update
          .getEditBuilder()
          .addPutPlayers(car(id, random.nextDouble(60), random.nextDouble(-4, 4), 30));
      if (!after.contains(id)) {
        after.add(id);
      }
    }
    players = after;
    return update;
  }

  private void send(Update.Builder update) throws Exception {
    stream.send(update.setSequence(++sequence));
    owed.add(new Owed(sequence, players));
  }

  private void sendBad() throws Exception {
    Update.Builder update = Update.newBuilder().setSequence(++sequence).setTime(time + 100);
    update.getEditBuilder().addPutPlayers(car("ghost", 0, 0, 0));
    update
        .addStatesBuilder()
        .setId("ghost")
        .addAllState(numbers(0, 0, pick(Double.NaN, Double.NEGATIVE_INFINITY), 0));
    stream.send(update);
    bad.add(sequence);
  }

  private void catchUp() throws Exception {
    while (!owed.isEmpty() || !bad.isEmpty()) {
      ReplanResponse answer = stream.call().read();
      if (answer.hasRejected()) {
        assertThat(bad.remove(answer.getRejected().getSequence())).as("%s", answer).isTrue();
      } else {
        Plan plan = answer.getPlan();
        assertThat(settleThrough(plan.getSequence())).isEqualTo(1 + plan.getSuperseded());
        assertThat(ids(plan)).isEqualTo(settled);
        assertFinite(plan);
        assertThat(plan.getStatus() != CONVERGED || plan.getStats().getMaxViolation() <= 1e-3)
            .isTrue();
      }
    }
  }

  private long settleThrough(long last) {
    long count = 0;
    for (; !owed.isEmpty() && owed.peek().sequence <= last; count++) {
      settled = owed.remove().players;
    }
    return count;
  }

  /**
   * The old stream is dropped or left hanging. What had not reached the session by then is given
   * up.
   */
  private void reconnect() throws Exception {
    if (random.nextBoolean()) {
      stream.drop();
    }
    stream = loopback.resume(stream);
    settleThrough(stream.opened.getLastSequence());
    owed.clear();
    bad.clear();
    players = settled;
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
