package dev.parley.cli.internal.replay;

import dev.parley.client.Recording;
import dev.parley.proto.internal.Updates;
import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.Rejected;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a recording into what the server acted on: it leaves out the updates that were lost with a
 * stream, and those of which a later one left nothing.
 */
public final class Script {
  /** Is given the session's requests in order. */
  public interface Listener {
    /** A session that starts anew, after any before it. */
    void open(Open open);

    /** {@code answer} is the recorded plan or rejection, if there is one. */
    void update(Update update, @Nullable ReplanResponse answer);
  }

  private static final class Line {
    final Update update;
    @Nullable ReplanResponse answer;

    Line(Update update) {
      this.update = update;
    }
  }

  private final Listener listener;
  private final List<Line> unanswered = new ArrayList<>();
  private @Nullable Open opening;
  private boolean opened;

  private Script(Listener listener) {
    this.listener = listener;
  }

  public static void play(Recording recording, Listener listener) throws IOException {
    Script script = new Script(listener);
    for (var entry = recording.next(); entry.isPresent(); entry = recording.next()) {
      script.read(entry.get().getRequest());
      script.read(entry.get().getResponse());
    }
    // What a crash left unanswered may be just what caused it.
    script.unanswered.forEach(line -> listener.update(line.update, line.answer));
  }

  private void read(ReplanRequest request) throws IOException {
    if (request.hasOpen()) {
      opening = request.getOpen();
    } else if (request.hasUpdate()) {
      if (!opened) {
        throw new IOException("the recording has an update before any open");
      }
      unanswered.add(new Line(request.getUpdate()));
    }
  }

  private void read(ReplanResponse response) {
    switch (response.getResponseCase()) {
      case OPENED -> opened(response.getOpened());
      case REJECTED -> answer(response.getRejected().getSequence(), response);
      case PLAN -> {
        answer(response.getPlan().getSequence(), response);
        playThrough(response.getPlan().getSequence());
      }
      case DRAINING, RESPONSE_NOT_SET -> {}
    }
  }

  private void opened(Opened answer) {
    for (Rejected rejected : answer.getRejectedList()) {
      answer(rejected.getSequence(), ReplanResponse.newBuilder().setRejected(rejected).build());
    }
    unanswered.removeIf(
        line -> line.answer == null && line.update.getSequence() > answer.getLastSequence());
    if (opening != null && !(opened && answer.getResumed())) {
      playThrough(Long.MAX_VALUE);
      listener.open(opening);
      opened = true;
    }
  }

  private void answer(long sequence, ReplanResponse response) {
    unanswered.stream()
        .filter(line -> line.update.getSequence() == sequence)
        .forEach(line -> line.answer = response);
  }

  private void playThrough(long sequence) {
    List<Line> due =
        unanswered.stream().filter(line -> line.update.getSequence() <= sequence).toList();
    unanswered.removeAll(due);
    for (Line line : due) {
      if (line.answer != null || !Updates.covers(due.get(due.size() - 1).update, line.update)) {
        listener.update(line.update, line.answer);
      }
    }
  }
}
