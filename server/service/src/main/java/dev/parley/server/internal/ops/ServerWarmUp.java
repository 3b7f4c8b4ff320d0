package dev.parley.server.internal.ops;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.parley.proto.internal.JitWarmUp;
import dev.parley.v1.Game;
import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusException;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Drives a server as a fleet would, until the JVM has compiled every hot path. Time alone is no
 * measure of that, since a busy machine gets little done in it.
 */
public final class ServerWarmUp {
  /** In multiples of the least time: the longest wait for the compiler, and for anything. */
  private static final int COMPILING = 5;

  private static final int LONGEST = 12;

  /** For each second of the least time. */
  private static final int LEAST_PLANS = 1000;

  /** The first game is the quickest, and so does most for the transport. */
  private static final int SESSIONS_OF_FIRST = 6;

  private final double leastSeconds;
  private final JitWarmUp compiler;
  private boolean compiled;
  private int plans;

  private ServerWarmUp(Duration least) {
    leastSeconds = least.toNanos() / 1e9;
    compiler = new JitWarmUp(COMPILING * leastSeconds);
  }

  /** Returns how many plans it got from the server at this loopback address. */
  public static int run(InetSocketAddress server, String token, Duration least)
      throws StatusException, InterruptedException {
    Metadata headers = new Metadata();
    headers.put(Authenticator.AUTHORIZATION, "Bearer " + token);
    ManagedChannel channel =
        NettyChannelBuilder.forAddress(server, InsecureChannelCredentials.create())
            .directExecutor()
            .build();
    try {
      return new ServerWarmUp(least)
          .drive(
              ClientInterceptors.intercept(
                  channel, MetadataUtils.newAttachHeadersInterceptor(headers)));
    } finally {
      channel.shutdownNow();
    }
  }

  static boolean isReady(double leastSeconds, double seconds, int plans, boolean compiled) {
    return seconds >= LONGEST * leastSeconds
        || (seconds >= leastSeconds && plans >= LEAST_PLANS * leastSeconds && compiled);
  }

  private boolean isReady() {
    compiled |= compiler.isOver();
    return isReady(leastSeconds, compiler.seconds(), plans, compiled);
  }

  private int drive(Channel channel) throws StatusException, InterruptedException {
    Random random = new Random(0);
    List<Rehearsal> fleet = new ArrayList<>();
    for (Game game : WarmUpGames.all()) {
      if (!isReady()) {
        fleet.add(Rehearsal.record(channel, game, random));
      }
    }
    while (!fleet.isEmpty() && fleet.size() < WarmUpGames.all().size() + SESSIONS_OF_FIRST - 1) {
      fleet.add(fleet.get(0).twin());
    }
    while (!isReady()) {
      long began = System.nanoTime();
      for (Rehearsal session : fleet) {
        session.send();
      }
      for (Rehearsal session : fleet) {
        session.awaitAnswer();
      }
      plans += fleet.size();
      // The compiler needs the processors more than the plans do.
      NANOSECONDS.sleep(compiled ? 0 : System.nanoTime() - began);
    }
    return plans;
  }
}
