package dev.parley.client;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.parley.v1.RecordingEntry;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a file that {@link Session.Builder#record} has written. Not thread-safe. */
public final class Recording implements Closeable {
  static final String HEADER = "parley-recording 1\n";

  private static final int LARGEST_ENTRY_BYTES = 32 << 20;

  private final InputStream input;
  private long offset = HEADER.length();
  private boolean cutOff;

  private Recording(InputStream input) {
    this.input = input;
  }

  /**
   * Opens a recording at its first entry.
   *
   * @throws IOException if the file cannot be read, or is no recording that this release knows
   */
  public static Recording open(Path file) throws IOException {
    Recording recording = new Recording(new BufferedInputStream(Files.newInputStream(file)));
    try {
      String header = new String(recording.input.readNBytes(HEADER.length()), US_ASCII);
      if (!HEADER.startsWith(header)) {
        throw new IOException(
            header.matches("(?s)parley-recording ([2-9]|1\\d).*")
                ? "this recording is from a later release of Parley"
                : "expected a recording, which begins with \"" + HEADER.strip() + "\"");
      }
      recording.cutOff = !header.equals(HEADER);
      return recording;
    } catch (IOException e) {
      recording.close();
      throw e;
    }
  }

  /**
   * The next entry, or none after the last whole one.
   *
   * @throws IOException if the file is damaged before its end
   */
  public Optional<RecordingEntry> next() throws IOException {
    int first = cutOff ? -1 : input.read();
    if (first < 0) {
      return Optional.empty();
    }
    try {
      int length = CodedInputStream.readRawVarint32(first, input);
      if (length < 0 || length > LARGEST_ENTRY_BYTES) {
        throw new IOException(damage());
      }
      byte[] bytes = input.readNBytes(length);
      if (length > 0 && bytes.length == length) {
        RecordingEntry entry = RecordingEntry.parseFrom(bytes);
        offset += CodedOutputStream.computeUInt32SizeNoTag(length) + length;
        return Optional.of(entry);
      }
    } catch (InvalidProtocolBufferException e) {
      requireNothingMore();
    }
    requireNothingMore();
    cutOff = true;
    return Optional.empty();
  }

  /** After a power cut, a file may end in zeros. */
  private void requireNothingMore() throws IOException {
    for (int next = input.read(); next >= 0; next = input.read()) {
      if (next != 0) {
        throw new IOException(damage());
      }
    }
  }

  private String damage() {
    return "the recording is damaged in the entry at byte " + offset;
  }

  /** Whether {@link #next} has found that the file ends in part of an entry, as after a crash. */
  public boolean isCutOff() {
    return cutOff;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
