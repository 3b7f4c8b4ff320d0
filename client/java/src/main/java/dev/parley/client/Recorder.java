package dev.parley.client;

import dev.parley.v1.RecordingEntry;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Writes a session's messages to a file, each as it passes. Not thread-safe. */
final class Recorder {
  private final long began = System.nanoTime();
  private @Nullable OutputStream file;

  private Recorder(@Nullable OutputStream file) {
    this.file = file;
  }

  static Recorder none() {
    return new Recorder(null);
  }

  static Recorder create(Path path) throws IOException {
    Files.writeString(path, Recording.HEADER, StandardOpenOption.CREATE_NEW);
    // Unlike a channel's, this stream is not closed by an interrupt of the thread that writes.
    return new Recorder(new FileOutputStream(path.toFile(), true));
  }

  void record(ReplanRequest request) {
    if (file != null) {
      RecordingEntry.Builder entry = RecordingEntry.newBuilder().setRequest(request);
      if (request.hasOpen()) {
        entry.getRequestBuilder().getOpenBuilder().clearResumeToken();
      }
      write(entry, file);
    }
  }

  void record(ReplanResponse response) {
    if (file != null) {
      RecordingEntry.Builder entry = RecordingEntry.newBuilder().setResponse(response);
      if (response.hasOpened()) {
        entry.getResponseBuilder().getOpenedBuilder().clearResumeToken();
      }
      write(entry, file);
    }
  }

  private void write(RecordingEntry.Builder entry, OutputStream to) {
    try {
      entry.setElapsedSeconds((System.nanoTime() - began) / 1e9).build().writeDelimitedTo(to);
    } catch (IOException e) {
      warn(e);
      close();
    }
  }

  void close() {
    try (OutputStream closing = file) {
      file = null;
      if (closing != null) {
        closing.flush();
      }
    } catch (IOException e) {
      warn(e);
    }
  }

  /** A full disk must not stop a vehicle. */
  private static void warn(IOException failure) {
    System.getLogger(Session.class.getName())
        .log(
            System.Logger.Level.WARNING, "The recording has stopped; the session goes on", failure);
  }
}
