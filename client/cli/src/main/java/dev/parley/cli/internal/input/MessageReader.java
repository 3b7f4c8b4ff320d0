package dev.parley.cli.internal.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import com.google.protobuf.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/**
 * Reads strict JSON into a message, led by its descriptor. Protobuf's own parser lets comments and
 * repeated keys through, and cannot say where a mistake is.
 *
 * <p>A value is refused at its first token, so no file can nest deeper than the schema does.
 */
final class MessageReader {
  /** Three bytes of JSON can become a whole message, so a limit on bytes does not bound memory. */
  static final int MAX_VALUES = 2_000_000;

  private static final JsonFactory JSON = new JsonFactory();

  private final SourceText source;
  private final JsonParser parser;
  private final ObjIntConsumer<String> places;
  private String path = "";
  private int values;

  private MessageReader(SourceText source, JsonParser parser, ObjIntConsumer<String> places) {
    this.source = source;
    this.parser = parser;
    this.places = places;
  }

  /** Fills {@code message}, and tells {@code places} each value's path and offset, in order. */
  static void read(SourceText source, Message.Builder message, ObjIntConsumer<String> places)
      throws BadInputException {
    try (JsonParser parser = JSON.createParser(source.text().toCharArray())) {
      new MessageReader(source, parser, places).document(message);
    } catch (IOException e) {
      throw new UncheckedIOException("text in memory could not be read", e);
    }
  }

  private void document(Message.Builder message) throws IOException, BadInputException {
    try {
      if (parser.nextToken() == null) {
        throw source.faultAt(0, "", "expected a JSON object, got an empty file");
      }
      enter("");
      object(message);
    } catch (JsonProcessingException e) {
      throw SyntaxErrors.explain(source, path, parser, e);
    }
    String text = source.text();
    for (int at = offset() + 1; at < text.length(); at++) {
      if (" \t\r\n".indexOf(text.charAt(at)) < 0) {
        String rest = SourceText.excerpt(text.substring(at).lines().findFirst().orElse(""));
        throw source.faultAt(at, "", "expected the end of the file, got " + rest);
      }
    }
  }

  private void object(Message.Builder message) throws IOException, BadInputException {
    require(JsonToken.START_OBJECT, "an object in { }");
    String parent = path;
    Set<FieldDescriptor> seen = new HashSet<>();
    while (nextName()) {
      FieldDescriptor field = field(message.getDescriptorForType(), parser.currentName());
      String child = child(field.getName());
      path = child;
      if (!seen.add(field)) {
        throw fault("expected this field once, got it a second time");
      }
      int nameOffset = offset();
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        requireOnlyChoice(message, field, nameOffset);
        enter(child);
        if (field.isMapField()) {
          map(message, field);
        } else if (field.isRepeated()) {
          list(message, field);
        } else {
          message.setField(field, value(message, field));
        }
      }
      path = parent;
    }
  }

  private boolean nextName() throws IOException {
    try {
      return parser.nextToken() == JsonToken.FIELD_NAME;
    } catch (JsonProcessingException e) {
      // The parser reads a number or a bare word along with the name before it.
      if (parser.currentToken() == JsonToken.FIELD_NAME) {
        path = child(SourceText.excerpt(parser.currentName()));
      }
      throw e;
    }
  }

  private String child(String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  private void list(Message.Builder message, FieldDescriptor field)
      throws IOException, BadInputException {
    require(JsonToken.START_ARRAY, "a list in [ ]");
    String parent = path;
    for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
      enter(parent + "[" + i + "]");
      message.addRepeatedField(field, value(message, field));
      path = parent;
    }
  }

  private void map(Message.Builder message, FieldDescriptor field)
      throws IOException, BadInputException {
    require(JsonToken.START_OBJECT, "an object in { }");
    String parent = path;
    Set<String> keys = new HashSet<>();
    while (nextName()) {
      String key = parser.currentName();
      enter(child(SourceText.excerpt(key)));
      if (!keys.add(key)) {
        throw fault("expected this name once, got it a second time");
      }
      parser.nextToken();
      Message.Builder entry = message.newBuilderForField(field);
      List<FieldDescriptor> pair = entry.getDescriptorForType().getFields();
      message.addRepeatedField(
          field,
          entry
              .setField(pair.get(0), key)
              .setField(pair.get(1), value(entry, pair.get(1)))
              .build());
      path = parent;
    }
  }

  private Object value(Message.Builder owner, FieldDescriptor field)
      throws IOException, BadInputException {
    if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
      Message.Builder child = owner.newBuilderForField(field);
      object(child);
      return child.build();
    }
    String text = parser.getText();
    Object value = JsonScalars.convert(field, parser.currentToken(), text);
    if (value == null) {
      throw fault("expected " + JsonScalars.expected(field, text) + ", got " + found());
    }
    return value;
  }

  private FieldDescriptor field(Descriptor type, String name) throws BadInputException {
    for (FieldDescriptor field : type.getFields()) {
      if (field.getName().equals(name) || field.getJsonName().equals(name)) {
        return field;
      }
    }
    List<String> names = names(type.getFields());
    String advice =
        Spelling.nearest(name, names)
            .map(nearest -> "did you mean \"" + nearest + "\"?")
            .orElse(
                names.isEmpty() ? "expected {}" : "expected one of " + String.join(", ", names));
    throw fault("unknown field \"" + SourceText.excerpt(name) + "\"; " + advice);
  }

  private void requireOnlyChoice(Message.Builder message, FieldDescriptor field, int nameOffset)
      throws BadInputException {
    OneofDescriptor choice = field.getContainingOneof();
    if (choice != null && message.hasOneof(choice)) {
      throw source.faultAt(
          nameOffset,
          path,
          "expected only one of %s, but %s is already set"
              .formatted(
                  String.join(", ", names(choice.getFields())),
                  message.getOneofFieldDescriptor(choice).getName()));
    }
  }

  private void enter(String child) throws BadInputException {
    path = child;
    places.accept(child, offset());
    if (++values > MAX_VALUES) {
      throw fault("expected at most " + MAX_VALUES + " values in a file, got more");
    }
  }

  private void require(JsonToken token, String expected) throws IOException, BadInputException {
    if (parser.currentToken() != token) {
      throw fault("expected " + expected + ", got " + found());
    }
  }

  private String found() throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> "an object";
      case START_ARRAY -> "a list";
      case VALUE_STRING -> '"' + SourceText.excerpt(parser.getText()) + '"';
      default -> SourceText.excerpt(parser.getText());
    };
  }

  private BadInputException fault(String problem) {
    return source.faultAt(offset(), path, problem);
  }

  private int offset() {
    return (int) parser.currentTokenLocation().getCharOffset();
  }

  private static List<String> names(List<FieldDescriptor> fields) {
    return fields.stream().map(FieldDescriptor::getName).toList();
  }
}
