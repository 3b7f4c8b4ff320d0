package dev.parley.cli.internal.road.commonroad;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.math.Vector2D;

/** Small scenarios for tests, with a time step of 0.1 s: the stored ones, and pieces of others. */
public final class Scenarios {
  public static final String CAR =
      "<shape><rectangle><length>4</length><width>2</width></rectangle></shape>";

  /** The arms of the crossroads, anticlockwise. Each has lanelets with ids from its own up. */
  public static final long SOUTH = 10;

  public static final long EAST = 20;
  public static final long WEST = 40;

  private Scenarios() {}

  public static String stored(String name) throws IOException {
    try (InputStream in = Scenarios.class.getResourceAsStream("/scenarios/" + name + ".xml")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
  }

  public static Scenario parse(String xml) throws BadInputException {
    return ScenarioFile.parse("s.xml", xml);
  }

  public static String document(String body) {
    return "<commonRoad commonRoadVersion='2020a' benchmarkID='ZAM_Test-1' timeStepSize='0.1'>"
        + body
        + "</commonRoad>";
  }

  public static String point(Vector2D at) {
    return "<point><x>%s</x><y>%s</y></point>".formatted(at.getX(), at.getY());
  }

  public static String box(double x, double y, double length, double width) {
    return "<rectangle><length>%s</length><width>%s</width><center><x>%s</x><y>%s</y></center></rectangle>"
        .formatted(length, width, x, y);
  }

  /** It is 4 m wide. */
  public static String lanelet(long id, String more, Pose... centre) {
    return "<lanelet id='%s'><leftBound>%s</leftBound><rightBound>%s</rightBound>%s</lanelet>"
        .formatted(id, bound(centre, 2), bound(centre, -2), more);
  }

  private static String bound(Pose[] centre, double left) {
    return Arrays.stream(centre)
        .map(at -> point(at.toWorld(0, left)))
        .collect(Collectors.joining());
  }

  /** Along the x axis. */
  public static String straight(long id, double from, double to, String more) {
    return lanelet(id, more, new Pose(from, 0, 0), new Pose(to, 0, 0));
  }

  public static String ref(String name, long id) {
    return "<%s ref='%s'/>".formatted(name, id);
  }

  public static String sign(long id, String code, String value) {
    return "<trafficSign id='%s'><trafficSignElement><trafficSignID>%s</trafficSignID><additionalValue>%s</additionalValue></trafficSignElement></trafficSign>"
        .formatted(id, code, value);
  }

  /** Each colour lasts 10 s. */
  public static String light(long id, String direction, String... colours) {
    String cycle =
        Arrays.stream(colours)
            .map(
                "<cycleElement><duration>100</duration><color>%s</color></cycleElement>"::formatted)
            .collect(Collectors.joining());
    return "<trafficLight id='%s'><cycle>%s</cycle><direction>%s</direction></trafficLight>"
        .formatted(id, cycle, direction);
  }

  /** It is recorded at each of the steps, where a function of the time has it. */
  public static String mover(
      long id, String type, String shape, IntStream steps, DoubleFunction<Pose> at) {
    List<String> states =
        steps
            .mapToObj(
                step ->
                    "<position>%s</position><orientation><exact>%s</exact></orientation><time><exact>%s</exact></time>"
                        .formatted(
                            point(at.apply(step / 10.0).position()),
                            at.apply(step / 10.0).heading(),
                            step))
            .toList();
    return "<dynamicObstacle id='%s'><type>%s</type>%s<initialState>%s</initialState><trajectory>%s</trajectory></dynamicObstacle>"
        .formatted(
            id,
            type,
            shape,
            states.get(0),
            states.stream()
                .skip(1)
                .map("<state>%s</state>"::formatted)
                .collect(Collectors.joining()));
  }

  /** Four arms of 100 m that end 8 m from the origin. The XML is added to an arm's way in. */
  public static String crossroads(Map<Long, String> signs) {
    StringBuilder xml = new StringBuilder();
    for (long arm = SOUTH; arm <= WEST; arm += 10) {
      Pose frame = new Pose(0, 0, Math.PI / 2 * arm / 10);
      Pose stop = in(frame, -8, -2, 0);
      xml.append(lanelet(arm, signs.getOrDefault(arm, ""), in(frame, -108, -2, 0), stop));
      xml.append(lanelet(arm + 1, "", in(frame, -8, 2, Math.PI), in(frame, -108, 2, Math.PI)));
      for (Turn turn : Turn.values()) {
        List<Long> way = way(arm, turn);
        Pose[] centre =
            IntStream.rangeClosed(0, 16)
                .mapToObj(i -> through(frame, turn, i / 16.0))
                .toArray(Pose[]::new);
        xml.append(
            lanelet(way.get(1), ref("predecessor", arm) + ref("successor", way.get(2)), centre));
      }
    }
    return xml.toString();
  }

  /** The lanelets of the crossroads from an arm on. */
  public static List<Long> way(long arm, Turn turn) {
    long quarters = List.of(Turn.RIGHT, Turn.STRAIGHT, Turn.LEFT).indexOf(turn) + 1L;
    return List.of(arm, arm + 1 + quarters, (arm - 10 + 10 * quarters) % 40 + 11);
  }

  private static Pose through(Pose frame, Turn turn, double share) {
    double angle = share * Math.PI / 2;
    return switch (turn) {
      case STRAIGHT -> in(frame, 16 * share - 8, -2, 0);
      case LEFT -> in(frame, 10 * Math.sin(angle) - 8, 8 - 10 * Math.cos(angle), angle);
      case RIGHT -> in(frame, 6 * Math.sin(angle) - 8, 6 * Math.cos(angle) - 8, -angle);
    };
  }

  private static Pose in(Pose frame, double ahead, double left, double heading) {
    return new Pose(frame.toWorld(ahead, left), frame.heading() + heading);
  }
}
