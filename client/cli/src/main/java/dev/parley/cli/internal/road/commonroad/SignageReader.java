package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.road.commonroad.Signage.Incoming;
import dev.parley.cli.internal.road.commonroad.Signage.Posting;
import dev.parley.cli.internal.road.commonroad.Signage.StopLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.math.Vector2D;

/** Gives each lanelet its stop line, lights and signs, and reads the intersections. */
final class SignageReader {
  private static final double SHORTEST_LINE = 0.01;
  private static final Map<String, Turn> SUCCESSORS =
      Map.of(
          "successorsLeft", Turn.LEFT,
          "successorsStraight", Turn.STRAIGHT,
          "successorsRight", Turn.RIGHT);

  private final Map<Long, List<Sign>> signs;
  private final Map<Long, TrafficLight> lights;
  private final Warnings warnings;

  private SignageReader(
      Map<Long, List<Sign>> signs, Map<Long, TrafficLight> lights, Warnings warnings) {
    this.signs = signs;
    this.lights = lights;
    this.warnings = warnings;
  }

  static Signage read(
      XmlElement root, Map<Long, Lanelet> lanelets, Map<Long, List<Sign>> signs, Warnings warnings)
      throws BadInputException {
    SignageReader reader = new SignageReader(signs, LightReader.read(root), warnings);
    Map<Long, Posting> postings = new HashMap<>();
    for (XmlElement element : root.children("lanelet")) {
      Lanelet lanelet = Objects.requireNonNull(lanelets.get(element.idAttribute("id")));
      postings.put(lanelet.id(), reader.posting(element, lanelet));
    }
    List<Incoming> incomings = new ArrayList<>();
    for (XmlElement intersection : root.children("intersection")) {
      for (XmlElement incoming : intersection.children("incoming")) {
        incomings.add(incoming(incoming));
      }
    }
    return new Signage(postings, incomings);
  }

  private Posting posting(XmlElement element, Lanelet lanelet) throws BadInputException {
    XmlElement line = element.optionalChild("stopLine");
    List<XmlElement> holders = line == null ? List.of(element) : List.of(element, line);
    String place = "lanelet " + lanelet.id();
    List<Sign> ownSigns = new ArrayList<>();
    for (long id : references(holders, "trafficSignRef")) {
      List<Sign> faces = signs.get(id);
      if (faces == null) {
        warnings.add("links to signs that are not in the file are ignored", place);
        faces = List.of(Sign.unreadable(id, "sign " + id + ", which is not in the file"));
      }
      ownSigns.addAll(faces);
    }
    List<TrafficLight> ownLights = new ArrayList<>();
    for (long id : references(holders, "trafficLightRef")) {
      TrafficLight light = lights.get(id);
      if (light == null) {
        warnings.add("links to lights that have no cycle in the file are ignored", place);
        ownSigns.add(Sign.unreadable(id, "light " + id + ", which has no cycle in the file"));
      } else {
        ownLights.add(light);
      }
    }
    return new Posting(
        line == null ? Optional.empty() : Optional.of(stopLine(line, lanelet)),
        ownLights,
        ownSigns);
  }

  private static Set<Long> references(List<XmlElement> holders, String name)
      throws BadInputException {
    Set<Long> ids = new LinkedHashSet<>();
    for (XmlElement holder : holders) {
      for (XmlElement reference : holder.children(name)) {
        ids.add(reference.idAttribute("ref"));
      }
    }
    return ids;
  }

  /** One without points lies at the lanelet's end. Files give the points in either order. */
  private static StopLine stopLine(XmlElement line, Lanelet lanelet) throws BadInputException {
    if (line.children("point").isEmpty()) {
      return lanelet.end();
    }
    List<Vector2D> ends = ShapeReader.points(line, 2);
    Vector2D first = ends.get(0);
    Vector2D second = ends.get(1);
    if (first.distance(second) < SHORTEST_LINE) {
      return lanelet.end();
    }
    ReferenceLine centre = lanelet.centreline();
    Pose lane = centre.poseAt(centre.project(Vectors.between(first, second, 0.5)).s());
    return lane.toLocal(first).getY() >= lane.toLocal(second).getY()
        ? new StopLine(first, second)
        : new StopLine(second, first);
  }

  /** Files disagree on which side isLeftOf names, so the sides are left to the geometry. */
  private static Incoming incoming(XmlElement incoming) throws BadInputException {
    Map<Long, Turn> turns = new HashMap<>();
    for (XmlElement child : incoming.children()) {
      Turn turn = SUCCESSORS.get(child.name());
      if (turn != null) {
        turns.put(child.idAttribute("ref"), turn);
      }
    }
    return new Incoming(references(List.of(incoming), "incomingLanelet"), turns);
  }
}
