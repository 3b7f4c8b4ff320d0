package dev.parley.client.manual;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.util.JsonFormat;
import dev.parley.client.ParleyClient;
import dev.parley.client.Plans;
import dev.parley.client.Session;
import dev.parley.server.ParleyServer;
import dev.parley.v1.Belief;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Sighting;
import dev.parley.v1.SolveStatus;
import dev.parley.v1.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/java-client.md against a real server, from outside the package. */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("parley.root"));

  private ParleyServer server;
  private String address;
  private Game game;
  private ManualWorld world;

  @BeforeEach
  void start() throws IOException {
    server = ParleyServer.builder().port(0).start();
    address = "127.0.0.1:" + server.port();
    game = read(ROOT.resolve("examples/ramp-merge-mpc.json"));
    world = new ManualWorld(game);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void theClosedLoopMerges() {
    try (ParleyClient client = ParleyClient.connect(address);
        Session session = client.open(game)) {
      while (world.isRunning()) {
        Plan plan = session.replan(world.time(), world.statesById());
        if (plan.getStatus() != SolveStatus.SOLVE_STATUS_CONVERGED) {
          world.warn(plan.getStatus());
        }
        world.apply(plan.getPlayersList());
      }
    }

    assertThat(world.warnings).isZero();
    assertThat(world.statesById().get("merger")[1]).isCloseTo(-0.05, within(0.05));
  }

  @Test
  void theAsynchronousCallAppliesItsPlan() throws Exception {
    try (ParleyClient client = ParleyClient.connect(address);
        Session session = client.open(game)) {
      CompletableFuture<Void> applied =
          session
              .replanAsync(world.time(), world.statesById())
              .thenAccept(plan -> world.apply(plan.getPlayersList()));
      applied.get(60, SECONDS);
    }

    assertThat(world.time()).isEqualTo(game.getDt());
  }

  @Test
  void aVehicleSteersByItsLastPlan() {
    try (ParleyClient client = ParleyClient.connect(address);
        Session session = client.session(game).controlsOnly().open()) {
      Map<String, double[]> states = new HashMap<>(world.statesById());
      states.remove("lead"); // A player that leaves is not measured.
      Update.Builder update = Session.update(world.time(), states);
      update.setBudgetSeconds(0.005).setDelaySeconds(0.02);
      update.getEditBuilder().addRemovePlayers("lead");
      CompletableFuture<Plan> answer = session.replanAsync(update.build());
      assertThat(answer.join().getPlayersCount()).isEqualTo(2);

      session.controlAt("merger", world.time()).ifPresentOrElse(world::steer, world::stop);
    }

    assertThat(world.steering).hasSize(2);
  }

  @Test
  void aSightingGetsABeliefAndTheVehicleAWayOut() throws IOException {
    try (ParleyClient client = ParleyClient.connect(address);
        Session session = client.open(read(ROOT.resolve("client/interop/among-strangers.json")))) {
      Sighting van =
          Sighting.newBuilder().setId("van").setX(25).setSpeed(9).setLength(5).setWidth(2).build();
      Plan plan = session.replan(0, Map.of("ego", new double[] {0, 0, 0, 10}), List.of(van));
      Belief belief = Plans.beliefOf(plan, "van").orElseThrow();
      PlayerPlan wayOut = Plans.escapeOf(plan, "ego").orElseThrow();

      assertThat(belief.getSpeed()).isCloseTo(9, within(2 * belief.getSpeedDeviation()));
      assertThat(wayOut.getControlList()).isEqualTo(plan.getPlayers(0).getControlList());
    }
  }

  @Test
  void oneSolveMovesTheCars() {
    try (ParleyClient client =
        ParleyClient.builder(address).timeout(Duration.ofMinutes(5)).connect()) {
      world.apply(client.solve(game).getPlayersList());
    }

    assertThat(world.statesById().get("lead")[0]).isGreaterThan(game.getPlayers(0).getState(0));
  }

  @Test
  void everyExampleInTheManualIsInThisFile() throws IOException {
    String manual = Files.readString(ROOT.resolve("docs/java-client.md"));
    String source =
        Files.readString(
            ROOT.resolve("client/java/src/test/java/dev/parley/client/manual/ManualTest.java"));

    assertThat(Pattern.compile("(?s)```java\n(.*?)```").matcher(manual).results())
        .isNotEmpty()
        .allSatisfy(block -> assertThat(source).containsIgnoringWhitespaces(block.group(1)));
  }

  static Game read(Path file) throws IOException {
    Game.Builder game = Game.newBuilder();
    JsonFormat.parser().merge(Files.readString(file), game);
    return game.build();
  }

  /** Vehicles that follow the first step of each plan exactly. */
  private static final class ManualWorld {
    private final Map<String, double[]> states = new HashMap<>();
    private final double dt;
    private int ticks;
    int warnings;
    double[] steering = {};

    ManualWorld(Game game) {
      dt = game.getDt();
      game.getPlayersList().forEach(player -> put(player.getId(), player.getStateList()));
    }

    boolean isRunning() {
      return time() < 3;
    }

    double time() {
      return ticks * dt;
    }

    Map<String, double[]> statesById() {
      return states;
    }

    void steer(double[] control) {
      steering = control;
    }

    void stop() {
      steering = new double[0];
    }

    void warn(SolveStatus unused) {
      warnings++;
    }

    void apply(List<PlayerPlan> plans) {
      plans.forEach(plan -> put(plan.getId(), plan.getStatesList().subList(4, 8)));
      ticks++;
    }

    private void put(String id, List<Double> state) {
      states.put(id, state.stream().mapToDouble(Double::doubleValue).toArray());
    }
  }
}
