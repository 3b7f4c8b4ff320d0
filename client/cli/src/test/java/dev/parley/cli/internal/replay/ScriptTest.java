package dev.parley.cli.internal.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.client.Recording;
import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerState;
import dev.parley.v1.RecordingEntry;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptTest {
  private static RecordingEntry sent(ReplanRequest.Builder request) {
    return RecordingEntry.newBuilder().setRequest(request).build();
  }

  private static RecordingEntry received(ReplanResponse.Builder response) {
    return RecordingEntry.newBuilder().setResponse(response).build();
  }

  private static RecordingEntry measured(long sequence, Double... lastControl) {
    PlayerState.Builder state = PlayerState.newBuilder().addAllLastControl(List.of(lastControl));
    return sent(
        ReplanRequest.newBuilder()
            .setUpdate(Update.newBuilder().setSequence(sequence).addStates(state)));
  }

  private static RecordingEntry planned(long sequence) {
    return received(ReplanResponse.newBuilder().setPlan(Plan.newBuilder().setSequence(sequence)));
  }

  @Test
  void aSupersededLastControlIsSentUnlessTheNewerUpdateHasOne(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("session.rec");
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write("parley-recording 1\n".getBytes(UTF_8));
      for (RecordingEntry entry :
          List.of(
              sent(ReplanRequest.newBuilder().setOpen(Open.getDefaultInstance())),
              received(ReplanResponse.newBuilder().setOpened(Opened.getDefaultInstance())),
              measured(1, 0.5),
              measured(2),
              measured(3),
              planned(3),
              measured(4, 0.5),
              measured(5, 0.7),
              planned(5))) {
        entry.writeDelimitedTo(out);
      }
    }
    List<Long> performed = new ArrayList<>();

    try (Recording recording = Recording.open(file)) {
      Script.play(
          recording,
          new Script.Listener() {
            @Override
            public void open(Open open) {}

            @Override
            public void update(Update update, ReplanResponse answer) {
              performed.add(update.getSequence());
            }
          });
    }

    assertThat(performed).containsExactly(1L, 3L, 5L);
  }
}
