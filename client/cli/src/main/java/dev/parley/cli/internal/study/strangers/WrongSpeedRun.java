package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.simulation.IdmLaw;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.drivers.Course;
import dev.parley.cli.internal.simulation.drivers.Habits;
import dev.parley.cli.internal.simulation.drivers.Pacing;
import dev.parley.cli.internal.simulation.drivers.Temper;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Stranger;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.math.Vector2D;

/**
 * A car in the next lane starts at the speed that its cost says, but wants 5 to 8 m/s more or less.
 * After 3 s of watching, how well is its place 3 s later known?
 */
public final class WrongSpeedRun {
  private static final int WATCHED_TICKS = 30;
  private static final int AHEAD_TICKS = 30;
  private static final int AHEAD_STEPS = 15;

  /** Distances from where the stranger then was, in metres. */
  public record Misses(double parley, double constantVelocity) {}

  private WrongSpeedRun() {}

  public static Misses drive(ParleyClient client, long seed) {
    Staging stage = new Staging(seed);
    double guessed = stage.between(10, 16);
    double wanted = guessed + (stage.chance(0.5) ? 1 : -1) * stage.between(5, 8);
    stage.ego(new Pose(0, 0, 0), guessed, CourseSketch.lane(-100, 1000, 0), guessed, 1000);
    stage.game.addAllBoundaries(CourseSketch.edges(-100, 1000, -Cars.LANE / 2, 1.5 * Cars.LANE));
    Course lane = CourseSketch.lane(0, 1000, Cars.LANE);
    Habits habits = Habits.of(Temper.BLIND, pace(stage, wanted));
    stage.add(Cars.CAR, lane, stage.between(10, 30), guessed, habits);
    stage.asPlayers = true;
    SceneRun run = new SceneRun(stage, seed, Contender.PARLEY, Map.of());
    Player.Builder misjudged =
        Cars.planned(stage.others.get(0).start(), lane, guessed)
            .setStranger(Stranger.getDefaultInstance());

    List<Update> updates = new ArrayList<>();
    List<Plan> plans = new ArrayList<>();
    List<Vector2D> truth = new ArrayList<>();
    double rate = SceneRun.LOOP.rate();
    try (Session session = client.open(run.game().toBuilder().setPlayers(1, misjudged).build())) {
      new Simulation((WATCHED_TICKS + AHEAD_TICKS + 1) / rate, rate, 0, 0)
          .run(
              run,
              SceneRun.unhurried(session),
              (update, plan, scene) -> {
                updates.add(update);
                plans.add(plan);
                truth.add(scene.others().get(0).pose().position());
              });
    }
    Vector2D reached = truth.get(WATCHED_TICKS + AHEAD_TICKS);
    PlayerPlan predicted = plans.get(WATCHED_TICKS).getPlayers(1);
    PlayerState seen = updates.get(WATCHED_TICKS).getStates(1);
    Pose last = new Pose(seen.getState(0), seen.getState(1), seen.getState(2));
    return new Misses(
        reached.distance(
            new Vector2D(
                predicted.getStates(4 * AHEAD_STEPS), predicted.getStates(4 * AHEAD_STEPS + 1))),
        reached.distance(last.toWorld(seen.getState(3) * AHEAD_TICKS / rate, 0)));
  }

  /** Half close the difference by the intelligent driver model, and half in proportion to it. */
  private static Pacing pace(Staging stage, double wanted) {
    if (stage.chance(0.5)) {
      double rate = stage.between(0.8, 1.5);
      return Pacing.cruising(new IdmLaw(rate, rate, 1, 2), wanted);
    }
    double lag = stage.between(2.5, 5);
    return now -> (wanted - now.self().speed()) / lag;
  }
}
