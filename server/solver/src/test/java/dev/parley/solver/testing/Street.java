package dev.parley.solver.testing;

import dev.parley.solver.Plan;
import dev.parley.solver.Planner;
import dev.parley.solver.PlayerPlan;
import dev.parley.solver.SolveStatus;
import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Intent;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.SafetyMargin;
import dev.parley.solver.game.Sighting;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A closed loop among road users with rules of their own, in metres times a scale. It has its own
 * plant and its own test for contact, by points along the outlines.
 */
public final class Street {
  public static final double LENGTH = 4.5;
  public static final double WIDTH = 1.8;
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int SUBSTEPS = 5;

  /** How the steered player is described. */
  public enum Ego {
    UNICYCLE,
    BICYCLE,
    /** With limits on the rates of its controls. */
    SMOOTH_BICYCLE,
    /** With a goal in place of a route, and free to reverse. */
    GOAL_SEEKER,
    POINT
  }

  /** Gives an acceleration. */
  public interface Rule {
    double apply(Other self, Street street);
  }

  /** One who goes straight on. It is a disc if it has no length. */
  public static final class Other {
    public final String id;
    public double x;
    public double y;
    public double heading;
    public double speed;
    public double length = LENGTH;
    public boolean seen = true;
    public List<Intent> intents = List.of();
    public Rule rule;

    Other(String id, double x, double y, double heading, double speed, Rule rule) {
      this.id = id;
      this.x = x;
      this.y = y;
      this.heading = heading;
      this.speed = speed;
      this.rule = rule;
    }
  }

  public final List<Other> others = new ArrayList<>();
  public final Planner planner;

  /** x, y, heading and speed. */
  public final double[] ego;

  public double time;
  public double tick = 0.1;
  public double noise = 1;
  public double leastGap = NONE;
  public double hardestBraking;
  public int replans;
  public int converged;

  private final Ego kind;
  private final double scale;
  private final SplittableRandom random;

  /** The ego begins at (0, y), and wants to drive along the x axis. */
  public Street(
      Ego kind,
      double scale,
      double y,
      double speed,
      double wanted,
      List<double[]> edges,
      long seed) {
    this.kind = kind;
    this.scale = scale;
    ego = new double[] {0, y, 0, speed};
    random = new SplittableRandom(seed);
    planner = new Planner(game(wanted, edges));
  }

  public static List<double[]> lane() {
    return List.of(new double[] {-500, -1.75, 900, -1.75}, new double[] {900, 1.75, -500, 1.75});
  }

  public List<Point> points(double... xy) {
    return IntStream.range(0, xy.length / 2)
        .mapToObj(i -> new Point(scale * xy[2 * i], scale * xy[2 * i + 1], 0))
        .toList();
  }

  private Game game(double wanted, List<double[]> edges) {
    double perSquare = 1 / (scale * scale);
    Route route =
        Route.builder()
            .points(points(-500, 0, 900, 0))
            .speed(scale * wanted)
            .weights(perSquare, kind == Ego.POINT ? 0 : 5, perSquare)
            .build();
    Cost.Builder cost =
        Cost.builder().controlWeights(kind == Ego.POINT ? perSquare : 10, perSquare);
    Limits.Builder limits =
        Limits.builder().controlMin(-0.6, -6 * scale).controlMax(0.6, 2.5 * scale);
    Player.Builder player =
        Player.builder().id("ego").state(state()).size(scale * LENGTH, scale * WIDTH);
    player.model(
        kind == Ego.BICYCLE || kind == Ego.SMOOTH_BICYCLE
            ? Model.bicycle(1.4 * scale, 1.4 * scale)
            : Model.unicycle());
    switch (kind) {
      case GOAL_SEEKER ->
          cost.goal(0, 0, 0, scale * wanted).stateWeights(0, perSquare, 5, perSquare);
      case POINT -> {
        cost.route(route);
        player.model(Model.doubleIntegrator(2)).size(0, 0).radius(0.5 * scale * WIDTH);
        limits.controlMin(-6 * scale, -4 * scale).controlMax(2.5 * scale, 4 * scale);
      }
      default -> {
        cost.route(route);
        limits.stateMin(-NONE, -NONE, -NONE, 0);
      }
    }
    if (kind == Ego.SMOOTH_BICYCLE) {
      limits.controlRateMin(-0.7, -15 * scale).controlRateMax(0.7, 15 * scale);
    }
    return Game.builder()
        .steps(20)
        .dt(0.2)
        .clearanceBetweenSteps(true)
        .safetyMargin(new SafetyMargin(0.3 * scale, 0))
        .boundaries(edges.stream().map(edge -> Boundary.of(points(edge))).toList())
        .players(List.of(player.cost(cost.build()).limits(limits.build()).build()))
        .build();
  }

  private double[] state() {
    return kind == Ego.POINT
        ? new double[] {
          scale * ego[0],
          scale * ego[1],
          scale * ego[3] * Math.cos(ego[2]),
          scale * ego[3] * Math.sin(ego[2])
        }
        : new double[] {scale * ego[0], scale * ego[1], ego[2], scale * ego[3]};
  }

  public Other add(double x, double y, double heading, double speed, Rule rule) {
    others.add(new Other("other" + others.size(), x, y, heading, speed, rule));
    return others.get(others.size() - 1);
  }

  /** Tells the planner what there is to see. */
  public void measure() {
    planner.measure("ego", state());
    planner.sight(others.stream().filter(other -> other.seen).map(this::sighting).toList());
  }

  private Sighting sighting(Other other) {
    boolean disc = other.length == 0;
    return new Sighting(
        other.id,
        scale * (other.x + noise * 0.05 * random.nextGaussian()),
        scale * (other.y + noise * 0.05 * random.nextGaussian()),
        other.heading + noise * 0.005 * random.nextGaussian(),
        scale * (other.speed + noise * 0.1 * random.nextGaussian()),
        disc ? 0.3 * scale : 0,
        scale * other.length,
        disc ? 0 : scale * WIDTH,
        other.intents);
  }

  /** One tick. The plan is the planner's own, until the next. */
  public Plan step() {
    measure();
    Plan plan = planner.replan(time);
    replans++;
    converged += plan.status() == SolveStatus.CONVERGED ? 1 : 0;
    drive(plan.players().get(0), 0, tick);
    return plan;
  }

  public void run(double seconds) {
    while (time < seconds - 1e-9) {
      step();
    }
  }

  /** Applies a plan from some seconds into it. */
  public void drive(PlayerPlan plan, double from, double seconds) {
    int substeps = SUBSTEPS * (int) Math.ceil(seconds / 0.1 - 1e-9);
    double h = seconds / substeps;
    for (int i = 0; i < substeps; i++, time += h) {
      int row = Math.min(19, (int) ((from + (i + 0.5) * h) / 0.2));
      double[] rates =
          others.stream().mapToDouble(other -> other.rule.apply(other, this)).toArray();
      moveEgo(plan.control(row, 0), plan.control(row, 1) / scale, h);
      for (int j = 0; j < rates.length; j++) {
        Other other = others.get(j);
        double next = Math.max(0, other.speed + h * Math.max(-6, Math.min(2.5, rates[j])));
        other.x += 0.5 * h * (other.speed + next) * Math.cos(other.heading);
        other.y += 0.5 * h * (other.speed + next) * Math.sin(other.heading);
        other.speed = next;
        leastGap = Math.min(leastGap, gapTo(other));
      }
    }
  }

  private void moveEgo(double first, double second, double h) {
    if (kind == Ego.POINT) {
      double vx = ego[3] * Math.cos(ego[2]);
      double vy = ego[3] * Math.sin(ego[2]);
      ego[0] += h * (vx + 0.5 * h * first / scale);
      ego[1] += h * (vy + 0.5 * h * second);
      ego[2] = Math.atan2(vy + h * second, vx + h * first / scale);
      ego[3] = Math.hypot(vy + h * second, vx + h * first / scale);
      return;
    }
    boolean bicycle = kind == Ego.BICYCLE || kind == Ego.SMOOTH_BICYCLE;
    double slip = bicycle ? Math.atan(0.5 * Math.tan(first)) : 0;
    double speed = ego[3] + 0.5 * h * second;
    double turn = h * (bicycle ? speed * Math.sin(slip) / 1.4 : first);
    ego[0] += h * speed * Math.cos(ego[2] + slip + 0.5 * turn);
    ego[1] += h * speed * Math.sin(ego[2] + slip + 0.5 * turn);
    ego[2] += turn;
    ego[3] += h * second;
    hardestBraking = Math.max(hardestBraking, -second);
  }

  private double gapTo(Other other) {
    double radius = other.length == 0 ? 0.3 : 0;
    if (kind == Ego.POINT) {
      return toOutline(ego[0], ego[1], other) - radius - 0.5 * WIDTH;
    }
    double least = Math.hypot(ego[0] - other.x, ego[1] - other.y);
    for (int i = -10; i <= 10 && least < LENGTH + other.length; i++) {
      for (int j = -4; j <= 4; j += Math.abs(i) == 10 ? 1 : 8) {
        double along = i * LENGTH / 20;
        double across = j * WIDTH / 8;
        double x = ego[0] + along * Math.cos(ego[2]) - across * Math.sin(ego[2]);
        double y = ego[1] + along * Math.sin(ego[2]) + across * Math.cos(ego[2]);
        least = Math.min(least, toOutline(x, y, other) - radius);
      }
    }
    return least;
  }

  private static double toOutline(double x, double y, Other other) {
    double along =
        (x - other.x) * Math.cos(other.heading) + (y - other.y) * Math.sin(other.heading);
    double across =
        (y - other.y) * Math.cos(other.heading) - (x - other.x) * Math.sin(other.heading);
    double halfWidth = other.length == 0 ? 0 : 0.5 * WIDTH;
    return Math.hypot(
        Math.max(0, Math.abs(along) - 0.5 * other.length),
        Math.max(0, Math.abs(across) - halfWidth));
  }

  /**
   * The intelligent driver model along the x axis.
   *
   * @param notices the ego counts as ahead of it from this offset inward
   */
  public static Rule following(double wanted, double headway, double notices) {
    return (self, street) -> {
      double gap = NONE;
      double speed = 0;
      for (Other other : street.others) {
        if (other.x > self.x && other.x - self.x < gap && other.y == self.y) {
          gap = other.x - self.x;
          speed = other.speed;
        }
      }
      double free = 1.5 * (1 - Math.pow(self.speed / wanted, 4));
      double behindOther = free - pressure(self, gap, speed, headway);
      boolean ahead = street.ego[0] > self.x + LENGTH && Math.abs(street.ego[1] - self.y) < notices;
      return ahead
          ? Math.min(
              behindOther, free - pressure(self, street.ego[0] - self.x, street.ego[3], headway))
          : behindOther;
    };
  }

  private static double pressure(Other self, double centres, double ahead, double headway) {
    double wanted = 2 + Math.max(0, self.speed * (headway + (self.speed - ahead) / 4));
    return 1.5 * Math.pow(wanted / Math.max(0.1, centres - LENGTH), 2);
  }
}
