package dev.parley.cli;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Struct;
import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Game;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** One run of the command, which reaches its server over a real loopback socket. */
record Run(int status, String out, String err) {
  static Run parley(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = ParleyCommand.run(new PrintWriter(out), new PrintWriter(err), () -> false, args);
    return new Run(status, out.toString(), err.toString());
  }

  static String example(String name) {
    return Path.of(System.getProperty("parley.examples"), name + ".json").toString();
  }

  /** Writes a changed copy of an example into {@code folder}, and returns its path. */
  static String edited(Path folder, String name, Consumer<Game.Builder> edit) throws IOException {
    Game.Builder game = Game.newBuilder();
    JsonFormat.parser().merge(Files.readString(Path.of(example(name))), game);
    edit.accept(game);
    return Files.writeString(folder.resolve("edited.json"), JsonFormat.printer().print(game))
        .toString();
  }

  Struct json() throws InvalidProtocolBufferException {
    Struct.Builder json = Struct.newBuilder();
    JsonFormat.parser().merge(out, json);
    return json.build();
  }

  /** The number under a path of keys in the JSON output. */
  double number(String... keys) throws InvalidProtocolBufferException {
    Struct object = json();
    for (int i = 0; i < keys.length - 1; i++) {
      object = object.getFieldsOrThrow(keys[i]).getStructValue();
    }
    return object.getFieldsOrThrow(keys[keys.length - 1]).getNumberValue();
  }
}
