package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.road.commonroad.Sign.Meaning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the traffic signs. */
final class SignReader {
  private SignReader() {}

  /** The faces of each sign, by its id. */
  static Map<Long, List<Sign>> read(XmlElement root, Warnings warnings) throws BadInputException {
    Map<Long, List<Sign>> signs = new HashMap<>();
    for (XmlElement sign : root.children("trafficSign")) {
      long id = sign.idAttribute("id");
      List<Sign> faces = new ArrayList<>();
      for (XmlElement face : sign.children("trafficSignElement")) {
        faces.add(face(face, id, warnings));
      }
      signs.put(id, faces);
    }
    return signs;
  }

  private static Sign face(XmlElement face, long id, Warnings warnings) throws BadInputException {
    String code = face.child("trafficSignID").text();
    String quoted = "code " + XmlElement.quote(code);
    String description = "sign " + id + " with " + quoted;
    Meaning meaning = Sign.meaningOf(code);
    if (meaning == Meaning.SPEED_LIMIT) {
      for (XmlElement value : face.children("additionalValue")) {
        if (XmlElement.isNumber(value.text()) && value.number() > 0) {
          return new Sign(id, meaning, description, value.number());
        }
      }
      warnings.add("speed limit signs without a speed in m/s are ignored", "sign " + id);
      return Sign.unreadable(id, "sign " + id + ", a speed limit without a speed in m/s");
    }
    if (meaning.compareTo(Meaning.DEFAULT_RULE) > 0) {
      warnings.add("signs other than those of speed and right of way are not modelled", quoted);
    }
    return new Sign(id, meaning, description, Double.POSITIVE_INFINITY);
  }
}
