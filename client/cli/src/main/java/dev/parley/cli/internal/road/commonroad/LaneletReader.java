package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.input.BadInputException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.math.Vector2D;

/** Reads the lanelets. Maps are cut from larger ones, so a link to nowhere is only a warning. */
final class LaneletReader {
  static final int MAX_LANELETS = 20_000;
  static final int MAX_LENGTH = 50_000;

  private final Map<Long, XmlElement> elements = new LinkedHashMap<>();
  private final Map<Long, Set<Long>> successors = new HashMap<>();
  private final Map<Long, List<Sign>> signs;
  private final Warnings warnings;

  private LaneletReader(Map<Long, List<Sign>> signs, Warnings warnings) {
    this.signs = signs;
    this.warnings = warnings;
  }

  static Map<Long, Lanelet> read(XmlElement root, Map<Long, List<Sign>> signs, Warnings warnings)
      throws BadInputException {
    LaneletReader reader = new LaneletReader(signs, warnings);
    reader.index(root);
    reader.link();
    Map<Long, Lanelet> lanelets = new LinkedHashMap<>();
    for (Map.Entry<Long, XmlElement> entry : reader.elements.entrySet()) {
      lanelets.put(entry.getKey(), reader.lanelet(entry.getKey(), entry.getValue()));
    }
    return lanelets;
  }

  private void index(XmlElement root) throws BadInputException {
    for (XmlElement lanelet : root.children("lanelet")) {
      long id = lanelet.idAttribute("id");
      if (elements.put(id, lanelet) != null) {
        throw lanelet.fault("expected a new id, got " + id + " again");
      }
      if (elements.size() > MAX_LANELETS) {
        throw lanelet.fault("expected at most " + MAX_LANELETS + " lanelets, got more");
      }
    }
    if (elements.isEmpty()) {
      throw root.fault("expected <lanelet> inside it, got none");
    }
  }

  /** Either end of a link is enough to state it. */
  private void link() throws BadInputException {
    for (Map.Entry<Long, XmlElement> entry : elements.entrySet()) {
      long id = entry.getKey();
      for (XmlElement successor : entry.getValue().children("successor")) {
        if (resolves(successor, id)) {
          successorsOf(id).add(successor.idAttribute("ref"));
        }
      }
      for (XmlElement predecessor : entry.getValue().children("predecessor")) {
        if (resolves(predecessor, id)) {
          successorsOf(predecessor.idAttribute("ref")).add(id);
        }
      }
    }
  }

  private Set<Long> successorsOf(long id) {
    return successors.computeIfAbsent(id, key -> new LinkedHashSet<>());
  }

  private boolean resolves(XmlElement reference, long from) throws BadInputException {
    boolean known = elements.containsKey(reference.idAttribute("ref"));
    if (!known) {
      warnings.add("links to lanelets that are not in the file are ignored", "lanelet " + from);
    }
    return known;
  }

  private Lanelet lanelet(long id, XmlElement lanelet) throws BadInputException {
    List<Vector2D> left = bound(lanelet.child("leftBound"));
    List<Vector2D> right = bound(lanelet.child("rightBound"));
    if (left.size() != right.size()) {
      ReferenceLine leftLine = new ReferenceLine(left);
      ReferenceLine rightLine = new ReferenceLine(right);
      Set<Double> fractions = new TreeSet<>(cornerFractions(leftLine));
      fractions.addAll(cornerFractions(rightLine));
      left = fractions.stream().map(f -> leftLine.pointAt(f * leftLine.length())).toList();
      right = fractions.stream().map(f -> rightLine.pointAt(f * rightLine.length())).toList();
    }
    if (!lanelet.children("userBidirectional").isEmpty()) {
      warnings.add("two-way lanelets are driven only in their own direction", "lanelet " + id);
    }
    return new Lanelet(
        id,
        left,
        right,
        List.copyOf(successorsOf(id)),
        neighbour(lanelet.optionalChild("adjacentLeft"), id),
        neighbour(lanelet.optionalChild("adjacentRight"), id),
        lanelet.children("laneletType").stream().map(XmlElement::text).collect(Collectors.toSet()),
        speedLimit(lanelet));
  }

  private static List<Vector2D> bound(XmlElement bound) throws BadInputException {
    List<Vector2D> points = ShapeReader.points(bound, 2);
    double length = new ReferenceLine(points).length();
    if (length > MAX_LENGTH) {
      throw bound.fault(
          "expected a length of at most %s m, got %s m".formatted(MAX_LENGTH, Math.round(length)));
    }
    return points;
  }

  private static List<Double> cornerFractions(ReferenceLine line) {
    return IntStream.range(0, line.points().size())
        .mapToObj(i -> line.arcLengthOf(i) / line.length())
        .toList();
  }

  private Optional<Lanelet.Neighbour> neighbour(@Nullable XmlElement adjacent, long from)
      throws BadInputException {
    if (adjacent == null || !resolves(adjacent, from)) {
      return Optional.empty();
    }
    String direction = adjacent.attribute("drivingDir");
    if (!direction.equals("same") && !direction.equals("opposite")) {
      throw adjacent.fault(
          "expected \"same\" or \"opposite\" as drivingDir, got " + XmlElement.quote(direction));
    }
    return Optional.of(
        new Lanelet.Neighbour(adjacent.idAttribute("ref"), direction.equals("same")));
  }

  private OptionalDouble speedLimit(XmlElement lanelet) throws BadInputException {
    double limit = Double.POSITIVE_INFINITY;
    XmlElement stated = lanelet.optionalChild("speedLimit");
    // Some converters write "inf" or 0 for a lanelet that has no limit.
    if (stated != null && !stated.text().equalsIgnoreCase("inf") && stated.number() > 0) {
      limit = stated.number();
    }
    for (XmlElement reference : lanelet.children("trafficSignRef")) {
      for (Sign sign : signs.getOrDefault(reference.idAttribute("ref"), List.of())) {
        limit = Math.min(limit, sign.speedLimit());
      }
    }
    return Double.isFinite(limit) ? OptionalDouble.of(limit) : OptionalDouble.empty();
  }
}
