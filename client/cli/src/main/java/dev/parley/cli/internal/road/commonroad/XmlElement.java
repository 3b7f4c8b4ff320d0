package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.input.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An XML element that knows its place in the file, and reads itself as a number. */
final class XmlElement {
  static final double MAX_MAGNITUDE = 1e9;

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final int MAX_QUOTED = 40;

  private final String place;
  private final int position;
  private final String name;
  private Map<String, String> attributes;
  private final List<XmlElement> children = new ArrayList<>();
  private String text = "";

  /** An error begins with {@code place} and then {@code position}, which is a line or a byte. */
  XmlElement(String place, int position, String name, Map<String, String> attributes) {
    this.place = place;
    this.position = position;
    this.name = name;
    this.attributes = attributes;
  }

  void add(XmlElement child) {
    children.add(child);
  }

  void setText(String text) {
    this.text = text;
  }

  void setAttribute(String key, String value) {
    attributes = new HashMap<>(attributes);
    attributes.put(key, value);
  }

  String name() {
    return name;
  }

  String text() {
    return text;
  }

  List<XmlElement> children() {
    return children;
  }

  List<XmlElement> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  /** The child of a name that may appear at most once. */
  @Nullable XmlElement optionalChild(String childName) throws BadInputException {
    XmlElement found = null;
    for (XmlElement child : children) {
      if (child.name.equals(childName)) {
        if (found != null) {
          throw child.fault("expected one in <" + name + ">, got a second");
        }
        found = child;
      }
    }
    return found;
  }

  XmlElement child(String childName) throws BadInputException {
    XmlElement child = optionalChild(childName);
    if (child == null) {
      throw fault("expected <" + childName + "> inside it, got none");
    }
    return child;
  }

  Optional<String> optionalAttribute(String key) {
    return Optional.ofNullable(attributes.get(key));
  }

  String attribute(String key) throws BadInputException {
    return optionalAttribute(key)
        .orElseThrow(() -> fault("expected the attribute " + key + ", got none"));
  }

  long idAttribute(String key) throws BadInputException {
    String value = attribute(key);
    try {
      return Long.parseLong(value);
    } catch (NumberFormatException e) {
      throw fault("expected a whole number as " + key + ", got " + quote(value));
    }
  }

  double number() throws BadInputException {
    return number(text);
  }

  /** Reads text that belongs to this element. */
  double number(String value) throws BadInputException {
    if (!isNumber(value)) {
      throw fault("expected a number such as 1.5, got " + quote(value));
    }
    double number = Double.parseDouble(value);
    if (Math.abs(number) > MAX_MAGNITUDE) {
      throw fault("expected a number between -1e9 and 1e9, got " + quote(value));
    }
    return number;
  }

  double positiveNumber() throws BadInputException {
    double number = number();
    if (number <= 0) {
      throw fault("expected a number above 0, got " + quote(text));
    }
    return number;
  }

  /** Reads either an exact value or an interval. */
  Interval interval() throws BadInputException {
    XmlElement exact = optionalChild("exact");
    if (exact != null) {
      return new Interval(exact.number(), exact.number());
    }
    if (optionalChild("intervalStart") == null) {
      throw fault("expected <exact> or <intervalStart> inside it, got neither");
    }
    Interval interval =
        new Interval(child("intervalStart").number(), child("intervalEnd").number());
    if (interval.length() < 0) {
      throw fault(
          "expected an interval that ends no sooner than it starts, got %s to %s"
              .formatted(interval.start(), interval.end()));
    }
    return interval;
  }

  Optional<Interval> optionalInterval(String childName) throws BadInputException {
    XmlElement child = optionalChild(childName);
    return child == null ? Optional.empty() : Optional.of(child.interval());
  }

  BadInputException fault(String problem) {
    return new BadInputException(place + position + ": <" + name + ">: " + problem);
  }

  static boolean isNumber(String value) {
    return DECIMAL.matcher(value).matches();
  }

  static String quote(String value) {
    String start = value.length() > MAX_QUOTED ? value.substring(0, MAX_QUOTED) + "..." : value;
    return '"' + start.replaceAll("\\p{Cc}", " ") + '"';
  }
}
