package dev.parley.cli;

import static dev.parley.cli.Run.example;
import static dev.parley.cli.Run.parley;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import dev.parley.cli.internal.report.page.SavedPage;
import dev.parley.client.ParleyClient;
import dev.parley.client.Recording;
import dev.parley.client.Session;
import dev.parley.server.ParleyServer;
import dev.parley.v1.Game;
import dev.parley.v1.RecordingEntry;
import dev.parley.v1.Sighting;
import dev.parley.v1.SolveStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ReplayCommandTest {
  @TempDir Path folder;

  private Path record() {
    Path file = folder.resolve("merge.rec");
    assertThat(
            parley(
                    "simulate",
                    example("ramp-merge-mpc"),
                    "--seconds=0.2",
                    "--record",
                    file.toString())
                .status())
        .isZero();
    return file;
  }

  private static List<RecordingEntry.Builder> entries(Path file) throws IOException {
    List<RecordingEntry.Builder> entries = new ArrayList<>();
    try (Recording recording = Recording.open(file)) {
      for (var entry = recording.next(); entry.isPresent(); entry = recording.next()) {
        entries.add(entry.get().toBuilder());
      }
    }
    return entries;
  }

  private static Run replay(Path file, List<RecordingEntry.Builder> entries) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write("parley-recording 1\n".getBytes(UTF_8));
      for (RecordingEntry.Builder entry : entries) {
        entry.build().writeDelimitedTo(out);
      }
    }
    return parley("replay", file.toString());
  }

  @Test
  void aRecordingReplaysExactlyAndIsNeverOverwritten() throws IOException {
    String file = record().toString();
    Run again = parley("simulate", example("ramp-merge-mpc"), "--record", file);
    Run run = parley("replay", "--json", "--tolerance=0", file);

    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).startsWith(file + ": it exists already");
    assertThat(run.number("compared")).isEqualTo(20);
    assertThat(run.number("different")).isZero();
    assertThat(run.status()).isZero();
  }

  @Test
  void aDifferenceIsPlaced() throws IOException {
    Path file = record();
    List<RecordingEntry.Builder> entries = entries(file);
    entries
        .get(7)
        .getResponseBuilder()
        .getPlanBuilder()
        .setStatus(SolveStatus.SOLVE_STATUS_RELAXED)
        .getPlayersBuilder(2)
        .setControls(9, 5);

    Run run = replay(file, entries);

    assertThat(run.out())
        .contains(
            "20 answers compared, 1 different",
            "update 3 at 0.02 s: was RELAXED, is CONVERGED; control 1 of merger at step 4 was 5, is ");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void supersededAndLostUpdatesAreLeftOutAsTheServerLeftThemOut() throws IOException {
    Path file = record();
    List<RecordingEntry.Builder> entries = entries(file);
    RecordingEntry.Builder stray = entries.get(2).clone();
    stray.getRequestBuilder().getUpdateBuilder().setSequence(0).getStatesBuilder(0).setState(0, 9);
    RecordingEntry.Builder lost = RecordingEntry.newBuilder();
    lost.getRequestBuilder()
        .getUpdateBuilder()
        .setSequence(99)
        .setTime(0.01)
        .getEditBuilder()
        .addRemovePlayers("lead");
    RecordingEntry.Builder resumed = RecordingEntry.newBuilder();
    resumed.getResponseBuilder().getOpenedBuilder().setResumed(true).setLastSequence(2);
    entries.addAll(6, List.of(lost, entries.get(0), resumed));
    entries.add(2, stray);

    assertThat(replay(file, entries).out()).contains("20 answers compared, none different");
  }

  /** Plans are of the second of two steered cars, and every other update has no sightings. */
  private Path recordAmongStrangers() throws IOException {
    Path json = Path.of(System.getProperty("parley.root"), "client/interop/among-strangers.json");
    Game.Builder game = Game.newBuilder();
    JsonFormat.parser().merge(Files.readString(json), game);
    game.addPlayers(0, game.getPlayers(0).toBuilder().setId("mate").setState(0, 200));
    Path file = folder.resolve("strangers.rec");
    try (ParleyServer server =
            ParleyServer.builder().port(0).defaultBudget(Duration.ofMinutes(1)).start();
        ParleyClient client = ParleyClient.connect("127.0.0.1:" + server.port());
        Session session = client.session(game.build()).onlyPlayers("ego").record(file).open()) {
      Sighting.Builder van = Sighting.newBuilder().setId("van").setSpeed(5).setRadius(1);
      for (int tick = 0; tick < 6; tick += 2) {
        session.replan(tick / 10.0, Map.of(), List.of(van.setX(25 + tick / 2.0).build()));
        session.replan((tick + 1) / 10.0, Map.of());
      }
    }
    return file;
  }

  @Test
  void sightingsReplayExactlyAndAreInTheReport() throws IOException {
    Path page = folder.resolve("replay.html");
    String file = recordAmongStrangers().toString();

    Run run = parley("replay", "--tolerance=0", "--report", page.toString(), file);

    assertThat(run.out()).contains("6 answers compared, none different");
    assertThat(SavedPage.read(page).at("runs.0").actors(5))
        .containsExactly("player mate", "player ego", "stranger lorry", "stranger van");
  }

  @Test
  void aDifferenceInTheEscapeIsPlaced() throws IOException {
    Path file = recordAmongStrangers();
    List<RecordingEntry.Builder> entries = entries(file);
    entries.get(3).getResponseBuilder().getPlanBuilder().getEscapeBuilder().setControls(9, 5);

    assertThat(replay(file, entries).out())
        .contains("1 different", "in the escape, control 1 of ego at step 4 was 5, is ");
  }

  @Test
  void aRecordingThatACrashCutOffReplaysAsFarAsItGoes() throws IOException {
    Path file = record();
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 100));

    Run run = parley("replay", file.toString());

    assertThat(run.out()).contains("19 answers compared, none different");
    assertThat(run.err()).contains("cut off");
    assertThat(run.status()).isZero();
  }

  @Test
  void anotherKindOfFileIsBadInput() {
    Run run = parley("replay", example("swap-2"));

    assertThat(run.err()).startsWith(example("swap-2") + ": expected a recording").hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
  }
}
