package dev.parley.cli.internal.output;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;

/** A message for programs. */
public final class MessageJson {
  private MessageJson() {}

  /** With the names of the .proto, and with the fields that are at their default. */
  public static String line(Message message) throws InvalidProtocolBufferException {
    return JsonFormat.printer()
        .preservingProtoFieldNames()
        .alwaysPrintFieldsWithNoPresence()
        .omittingInsignificantWhitespace()
        .print(message);
  }
}
