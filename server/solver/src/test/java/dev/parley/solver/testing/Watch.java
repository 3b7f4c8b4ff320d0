package dev.parley.solver.testing;

import dev.parley.solver.Planner;
import dev.parley.solver.PlayerPlan;
import dev.parley.solver.game.Belief;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Sighting;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A planner that stands far off and sees cars drive by. It is told and asked in metres. */
public final class Watch {
  /** Goes east from (x, y), at a speed that is given for each time. */
  public record Car(double x, double y, DoubleUnaryOperator speed) {
    public static Car at(DoubleUnaryOperator speed) {
      return new Car(0, 0, speed);
    }

    /** Its acceleration depends on the time and its speed, for the first ten seconds. */
    public static Car driven(double first, DoubleBinaryOperator law) {
      double[] speeds = new double[1001];
      speeds[0] = first;
      for (int i = 1; i < speeds.length; i++) {
        speeds[i] = speeds[i - 1] + 0.01 * law.applyAsDouble(0.01 * i, speeds[i - 1]);
      }
      return at(time -> speeds[(int) Math.min(1000, Math.round(100 * time))]);
    }

    public double xAt(double time) {
      int pieces = 1 + (int) (20 * time);
      double sum = 0;
      for (int i = 0; i < pieces; i++) {
        sum += speed.applyAsDouble((i + 0.5) * time / pieces);
      }
      return x + sum * time / pieces;
    }
  }

  /**
   * How the cars are seen.
   *
   * @param noise 1 stands for 0.05 m, 0.005 rad and 0.1 m/s
   * @param metre the length in the game that stands for a metre
   */
  public record Sensor(double hertz, double noise, double metre) {
    public static final Sensor USUAL = new Sensor(10, 1, 1);
    public static final Sensor EXACT = new Sensor(10, 0, 1);
  }

  private static final double DT = 0.2;

  private final Sensor sensor;
  private final List<Car> cars;
  private final Random random;
  private final Planner planner;

  /** Sees the same, to show what only the escape reads. */
  private final Tracker tracker;

  private List<PlayerPlan> players = List.of();
  private List<Sighting> seen = List.of();
  private int ticks = -1;

  public Watch(Sensor sensor, long seed, Car... cars) {
    this.sensor = sensor;
    this.cars = List.of(cars);
    random = new Random(seed);
    double metre = sensor.metre;
    Player.Builder ego = Roads.car("ego", 0, 1000, 0, 0).size(4.5 * metre, 1.5 * metre);
    Game game = Roads.game(ego).dt(DT).build();
    planner = new Planner(game);
    tracker = new Tracker(game);
  }

  public double time() {
    return ticks / sensor.hertz;
  }

  public Watch until(double end) {
    while (time() < end - 1e-9) {
      tick();
    }
    return this;
  }

  public void tick() {
    ticks++;
    seen = new ArrayList<>();
    double metre = sensor.metre;
    for (Car car : cars) {
      seen.add(
          new Sighting(
              "car" + seen.size(),
              metre * (car.xAt(time()) + noise(0.05)),
              metre * (car.y + noise(0.05)),
              noise(0.005),
              metre * (car.speed.applyAsDouble(time()) + noise(0.1)),
              0,
              4.5 * metre,
              1.8 * metre,
              List.of()));
    }
    planner.sight(seen);
    players = planner.replan(time()).players();
    tracker.sight(time(), seen);
    tracker.advance(time(), 0, List.of());
  }

  private double noise(double deviation) {
    return sensor.noise * deviation * random.nextGaussian();
  }

  /** The first car's, as is all that follows. */
  public PlayerPlan forecast() {
    return players.get(1);
  }

  public Belief belief() {
    return forecast().stranger().orElseThrow().belief();
  }

  private double foretold(double ahead, int component) {
    return forecast().state((int) Math.round(ahead / DT), component) / sensor.metre;
  }

  public double speedIn(double ahead) {
    return foretold(ahead, 3);
  }

  public double alongMiss(double ahead) {
    return foretold(ahead, 0) - cars.get(0).xAt(time() + ahead);
  }

  public double acrossMiss(double ahead) {
    return foretold(ahead, 1) - cars.get(0).y;
  }

  public double constantVelocityMiss(double ahead) {
    Sighting last = seen.get(0);
    return (last.x() + ahead * last.speed()) / sensor.metre - cars.get(0).xAt(time() + ahead);
  }

  public double speed() {
    return user().speed() / sensor.metre;
  }

  public double acceleration() {
    return user().acceleration() / sensor.metre;
  }

  private RoadUser user() {
    return tracker.listed.get(0);
  }
}
