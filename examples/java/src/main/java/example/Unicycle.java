package example;

/** Stands for a real vehicle. Its state is x, y, heading and speed. */
final class Unicycle {
  static final double TICK_SECONDS = 0.02;
  static final int TICKS = 150;

  private Unicycle() {}

  static void move(double[] state, double yawRate, double acceleration) {
    double heading = state[2] + TICK_SECONDS / 2 * yawRate;
    double speed = state[3] + TICK_SECONDS / 2 * acceleration;
    state[0] += TICK_SECONDS * speed * Math.cos(heading);
    state[1] += TICK_SECONDS * speed * Math.sin(heading);
    state[2] += TICK_SECONDS * yawRate;
    state[3] += TICK_SECONDS * acceleration;
  }
}
