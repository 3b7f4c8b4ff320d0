package dev.parley.cli.internal.road.commonroad;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.road.commonroad.ProtobufLayout.Encoding;
import dev.parley.cli.internal.road.commonroad.ProtobufLayout.Field;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Decodes the protobuf form into the elements of the XML form, under the same limits. */
final class ProtobufTree {
  /** An element that is being filled, and those of its children that several fields share. */
  private record Open(XmlElement element, Map<String, XmlElement> shared) {
    Open(XmlElement element) {
      this(element, new HashMap<>());
    }
  }

  private final String place;
  private final CodedInputStream in;
  private int elements;

  private ProtobufTree(String file, byte[] bytes) {
    place = file + ": byte ";
    in = CodedInputStream.newInstance(bytes);
  }

  static XmlElement parse(String file, byte[] bytes) throws BadInputException {
    ProtobufTree tree = new ProtobufTree(file, bytes);
    XmlElement root = tree.element("commonRoad");
    try {
      tree.message(new Open(root), ProtobufLayout.ROOT, 1);
    } catch (IOException e) {
      throw tree.fault("expected a CommonRoad scenario as protobuf, got a cut or broken message");
    }
    return root;
  }

  private void message(Open open, String layout, int depth) throws IOException, BadInputException {
    if (depth > XmlTree.MAX_DEPTH) {
      throw fault("expected messages nested at most " + XmlTree.MAX_DEPTH + " deep, got more");
    }
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      int number = WireFormat.getTagFieldNumber(tag);
      int wire = WireFormat.getTagWireType(tag);
      Field field = ProtobufLayout.field(layout, number);
      if (field == null
          && wire != WireFormat.WIRETYPE_START_GROUP
          && wire != WireFormat.WIRETYPE_END_GROUP) {
        in.skipField(tag);
      } else if (field != null && wire == wireType(field.encoding())) {
        value(open, field, depth);
      } else if (field != null
          && field.encoding() == Encoding.INTEGER
          && wire == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
        int outer = in.pushLimit(in.readRawVarint32());
        while (!in.isAtEnd()) {
          value(open, field, depth);
        }
        in.popLimit(outer);
      } else {
        throw fault(
            "expected a CommonRoad 2020a scenario as protobuf, got wire type %s in field %s of <%s>"
                .formatted(wire, number, open.element.name()));
      }
    }
  }

  private static int wireType(Encoding encoding) {
    return switch (encoding) {
      case MESSAGE, STRING -> WireFormat.WIRETYPE_LENGTH_DELIMITED;
      case DOUBLE -> WireFormat.WIRETYPE_FIXED64;
      case INTEGER -> WireFormat.WIRETYPE_VARINT;
    };
  }

  private void value(Open open, Field field, int depth) throws IOException, BadInputException {
    String path = field.path();
    int slash = path.indexOf('/');
    int at = path.indexOf('@');
    Open target = slash < 0 ? open : new Open(shared(open, path.substring(0, slash)));
    String name = path.substring(slash + 1, at < 0 ? path.length() : at);
    if (!name.isEmpty()) {
      XmlElement child = element(name);
      target.element.add(child);
      target = new Open(child);
    }
    if (field.encoding() == Encoding.MESSAGE) {
      int outer = in.pushLimit(in.readRawVarint32());
      message(target, field.layout(), depth + 1);
      in.popLimit(outer);
    } else if (at < 0) {
      target.element.setText(text(field));
    } else {
      target.element.setAttribute(path.substring(at + 1), text(field));
    }
  }

  private String text(Field field) throws IOException {
    return switch (field.encoding()) {
      case DOUBLE -> Double.toString(in.readDouble());
      case INTEGER -> field.spelling().apply(in.readInt64());
      case STRING, MESSAGE -> in.readString().strip();
    };
  }

  private XmlElement shared(Open open, String name) throws BadInputException {
    XmlElement child = open.shared.get(name);
    if (child == null) {
      child = element(name);
      open.element.add(child);
      open.shared.put(name, child);
    }
    return child;
  }

  private XmlElement element(String name) throws BadInputException {
    if (++elements > XmlTree.MAX_ELEMENTS) {
      throw fault("expected at most " + XmlTree.MAX_ELEMENTS + " elements, got more");
    }
    return new XmlElement(place, in.getTotalBytesRead(), name, Map.of());
  }

  private BadInputException fault(String problem) {
    return new BadInputException(place + in.getTotalBytesRead() + ": " + problem);
  }
}
