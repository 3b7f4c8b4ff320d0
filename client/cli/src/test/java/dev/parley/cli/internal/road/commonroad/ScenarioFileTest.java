package dev.parley.cli.internal.road.commonroad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.input.BadInputException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.math.Vector2D;

class ScenarioFileTest {
  private static final String CAR =
      "<shape><rectangle><length>4</length><width>2</width></rectangle></shape>";
  private static final String AT_REST = exact("orientation", 0) + exact("velocity", 0);

  @TempDir Path folder;

  private static String point(double x, double y) {
    return "<point><x>" + x + "</x><y>" + y + "</y></point>";
  }

  private static String exact(String name, Number value) {
    return "<" + name + "><exact>" + value + "</exact></" + name + ">";
  }

  private static String interval(String name, Number start, Number end) {
    return "<%s><intervalStart>%s</intervalStart><intervalEnd>%s</intervalEnd></%s>"
        .formatted(name, start, end, name);
  }

  private static String state(String name, int step, String position, String more) {
    return "<%s><position>%s</position>%s%s</%s>"
        .formatted(name, position, exact("time", step), more, name);
  }

  private static String lanelet(int id, String more) {
    return "<lanelet id='%s'><leftBound>%s</leftBound><rightBound>%s</rightBound>%s</lanelet>"
        .formatted(id, point(0, 2) + point(50, 2), point(0, -2) + point(50, -2), more);
  }

  private static String sign(int id, String code, String value) {
    return "<trafficSign id='%s'><trafficSignElement><trafficSignID>%s</trafficSignID>"
            .formatted(id, code)
        + "<additionalValue>%s</additionalValue></trafficSignElement></trafficSign>"
            .formatted(value);
  }

  private static String dynamic(String initial, String states) {
    return "<dynamicObstacle id='7'><type>car</type>%s%s<trajectory>%s</trajectory></dynamicObstacle>"
        .formatted(CAR, initial, states);
  }

  private static String problem(int id, String goals) {
    return "<planningProblem id='%s'>%s%s</planningProblem>"
        .formatted(id, state("initialState", 4, point(1, 0), AT_REST), goals);
  }

  /** The body begins on line 3. */
  private static String document(String body) {
    return "<commonRoad commonRoadVersion='2020a' benchmarkID='Straße' timeStepSize='0.5'>\n"
        + lanelet(1, "")
        + "\n"
        + body
        + "\n</commonRoad>";
  }

  private static Scenario read(String body) throws BadInputException {
    return ScenarioFile.parse("s.xml", document(body));
  }

  private static void assertRefused(String body, String message) {
    assertThatThrownBy(() -> read(body))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void centresAnUncertainStateOnItsMiddle() throws Exception {
    String blur = "<circle><radius>1</radius><center><x>5</x><y>6</y></center></circle>";
    String ranges = interval("orientation", 6, 7) + interval("velocity", 2, 4);
    ScenarioObstacle obstacle =
        read("<obstacle id='7'><role>dynamic</role><type>bus</type>%s%s<trajectory/></obstacle>"
                .formatted(CAR, state("initialState", 6, blur, ranges)))
            .obstacles()
            .get(0);

    assertThat(obstacle.type()).isEqualTo("bus");
    assertThat(obstacle.traces().get(0).states())
        .containsExactly(new State(3, new Pose(5, 6, 6.5), 3));
  }

  @Test
  void derivesHeadingAndSpeedFromPositions() throws Exception {
    String states = state("state", 2, point(0, 4), "") + state("state", 1, point(0, 2), "");
    Scenario scenario = read(dynamic(state("initialState", 0, point(0, 0), ""), states));

    assertThat(scenario.obstacles().get(0).traces().get(0).states())
        .containsExactly(
            new State(0, new Pose(0, 0, Math.PI / 2), 4),
            new State(0.5, new Pose(0, 2, Math.PI / 2), 4),
            new State(1, new Pose(0, 4, Math.PI / 2), 4));
  }

  @Test
  void readsAGroupOfShapesWithTheirOwnCentres() throws Exception {
    String shapes =
        "<rectangle><length>4</length><width>1</width><orientation>1.5708</orientation>"
            + "<center><x>10</x><y>0</y></center></rectangle><circle><radius>1</radius></circle>"
            + "<polygon>%s</polygon>".formatted(point(20, 0) + point(24, 0) + point(20, 4));
    ScenarioObstacle obstacle =
        read("<staticObstacle id='7'><shape>%s</shape>%s</staticObstacle>"
                .formatted(shapes, state("initialState", 0, point(0, 0), "")))
            .obstacles()
            .get(0);

    Region body =
        new Region(
            obstacle.traces().stream()
                .map(part -> part.shapeOf(0).placedAt(part.states().get(0).pose()).parts().get(0))
                .toList());

    assertThat(obstacle.isStatic()).isTrue();
    assertThat(List.of(new Vector2D(10, 1.9), new Vector2D(0.9, 0), new Vector2D(21, 1)))
        .allMatch(body::contains);
    assertThat(List.of(new Vector2D(11, 0), new Vector2D(23, 3))).noneMatch(body::contains);
  }

  @Test
  void readsLinksAndSpeedLimitsOfBothVersions() throws Exception {
    List<Lanelet> lanelets =
        read(lanelet(2, "<predecessor ref='1'/><speedLimit>20</speedLimit>")
                + lanelet(
                    3, "<adjacentLeft ref='1' drivingDir='opposite'/><trafficSignRef ref='9'/>")
                + lanelet(4, "<laneletType>sidewalk</laneletType>")
                + sign(9, "R2-1", "11.2"))
            .lanelets();

    assertThat(lanelets.get(0).successors()).containsExactly(2L);
    assertThat(lanelets.get(0).speedLimit()).isEmpty();
    assertThat(lanelets.get(1).speedLimit()).hasValue(20);
    assertThat(lanelets.get(2).speedLimit()).hasValue(11.2);
    assertThat(lanelets.get(2).left()).hasValue(new Lanelet.Neighbour(1, false));
    assertThat(lanelets.get(3).isDrivable()).isFalse();
  }

  @Test
  void pairsUpBoundsOfUnequalCounts() throws Exception {
    String uneven = lanelet(2, "").replace(point(50, 2), point(25, 2) + point(50, 2));

    assertThat(read(uneven).lanelets().get(1).centreline().points())
        .containsExactly(new Vector2D(0, 0), new Vector2D(25, 0), new Vector2D(50, 0));
  }

  @Test
  void readsAnyNumberOfProblemsAndGoals() throws Exception {
    String byTime = "<goalState>" + interval("time", 10, 30) + "</goalState>";
    String byLanelet =
        "<goalState><position><lanelet ref='1'/></position>%s%s%s</goalState>"
            .formatted(
                exact("time", 8), interval("orientation", 3, 3.5), interval("velocity", 0, 5));
    List<PlanningProblem> problems =
        read(problem(1, byTime + byLanelet) + problem(2, byTime)).problems();
    Goal goal = problems.get(0).goals().get(1);

    assertThat(read("").problems()).isEmpty();
    assertThat(problems).hasSize(2);
    assertThat(problems.get(0).start().time()).isEqualTo(2);
    assertThat(problems.get(0).deadline()).isEqualTo(15);
    assertThat(goal.isMetBy(new State(4, new Pose(9, 1, -3), 5))).isTrue();
    assertThat(
            List.of(
                new State(4.5, new Pose(9, 1, -3), 5),
                new State(4, new Pose(9, 3, -3), 5),
                new State(4, new Pose(9, 1, -2.5), 5),
                new State(4, new Pose(9, 1, -3), 6)))
        .noneMatch(goal::isMetBy);
  }

  @Test
  void aProblemWithoutAGoalLastsAsLongAsTheRecords() throws Exception {
    String car =
        dynamic(state("initialState", 0, point(0, 0), ""), state("state", 20, point(9, 0), ""));
    Scenario scenario = read(car + problem(1, ""));

    assertThat(scenario.problems().get(0).deadline()).isEqualTo(10);
    assertThat(scenario.warnings()).anyMatch(warning -> warning.contains("without a goal"));
  }

  @Test
  void namesWhatIsNotModelled() throws Exception {
    Scenario scenario =
        read(
            "<trafficLight id='2'/><weather/><crater>"
                + CAR
                + "</crater>"
                + lanelet(8, "<trafficLightRef ref='2'/><successor ref='99'/>")
                + sign(9, "314", ""));

    assertThat(scenario.unmodelled())
        .containsExactly("unknown elements that take up room are ignored (<crater>)");
    assertThat(scenario.warnings())
        .containsExactlyInAnyOrder(
            scenario.unmodelled().get(0),
            "unknown elements are ignored (<weather>)",
            "links to lights that have no cycle in the file are ignored (lanelet 8)",
            "links to lanelets that are not in the file are ignored (lanelet 8)",
            "signs other than those of speed and right of way are not modelled (code \"314\")");
  }

  @Test
  void namesAnUnknownVersionThatItRefuses() {
    String old = document("<obstacle id='7'/>").replace("2020a", "2017a");

    assertThatThrownBy(() -> ScenarioFile.parse("s.xml", old))
        .hasMessageStartingWith("s.xml:3: <obstacle>: expected")
        .hasMessageContaining("commonRoadVersion \"2017a\"");
  }

  @Test
  void placesAFaultInALight() {
    assertRefused(Scenarios.light(2, "all", "amber"), "s.xml:3: <color>: expected red, redYellow");
    assertRefused(Scenarios.light(2, "up", "red"), "s.xml:3: <direction>: expected left");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "1,5", "5d", "", "1e400"})
  void placesABadNumber(String number) {
    assertRefused(
        lanelet(2, "").replace("<x>50.0", "\n<x>" + number), "s.xml:4: <x>: expected a number");
  }

  @Test
  void placesOtherFaults() {
    String goal = "<goalState>%s<position><lanelet ref='5'/></position></goalState>";

    assertRefused(lanelet(1, ""), "s.xml:3: <lanelet>: expected a new id, got 1 again");
    assertRefused("<lanelet id='2'/>", "s.xml:3: <lanelet>: expected <leftBound> inside it");
    assertRefused("<a></b>", "s.xml:3: expected well-formed XML");
    assertRefused(
        problem(1, goal.formatted(exact("time", 1))),
        "s.xml:3: <lanelet>: expected the id of a lanelet, got 5");
    assertRefused(
        problem(1, goal.formatted(interval("time", 2, 1))),
        "s.xml:3: <time>: expected an interval");
  }

  @Test
  void refusesWhatIsPastALimit() {
    assertRefused("<a>".repeat(XmlTree.MAX_DEPTH), "s.xml:3: expected elements nested at most");
    assertRefused(
        lanelet(2, "").replace("50.0", "5e7"),
        "s.xml:3: <leftBound>: expected a length of at most");
    assertRefused(
        lanelet(2, "").replace(point(0, 2), point(0, 2).repeat(ShapeReader.MAX_CORNERS)),
        "s.xml:3: <leftBound>: expected 2 to 10000 points");
  }

  @Test
  void everyTruncationIsPlaced() {
    String whole = document("");
    for (int length = 0; length < whole.length(); length++) {
      String cut = whole.substring(0, length);
      assertThatThrownBy(() -> ScenarioFile.parse("s.xml", cut))
          .hasMessageMatching("s\\.xml:\\d+: expected .*");
    }
  }

  @Test
  void refusesEntities() throws Exception {
    Path other = Files.writeString(folder.resolve("other.txt"), "20");
    String xml =
        "<!DOCTYPE commonRoad [<!ENTITY e SYSTEM '%s'>]>".formatted(other.toUri())
            + document(lanelet(2, "<speedLimit>&e;</speedLimit>"));

    assertThatThrownBy(() -> ScenarioFile.parse("s.xml", xml))
        .hasMessageStartingWith("s.xml:1: expected no DOCTYPE");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, UTF-8, true",
    "UTF-16LE, UTF-8, true",
    "UTF-16BE, UTF-16, false",
    "UTF-8, UTF-16, false",
    "ISO-8859-1, ISO-8859-1, false"
  })
  void readsAnyEncoding(String actual, String declared, boolean marked) throws Exception {
    String xml =
        (marked ? "\ufeff" : "")
            + "\r\n<?xml version='1.0' encoding='%s'?>".formatted(declared)
            + document("");
    Path file = Files.write(folder.resolve("s.xml"), xml.getBytes(Charset.forName(actual)));

    assertThat(ScenarioFile.read(file).name()).isEqualTo("Straße");
  }
}
