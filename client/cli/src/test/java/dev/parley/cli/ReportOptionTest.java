package dev.parley.cli;

import static dev.parley.cli.Run.edited;
import static dev.parley.cli.Run.example;
import static dev.parley.cli.Run.parley;
import static dev.parley.cli.internal.report.page.SavedPage.forBrowser;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.replay.Comparison;
import dev.parley.cli.internal.replay.Replay;
import dev.parley.cli.internal.replay.Replay.ReplayWatcher;
import dev.parley.cli.internal.report.page.SavedPage;
import dev.parley.client.Session;
import dev.parley.client.UpdateRejectedException;
import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ReportOptionTest {
  private static final String MARKUP = "</script><img src=x>";

  @TempDir Path folder;

  private static String withoutTimes(Run run) {
    return run.out().replaceAll("_seconds\":[^,]*|in \\S+ m?s\\b", "");
  }

  @Test
  void solvePutsEveryGameOnOnePageWithAFrameForEachStep() throws IOException {
    Path page = forBrowser("solve");
    Run run =
        parley(
            "solve",
            "--repeat=3",
            "--report=" + page,
            example("intersection-4"),
            example("gap-quadrotor-4"),
            example("motorway-utm"),
            example("drones-with-load"));

    assertThat(run.status()).isZero();
    assertThat(SavedPage.read(page).list("runs")).hasSize(4);
    SavedPage first = SavedPage.read(page).at("runs.0");
    assertThat(first.list("frames")).hasSameSizeAs(first.list("paths.0"));
    assertThat(first.list("constraints.0.listed")).isNotEmpty();
    assertThat(first.list("repeats")).hasSize(3);
  }

  @Test
  void aReportLeavesStandardOutputAsItWas() {
    String report = "--report=" + folder.resolve("page.html");
    String game = example("intersection-4");

    for (String option : List.of("--json", "--multipliers", "--repeat=1")) {
      assertThat(withoutTimes(parley("solve", option, report, game)))
          .isNotEmpty()
          .isEqualTo(withoutTimes(parley("solve", option, game)));
    }
    assertThat(withoutTimes(parley("simulate", "--json", "--seconds=0.2", report, game)))
        .isNotEmpty()
        .isEqualTo(withoutTimes(parley("simulate", "--json", "--seconds=0.2", game)));
  }

  @Test
  void simulateHasAFrameForEachReplan() throws IOException {
    Path page = forBrowser("simulate");
    String game = edited(folder, "ramp-merge-mpc", one -> one.getPlayersBuilder(2).setId(MARKUP));

    assertThat(parley("simulate", "--margin=0.02", "--report=" + page, game).status()).isZero();

    SavedPage run = SavedPage.read(page).at("runs.0");
    assertThat(run.list("frames")).hasSize(300);
    assertThat(run.actors(299))
        .containsExactly("player lead", "player follower", "player " + MARKUP);
    assertThat(Files.readString(page)).doesNotContain("<img");
  }

  @Test
  void aFailedRunGetsItsReport() throws IOException {
    Path page = forBrowser("failed");
    String tooWide =
        edited(
            folder,
            "ramp-merge-mpc",
            game ->
                game.getPlayersBuilder(0)
                    .setRadius(0.3)
                    .getLimitsBuilder()
                    .clear()
                    .addAllControlMin(List.of(-0.1, -0.1))
                    .addAllControlMax(List.of(0.1, 0.1)));
    Run run = parley("simulate", "--seconds=0.05", "--report=" + page, tooWide);

    assertThat(run.status()).isEqualTo(1);
    assertThat(SavedPage.read(page).text("warnings.0")).startsWith("the run failed: ");
    assertThat(SavedPage.read(page).list("runs.0.frames")).hasSize(5);
    assertThat(
            SavedPage.read(page)
                .at("runs.0.constraints.4.listed.0.violated")
                .value()
                .getBoolValue())
        .isTrue();
  }

  @Test
  void aRefusedGameLeavesTheEarlierOnesOnThePage() throws IOException {
    Path page = forBrowser("refused");
    String bad = edited(folder, "swap-2", game -> game.getPlayersBuilder(0).clearModel());

    assertThat(parley("solve", "--report=" + page, example("swap-2"), bad).status()).isEqualTo(2);

    assertThat(SavedPage.read(page).text("warnings.0")).contains("players[0].model");
    assertThat(SavedPage.read(page).list("runs.0.frames")).isNotEmpty();
    assertThat(SavedPage.read(page).list("runs.1.frames")).isEmpty();
  }

  @Test
  void aBadPathIsRefusedBeforeTheRunAndHarmsNothing() throws IOException {
    Path game = Files.copy(Path.of(example("swap-2")), folder.resolve("game.json"));
    Path other = Files.copy(game, folder.resolve("other.json"));
    Path link = Files.createSymbolicLink(folder.resolve("link.html"), game);
    Path recording = folder.resolve("new.rec");

    for (Path page :
        List.of(
            folder.resolve("no/page.html"),
            folder,
            game,
            other,
            link,
            folder.resolve("./new.rec"))) {
      Run run = parley("simulate", "--record=" + recording, "--report=" + page, game.toString());

      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).startsWith(page + ": ").hasLineCount(1);
      assertThat(run.out()).isEmpty();
    }
    assertThat(recording).doesNotExist();
    assertThat(game)
        .hasSameBinaryContentAs(other)
        .hasSameBinaryContentAs(Path.of(example("swap-2")));
  }

  @Test
  void anUnreadableGameLeavesNoPage() {
    Run run = parley("solve", "--report=" + folder.resolve("page.html"), folder + "/none.json");

    assertThat(run.status()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }

  private static Update edit(double time, Edit.Builder edit) {
    return Update.newBuilder().setTime(time).setBudgetSeconds(60).setEdit(edit).build();
  }

  /** A filtered session in which a player leaves and returns, and the road changes. */
  private Path recordEdits(String name) throws BadInputException {
    Game game = GameFile.read(Path.of(example("ramp-merge-3"))).game();
    Path file = folder.resolve(name);
    Edit.Builder road = Edit.newBuilder().addPutPlayers(game.getPlayers(1));
    road.getBoundariesBuilder();
    road.getObstaclesBuilder().addItemsBuilder().getSphereBuilder().getCenterBuilder().setY(9);
    try (Connection connection = Connection.toOwnServer()) {
      return connection.call(
          name,
          BadInputException::new,
          client -> {
            try (Session session =
                client.session(game).onlyPlayers("lead").controlsOnly().record(file).open()) {
              session.replan(edit(1.7e9, Edit.newBuilder()));
              session.replan(edit(1.7e9 + 0.25, Edit.newBuilder().addRemovePlayers("follower")));
              assertThatThrownBy(
                      () -> session.replan(edit(0, Edit.newBuilder().addRemovePlayers("merger"))))
                  .isInstanceOf(UpdateRejectedException.class);
              session.replan(edit(1.7e9 + 0.5, road));
            }
            return file;
          });
    }
  }

  @Test
  void replayFollowsEditsFiltersAndSeveralOpens() throws IOException, BadInputException {
    Path file = recordEdits("first.rec");
    byte[] second = Files.readAllBytes(recordEdits("second.rec"));
    int header = "parley-recording 1\n".length();
    Files.write(file, Arrays.copyOfRange(second, header, second.length), StandardOpenOption.APPEND);
    Path page = forBrowser("replay");

    Run reported = parley("replay", "--report=" + page, file.toString());

    assertThat(reported).isEqualTo(parley("replay", file.toString()));
    assertThat(reported.out()).contains("8 answers compared, none different");
    SavedPage run = SavedPage.read(page).at("runs.0");
    assertThat(run.list("frames").stream().map(frame -> frame.number("time")))
        .hasSize(6)
        .startsWith(0.0, 0.25, 0.5)
        .isSorted();
    assertThat(run.actors(1)).containsExactly("player lead", "player merger");
    assertThat(run.actors(2)).containsExactly("player lead", "player merger", "player follower");
    assertThat(run.actors(3)).isEqualTo(run.actors(0));
    assertThat(run.list("layouts." + (int) run.number("frames.2.layout")))
        .extracting(place -> run.text("shapes." + (int) place.value().getNumberValue() + ".kind"))
        .containsExactly("sphere");
    assertThat(run.pooled("paths", run.at("frames.1.actors.1"), "path").list("1")).hasSize(2);
  }

  @Test
  void withoutAReportReplaySendsTheRecordedFilter() throws BadInputException {
    Open open =
        Open.newBuilder()
            .setGame(GameFile.read(Path.of(example("intersection-4"))).game())
            .setPlanFilter(PlanFilter.newBuilder().setMultipliers(true).setControlsOnly(true))
            .build();
    List<Plan> plans = new ArrayList<>();
    ReplayWatcher watcher =
        new ReplayWatcher() {
          @Override
          public boolean wantsWholePlans() {
            return false;
          }

          @Override
          public void opened(Game game) {}

          @Override
          public void planned(Update update, Plan plan) {
            plans.add(plan);
          }
        };

    try (Connection connection = Connection.toOwnServer()) {
      Plan plan =
          connection.call(
              "",
              BadInputException::new,
              client -> {
                try (Replay replay = new Replay(client, new Comparison(0), false, watcher)) {
                  replay.open(open);
                  replay.update(Update.getDefaultInstance(), null);
                }
                return plans.get(0);
              });

      assertThat(plan.getActiveConstraintsList()).isNotEmpty();
      assertThat(plan.getPlayers(0).getStatesList()).isEmpty();
    }
  }
}
