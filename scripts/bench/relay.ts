import { once } from "node:events";
import net from "node:net";
import { pipeline, Transform } from "node:stream";
import { atEnd } from "./clean-up.ts";

/**
 * A relay in front of PostgreSQL. It counts the statements sent through it, BEGIN and COMMIT included, and makes each
 * round trip `distanceMs` longer.
 */
export async function startRelay(databaseUrl: string, distanceMs = 0) {
  const database = new URL(databaseUrl);
  let count = 0;
  const relay = net.createServer({ noDelay: true }, (client) => {
    // "Q" runs a plain query and "E" a prepared one.
    onMessage(client, (type) => {
      if (type === "Q" || type === "E") count++;
    });
    const server = net.connect({ port: Number(database.port), host: database.hostname, noDelay: true });
    pipeline(client, server, delay(distanceMs), client, () => {});
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  atEnd(() => relay.close());

  const url = new URL(database);
  url.port = String((relay.address() as net.AddressInfo).port);
  return { url: url.href, count: () => count };
}

/** Holds each chunk back without holding up the next, as distance does. */
function delay(ms: number): Transform {
  return new Transform({
    transform(chunk, _encoding, done) {
      setTimeout(() => this.push(chunk), ms);
      done();
    },
    flush: (done) => void setTimeout(done, ms),
  });
}

/** A message is a type byte, a length that counts itself, and a body. A connection's first has no type byte. */
function onMessage(client: net.Socket, listener: (type: string) => void): void {
  let unread = Buffer.from("-");
  client.on("data", (chunk: Buffer) => {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= 5 && unread.length > unread.readUInt32BE(1)) {
      listener(unread.toString("latin1", 0, 1));
      unread = unread.subarray(1 + unread.readUInt32BE(1));
    }
  });
}
