package dev.parley.server.internal.ops;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.PlayerState;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.SolveRequest;
import dev.parley.v1.Update;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusException;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.MetadataUtils;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Drives a server as clients would, so that the JVM has compiled every hot path before they come.
 */
public final class ServerWarmUp {
  private static final int UPDATES_PER_SESSION = 60;
  private static final int TIMEOUT_SECONDS = 60;

  private final PlannerServiceGrpc.PlannerServiceBlockingV2Stub stub;
  private final Random random = new Random(0);
  private final long end;
  private int plans;

  private ServerWarmUp(ManagedChannel channel, String token, Duration duration) {
    Metadata headers = new Metadata();
    headers.put(Authenticator.AUTHORIZATION, "Bearer " + token);
    stub =
        PlannerServiceGrpc.newBlockingV2Stub(channel)
            .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers));
    end = System.nanoTime() + duration.toNanos();
  }

  /** Returns how many plans it got from the server at this loopback address. */
  public static int run(InetSocketAddress server, String token, Duration duration)
      throws StatusException, InterruptedException {
    ManagedChannel channel =
        NettyChannelBuilder.forAddress(server, InsecureChannelCredentials.create())
            .directExecutor()
            .build();
    try {
      ServerWarmUp warmUp = new ServerWarmUp(channel, token, duration);
      List<Game> games = WarmUpGames.all();
      // Equal time for each game, so that the slowest does not starve the code that they share.
      long[] spent = new long[games.size()];
      while (warmUp.hasTime()) {
        int next =
            IntStream.range(0, spent.length)
                .boxed()
                .min(Comparator.comparingLong(i -> spent[i]))
                .orElseThrow();
        long began = System.nanoTime();
        warmUp.drive(games.get(next));
        spent[next] += System.nanoTime() - began;
      }
      return warmUp.plans;
    } finally {
      channel.shutdownNow();
    }
  }

  private boolean hasTime() {
    return System.nanoTime() - end < 0;
  }

  private void drive(Game game) throws StatusException, InterruptedException {
    var timed = stub.withDeadlineAfter(TIMEOUT_SECONDS, SECONDS);
    dev.parley.v1.Plan cold =
        timed.solve(SolveRequest.newBuilder().setGame(game).build()).getPlan();
    Open.Builder open = Open.newBuilder().setGame(game);
    if (random.nextBoolean()) {
      // As when another server fails, and all its sessions arrive at once.
      open.setResumeToken("unknown").setInitialGuess(cold.toBuilder().setSequence(1));
    }
    BlockingClientCall<ReplanRequest, ReplanResponse> call = timed.replan();
    call.write(ReplanRequest.newBuilder().setOpen(open).build());
    call.read();
    Update.Builder update = Update.newBuilder();
    for (int tick = 1; tick <= UPDATES_PER_SESSION && hasTime(); tick++) {
      // Some updates have no time at all, some are late to act, and some edit the game.
      update
          .setSequence(tick)
          .setTime(tick * 0.01)
          .setBudgetSeconds(tick % 20 == 0 ? 1e-6 : 0)
          .setDelaySeconds(tick % 30 == 0 ? 0.01 : 0);
      if (tick == UPDATES_PER_SESSION / 2) {
        update.setEdit(
            Edit.newBuilder().addPutPlayers(game.getPlayers(0).toBuilder().clearState()));
      }
      call.write(ReplanRequest.newBuilder().setUpdate(update).build());
      update = measure(game, Objects.requireNonNull(call.read()).getPlan());
      plans++;
    }
    call.halfClose();
    call.read();
  }

  private Update.Builder measure(Game game, dev.parley.v1.Plan plan) {
    Update.Builder update = Update.newBuilder();
    for (var player : plan.getPlayersList()) {
      PlayerState.Builder state = PlayerState.newBuilder().setId(player.getId());
      int size = player.getStatesCount() / (game.getSteps() + 1);
      for (int i = 0; i < size; i++) {
        double now = player.getStates(i);
        state.addState(
            now
                + 0.01 / game.getDt() * (player.getStates(size + i) - now)
                + 5e-4 * random.nextGaussian());
      }
      update.addStates(state);
    }
    return update;
  }
}
