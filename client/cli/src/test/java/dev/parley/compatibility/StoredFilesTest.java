package dev.parley.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.Struct;
import com.google.protobuf.util.JsonFormat;
import dev.parley.client.ParleyClient;
import dev.parley.client.Recording;
import dev.parley.client.Session;
import dev.parley.server.ParleyServer;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.RecordingEntry;
import dev.parley.v1.SolveRequest;
import dev.parley.v1.SolveResponse;
import dev.parley.v1.SolveStatus;
import dev.parley.v1.Update;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the games, plans and recordings that each release wrote. See docs/compatibility.md. */
class StoredFilesTest {
  private static final Path RELEASED = Path.of(System.getProperty("parley.root"), ".ci/released");
  private static final Path FIRST_FILES = RELEASED.resolve("0.1.0/files");

  /** Room for a better solver to stop elsewhere near the same equilibrium. */
  private static final double CONTROL_TOLERANCE = 0.05;

  /**
   * Its route has varied speeds, which 0.1.0 read at the plan's own places. That paid for putting
   * off a change of speed; without it, accelerations differ by up to 0.17.
   */
  private static final Path VARIED_SPEEDS = FIRST_FILES.resolve("imported.game.json");

  private static final double VARIED_SPEEDS_TOLERANCE = 0.2;

  private static ParleyServer server;

  @TempDir Path scratch;

  @BeforeAll
  static void startServer() throws IOException {
    server = ParleyServer.builder().port(0).warmUp(Duration.ZERO).start();
  }

  @AfterAll
  static void stopServer() {
    server.close();
  }

  static List<Path> games() throws IOException {
    return stored(".game.json");
  }

  static List<Path> recordings() throws IOException {
    return stored(".rec");
  }

  @ParameterizedTest
  @MethodSource("games")
  void theCommandSendsAGameWholeAndPrintsItsPlanWhole(Path game) throws Exception {
    CannedPlanner planner = new CannedPlanner(readPlan(game));
    Server canned =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .addService(planner)
            .build()
            .start();
    try {
      String address = "--server=127.0.0.1:" + canned.getPort();
      Command solve = parley("solve", address, "--json", "--multipliers", game.toString());

      assertThat(planner.received).as(solve.err()).isNotNull();
      assertThat(JsonLeaves.lost(Files.readString(game), planner.received)).isEmpty();
      assertThat(JsonLeaves.lost(Files.readString(planOf(game)), solve.out())).isEmpty();
    } finally {
      canned.shutdownNow();
    }
  }

  @ParameterizedTest
  @MethodSource("games")
  void aGameIsSolvedWithTheStatusThatItHad(Path game) throws IOException {
    try (ParleyClient client = ParleyClient.connect(address())) {
      assertThat(client.solve(readGame(game)).getStatus()).isEqualTo(readPlan(game).getStatus());
    }
  }

  @ParameterizedTest
  @MethodSource("games")
  void aPlanStartsASessionAtItsOwnEquilibrium(Path game) throws IOException {
    Plan stored = readPlan(game);
    try (ParleyClient client = ParleyClient.connect(address());
        Session session = client.session(readGame(game)).initialGuess(stored).open()) {
      Plan plan = session.replan(Update.newBuilder().setBudgetSeconds(50).build());

      assertThat(plan.getStats().getWarmStarted()).isTrue();
      assertThat(plan.getStatus()).isEqualTo(stored.getStatus());
      if (stored.getStatus() == SolveStatus.SOLVE_STATUS_CONVERGED) {
        double tolerance = game.equals(VARIED_SPEEDS) ? VARIED_SPEEDS_TOLERANCE : CONTROL_TOLERANCE;
        assertThat(controls(plan)).containsExactly(controls(stored), within(tolerance));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void aRecordingOpensWhole(Path recording) throws IOException {
    List<String> transcript = Files.readAllLines(transcriptOf(recording));
    List<RecordingEntry> entries = readEntries(recording);

    assertThat(entries).isNotEmpty().hasSameSizeAs(transcript);
    for (int i = 0; i < entries.size(); i++) {
      assertThat(JsonLeaves.lost(transcript.get(i), entries.get(i))).as("entry %d", i).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void aRecordingReplays(Path recording) throws Exception {
    long updates =
        readEntries(recording).stream().filter(entry -> entry.getRequest().hasUpdate()).count();

    Command replay = replay(recording);

    assertThat(replay.status()).as(replay.out() + replay.err()).isZero();
    Struct.Builder result = Struct.newBuilder();
    JsonFormat.parser().merge(replay.out(), result);
    assertThat(result.getFieldsOrThrow("compared").getNumberValue()).isEqualTo((double) updates);
  }

  @Test
  void aFieldThatIsLostOrChangedIsNamed() throws IOException {
    Path file = FIRST_FILES.resolve("every-field.game.json");
    Game.Builder damaged = readGame(file).toBuilder().setDt(1);
    damaged.getPlayersBuilder(0).getCostBuilder().getRouteBuilder().clearRounding();
    damaged.getPlayersBuilder(1).getModelBuilder().clearUnicycle();

    assertThat(JsonLeaves.lost(Files.readString(file), damaged.build()))
        .containsExactly("/dt", "/players/0/cost/route/rounding", "/players/1/model/unicycle");
  }

  @Test
  void aReplayFailsIfTheServerIgnoresAField() throws Exception {
    Path damaged = Files.writeString(scratch.resolve("damaged.rec"), "parley-recording 1\n");
    try (var out = Files.newOutputStream(damaged, StandardOpenOption.APPEND)) {
      for (RecordingEntry entry : readEntries(FIRST_FILES.resolve("session.rec"))) {
        RecordingEntry.Builder copy = entry.toBuilder();
        if (entry.getRequest().hasUpdate()) {
          copy.getRequestBuilder().getUpdateBuilder().clearParameters();
        }
        copy.build().writeDelimitedTo(out);
      }
    }

    Command replay = replay(damaged);

    assertThat(replay.status()).as(replay.out() + replay.err()).isEqualTo(1);
    assertThat(replay.out()).contains("car");
  }

  private Command replay(Path recording) throws IOException, InterruptedException {
    String tolerance = "--tolerance=" + CONTROL_TOLERANCE;
    return parley("replay", "--server", address(), "--json", tolerance, recording.toString());
  }

  private Command parley(String... args) throws IOException, InterruptedException {
    return Command.parley(scratch, Map.of(), args);
  }

  private static String address() {
    return "127.0.0.1:" + server.port();
  }

  private static List<Path> stored(String suffix) throws IOException {
    try (Stream<Path> files = Files.walk(RELEASED)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }

  private static Path planOf(Path game) {
    return game.resolveSibling(game.getFileName().toString().replace(".game.", ".plan."));
  }

  private static Path transcriptOf(Path recording) {
    return recording.resolveSibling(recording.getFileName().toString().replace(".rec", ".jsonl"));
  }

  private static Game readGame(Path file) throws IOException {
    Game.Builder game = Game.newBuilder();
    JsonFormat.parser().merge(Files.readString(file), game);
    return game.build();
  }

  private static Plan readPlan(Path game) throws IOException {
    Plan.Builder plan = Plan.newBuilder();
    JsonFormat.parser().merge(Files.readString(planOf(game)), plan);
    return plan.build();
  }

  private static List<RecordingEntry> readEntries(Path file) throws IOException {
    List<RecordingEntry> entries = new ArrayList<>();
    try (Recording recording = Recording.open(file)) {
      for (var entry = recording.next(); entry.isPresent(); entry = recording.next()) {
        entries.add(entry.get());
      }
      assertThat(recording.isCutOff()).isFalse();
    }
    return entries;
  }

  private static double[] controls(Plan plan) {
    return plan.getPlayersList().stream()
        .map(PlayerPlan::getControlsList)
        .flatMap(List::stream)
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** Keeps the game that it is sent, and answers with a given plan. */
  private static final class CannedPlanner extends PlannerServiceGrpc.PlannerServiceImplBase {
    private final Plan answer;
    private volatile Game received;

    CannedPlanner(Plan answer) {
      this.answer = answer;
    }

    @Override
    public void solve(SolveRequest request, StreamObserver<SolveResponse> response) {
      received = request.getGame();
      response.onNext(SolveResponse.newBuilder().setPlan(answer).build());
      response.onCompleted();
    }
  }
}
