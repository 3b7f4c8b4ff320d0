package dev.parley.cli.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes one line of JSON. A value is a {@link JsonObject}, a map, an iterable, a {@code double[]},
 * a string, a number, a boolean, or an optional of one of those.
 */
public final class Json {
  private static final JsonFactory PLAIN = new JsonFactory();
  private static final JsonFactory EMBEDDED =
      new JsonFactoryBuilder()
          .characterEscapes(new MarkupEscapes())
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
          .build();

  private Json() {}

  public static String write(Object value) {
    return write(PLAIN, value);
  }

  /** With the names of the .proto, and with the fields that are at their default. */
  public static String writeMessage(Message message) throws InvalidProtocolBufferException {
    return JsonFormat.printer()
        .preservingProtoFieldNames()
        .alwaysPrintFieldsWithNoPresence()
        .omittingInsignificantWhitespace()
        .print(message);
  }

  /**
   * Fit to stand inside a script element: plain ASCII, with no character of HTML's markup. Whole
   * numbers have no decimals, and one that is not finite becomes null.
   */
  public static String writeEmbeddable(Object value) {
    return write(EMBEDDED, value);
  }

  private static String write(JsonFactory factory, Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = factory.createGenerator(text)) {
      generate(json, value, factory == EMBEDDED);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void generate(JsonGenerator json, @Nullable Object value, boolean embedded)
      throws IOException {
    if (value instanceof Double number && embedded) {
      String text = Double.isFinite(number) ? number.toString() : "null";
      json.writeNumber(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text);
    } else if (value instanceof Optional<?> optional) {
      generate(json, optional.orElse(null), embedded);
    } else if (value instanceof JsonObject object) {
      generate(json, object.fields, embedded);
    } else if (value instanceof double[] numbers) {
      generate(json, Arrays.stream(numbers).boxed().toList(), embedded);
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        generate(json, item, embedded);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        generate(json, field.getValue(), embedded);
      }
      json.writeEndObject();
    } else {
      json.writeObject(value);
    }
  }

  private static final class MarkupEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      return IntStream.range(0, 128)
          .map(c -> c < ' ' || c > '~' || "\"\\<>&".indexOf(c) >= 0 ? ESCAPE_STANDARD : ESCAPE_NONE)
          .toArray();
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return null;
    }
  }
}
