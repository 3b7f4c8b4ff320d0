package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import java.util.ArrayList;
import java.util.List;

/**
 * Another road user, measured along and across a driver's line.
 *
 * @param ahead from the driver's centre to its own, along the line
 * @param gap between the two bumpers that face each other; negative while they are abreast
 * @param side from the line to its nearer side; negative if it is on the line
 * @param breadth how much room it takes across the line
 * @param speed along the line
 * @param approach its speed toward the line
 * @param angle between its heading and the line, from 0 to π
 */
record Neighbour(
    double ahead,
    double gap,
    double side,
    double breadth,
    double speed,
    double approach,
    double angle) {
  private static final double RANGE = 120;

  /** Those within range of a driver who is at a station of the line. */
  static List<Neighbour> along(ReferenceLine line, double station, Mover self, List<Mover> others) {
    List<Neighbour> neighbours = new ArrayList<>();
    for (Mover other : others) {
      double apart =
          Math.sqrt(other.pose().position().subtract(self.pose().position()).lengthSquared());
      if (apart < RANGE) {
        // Round a bend the way there is longer than the distance.
        FrenetPoint at = line.projectNear(other.pose().position(), station, 2 * apart);
        double turn = Angles.turn(line.poseAt(at.s()).heading(), other.pose().heading());
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        double extent = Math.abs(cos) * other.length() + Math.abs(sin) * other.width();
        double breadth = Math.abs(sin) * other.length() + Math.abs(cos) * other.width();
        double ahead = at.s() - station;
        neighbours.add(
            new Neighbour(
                ahead,
                Math.abs(ahead) - (extent + self.length()) / 2,
                Math.abs(at.offset()) - breadth / 2,
                breadth,
                other.speed() * cos,
                -Math.signum(at.offset()) * other.speed() * sin,
                Math.abs(turn)));
      }
    }
    return neighbours;
  }

  boolean goesTheSameWay() {
    return angle < Math.PI / 4;
  }

  boolean crosses() {
    return !goesTheSameWay() && angle < 3 * Math.PI / 4;
  }
}
