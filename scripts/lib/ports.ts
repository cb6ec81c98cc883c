import { once } from "node:events";
import net from "node:net";

/** `preferred` if nothing listens on it, otherwise a port that the system picks. */
export async function freePort(preferred?: number): Promise<number> {
  if (preferred && (await isFree(preferred))) return preferred;
  return listenAndClose(0);
}

export async function isFree(port: number): Promise<boolean> {
  // macOS lets a server bind all addresses while another holds the loopback one, so binding alone proves nothing.
  if ((await answers(port, "127.0.0.1")) || (await answers(port, "::1"))) return false;
  return listenAndClose(port).then(
    () => true,
    () => false,
  );
}

export function answers(port: number, host = "127.0.0.1"): Promise<boolean> {
  const socket = net.connect(port, host);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

async function listenAndClose(port: number): Promise<number> {
  const server = net.createServer().listen(port);
  await once(server, "listening");
  const address = server.address() as net.AddressInfo;
  await once(server.close(), "close");
  return address.port;
}
