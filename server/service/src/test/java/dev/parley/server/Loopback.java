package dev.parley.server;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.PlannerServiceGrpc.PlannerServiceBlockingV2Stub;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.SolveRequest;
import dev.parley.v1.Update;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A server for each test, and generated stubs that reach it over a real socket. */
final class Loopback implements BeforeEachCallback, AfterEachCallback {
  ParleyServer server;
  private ManagedChannel channel;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    server = ParleyServer.builder().port(0).start();
    channel =
        Grpc.newChannelBuilderForAddress(
                "127.0.0.1", server.port(), InsecureChannelCredentials.create())
            .build();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    channel.shutdownNow();
    server.close();
  }

  Plan solve(Game game) throws StatusException {
    return stub().solve(SolveRequest.newBuilder().setGame(game).build()).getPlan();
  }

  Stream stream() {
    return new Stream(stub().replan());
  }

  Stream open(Game game) throws Exception {
    Stream stream = stream();
    stream.sendOpen(game);
    if (!stream.call().read().hasOpened()) {
      throw new AssertionError("expected opened");
    }
    return stream;
  }

  /** The deadline only keeps a broken server from hanging the build. */
  private PlannerServiceBlockingV2Stub stub() {
    return PlannerServiceGrpc.newBlockingV2Stub(channel).withDeadlineAfter(120, SECONDS);
  }

  record Stream(BlockingClientCall<ReplanRequest, ReplanResponse> call) {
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
  }
}
