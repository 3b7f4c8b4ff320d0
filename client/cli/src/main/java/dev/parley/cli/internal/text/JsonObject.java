package dev.parley.cli.internal.text;

import java.util.LinkedHashMap;
import java.util.Map;

/** Keys in the order that they were first put, with values that {@link Json} takes. */
public final class JsonObject {
  final Map<String, Object> fields = new LinkedHashMap<>();

  public JsonObject put(String key, Object value) {
    fields.put(key, value);
    return this;
  }

  public JsonObject putAll(JsonObject other) {
    fields.putAll(other.fields);
    return this;
  }
}
