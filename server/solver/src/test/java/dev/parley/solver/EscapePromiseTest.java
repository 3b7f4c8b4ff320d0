package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.testing.Street;
import dev.parley.solver.testing.Streets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A feasible escape, followed blindly, touches nobody who keeps within the default assumptions. */
class EscapePromiseTest {
  private static final double BRAKING = 6;
  private static final double ACCELERATION = 2;
  private static final double SPEED_GAIN = 4;
  private static final double REACTION_SECONDS = 0.7;
  private static final double WALKING_SPEED = 1.5;
  private static final double HESITATION_SECONDS = 2.5;
  private static final int FUTURES = 8;

  static Stream<Arguments> runs() {
    return Arrays.stream(Streets.values())
        .flatMap(scene -> Arrays.stream(Street.Ego.values()).map(ego -> Arguments.of(scene, ego)));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void holdsWhateverTheStrangersDo(Streets scene, Street.Ego ego) {
    int seed = 100 + List.of(Street.Ego.values()).indexOf(ego);
    Random random = new Random(seed);
    Street street = scene.build(ego, 1, seed);
    street.noise = 0;
    Street trial = scene.build(ego, 1, seed);
    double stoodAt = Double.NEGATIVE_INFINITY;
    int tried = 0;
    while (street.time < 7) {
      street.measure();
      Plan plan = street.planner.replan(street.time);
      Escape escape = plan.escape().orElseThrow();
      stoodAt = street.ego[3] < 1.1 ? street.time : stoodAt;
      if (escape.feasible() && random.nextInt(escape.binding() ? 2 : 8) == 0) {
        tried++;
        for (int future = 0; future < FUTURES; future++) {
          cast(street, trial, street.time - stoodAt < 4, future, random);
          assertThat(follow(escape.players().get(0), trial))
              .as("least gap from %.1f s, in future %d", street.time, future)
              .isPositive();
        }
      }
      street.drive(plan.players().get(0), 0, street.tick);
    }
    assertThat(tried).isPositive();
  }

  /** The first future is all speeding up, the second all braking, and the rest are mixed. */
  private static void cast(Street now, Street trial, boolean stood, int future, Random random) {
    System.arraycopy(now.ego, 0, trial.ego, 0, 4);
    trial.time = 0;
    trial.others.clear();
    for (Street.Other other : now.others) {
      if (other.length == 0 || !isLedBy(other, now.ego)) {
        double earliest = stood && other.length > 0 && other.speed < 0.5 ? HESITATION_SECONDS : 0;
        double speedsUpAt =
            earliest + (random.nextBoolean() && future > 0 ? random.nextDouble(3) : 0);
        double brakesAt = future == 0 ? 9 : future == 1 ? 0 : random.nextDouble(5);
        Street.Rule rule = new Whim(other.speed, topSpeed(other, now), speedsUpAt, brakesAt);
        trial.add(other.x, other.y, other.heading, other.speed, rule).length = other.length;
      }
    }
  }

  /** One who follows another closely gains no more than closes its gap in four seconds. */
  private static double topSpeed(Street.Other other, Street now) {
    if (other.length == 0) {
      return Math.max(other.speed, WALKING_SPEED);
    }
    double gain = SPEED_GAIN;
    for (Street.Other leader : now.others) {
      double gap = leader.x - other.x - Street.LENGTH;
      if (gap > 0) {
        gain = Math.min(gain, Math.max(0, leader.speed - other.speed) + gap / 4);
      }
    }
    return other.speed + gain;
  }

  /** A walker is taken not to walk into one who stands. */
  private static double follow(PlayerPlan escape, Street trial) {
    boolean walker = trial.others.stream().anyMatch(other -> other.length == 0);
    trial.leastGap = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 40 && !(walker && trial.ego[3] < 0.05); i++) {
      trial.drive(escape, 0.1 * i, 0.1);
    }
    return trial.leastGap;
  }

  private static double ahead(Street.Other other, double[] ego) {
    return (ego[0] - other.x) * Math.cos(other.heading)
        + (ego[1] - other.y) * Math.sin(other.heading);
  }

  private static double aside(Street.Other other, double[] ego) {
    return Math.abs(
        (ego[1] - other.y) * Math.cos(other.heading)
            - (ego[0] - other.x) * Math.sin(other.heading));
  }

  private static boolean isLedBy(Street.Other other, double[] ego) {
    return ahead(other, ego) > 0
        && Math.cos(ego[2] - other.heading) > 0.7
        && aside(other, ego) < 0.75 * Street.WIDTH;
  }

  /**
   * Speeds up, and then brakes hard. Some time after the ego has come into its path it gives up
   * what it has gained, and it brakes for one who drives in its lane.
   */
  private static final class Whim implements Street.Rule {
    private static final double SUBSTEP = 0.02;

    private final double first;
    private final double top;
    private final double speedsUpAt;
    private double brakesAt;
    private double yieldsAt = Double.POSITIVE_INFINITY;

    Whim(double first, double top, double speedsUpAt, double brakesAt) {
      this.first = first;
      this.top = top;
      this.speedsUpAt = speedsUpAt;
      this.brakesAt = brakesAt;
    }

    @Override
    public double apply(Street.Other self, Street street) {
      double[] ego = street.ego;
      double turn = ego[2] - self.heading;
      double across =
          0.5 * Street.WIDTH * (1 + Math.abs(Math.cos(turn)))
              + 0.5 * Street.LENGTH * Math.abs(Math.sin(turn));
      if (self.length > 0 && ahead(self, ego) > 0 && aside(self, ego) < across) {
        yieldsAt = Math.min(yieldsAt, street.time + REACTION_SECONDS);
        if (isLedBy(self, ego)) {
          brakesAt = Math.min(brakesAt, street.time + REACTION_SECONDS);
        }
      }
      double wanted =
          street.time >= brakesAt
              ? 0
              : street.time >= yieldsAt || street.time < speedsUpAt ? first : top;
      return Math.max(-BRAKING, Math.min(ACCELERATION, (wanted - self.speed) / SUBSTEP));
    }
  }
}
