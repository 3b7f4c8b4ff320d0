package dev.parley.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/** Writes a CommonRoad scenario on a straight street along x, with a time step of 0.5 s. */
final class Street {
  static final double LEFT_LANE = 3.5;
  private static final int STEPS = 40;

  private final StringBuilder body = new StringBuilder();
  private int nextId = 100;

  /** The ego's lane is at y = 0. */
  static Street withOneLane() {
    return new Street().lanelet(1, -50, 300, 0, "");
  }

  static Street withTwoLanes(boolean oncoming) {

    Street street = new Street().lanelet(1, -50, 300, 0, adjacent("Left", 2, oncoming));
    return oncoming
        ? street.lanelet(2, 300, -50, LEFT_LANE, adjacent("Left", 1, true))
        : street.lanelet(2, -50, 300, LEFT_LANE, adjacent("Right", 1, false));
  }

  private static String adjacent(String side, int id, boolean oncoming) {
    return "<adjacent%s ref='%d' drivingDir='%s'/>"
        .formatted(side, id, oncoming ? "opposite" : "same");
  }

  private Street lanelet(int id, double from, double to, double y, String links) {
    double left = Math.copySign(LEFT_LANE / 2, to - from);
    body.append(
        "<lanelet id='%d'><leftBound>%s%s</leftBound><rightBound>%s%s</rightBound>%s</lanelet>"
            .formatted(
                id,
                point(from, y + left),
                point(to, y + left),
                point(from, y - left),
                point(to, y - left),
                links));
    return this;
  }

  Street parked(double x, double y) {
    body.append(
        "<staticObstacle id='%d'><type>parkedVehicle</type>%s<initialState>%s</initialState></staticObstacle>"
            .formatted(nextId++, rectangle(), state(0, x, y, 0, 0)));
    return this;
  }

  /** A car whose x is a function of time. */
  Street car(double y, DoubleUnaryOperator x) {
    return moving(
        "car",
        rectangle(),
        step -> {
          double t = step / 2.0;
          return state(
              step,
              x.applyAsDouble(t),
              y,
              0,
              (x.applyAsDouble(t + 1e-6) - x.applyAsDouble(t)) / 1e-6);
        });
  }

  /** A round pedestrian who crosses from the right at 1 m/s. */
  Street walker(double x, double y) {
    return moving(
        "pedestrian",
        "<shape><circle><radius>0.4</radius></circle></shape>",
        step -> state(step, x, y + step / 2.0, Math.PI / 2, 1));
  }

  private Street moving(String type, String shape, IntFunction<String> states) {
    body.append(
        "<dynamicObstacle id='%d'><type>%s</type>%s<initialState>%s</initialState><trajectory>"
            .formatted(nextId++, type, shape, states.apply(0)));
    for (int step = 1; step <= STEPS; step++) {
      body.append("<state>").append(states.apply(step)).append("</state>");
    }
    body.append("</trajectory></dynamicObstacle>");
    return this;
  }

  /** From the origin, to a goal 10 m long in the ego's lane that is open between two times. */
  Street problem(int id, double speed, double goalX, int opens, int closes) {
    body.append(
"""
<planningProblem id='%d'><initialState>%s</initialState><goalState><position><rectangle>
<length>10</length><width>3</width><center><x>%s</x><y>0</y></center></rectangle></position>
<time><intervalStart>%d</intervalStart><intervalEnd>%d</intervalEnd></time>
</goalState></planningProblem>
"""
            .formatted(id, state(0, 0, 0, 0, speed), goalX, 2 * opens, 2 * closes));
    return this;
  }

  String writeTo(Path folder) throws IOException {
    String xml =
        "<commonRoad commonRoadVersion='2020a' benchmarkID='street' timeStepSize='0.5'>"
            + body
            + "</commonRoad>";
    return Files.writeString(folder.resolve("street.xml"), xml).toString();
  }

  private static String rectangle() {
    return "<shape><rectangle><length>4.5</length><width>1.8</width></rectangle></shape>";
  }

  private static String state(int step, double x, double y, double heading, double speed) {
    return "<position>%s</position><orientation><exact>%s</exact></orientation>"
            .formatted(point(x, y), heading)
        + "<time><exact>%d</exact></time><velocity><exact>%s</exact></velocity>"
            .formatted(step, speed);
  }

  private static String point(double x, double y) {
    return "<point><x>%s</x><y>%s</y></point>".formatted(x, y);
  }
}
