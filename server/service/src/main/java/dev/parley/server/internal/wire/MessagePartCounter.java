package dev.parley.server.internal.wire;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.WireFormat;
import dev.parley.solver.game.InvalidInputException;
import java.io.IOException;

/**
 * Counts the parts of a message before it is parsed: two bytes on the wire can become an object of
 * a hundred.
 */
public final class MessagePartCounter {
  private static final int MOST_PARTS = 200_000;

  private final CodedInputStream input;
  private int parts;

  private MessagePartCounter(byte[] message) {
    input = CodedInputStream.newInstance(message);
  }

  /**
   * Refuses a message with more parts than any game within the limits has.
   *
   * @throws InvalidInputException with the path, less its indexes, at which the count ran over
   */
  public static void require(byte[] message, Descriptor type) throws IOException {
    new MessagePartCounter(message).count(type);
  }

  private void count(Descriptor type) throws IOException {
    for (int tag = input.readTag(); tag != 0; tag = input.readTag()) {
      FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
      if (field == null || WireFormat.getTagWireType(tag) != WireFormat.WIRETYPE_LENGTH_DELIMITED) {
        input.skipField(tag);
      } else if (++parts > MOST_PARTS) {
        throw new InvalidInputException(
            field.getName(),
            "expected at most %s parts in a request, got more; a game may have %s players and %s boundary points"
                .formatted(MOST_PARTS, GameLimits.PLAYERS, GameLimits.POINTS));
      } else if (field.getType() == FieldDescriptor.Type.MESSAGE) {
        countWithin(field);
      } else {
        input.skipField(tag);
      }
    }
  }

  private void countWithin(FieldDescriptor field) throws IOException {
    int outer = input.pushLimit(input.readRawVarint32());
    try {
      count(field.getMessageType());
    } catch (InvalidInputException e) {
      throw e.within(field.getName());
    }
    input.popLimit(outer);
  }
}
