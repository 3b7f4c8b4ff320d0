package dev.parley.cli.internal.input;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.Descriptors.FieldDescriptor;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The proto3 JSON mapping of the scalar types that a game has. */
final class JsonScalars {
  private static final Pattern DECIMAL = Pattern.compile("-?\\d++(\\.\\d++)?([eE][-+]?\\d++)?");

  private JsonScalars() {}

  /** The field's value, or null where the token is not what {@link #expected} says. */
  static @Nullable Object convert(FieldDescriptor field, JsonToken token, String text) {
    return switch (field.getJavaType()) {
      case STRING -> token == JsonToken.VALUE_STRING ? text : null;
      case DOUBLE -> real(text);
      case INT -> whole(text);
      case BOOLEAN -> token.isBoolean() ? token == JsonToken.VALUE_TRUE : null;
      case ENUM -> choice(field, token, text);
      default -> throw unmapped(field);
    };
  }

  static String expected(FieldDescriptor field, String text) {
    boolean tooLarge = DECIMAL.matcher(text).matches() && Math.abs(Double.parseDouble(text)) > 2e9;
    return switch (field.getJavaType()) {
      case STRING -> "text in double quotes";
      case BOOLEAN -> "true or false, without quotes";
      case DOUBLE -> tooLarge ? "a number within ±1.8e308" : "a number" + infinityHint(text);
      case INT -> tooLarge ? "a whole number within ±" + Integer.MAX_VALUE : "a whole number";
      case ENUM ->
          "one of "
              + field.getEnumType().getValues().stream()
                  .skip(1)
                  .map(value -> '"' + value.getName() + '"')
                  .collect(joining(", "));
      default -> throw unmapped(field);
    };
  }

  private static @Nullable Object choice(FieldDescriptor field, JsonToken token, String text) {
    Integer number = token == JsonToken.VALUE_NUMBER_INT ? whole(text) : null;
    return number == null
        ? field.getEnumType().findValueByName(text)
        : field.getEnumType().findValueByNumber(number);
  }

  private static String infinityHint(String text) {
    return text.matches("(?i)[-+]?inf(inity)?") ? ", \"Infinity\" or \"-Infinity\"" : "";
  }

  /** The mapping allows any number to be quoted. */
  private static @Nullable Double real(String text) {
    if (text.equals("Infinity") || text.equals("-Infinity") || text.equals("NaN")) {
      return Double.valueOf(text);
    }
    if (!DECIMAL.matcher(text).matches()) {
      return null;
    }
    double value = Double.parseDouble(text);
    return Double.isFinite(value) ? value : null;
  }

  private static @Nullable Integer whole(String text) {
    Double value = real(text);
    return value != null && value.doubleValue() == value.intValue() ? value.intValue() : null;
  }

  private static IllegalStateException unmapped(FieldDescriptor field) {
    return new IllegalStateException("no JSON mapping for the type of " + field.getFullName());
  }
}
