package dev.parley.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.Plan;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.PlannerServiceGrpc.PlannerServiceBlockingV2Stub;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.SolveRequest;
import dev.parley.v1.Update;
import io.grpc.Deadline;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A server for each test, and generated stubs that reach it over a real socket. */
final class Loopback implements BeforeEachCallback, AfterEachCallback {
  /** Only keeps a broken server from hanging the build. */
  static final Duration PATIENCE = Duration.ofMinutes(2);

  ParleyServer server;
  ManagedChannel channel;
  String token;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    restart(settings -> {});
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (channel != null) {
      channel.shutdownNow();
    }
    if (server != null) {
      server.close();
    }
  }

  /** The default budget is long, so that no plan depends on the machine's speed. */
  void restart(Consumer<ParleyServer.Builder> settings) throws IOException {
    afterEach(null);
    ParleyServer.Builder builder =
        ParleyServer.builder().port(0).defaultBudget(PATIENCE).grace(Duration.ZERO);
    settings.accept(builder);
    server = builder.start();
    connect(server.port());
  }

  void connect(int port) {
    channel =
        Grpc.newChannelBuilderForAddress("127.0.0.1", port, InsecureChannelCredentials.create())
            .build();
  }

  Plan solve(Game game) throws StatusException {
    return stub().solve(SolveRequest.newBuilder().setGame(game).build()).getPlan();
  }

  Stream stream() {
    return new Stream(stub().replan());
  }

  Stream open(Game game) throws Exception {
    return open(Open.newBuilder().setGame(game));
  }

  Stream open(Open.Builder open) throws Exception {
    Stream stream = stream();
    stream.call().write(ReplanRequest.newBuilder().setOpen(open).build());
    stream.opened = stream.call().read().getOpened();
    assertThat(stream.opened.getResumeToken()).isNotEmpty();
    return stream;
  }

  Stream resume(Stream earlier) throws Exception {
    return open(Open.newBuilder().setResumeToken(earlier.opened.getResumeToken()));
  }

  PlannerServiceBlockingV2Stub stub() {
    Metadata headers = new Metadata();
    if (token != null) {
      headers.put(
          Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
    }
    return PlannerServiceGrpc.newBlockingV2Stub(channel)
        .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers))
        .withDeadlineAfter(PATIENCE);
  }

  /**
   * The value of a sample, such as {@code parley_sessions}. The server must have been given a
   * metrics port.
   */
  double metric(String sample) throws IOException {
    URI page = URI.create("http://127.0.0.1:" + server.metricsPort().orElseThrow() + "/metrics");
    try (InputStream in = page.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(sample + " "))
          .mapToDouble(line -> Double.parseDouble(line.substring(sample.length())))
          .findFirst()
          .orElseThrow();
    }
  }

  static void eventually(String what, Callable<Boolean> condition) throws Exception {
    Deadline deadline = Deadline.after(PATIENCE.toSeconds(), SECONDS);
    while (!condition.call()) {
      assertThat(deadline.isExpired()).as("gave up waiting until %s", what).isFalse();
      Thread.sleep(5);
    }
  }

  static final class Stream {
    private final BlockingClientCall<ReplanRequest, ReplanResponse> call;
    Opened opened;

    Stream(BlockingClientCall<ReplanRequest, ReplanResponse> call) {
      this.call = call;
    }

    BlockingClientCall<ReplanRequest, ReplanResponse> call() {
      return call;
    }

    void sendOpen(Game game) throws Exception {
      call.write(ReplanRequest.newBuilder().setOpen(Open.newBuilder().setGame(game)).build());
    }

    void send(Update.Builder update) throws Exception {
      call.write(ReplanRequest.newBuilder().setUpdate(update).build());
    }

    ReplanResponse ask(Update.Builder update) throws Exception {
      send(update);
      return call.read();
    }

    Plan plan(Update.Builder update) throws Exception {
      ReplanResponse answer = ask(update);
      assertThat(answer.hasPlan()).as("%s", answer.getRejected()).isTrue();
      return answer.getPlan();
    }

    /** The plans up to the one for this update. */
    List<Plan> readThrough(long sequence) throws Exception {
      List<Plan> plans = new ArrayList<>();
      do {
        plans.add(call.read().getPlan());
      } while (plans.get(plans.size() - 1).getSequence() != sequence);
      return plans;
    }

    void drop() {
      call.cancel("the vehicle is gone", null);
    }
  }
}
