package dev.parley.client;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;

/** A TCP relay on loopback, which stands for the network and for a balancer. */
final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final Set<Socket> muted = ConcurrentHashMap.newKeySet();

  /** Where new connections go. At 0 they are dropped. */
  volatile int target;

  Relay(int target) throws IOException {
    this.target = target;
    background(this::accept);
  }

  String address() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  /** Breaks the present connections. */
  void cut() throws IOException {
    for (Socket socket : List.copyOf(sockets)) {
      sockets.remove(socket);
      socket.close();
    }
  }

  /** The present connections stay open, and carry nothing more. */
  void mute() {
    muted.addAll(sockets);
  }

  private Void accept() throws IOException {
    while (true) {
      Socket client = listener.accept();
      int port = target;
      try {
        if (port == 0) {
          client.close();
          continue;
        }
        Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
        background(() -> carry(client, server));
        background(() -> carry(server, client));
      } catch (IOException refused) {
        client.close();
      }
    }
  }

  private Void carry(Socket from, Socket to) throws IOException {
    sockets.add(from);
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[1 << 14];
      for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
        if (!muted.contains(from)) {
          to.getOutputStream().write(buffer, 0, count);
        }
      }
    }
    return null;
  }

  /** Each task ends with the exception of a closed socket. */
  private static void background(Callable<Void> task) {
    Thread thread = new Thread(new FutureTask<>(task));
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
  }
}
