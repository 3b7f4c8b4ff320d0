package dev.parley.cli.internal.road.commonroad;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Where each field of CommonRoad's protobuf form belongs in the tree of its XML form. */
final class ProtobufLayout {
  /** How a field's value is written on the wire. */
  enum Encoding {
    MESSAGE,
    DOUBLE,
    INTEGER,
    STRING
  }

  /**
   * One field of a message.
   *
   * @param path {@code a/b} is a new element b in the message's one element a. {@code b@c} is a new
   *     b with the attribute c. A path that is empty after its last slash makes no new element.
   * @param layout that of a message's own fields
   * @param spelling the XML form's text for an integer
   */
  record Field(String path, Encoding encoding, String layout, LongFunction<String> spelling) {}

  static final String ROOT = "scenario";

  private static final Map<String, Map<Integer, Field>> LAYOUTS = new HashMap<>();

  private static final String OBSTACLE_TYPES =
      "unknown car truck bus bicycle pedestrian priorityVehicle parkedVehicle constructionZone"
          + " train roadBoundary motorcycle taxi building pillar median_strip";
  private static final String LANELET_TYPES =
      "urban country highway driveWay mainCarriageWay accessRamp exitRamp shoulder busLane busStop"
          + " bicycleLane sidewalk crosswalk interstate intersection border parking restricted"
          + " restricted_area unknown";

  // Only the signs that have a meaning here need their codes.
  private static final String GERMAN_SIGNS =
      "1=102 16=205 17=206 18=208 19=209-10 20=209-20 21=209-30 22=211-20 35=242.1 39=245 40=250"
          + " 41=251 47=260 53=267 56=272 57=274 58=274.1 59=274.2 60=275 61=276 63=278 64=280"
          + " 66=282 70=301 71=306 79=325.1";
  private static final String AMERICAN_SIGNS =
      "0=R2-1 1=R3-4 8=R5-1 9=R3-2 10=R3-5R 12=R3-1 17=R3-5L 18=R3-27";
  private static final String SPANISH_SIGNS = "0=r1 1=r2 2=r100 3=r101 7=r301 8=r305";

  static {
    scenario();
    road();
    signs();
    obstacles();
    values();
  }

  private ProtobufLayout() {}

  /** Null for a field that says nothing about a drive. */
  static @Nullable Field field(String layout, int number) {
    return Objects.requireNonNull(LAYOUTS.get(layout)).get(number);
  }

  private static void scenario() {
    new Fields(ROOT)
        .message(1, "", "information")
        .message(4, "lanelet", "lanelet")
        .message(5, "trafficSign", "sign")
        .message(6, "trafficLight", "light")
        .message(7, "intersection", "intersection")
        .message(8, "staticObstacle", "static")
        .message(9, "dynamicObstacle", "dynamic")
        .message(10, "environmentObstacle", "environment")
        .message(11, "phantomObstacle", "phantom")
        .message(12, "planningProblem", "problem");
    new Fields("information")
        .text(1, "@commonRoadVersion")
        .text(2, "@benchmarkID")
        .real(7, "@timeStepSize");
    new Fields("problem")
        .whole(1, "@id")
        .message(2, "initialState", "state")
        .message(3, "goalState", "goal");
    new Fields("goal").message(1, "", "state").whole(2, "position/lanelet@ref");
  }

  private static void road() {
    new Fields("lanelet")
        .whole(1, "@id")
        .message(2, "leftBound", "points")
        .message(3, "rightBound", "points")
        .whole(4, "predecessor@ref")
        .whole(5, "successor@ref")
        .whole(6, "adjacentLeft/@ref")
        .whole(7, "adjacentRight/@ref")
        .choice(8, "adjacentLeft/@drivingDir", "same opposite")
        .choice(9, "adjacentRight/@drivingDir", "same opposite")
        .message(10, "stopLine", "stopLine")
        .choice(11, "laneletType", LANELET_TYPES)
        .whole(13, "userBidirectional")
        .whole(14, "trafficSignRef@ref")
        .whole(15, "trafficLightRef@ref");
    new Fields("stopLine")
        .message(1, "point", "point")
        .whole(3, "trafficSignRef@ref")
        .whole(4, "trafficLightRef@ref");
    new Fields("intersection").whole(1, "@id").message(2, "incoming", "incoming");
    new Fields("incoming")
        .whole(2, "incomingLanelet@ref")
        .whole(3, "successorsRight@ref")
        .whole(4, "successorsStraight@ref")
        .whole(5, "successorsLeft@ref");
  }

  private static void signs() {
    new Fields("sign").whole(1, "@id").message(2, "trafficSignElement", "face");
    Fields face = new Fields("face").text(15, "additionalValue");
    // There is a field for each country, and most know only the speed limit.
    for (int country = 1; country <= 14; country++) {
      face.sign(
          country,
          switch (country) {
            case 1, 2 -> GERMAN_SIGNS;
            case 3 -> AMERICAN_SIGNS;
            case 5 -> SPANISH_SIGNS;
            default -> "0=274";
          });
    }
    new Fields("light")
        .whole(1, "@id")
        .message(2, "cycle/cycleElement", "phase")
        .whole(4, "cycle/timeOffset")
        .choice(5, "direction", "right straight left leftStraight straightRight leftRight all")
        .choice(6, "active", "false true");
    new Fields("phase")
        .whole(1, "duration")
        .choice(2, "color", "red redYellow green yellow inactive");
  }

  private static void obstacles() {
    obstacle("environment");
    obstacle("static").message(4, "initialState", "state");
    obstacle("dynamic")
        .message(4, "initialState", "state")
        .message(5, "", "trajectoryPrediction")
        .message(6, "", "setPrediction");
    new Fields("phantom").whole(1, "@id").message(2, "", "setPrediction");
    new Fields("trajectoryPrediction").message(1, "trajectory", "trajectory");
    new Fields("trajectory").message(2, "state", "state");
    new Fields("setPrediction").message(2, "occupancySet", "occupancies");
    new Fields("occupancies").message(1, "occupancy", "occupancy");
    new Fields("occupancy").message(1, "time", "steps").message(2, "shape", "shape");
    new Fields("state")
        .message(1, "position/point", "point")
        .message(2, "position/", "shape")
        .message(3, "orientation", "reals")
        .message(4, "velocity", "reals")
        .message(13, "velocityY", "reals")
        .message(39, "time", "steps");
  }

  private static Fields obstacle(String layout) {
    return new Fields(layout)
        .whole(1, "@id")
        .choice(2, "type", OBSTACLE_TYPES)
        .message(3, "shape", "shape");
  }

  private static void values() {
    new Fields("point").real(1, "x").real(2, "y");
    new Fields("points").message(1, "point", "point");
    new Fields("shape")
        .message(1, "rectangle", "rectangle")
        .message(2, "circle", "circle")
        .message(3, "polygon", "points")
        .message(4, "shapeGroup", "group");
    new Fields("group").message(1, "", "shape");
    new Fields("rectangle")
        .real(1, "length")
        .real(2, "width")
        .message(3, "center", "point")
        .real(4, "orientation");
    new Fields("circle").real(1, "radius").message(2, "center", "point");
    new Fields("reals").real(1, "exact").message(2, "", "realRange");
    new Fields("realRange").real(1, "intervalStart").real(2, "intervalEnd");
    new Fields("steps").whole(1, "exact").message(2, "", "stepRange");
    new Fields("stepRange").whole(1, "intervalStart").whole(2, "intervalEnd");
  }

  /** Fills in one layout. */
  private static final class Fields {
    private final Map<Integer, Field> fields = new HashMap<>();

    Fields(String layout) {
      LAYOUTS.put(layout, fields);
    }

    Fields message(int number, String path, String layout) {
      return put(number, new Field(path, Encoding.MESSAGE, layout, Long::toString));
    }

    Fields real(int number, String path) {
      return put(number, new Field(path, Encoding.DOUBLE, "", Long::toString));
    }

    Fields text(int number, String path) {
      return put(number, new Field(path, Encoding.STRING, "", Long::toString));
    }

    Fields whole(int number, String path) {
      return put(number, new Field(path, Encoding.INTEGER, "", Long::toString));
    }

    /** The names are those of the values from 0 up. */
    Fields choice(int number, String path, String names) {
      List<String> all = List.of(names.split(" "));
      LongFunction<String> name = i -> i >= 0 && i < all.size() ? all.get((int) i) : "number " + i;
      return put(number, new Field(path, Encoding.INTEGER, "", name));
    }

    void sign(int number, String pairs) {
      Map<Long, String> codes = new HashMap<>();
      Arrays.stream(pairs.split(" "))
          .map(pair -> pair.split("=", 2))
          .forEach(pair -> codes.put(Long.valueOf(pair[0]), pair[1]));
      LongFunction<String> code = i -> codes.getOrDefault(i, "number " + i);
      put(number, new Field("trafficSignID", Encoding.INTEGER, "", code));
    }

    private Fields put(int number, Field field) {
      fields.put(number, field);
      return this;
    }
  }
}
