package dev.parley.cli.internal.report.playback;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.report.page.SavedPage;
import dev.parley.cli.internal.simulation.GameSetup;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.JointState;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.client.Session;
import dev.parley.v1.Belief;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Sighting;
import dev.parley.v1.SolveStatus;
import dev.parley.v1.StrangerRole;
import dev.parley.v1.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Pages of made-up plans, so that every state of the escape comes at a known frame. */
class StrangersReportTest {
  private static final int STEPS = 20;
  private static final String MARKUP = "</script><img src=x>";
  private static final String GAME =
      """
      {"steps": 20, "dt": 0.2,
       "players": [
         {"id": "ego", "model": {"unicycle": {}}, "length": 4.5, "width": 1.8, "state": [0, 0, 0, 8]},
         {"id": "lorry", "model": {"unicycle": {}}, "length": 10, "width": 2.4,
          "state": [-20, 4, 0, 8], "stranger": {}}]}
      """;

  private final PlaybackPage report = new PlaybackPage("parley test");
  private final RunRecorder run = report.addRun("among strangers");

  @BeforeEach
  void open() throws IOException {
    run.open(game());
  }

  private static Game game() throws IOException {
    Game.Builder game = Game.newBuilder();
    JsonFormat.parser().merge(GAME, game);
    return game.build();
  }

  /** Along x at a constant speed, and along y at another. */
  private static PlayerPlan.Builder moving(String id, double x, double y, double vx, double vy) {
    PlayerPlan.Builder part = PlayerPlan.newBuilder().setId(id).addAllControl(List.of(0.0, 0.0));
    for (int step = 0; step <= STEPS; step++) {
      part.addAllStates(List.of(x + 0.2 * step * vx, y + 0.2 * step * vy, Math.atan2(vy, vx), vx));
    }
    return part.addAllControls(Collections.nCopies(2 * STEPS, 0.0));
  }

  private static Belief.Builder belief(double time, StrangerRole role) {
    Belief.Builder belief = Belief.newBuilder().setRole(role).setSpeed(6 + time);
    belief.setSpeedDeviation(2 / (1 + time)).setCourtesy(0.1 + time / 5).setCourtesyDeviation(0.2);
    IntStream.rangeClosed(0, STEPS)
        .forEach(step -> belief.addAlongDeviations(step / 8.0).addAcrossDeviations(step / 25.0));
    return belief;
  }

  private static Sighting car(String id, double x, double y) {
    return Sighting.newBuilder()
        .setId(id)
        .setX(x)
        .setY(y)
        .setSpeed(6)
        .setLength(4)
        .setWidth(2)
        .build();
  }

  private static Update.Builder measured(double time) {
    return Session.update(
        time,
        Map.of(
            "ego", new double[] {8 * time, 0, 0, 8},
            "lorry", new double[] {-20 + 8 * time, 4, 0, 8}));
  }

  private static Update seeing(double time, List<Sighting> sightings) {
    Update.Builder update = measured(time);
    update.getSightingsBuilder().addAllItems(sightings);
    return update.build();
  }

  private static Plan.Builder plan(double time, List<Sighting> sightings, StrangerRole role) {
    Plan.Builder plan = Plan.newBuilder().setStatus(SolveStatus.SOLVE_STATUS_CONVERGED);
    plan.getStatsBuilder().setSolveSeconds(1e-3).setNewtonSteps(2);
    plan.addPlayers(moving("ego", 8 * time, 0, 8, 0));
    plan.addPlayers(
        moving("lorry", -20 + 8 * time, 4, 8, 0)
            .setBelief(belief(time, StrangerRole.STRANGER_ROLE_BYSTANDER)));
    for (Sighting seen : sightings) {
      plan.addPlayers(
          moving(seen.getId(), seen.getX(), seen.getY(), 6, 0).setBelief(belief(time, role)));
    }
    PlayerPlan.Builder braking = moving("ego", 8 * time, 0, 3, 0);
    plan.getEscapeBuilder()
        .setFeasible(true)
        .addPlayerIds("ego")
        .addAllControls(braking.getControlsList())
        .addAllStates(braking.getStatesList());
    return plan;
  }

  /** The car either keeps its lane or cuts in. */
  private static void addBranches(Plan.Builder plan, double time, Sighting car) {
    List<String> names = List.of("<b>keep</b>", "cut in");
    for (int i = 0; i < 2; i++) {
      double probability = i == 0 ? 0.5 + time / 10 : 0.5 - time / 10;
      plan.getPlayersBuilder(2)
          .getBeliefBuilder()
          .addIntentsBuilder()
          .setName(names.get(i))
          .setProbability(probability);
      plan.addBranchesBuilder()
          .setProbability(probability)
          .setCommonSteps(3)
          .putIntents(car.getId(), names.get(i))
          .addPlayers(moving("ego", 8 * time, 0, 8 - 2 * i, -0.5 * i))
          .addPlayers(moving(car.getId(), car.getX(), car.getY(), 6, -1.2 * i));
    }
  }

  private SavedPage data() throws IOException {
    return SavedPage.parse(report.html()).at("runs.0");
  }

  @Test
  void strangersComeAndGoWithTheirBeliefsBranchesAndEscapes() throws IOException {
    for (int tick = 0; tick < 40; tick++) {
      double time = tick / 10.0;
      List<Sighting> seen =
          tick >= 5 && tick < 35 ? List.of(car(MARKUP, 10 + 6 * time, 4)) : List.of();
      Plan.Builder plan = plan(time, seen, StrangerRole.STRANGER_ROLE_PLAYER);
      seen.forEach(car -> addBranches(plan, time, car));
      if (tick >= 10 && tick < 25) {
        plan.getEscapeBuilder().setBinding(true).setFeasible(tick < 20).addAgainst(MARKUP);
      }
      run.tick(seeing(time, seen), plan.build());
    }

    SavedPage data =
        SavedPage.read(Files.writeString(SavedPage.forBrowser("strangers"), report.html()))
            .at("runs.0");

    assertThat(data.actors(4)).containsExactly("player ego", "stranger lorry");
    assertThat(data.actors(5))
        .containsExactly("player ego", "stranger lorry", "stranger " + MARKUP);
    assertThat(data.actors(35)).isEqualTo(data.actors(4));
    SavedPage frame = data.at("frames.10");
    assertThat(frame.number("actors.2.belief.speed.0")).isEqualTo(7);
    assertThat(frame.number("actors.2.spread.3.along")).isEqualTo(2.5);
    assertThat(frame.number("actors.2.spread.3.at.0")).isEqualTo(40);
    assertThat(data.pooled("paths", frame, "escape.ways.0.path").number("20.0")).isEqualTo(20);
    assertThat(data.pooled("paths", frame, "branches.1.ways.1.path").number("20.1"))
        .isEqualTo(-0.8);
  }

  @Test
  void aSightingCountsForClearanceAndGoesOnAsPredictedUntilTheNextList() throws IOException {
    StrangerRole role = StrangerRole.STRANGER_ROLE_OBSTACLE;
    List<Sighting> seen = List.of(car("van", 6.25, 0));
    run.tick(seeing(0, seen), plan(0, seen, role).build());
    run.tick(measured(1).build(), plan(1, List.of(car("van", 15, 0)), role).build());
    run.tick(measured(2).build(), plan(2, List.of(), role).build());

    SavedPage data = data();

    assertThat(data.number("frames.0.actors.0.clearance")).isEqualTo(2);
    assertThat(data.number("frames.1.actors.2.at.0")).isEqualTo(15);
    assertThat(data.at("frames.2.actors.2.stale").value().getBoolValue()).isTrue();
  }

  @Test
  void aSimulatedStrangerIsWhereItTrulyIsAndOneThatWasMissedIsTraffic() throws IOException {
    List<Sighting> seen = List.of(car("van", 7, 0));
    Body body = Body.rectangle(4, 2);
    List<Vehicle> truth =
        List.of(
            Vehicle.of("van", body, new Pose(6.25, 0, 0)),
            Vehicle.of("missed", body, new Pose(50, 0, 0)));

    run.watch(new GameSetup(game()))
        .planned(
            seeing(0, seen),
            plan(0, seen, StrangerRole.STRANGER_ROLE_OBSTACLE).build(),
            new Scene(truth, new JointState(0, 0, List.of(), List.of())));

    SavedPage data = data();
    assertThat(data.actors(0)).endsWith("stranger van", "traffic missed");
    assertThat(data.number("frames.0.actors.2.at.0")).isEqualTo(6.25);
    assertThat(data.number("frames.0.actors.0.clearance")).isEqualTo(2);
  }

  @Test
  void inACrowdOnlyTheNearestArePredictedAndThinningLosesNoMissingEscape() throws IOException {
    List<Sighting> crowd =
        IntStream.range(0, 500).mapToObj(i -> car("car-" + i, 5000 - 10 * i, 8)).toList();
    for (int tick = 0; tick < 120; tick++) {
      Plan.Builder plan = plan(0, crowd, StrangerRole.STRANGER_ROLE_BYSTANDER);
      plan.getEscapeBuilder().setFeasible(tick != 77);
      run.tick(seeing(tick / 1000.0, crowd), plan.build());
    }

    SavedPage data = data();

    assertThat(data.number("stride")).isGreaterThan(1);
    assertThat(
            data.list("frames").stream()
                .mapToDouble(one -> one.number("escape.infeasiblePlans"))
                .sum())
        .isEqualTo(1);
    assertThat(data.list("frames.0.actors"))
        .hasSize(502)
        .filteredOn(actor -> actor.value().getStructValue().containsFields("spread"))
        .hasSize(32)
        .allMatch(actor -> actor.number("at.0") < 320);
  }
}
