package dev.parley.cli.internal.study.strangers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.cli.internal.simulation.Controller;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.simulation.drivers.Course;
import dev.parley.cli.internal.simulation.drivers.DrivenPlayer;
import dev.parley.cli.internal.simulation.drivers.Habits;
import dev.parley.cli.internal.simulation.drivers.Pacing;
import dev.parley.cli.internal.simulation.drivers.Pacing.Moment;
import dev.parley.cli.internal.simulation.drivers.RuleDriver;
import dev.parley.cli.internal.simulation.drivers.Temper;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.v1.Plan;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The scenes are fair, whatever a planner makes of them. */
class StrangerSceneTest {
  private static final int SEEDS = Integer.getInteger("parley.seeds", 5);

  @ParameterizedTest
  @EnumSource
  void brakingEarlyAvoidsContact(StrangerScene scene) {
    for (long seed = 1; seed <= SEEDS; seed++) {
      Staging stage = scene.stage(seed);
      Habits braking = Habits.of(Temper.BLIND, Pacing.toward(0, 3));
      Course lane = Course.ahead(stage.ego.pose());
      RunResult run = drive(stage, lane, braking, 20);
      assertThat(run.collided()).as("contact with seed %s", seed).isFalse();
      assertThat(run.offRoad()).as("off the road with seed %s", seed).isFalse();
    }
  }

  /** It brakes and lets the traffic go by, except where it can simply follow. */
  @ParameterizedTest
  @EnumSource
  void aPatientDriverArrives(StrangerScene scene) {
    for (long seed = 1; seed <= SEEDS; seed++) {
      Staging stage = scene.stage(seed);
      Pacing going = Pacing.cruising(Temper.RUDE.law, stage.wantedSpeed);
      Pacing pace =
          switch (scene) {
            case LEADER -> going;
            case PEDESTRIAN -> now -> someoneCrosses(now) ? -4.5 : going.acceleration(now);
            case LANE_CHANGE -> Pacing.toward(5, 3).until(30, going);
            case CROSSING, MERGE, ROUNDABOUT, NARROW_STREET, LEFT_TURN ->
                Pacing.toward(0, 3).until(32, going);
          };
      RunResult run = drive(stage, wayThrough(scene, stage), Habits.of(Temper.RUDE, pace), 60);
      assertThat(run.passed()).as("seed %s: %s", seed, run).isTrue();
    }
  }

  private static boolean someoneCrosses(Moment now) {
    return now.others().stream()
        .anyMatch(
            other ->
                other.speed() * Math.sin(other.pose().heading()) > 0.3
                    && other.pose().position().getY() < Cars.LANE / 2);
  }

  /** The route, unless that leads into the traffic at once, or through parked cars. */
  private static Course wayThrough(StrangerScene scene, Staging stage) {
    CourseSketch way = new CourseSketch(stage.ego.pose());
    return switch (scene) {
      case MERGE -> way.straight(10).shift(15, Cars.LANE).straight(10).course();
      case LANE_CHANGE -> way.straight(190).shift(50, Cars.LANE).straight(10).course();
      case NARROW_STREET ->
          way.straight(15).shift(15, 2).straight(40).shift(15, -2).straight(10).course();
      default -> stage.route;
    };
  }

  private static RunResult drive(Staging stage, Course course, Habits habits, double seconds) {
    PlayerModel model = PlayerModel.of(stage.game.getPlayers(0).getModel());
    Controller ego = new DrivenPlayer(model, new RuleDriver(stage.ego, course, habits));
    return new SceneRun(stage, 0, Contender.PARLEY, Map.of(Staging.EGO, ego))
        .drive(
            new Simulation(seconds, 10, 0, 0), update -> Plan.getDefaultInstance(), Watcher.NONE);
  }
}
