package dev.parley.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.v1.ReplanResponse;
import io.grpc.stub.ServerCallStreamObserver;
import org.junit.jupiter.api.Test;

class OutletTest {
  @Test
  void readsNothingMoreUntilTheTransportHasTakenTheAnswers() {
    Transport transport = new Transport();
    Outlet outlet = Outlet.of(transport);
    assertThat(transport.automatic).isFalse();
    outlet.send(ReplanResponse.getDefaultInstance());
    assertThat(transport.requested).isEqualTo(Outlet.WINDOW + 1);

    transport.ready = false;
    outlet.send(ReplanResponse.getDefaultInstance());
    outlet.send(ReplanResponse.getDefaultInstance());
    assertThat(transport.requested).isEqualTo(Outlet.WINDOW + 1);

    transport.ready = true;
    transport.onReady.run();
    transport.onReady.run();
    assertThat(transport.requested).isEqualTo(Outlet.WINDOW + 3);
  }

  private static final class Transport extends ServerCallStreamObserver<ReplanResponse> {
    boolean automatic = true;
    boolean ready = true;
    int requested;
    Runnable onReady;

    @Override
    public void disableAutoRequest() {
      automatic = false;
    }

    @Override
    public boolean isReady() {
      return ready;
    }

    @Override
    public void setOnReadyHandler(Runnable handler) {
      onReady = handler;
    }

    @Override
    public void request(int count) {
      requested += count;
    }

    @Override
    public boolean isCancelled() {
      return false;
    }

    @Override
    public void setOnCancelHandler(Runnable handler) {}

    @Override
    public void setCompression(String compression) {}

    @Override
    public void disableAutoInboundFlowControl() {}

    @Override
    public void setMessageCompression(boolean enable) {}

    @Override
    public void onNext(ReplanResponse answer) {}

    @Override
    public void onError(Throwable failure) {}

    @Override
    public void onCompleted() {}
  }
}
