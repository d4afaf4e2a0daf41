// Lets several examples run at once, although they all prefer one port.
import { once } from 'node:events';
import net from 'node:net';

/** `wanted` if a server on this machine can listen there, or else 0, for which the system picks a port. */
export async function freePort(wanted) {
  const probe = net.createServer();
  try {
    await once(probe.listen(Number(wanted), '127.0.0.1'), 'listening');
  } catch ({ code }) {
    console.error(`Port ${wanted} ${code === 'EADDRINUSE' ? 'is in use' : 'cannot be used'}, so this takes another.`);
    return 0;
  }
  await once(probe.close(), 'close');
  return Number(wanted);
}
