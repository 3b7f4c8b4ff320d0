package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.input.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Takes speed limits from traffic signs, and warns of the other signs. */
final class SignReader {
  // Germany (whose codes many maps borrow) and its zones, the USA, Spain, Russia, Argentina,
  // Belgium, France, Greece (with a capital rho) and Croatia.
  private static final Set<String> MAX_SPEED =
      Set.of("274", "274.1", "R2-1", "r301", "3.24", "R15", "C43", "B14", "\u03a1-32", "B31");
  private static final Set<String> RIGHT_OF_WAY =
      Set.of("102", "205", "206", "208", "301", "306", "308", "R1-1", "R1-2", "R1-3", "r1", "r2");

  private SignReader() {}

  /** The limit that each sign sets, in m/s: infinite if it sets none. */
  static Map<Long, Double> speedLimits(XmlElement root, Warnings warnings)
      throws BadInputException {
    Map<Long, Double> limits = new HashMap<>();
    for (XmlElement sign : root.children("trafficSign")) {
      long id = sign.idAttribute("id");
      double limit = Double.POSITIVE_INFINITY;
      for (XmlElement face : sign.children("trafficSignElement")) {
        String code = face.child("trafficSignID").text();
        if (MAX_SPEED.contains(code)) {
          limit = Math.min(limit, limitOn(face, id, warnings));
        } else if (RIGHT_OF_WAY.contains(code)) {
          warnings.add("stop, yield and right-of-way signs are not modelled", "sign " + id);
        } else {
          warnings.add(
              "traffic signs other than speed limits are not modelled",
              "code " + XmlElement.quote(code));
        }
      }
      limits.put(id, limit);
    }
    return limits;
  }

  private static double limitOn(XmlElement face, long id, Warnings warnings)
      throws BadInputException {
    for (XmlElement value : face.children("additionalValue")) {
      if (XmlElement.isNumber(value.text()) && value.number() > 0) {
        return value.number();
      }
    }
    warnings.add("speed limit signs without a speed in m/s are ignored", "sign " + id);
    return Double.POSITIVE_INFINITY;
  }
}
