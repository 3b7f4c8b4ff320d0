package dev.parley.solver.testing;

import dev.parley.solver.Plan;
import dev.parley.solver.Planner;
import dev.parley.solver.SolveStatus;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** One car in a closed loop, on a road of one curvature that leaves the origin along the x axis. */
public final class Lap {
  public static final double LENGTH = 4.5;
  public static final double WIDTH = 1.8;
  public static final double TICK = 0.1;
  public static final double DT = 0.2;
  public static final int STEPS = 20;
  private static final double NONE = Double.POSITIVE_INFINITY;

  public final Planner planner;

  /** x, y, heading and speed. */
  public final double[] state;

  public double time;
  public double hardestBraking;
  public int unconverged;

  private final double curvature;
  private final boolean amongStrangers;

  public Lap(Route.Builder route, double curvature, double speed, boolean amongStrangers) {
    this.curvature = curvature;
    this.amongStrangers = amongStrangers;
    state = new double[] {0, 0, 0, speed};
    planner = new Planner(game(route, limits(), speed));
  }

  /** From one distance along the road to another. */
  public static Route.Builder road(double curvature, double from, double to, double speed) {
    List<Point> points =
        IntStream.rangeClosed(0, (int) (to - from))
            .mapToObj(i -> pointAt(curvature, from + i))
            .toList();
    return Route.builder().points(points).speed(speed).weights(2, 5, 1);
  }

  private static Point pointAt(double curvature, double s) {
    return curvature == 0
        ? new Point(s, 0, 0)
        : new Point(
            Math.sin(curvature * s) / curvature, (1 - Math.cos(curvature * s)) / curvature, 0);
  }

  public static Limits.Builder limits() {
    return Limits.builder().controlMin(-1, -6).controlMax(1, 2.5).stateMin(-NONE, -NONE, -NONE, 0);
  }

  public static Game game(Route.Builder route, Limits.Builder limits, double speed) {
    Player car =
        Player.builder()
            .id("ego")
            .model(Model.unicycle())
            .size(LENGTH, WIDTH)
            .state(0, 0, 0, speed)
            .cost(Cost.builder().controlWeights(5, 1).route(route.build()).build())
            .limits(limits.build())
            .build();
    return Game.builder().steps(STEPS).dt(DT).players(List.of(car)).build();
  }

  /** Of its front, along the road. On a bend that holds for less than a whole turn. */
  public double front() {
    double turned = Math.atan2(state[0], 1 / curvature - state[1]);
    double middle =
        curvature == 0 ? state[0] : (turned < -0.1 ? turned + 2 * Math.PI : turned) / curvature;
    return middle + LENGTH / 2;
  }

  public Plan step() {
    planner.measure("ego", state);
    if (amongStrangers) {
      planner.sight(List.of());
    }
    Plan plan = planner.replan(time);
    unconverged += plan.status() == SolveStatus.CONVERGED ? 0 : 1;
    double yawRate = plan.players().get(0).control(0, 0);
    double acceleration = plan.players().get(0).control(0, 1);
    hardestBraking = Math.max(hardestBraking, -acceleration);
    double travel = TICK * (state[3] + 0.5 * TICK * acceleration);
    state[0] += travel * Math.cos(state[2] + 0.5 * TICK * yawRate);
    state[1] += travel * Math.sin(state[2] + 0.5 * TICK * yawRate);
    state[2] += TICK * yawRate;
    state[3] += TICK * acceleration;
    time += TICK;
    return plan;
  }

  /** Gives up after a minute. */
  public void driveUntil(BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      if (time > 60) {
        throw new AssertionError("still at " + front() + " m, at " + state[3] + " m/s");
      }
      step();
    }
  }
}
