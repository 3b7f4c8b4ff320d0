package dev.parley.cli.internal.page;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON that can stand inside a script element: plain ASCII, with no character of HTML's markup. */
public final class PageJson {
  private final StringBuilder json = new StringBuilder();

  private PageJson() {}

  /**
   * Takes maps, iterables, {@code double[]}, strings, numbers and booleans. A number that is not
   * finite becomes null.
   */
  public static String write(Object value) {
    PageJson writer = new PageJson();
    writer.value(value);
    return writer.json.toString();
  }

  private void value(@Nullable Object value) {
    if (value == null || value instanceof Boolean) {
      json.append(value);
    } else if (value instanceof String text) {
      string(text);
    } else if (value instanceof Long || value instanceof Integer) {
      json.append(value);
    } else if (value instanceof Number number) {
      number(number.doubleValue());
    } else if (value instanceof double[] numbers) {
      json.append('[');
      for (double number : numbers) {
        separate();
        number(number);
      }
      json.append(']');
    } else if (value instanceof Iterable<?> items) {
      json.append('[');
      for (Object item : items) {
        separate();
        value(item);
      }
      json.append(']');
    } else if (value instanceof Map<?, ?> fields) {
      json.append('{');
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        separate();
        string(String.valueOf(field.getKey()));
        json.append(':');
        value(field.getValue());
      }
      json.append('}');
    } else {
      throw new IllegalArgumentException("no JSON form for " + value.getClass());
    }
  }

  private void separate() {
    char last = json.charAt(json.length() - 1);
    if (last != '[' && last != '{') {
      json.append(',');
    }
  }

  private void number(double number) {
    String text = Double.isFinite(number) ? Double.toString(number) : "null";
    json.append(text, 0, text.length() - (text.endsWith(".0") ? 2 : 0));
  }

  private void string(String text) {
    json.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || "\"\\<>&".indexOf(c) >= 0) {
        json.append("\\u%04x".formatted((int) c));
      } else {
        json.append(c);
      }
    }
    json.append('"');
  }
}
