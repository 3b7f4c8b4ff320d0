#include "fixtures.h"

namespace parley::test {

class Security : public testing::Test {
 protected:
  Security() {
    for (const std::string name : {"server", "vehicle", "stranger"}) {
      Process openssl({"openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                       "ec_paramgen_curve:P-256", "-nodes", "-days", "2", "-subj", "/CN=" + name,
                       "-addext", "subjectAltName=IP:127.0.0.1", "-out", pem(name), "-keyout",
                       key(name)});
      EXPECT_EQ(openssl.wait(), 0);
    }
  }

  std::string pem(const std::string& name) const { return folder.file(name + ".pem"); }
  std::string key(const std::string& name) const { return folder.file(name + ".key"); }

  static Client client(const std::string& address, const std::optional<Tls>& tls,
                       const std::optional<std::string>& token = {}) {
    return Client(address, {60s, 60s, tls, token});
  }

  TemporaryFolder folder;
};

TEST_F(Security, TlsWithAToken) {
  const std::string token = "0123456789abcdef";
  const Server server({"--tls-cert", pem("server"), "--tls-key", key("server"), "--token-file",
                       folder.write("tokens", "car:" + token + "\n")});
  const std::string at = server.address();
  const Tls tls{pem("server")};
  EXPECT_EQ(client(at, tls, token).solve(merge_game()).players_size(), 3);
  EXPECT_EQ(client(at, tls, token).open(merge_game()).replan(0, {}).players_size(), 3);
  EXPECT_FAILS(client(at, tls).solve(merge_game()), "UNAUTHENTICATED");
  EXPECT_FAILS(client(at, tls, token + "0").open(merge_game()), "UNAUTHENTICATED");
  EXPECT_FAILS(client(at, Tls{pem("stranger")}, token).open(merge_game()), "UNAVAILABLE");
  EXPECT_FAILS(client(at, Tls{}, token).open(merge_game()), "UNAVAILABLE");
  EXPECT_FAILS(client(at, std::nullopt, token).open(merge_game()), "UNAVAILABLE");
}

TEST_F(Security, MutualTls) {
  const Server server(
      {"--tls-cert", pem("server"), "--tls-key", key("server"), "--tls-client-ca", pem("vehicle")});
  const auto as = [&](const std::string& name) {
    return client(server.address(), Tls{pem("server"), pem(name), key(name)});
  };
  EXPECT_EQ(as("vehicle").open(merge_game()).replan(0, {}).players_size(), 3);
  EXPECT_FAILS(as("stranger").open(merge_game()), "UNAVAILABLE");
  EXPECT_FAILS(client(server.address(), Tls{pem("server")}).open(merge_game()), "UNAVAILABLE");
}

TEST_F(Security, BadFilesAreNamed) {
  const std::string at = shared_server().address();
  EXPECT_FAILS(client(at, Tls{folder.file("none")}), "tls.authorities: ");
  EXPECT_FAILS(client(at, Tls{folder.write("empty", "")}), "tls.authorities: ");
  EXPECT_FAILS(client(at, Tls{{}, pem("vehicle")}), "tls.key: ");
  EXPECT_FAILS(client(at, Tls{{}, {}, key("vehicle")}), "tls.certificate: ");
  EXPECT_FAILS(client(at, Tls{{}, key("vehicle"), pem("vehicle")}), "tls.certificate: ");
  EXPECT_FAILS(client(at, Tls{{}, pem("vehicle"), pem("vehicle")}), "tls.key: ");
  const std::string locked = folder.write("locked", "-----BEGIN ENCRYPTED PRIVATE KEY-----");
  EXPECT_FAILS(client(at, Tls{{}, pem("vehicle"), locked}), "tls.key: ");
  EXPECT_THROW(client(at, Tls{{}, pem("vehicle"), key("stranger")}).solve({}), RpcError);
  EXPECT_THROW((void)client(at, Tls{{}, pem("vehicle"), key("stranger")}).open({}), RpcError);
}

}  // namespace parley::test
