package dev.parley.cli.internal.report.playback;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evenly spaced frames of a run of any length, and its last, in bounded memory. */
final class FrameSampler {
  private static final int MOST_FRAMES = 1000;
  private static final long MOST_MESSAGE_BYTES = 64 << 20;
  private static final long SIGHTING_BYTES = 100;

  private List<Frame> kept = new ArrayList<>();
  private @Nullable Frame last;
  private long ticks;
  private long stride = 1;

  /** The newest frame waits outside the list, so that it is shown whatever the stride. */
  void add(Frame frame) {
    if (last != null) {
      keep(last, ticks - 1);
    }
    last = frame;
    ticks++;
  }

  private void keep(Frame frame, long tick) {
    if (tick % stride != 0) {
      kept.set(kept.size() - 1, kept.get(kept.size() - 1).absorb(frame));
      return;
    }
    kept.add(frame);
    long bytesEach =
        (long) frame.plan().getSerializedSize()
            + frame.game().getSerializedSize()
            + SIGHTING_BYTES * (frame.players().size() - frame.game().getPlayersCount());
    if (kept.size() >= MOST_FRAMES || kept.size() * bytesEach > MOST_MESSAGE_BYTES) {
      thin();
    }
  }

  /** Drops every second frame. Returns false if only the first and the last were left. */
  boolean thin() {
    if (kept.size() < 2) {
      return false;
    }
    List<Frame> fewer = new ArrayList<>();
    for (int i = 0; i < kept.size(); i += 2) {
      fewer.add(i + 1 < kept.size() ? kept.get(i).absorb(kept.get(i + 1)) : kept.get(i));
    }
    kept = fewer;
    stride *= 2;
    return true;
  }

  List<Frame> frames() {
    List<Frame> frames = new ArrayList<>(kept);
    if (last != null) {
      frames.add(last);
    }
    return frames;
  }

  long ticks() {
    return ticks;
  }

  long stride() {
    return stride;
  }
}
