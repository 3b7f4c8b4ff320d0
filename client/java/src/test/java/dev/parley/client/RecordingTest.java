package dev.parley.client;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.CodedOutputStream;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.RecordingEntry;
import dev.parley.v1.ReplanResponse;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
  @TempDir Path folder;

  private Path record() throws Exception {
    Path file = folder.resolve("session.rec");
    ScriptedServer server = new ScriptedServer();
    try (ParleyClient client = ParleyClient.connect(server.start());
        Session session =
            client
                .session(Game.newBuilder().setName("n".repeat(200)).build())
                .record(file)
                .open()) {
      CompletableFuture<Plan> answer = session.replanAsync(7, Map.of());
      server.send(
          ReplanResponse.newBuilder()
              .setPlan(Plan.newBuilder().setSequence(server.nextUpdate().getSequence())));
      answer.join();
      assertThatThrownBy(() -> client.session(Game.getDefaultInstance()).record(file).open())
          .hasCauseInstanceOf(FileAlreadyExistsException.class);
    } finally {
      server.stop();
    }
    return file;
  }

  private record Contents(List<RecordingEntry> entries, boolean cutOff) {}

  private Contents read(byte[] bytes) throws IOException {
    try (Recording recording = Recording.open(Files.write(folder.resolve("copy.rec"), bytes))) {
      List<RecordingEntry> entries = new ArrayList<>();
      for (var entry = recording.next(); entry.isPresent(); entry = recording.next()) {
        entries.add(entry.get());
      }
      return new Contents(entries, recording.isCutOff());
    }
  }

  @Test
  void itHoldsEveryMessageAndNoToken() throws Exception {
    byte[] bytes = Files.readAllBytes(record());
    List<RecordingEntry> entries = read(bytes).entries();

    assertThat(entries).hasSize(4);
    assertThat(entries.get(0).getRequest().getOpen().getGame().getName()).hasSize(200);
    assertThat(entries.get(1).getResponse().hasOpened()).isTrue();
    assertThat(entries.get(2).getRequest().getUpdate().getTime()).isEqualTo(7);
    assertThat(entries.get(3).getResponse().getPlan().getSequence()).isEqualTo(1);
    assertThat(new String(bytes, US_ASCII)).doesNotContain(ScriptedServer.TOKEN);
  }

  @Test
  void cutOffAtAnyByteItOpensUpToItsLastWholeMessage() throws Exception {
    byte[] bytes = Files.readAllBytes(record());
    List<RecordingEntry> entries = read(bytes).entries();
    int whole = 0;
    int end = Recording.HEADER.length();

    for (int length = 0; length <= bytes.length; length++) {
      int size = whole < entries.size() ? entries.get(whole).getSerializedSize() : 0;
      if (length == end + CodedOutputStream.computeUInt32SizeNoTag(size) + size) {
        whole++;
        end = length;
      }
      assertThat(read(Arrays.copyOf(bytes, length)))
          .isEqualTo(new Contents(entries.subList(0, whole), length != end));
    }
    assertThat(read(Arrays.copyOf(bytes, bytes.length + 100)))
        .as("padded with zeros")
        .isEqualTo(new Contents(entries, true));
  }

  @Test
  void damageAndOtherFilesAreNamed() throws Exception {
    byte[] bytes = Files.readAllBytes(record());
    bytes[Recording.HEADER.length() + 2] = 0x07;

    assertThatThrownBy(() -> read(bytes))
        .hasMessage("the recording is damaged in the entry at byte 19");
    assertThatThrownBy(() -> read("{}".getBytes(UTF_8)))
        .hasMessageStartingWith("expected a recording");
    assertThatThrownBy(() -> read("parley-recording 2\n".getBytes(UTF_8)))
        .hasMessageContaining("later release");
  }
}
