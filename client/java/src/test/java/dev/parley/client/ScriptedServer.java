package dev.parley.client;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.parley.v1.Opened;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.SolveRequest;
import dev.parley.v1.SolveResponse;
import dev.parley.v1.Update;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * A server on loopback that accepts any game, and otherwise says only what its test tells it to.
 */
final class ScriptedServer extends PlannerServiceGrpc.PlannerServiceImplBase {
  static final String TOKEN = "a-secret-token";

  private final BlockingQueue<Update> updates = new LinkedBlockingQueue<>();
  private final BlockingQueue<Metadata> headers = new LinkedBlockingQueue<>();
  private Server server;
  volatile boolean answersOpen = true;
  volatile StreamObserver<ReplanResponse> responses;

  /** Returns the address. */
  String start() throws IOException {
    var loopback = new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0);
    server =
        NettyServerBuilder.forAddress(loopback)
            .addService(this)
            .intercept(this::noteHeaders)
            .build()
            .start();
    return "127.0.0.1:" + server.getPort();
  }

  private <Q, R> ServerCall.Listener<Q> noteHeaders(
      ServerCall<Q, R> call, Metadata received, ServerCallHandler<Q, R> next) {
    headers.add(received);
    return next.startCall(call, received);
  }

  /** A header of the oldest call that has not been asked about. */
  String nextHeader(String name) throws InterruptedException {
    return Objects.requireNonNull(headers.poll(60, SECONDS), "no call came")
        .get(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER));
  }

  void stop() throws InterruptedException {
    server.shutdownNow().awaitTermination(60, SECONDS);
  }

  Update nextUpdate() throws InterruptedException {
    return Objects.requireNonNull(updates.poll(60, SECONDS), "no update came");
  }

  void send(ReplanResponse.Builder response) {
    responses.onNext(response.build());
  }

  @Override
  public void solve(SolveRequest request, StreamObserver<SolveResponse> response) {}

  @Override
  public StreamObserver<ReplanRequest> replan(StreamObserver<ReplanResponse> responses) {
    this.responses = responses;
    return new StreamObserver<>() {
      @Override
      public void onNext(ReplanRequest request) {
        if (request.hasUpdate()) {
          updates.add(request.getUpdate());
        } else if (answersOpen) {
          send(
              ReplanResponse.newBuilder()
                  .setOpened(
                      Opened.newBuilder().setResumeToken(TOKEN).setDefaultBudgetSeconds(60)));
        }
      }

      @Override
      public void onError(Throwable cancellation) {}

      @Override
      public void onCompleted() {}
    };
  }
}
