package dev.parley.cli.internal.report.playback;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.report.page.SavedPage;
import dev.parley.cli.internal.road.map.Roads;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Point;
import dev.parley.v1.SolveStatus;
import dev.parley.v1.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final double EAST = 691_200;
  private static final double NORTH = 5_334_000;
  private static final String SCENARIO =
      """
      {"steps": 10, "dt": 0.2,
       "players": [
         {"id": "van", "model": {"unicycle": {}}, "length": 6, "width": 2.2, "state": [0, 0, 0, 0]},
         {"id": "ego", "model": {"unicycle": {}}, "length": 4.5, "width": 1.8, "state": [0, 0, 0, 0],
          "cost": {"route": {"points": [{"x": 691180, "y": 5334000}, {"x": 691300, "y": 5334000}]}},
          "obstacles": [{"moving": {"radius": 0.4, "path": [
            {"position": {"x": 691240, "y": 5333994}},
            {"time": 9, "position": {"x": 691240, "y": 5334003}}]}}]}],
       "obstacles": [
         {"sphere": {"center": {"x": 691225, "y": 5333996}, "radius": 1}},
         {"moving": {"name": "bus", "length": 12, "width": 2.5, "path": [
           {"position": {"x": 691270, "y": 5334007}},
           {"time": 9, "position": {"x": 691180, "y": 5334007}}]}}]}
      """;

  private final PlaybackPage report = new PlaybackPage("parley test");
  private final RunRecorder run = report.addRun("a run");

  private static Game game(String json) throws IOException {
    Game.Builder game = Game.newBuilder();
    JsonFormat.parser().merge(json, game);
    return game.build();
  }

  private static Game pair() throws IOException {
    String player =
        "{\"id\": \"%s\", \"model\": {\"unicycle\": {}}, \"radius\": 1, \"state\": [%s, 0, 0, 0]}";
    return game(
        "{\"steps\": 10, \"dt\": 0.2, \"players\": [%s, %s]}"
            .formatted(player.formatted("a", 0), player.formatted("b", 5)));
  }

  /** Straight on, from each measured state. */
  private static Plan.Builder cruise(Update update, int steps) {
    Plan.Builder plan = Plan.newBuilder().setStatus(SolveStatus.SOLVE_STATUS_CONVERGED);
    plan.getStatsBuilder().setSolveSeconds(1e-4).setNewtonSteps(1);
    for (var measured : update.getStatesList()) {
      PlayerPlan.Builder part = plan.addPlayersBuilder().setId(measured.getId());
      for (int step = 0; step <= steps; step++) {
        double speed = measured.getState(3);
        part.addAllStates(
            List.of(measured.getState(0) + 0.2 * step * speed, measured.getState(1), 0.0, speed));
      }
      part.addAllControls(Collections.nCopies(2 * steps, 0.0));
    }
    return plan;
  }

  private static Update update(double time, Map<String, double[]> states) {
    return Session.update(time, states).build();
  }

  private static double[] state(double x, double y, double speed) {
    return new double[] {x, y, 0, speed};
  }

  private static Point onMap(double x, double y) {
    return Point.newBuilder().setX(EAST + x).setY(NORTH + y).build();
  }

  private SavedPage data() throws IOException {
    return SavedPage.parse(report.html()).at("runs.0");
  }

  @Test
  void aScenarioDrawsEachRoadUserOnceAtItsTruePose() throws IOException {
    run.open(game(SCENARIO));

    run.summary(new Fact("Goal", "reached at 5.0 s"));
    run.warn("A traffic light was ignored.");
    Roads roads = new Roads();
    for (int lane = 0; lane < 3; lane++) {
      roads.straight(lane, EAST - 20, EAST + 100, NORTH + 4 * lane);
    }
    run.showRoad(
        "ego",
        List.of(roads.lanelet(0), roads.lanelet(1), roads.lanelet(2)),
        List.of(Roads.goalAt(EAST + 60, NORTH, 10, 3.5)));
    for (int tick = 0; tick <= 50; tick++) {
      double t = tick / 10.0;
      double van = EAST + 12 + 9 * t;
      Update update =
          update(
              t,
              Map.of(
                  "ego",
                  state(EAST + 0.125 + 12 * t, NORTH, 12),
                  "van",
                  state(van, NORTH + 3.5, 9)));
      List<Vehicle> traffic =
          List.of(
              Vehicle.of("van", Body.rectangle(6, 2.2), new Pose(van, NORTH + 3.5, 0)),
              Vehicle.of(
                  "bus", Body.rectangle(12, 2.5), new Pose(EAST + 71 - 10 * t, NORTH + 7, Math.PI)),
              Vehicle.of("walker", Body.round(0.4), new Pose(EAST + 15 + t, NORTH - 4, 0)));
      run.tick(update, cruise(update, 10).build(), traffic, 3 - t / 4);
    }

    SavedPage data =
        SavedPage.read(Files.writeString(SavedPage.forBrowser("scenario"), report.html()))
            .at("runs.0");

    assertThat(data.actors(0))
        .containsExactly("player van", "player ego", "obstacle bus", "obstacle ", "traffic walker");
    assertThat(data.number("frames.0.actors.1.at.0")).isEqualTo(691_200.125);
    assertThat(data.number("frames.0.actors.1.clearance")).isEqualTo(3);
    SavedPage bus = data.at("frames.0.actors.2");
    assertThat(bus.number("at.0")).isEqualTo(EAST + 71);
    assertThat(data.pooled("paths", bus, "path").number("1.0")).isEqualTo(EAST + 50);
    assertThat(data.list("shapes").stream().map(shape -> shape.text("kind")))
        .containsExactly("sphere", "route");
  }

  @Test
  void aLongRunIsThinnedButKeepsItsWorstAndItsEnd() throws IOException {
    run.open(pair());
    for (int tick = 0; tick < 20_000; tick++) {
      boolean bad = tick == 12_345;
      Update update =
          update(tick, Map.of("a", state(tick, 0, 1), "b", state(tick, bad ? 1.5 : 5, 1)));
      Plan.Builder plan = cruise(update, 10);
      if (bad) {
        plan.setStatus(SolveStatus.SOLVE_STATUS_RELAXED);
        plan.getStatsBuilder().setSolveSeconds(0.25).setNewtonSteps(77);
      }
      run.tick(update, plan.build());
    }

    List<SavedPage> frames =
        SavedPage.read(Files.writeString(SavedPage.forBrowser("long"), report.html()))
            .list("runs.0.frames");

    assertThat(frames).hasSizeBetween(500, 1000);
    assertThat(frames.get(frames.size() - 1).number("time")).isEqualTo(19_999);
    assertThat(frames)
        .filteredOn(frame -> frame.number("unconverged") > 0)
        .singleElement()
        .satisfies(
            frame -> {
              assertThat(frame.number("time")).isBetween(12_345.0 - 32, 12_345.0);
              assertThat(frame.number("solveSeconds")).isEqualTo(0.25);
              assertThat(frame.number("newtonSteps")).isEqualTo(77);
              assertThat(frame.number("actors.0.clearance")).isEqualTo(-0.5);
            });
  }

  @Test
  void aRoadThatIsReplacedOnEveryTickStillFitsThePage() throws IOException {
    run.open(pair());
    for (int tick = 0; tick < 600; tick++) {
      double y = tick;
      Update.Builder update = Session.update(tick, Map.of("a", state(0, 0, 1)));
      update
          .getEditBuilder()
          .getBoundariesBuilder()
          .addItemsBuilder()
          .addAllPoints(IntStream.range(0, 1000).mapToObj(x -> onMap(x, y)).toList());
      run.tick(update.build(), cruise(update.build(), 10).build());
    }

    assertThat(report.html().length()).isBetween(3 << 20, 7 << 20);
  }

  @Test
  void aPlayerThatNeitherUpdateNorPlanPlacesIsMarked() throws IOException {
    run.open(pair());
    for (int tick = 0; tick < 2; tick++) {
      Update update = update(tick, Map.of("a", state(tick, 0, 1)));
      run.tick(update, Plan.getDefaultInstance());
    }

    SavedPage data = data();

    assertThat(data.number("frames.0.actors.0.clearance")).isEqualTo(3);
    assertThat(data.number("frames.1.actors.1.at.0")).isEqualTo(5);
    assertThat(data.at("frames.1.actors.1.stale").value().getBoolValue()).isTrue();
    assertThat(data.at("frames.1.actors.0.clearance").value().hasNullValue()).isTrue();
  }
}
