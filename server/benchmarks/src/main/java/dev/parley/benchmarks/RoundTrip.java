package dev.parley.benchmarks;

import dev.parley.client.Session;
import dev.parley.server.ParleyServer;
import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.SolveRequest;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.StatusException;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;

/**
 * Round trips on loopback, to Parley and to a server that only sends a stored plan back, in turns.
 */
final class RoundTrip {
  private static final int RUNS = 40;

  record Timings(Samples parley, Samples solve, Samples echo) {}

  private RoundTrip() {}

  static Timings measure(Game game) throws IOException, StatusException, InterruptedException {
    Echo echo = new Echo();
    Server floor =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .directExecutor()
            .addService(echo)
            .build()
            .start();
    ManagedChannel toEcho = connect(floor.getPort());
    try (ParleyServer server = ParleyServer.builder().port(0).grace(Duration.ZERO).start()) {
      ManagedChannel toParley = connect(server.port());
      echo.answer =
          ReplanResponse.newBuilder()
              .setPlan(
                  PlannerServiceGrpc.newBlockingV2Stub(toParley)
                      .solve(SolveRequest.newBuilder().setGame(game).build())
                      .getPlan())
              .build();
      List<DoubleStream.Builder> kept =
          List.of(DoubleStream.builder(), DoubleStream.builder(), DoubleStream.builder());
      for (int run = -3 * RUNS; run < RUNS; run++) {
        DoubleStream.Builder discard = DoubleStream.builder();
        drive(
            toParley, game, run, run < 0 ? discard : kept.get(0), run < 0 ? discard : kept.get(1));
        drive(toEcho, game, run, run < 0 ? discard : kept.get(2), discard);
      }
      toParley.shutdownNow();
      List<Samples> samples =
          kept.stream().map(values -> new Samples(values.build().toArray())).toList();
      return new Timings(samples.get(0), samples.get(1), samples.get(2));
    } finally {
      toEcho.shutdownNow();
      floor.shutdownNow();
    }
  }

  private static ManagedChannel connect(int port) {
    return NettyChannelBuilder.forAddress("127.0.0.1", port).usePlaintext().build();
  }

  private static void drive(
      ManagedChannel channel,
      Game game,
      int seed,
      DoubleStream.Builder trips,
      DoubleStream.Builder solves)
      throws StatusException, InterruptedException {
    var call = PlannerServiceGrpc.newBlockingV2Stub(channel).replan();
    call.write(ReplanRequest.newBuilder().setOpen(Open.newBuilder().setGame(game)).build());
    call.read();
    NoisyCars cars = new NoisyCars(game, seed);
    for (int tick = 0; tick <= NoisyCars.TICKS; tick++) {
      ReplanRequest request =
          ReplanRequest.newBuilder()
              .setUpdate(
                  Session.update(tick * NoisyCars.TICK_SECONDS, cars.byId()).setSequence(tick))
              .build();
      long sent = System.nanoTime();
      call.write(request);
      Plan plan = Objects.requireNonNull(call.read()).getPlan();
      if (tick > 0) {
        trips.add((System.nanoTime() - sent) / 1e9);
        solves.add(plan.getStats().getSolveSeconds());
      }
      cars.follow(plan);
    }
    call.halfClose();
    call.read();
  }

  private static final class Echo extends PlannerServiceGrpc.PlannerServiceImplBase {
    volatile ReplanResponse answer = ReplanResponse.getDefaultInstance();

    @Override
    public StreamObserver<ReplanRequest> replan(StreamObserver<ReplanResponse> responses) {
      return new StreamObserver<>() {
        @Override
        public void onNext(ReplanRequest request) {
          responses.onNext(answer);
        }

        @Override
        public void onError(Throwable cancellation) {}

        @Override
        public void onCompleted() {
          responses.onCompleted();
        }
      };
    }
  }
}
