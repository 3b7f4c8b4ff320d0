package dev.parley.solver.testing;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded scenes for a {@link Street}, in each of which braking early avoids all contact. */
public enum Streets {
  /** A car that heeds nobody keeps its speed, speeds up, or stops short and waits. */
  CROSSING {
    @Override
    public Street build(Street.Ego ego, double scale, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      double speed = random.nextDouble(8, 13);
      double own = random.nextDouble(8, 13);
      Street street = new Street(ego, scale, 0, speed, speed, Street.lane(), seed);
      double change = random.nextDouble(0.3, 2.5);
      Street.Rule rule =
          switch ((int) (seed % 3)) {
            case 0 -> (self, at) -> 0;
            case 1 -> (self, at) -> at.time > change && self.speed < own + 4 ? 2 : 0;
            default ->
                (self, at) ->
                    self.speed * self.speed > 6 * (-6 - self.y)
                        ? -self.speed * self.speed / Math.max(0.1, 2 * (-6 - self.y)) - 0.05
                        : 0;
          };
      street.add(4 * speed, -own * random.nextDouble(3.7, 4.3), Math.PI / 2, own, rule);
      return street;
    }
  },

  /**
   * The ego's lane ends beside a queue whose gaps are too short. Some give way once it edges over.
   */
  MERGE {
    @Override
    public Street build(Street.Ego ego, double scale, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      double speed = random.nextDouble(3, 6);
      List<double[]> edges =
          List.of(
              new double[] {-500, -5.25, 35, -5.25, 45, -1.75, 900, -1.75}, Street.lane().get(1));
      Street street = new Street(ego, scale, -3.5, speed, speed + 2, edges, seed);
      double x = random.nextDouble(14, 24);
      for (int car = 0; car < 8; car++) {
        double headway = random.nextDouble(0.3, 0.6);
        x -= car == 0 ? 0 : Street.LENGTH + 1.1 * (2 + headway * speed);
        street.add(
            x,
            0,
            0,
            speed,
            Street.following(
                car == 0 ? speed : speed + 3, headway, random.nextBoolean() ? 3 : 1.75));
      }
      return street;
    }
  },

  /** A slower car ahead stops as hard as it may, and then drives on. Another follows. */
  LEADER {
    @Override
    public Street build(Street.Ego ego, double scale, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      double speed = random.nextDouble(6, 25);
      double change = random.nextDouble(4, 7);
      Street street = new Street(ego, scale, 0, speed, speed + 5, Street.lane(), seed);
      street.add(
          random.nextDouble(15, 25),
          0,
          0,
          speed,
          (self, at) -> at.time < change ? 0 : at.time < change + 6 ? -6 : 2);
      street.add(-10 - 1.5 * speed, 0, 0, speed, Street.following(speed + 3, 1.2, 1.75));
      return street;
    }
  },

  /** A walker steps out when the ego can just stop. */
  WALKER {
    @Override
    public Street build(Street.Ego ego, double scale, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      double speed = random.nextDouble(7, 13);
      double pace = random.nextDouble(1, 1.8);
      double warning = 3 + speed * (speed / 12 + random.nextDouble(0.4, 1.2));
      Street street = new Street(ego, scale, 0, speed, speed, Street.lane(), seed);
      street.add(
                  45,
                  -random.nextDouble(2.2, 3),
                  Math.PI / 2,
                  0,
                  (self, at) -> self.x - at.ego[0] < warning && self.speed < pace ? 2 : 0)
              .length =
          0;
      return street;
    }
  },

  /** The ego's route is in a lane of faster cars that heed nobody. Its own lane goes on. */
  BLIND_LANE {
    @Override
    public Street build(Street.Ego ego, double scale, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      double speed = random.nextDouble(10, 20);
      double theirs = speed + random.nextDouble(0, 3);
      List<double[]> edges = List.of(new double[] {-500, -5.25, 900, -5.25}, Street.lane().get(1));
      Street street = new Street(ego, scale, -3.5, speed, theirs + 0.5, edges, seed);
      for (double x = random.nextDouble(5, 25); x > -40; x -= random.nextDouble(10, 30)) {
        street.add(x, 0, 0, theirs, (self, at) -> 0);
      }
      return street;
    }
  };

  public abstract Street build(Street.Ego ego, double scale, long seed);
}
