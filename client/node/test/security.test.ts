import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { connect, readGame, SolveStatus } from "parley-client";
import { clientOf, inRepository, startServer, unhurried } from "./server.js";

const folder = mkdtempSync(join(tmpdir(), "parley-"));
const file = (name: string): string => join(folder, name);

function certify(name: string, ...flags: string[]): { cert: Buffer; key: Buffer } {
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2".split(" ");
  const names = ["-subj", `/CN=${name}`, "-keyout", `${name}.key`, "-out", `${name}.pem`];
  execFileSync("openssl", [...request, ...names, ...flags], { cwd: folder, stdio: "pipe" });
  return { cert: readFileSync(file(`${name}.pem`)), key: readFileSync(file(`${name}.key`)) };
}

const issued = ["-CA", "ca.pem", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE"];
const ca = certify("ca").cert;
certify("server", ...issued, "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1");
const vehicle = certify("vehicle", ...issued);
const stranger = certify("stranger");
const token = "a-token-for-this-test-alone";
writeFileSync(file("tokens"), `vehicle:${token}\n`);

const gameFile = inRepository("examples/ramp-merge-mpc.json");
const game = await readGame(gameFile);
const tlsFlags = ["--tls-cert", file("server.pem"), "--tls-key", file("server.key")];
const [withTokens, mutual] = await Promise.all([
  startServer(...tlsFlags, "--token-file", file("tokens")),
  startServer(...tlsFlags, "--tls-client-ca", file("ca.pem")),
]);
after(async () => {
  await Promise.all([withTokens.stop(), mutual.stop()]);
  rmSync(folder, { recursive: true });
});

test("TLS and a token serve both calls", async (t) => {
  const client = clientOf(t, withTokens, { tls: { ca: ca.toString() }, token });
  assert.equal((await client.solve(game)).status, SolveStatus.CONVERGED);
  assert.equal((await (await client.open(game)).replan(0, {}, unhurried)).status, SolveStatus.CONVERGED);
});

test("a missing or unknown token is refused", async (t) => {
  for (const wrong of [undefined, "another-token-altogether"]) {
    const client = clientOf(t, withTokens, { tls: { ca }, token: wrong });
    await assert.rejects(client.solve(game), { code: "UNAUTHENTICATED" });
    await assert.rejects(client.open(game), { code: "UNAUTHENTICATED" });
  }
});

test("a server is trusted only by way of the given authorities, or else Node's", async (t) => {
  for (const tls of [true, { ca: stranger.cert }]) {
    await assert.rejects(clientOf(t, withTokens, { tls, token }).open(game), {
      code: "UNAVAILABLE",
      details: /certificate/,
    });
  }
  const script = `
    import { connect, readGame } from "parley-client";
    const [address, token, file] = process.argv.slice(1);
    const plan = await connect(address, { tls: true, token }).solve(await readGame(file));
    console.log(plan.players[0].id);`;
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--input-type=module", "--eval", script, withTokens.address, token, gameFile],
    {
      cwd: inRepository("client/node"),
      env: { ...process.env, NODE_EXTRA_CA_CERTS: file("ca.pem"), GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: undefined },
    },
  );
  assert.equal(stdout, "lead\n");
});

test("mutual TLS needs a certificate of the server's authority", async (t) => {
  const session = await clientOf(t, mutual, { tls: { ca, ...vehicle } }).open(game);
  assert.equal((await session.replan(0, {}, unhurried)).status, SolveStatus.CONVERGED);
  for (const tls of [{ ca }, { ca, ...stranger }]) {
    await assert.rejects(clientOf(t, mutual, { tls }).open(game), { code: "UNAVAILABLE" });
  }
});

test("a key of another certificate is named", () => {
  assert.throws(
    () => connect(mutual.address, { tls: { cert: vehicle.cert, key: stranger.key } }),
    /^TypeError: tls\.key:/,
  );
});
