package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.road.commonroad.TrafficLight.Aspect;
import dev.parley.cli.internal.road.commonroad.TrafficLight.Phase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the traffic lights. */
final class LightReader {
  static final int MAX_PHASES = 10_000;

  private LightReader() {}

  /** By id. An active light without a cycle is left out, since nobody can say what it shows. */
  static Map<Long, TrafficLight> read(XmlElement root) throws BadInputException {
    Map<Long, TrafficLight> lights = new HashMap<>();
    for (XmlElement light : root.children("trafficLight")) {
      long id = light.idAttribute("id");
      XmlElement cycle = light.optionalChild("cycle");
      XmlElement offset = cycle == null ? null : cycle.optionalChild("timeOffset");
      List<Phase> phases = isActive(light) ? phases(cycle) : List.of(new Phase(Aspect.INACTIVE, 1));
      if (!phases.isEmpty()) {
        long start = offset == null ? 0 : steps(offset);
        if (lights.put(id, new TrafficLight(id, turns(light), phases, start)) != null) {
          throw light.fault("expected a new id, got " + id + " again");
        }
      }
    }
    return lights;
  }

  private static boolean isActive(XmlElement light) throws BadInputException {
    XmlElement active = light.optionalChild("active");
    return active == null
        || switch (active.text().toLowerCase(Locale.ROOT)) {
          case "true", "1" -> true;
          case "false", "0" -> false;
          default -> throw unexpected(active, "true or false");
        };
  }

  private static List<Phase> phases(@Nullable XmlElement cycle) throws BadInputException {
    List<Phase> phases = new ArrayList<>();
    for (XmlElement phase :
        cycle == null ? List.<XmlElement>of() : cycle.children("cycleElement")) {
      XmlElement duration = phase.child("duration");
      long steps = steps(duration);
      if (steps < 0) {
        throw unexpected(duration, "0 or more time steps");
      }
      if (steps > 0) {
        phases.add(new Phase(aspect(phase.child("color")), steps));
      }
      if (phases.size() > MAX_PHASES) {
        throw phase.fault("expected at most " + MAX_PHASES + " in a cycle, got more");
      }
    }
    return phases;
  }

  private static long steps(XmlElement element) throws BadInputException {
    double steps = element.number();
    if (steps != Math.rint(steps)) {
      throw unexpected(element, "a whole number of time steps");
    }
    return (long) steps;
  }

  private static Aspect aspect(XmlElement colour) throws BadInputException {
    return switch (colour.text()) {
      case "red" -> Aspect.RED;
      case "redYellow" -> Aspect.RED_YELLOW;
      case "green" -> Aspect.GREEN;
      case "yellow" -> Aspect.YELLOW;
      case "inactive" -> Aspect.INACTIVE;
      default -> throw unexpected(colour, "red, redYellow, green, yellow or inactive");
    };
  }

  private static Set<Turn> turns(XmlElement light) throws BadInputException {
    XmlElement direction = light.optionalChild("direction");
    if (direction == null) {
      return Set.of(Turn.values());
    }
    return switch (direction.text()) {
      case "left" -> Set.of(Turn.LEFT);
      case "straight" -> Set.of(Turn.STRAIGHT);
      case "right" -> Set.of(Turn.RIGHT);
      case "leftStraight" -> Set.of(Turn.LEFT, Turn.STRAIGHT);
      case "straightRight" -> Set.of(Turn.STRAIGHT, Turn.RIGHT);
      case "leftRight" -> Set.of(Turn.LEFT, Turn.RIGHT);
      case "all" -> Set.of(Turn.values());
      default ->
          throw unexpected(
              direction, "left, straight, right, leftStraight, straightRight, leftRight or all");
    };
  }

  private static BadInputException unexpected(XmlElement element, String expected) {
    return element.fault("expected " + expected + ", got " + XmlElement.quote(element.text()));
  }
}
