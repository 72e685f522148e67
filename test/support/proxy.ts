import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** Passes loopback connections on to the port `target`, which may be changed, at up to `bytesPerMs`. */
export async function startProxy(target, { bytesPerMs = Infinity, listenWith = createServer } = {}) {
  const links = new Set();
  const proxy = {
    target,
    bytesPerMs,
    isRefusing: false,
    /** The present connections stay open, and swallow everything. */
    silence: () => links.forEach((link) => (link.isSilent = true)),
    cut: () => links.forEach(({ near }) => near.destroy()),
  };
  const server = listenWith((near) => {
    if (proxy.isRefusing) return near.destroy();
    const link = { near, far: connect(proxy.target, '127.0.0.1'), isSilent: false };
    links.add(link);
    for (const [from, to] of [
      [near, link.far],
      [link.far, near],
    ]) {
      from.on('error', () => undefined).on('close', () => to.destroy());
      from.on('data', (bytes) => {
        if (!link.isSilent) to.write(bytes);
        if (bytes.length <= proxy.bytesPerMs) return;
        from.pause();
        setTimeout(() => from.resume(), bytes.length / proxy.bytesPerMs);
      });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    proxy.cut();
  });
  return Object.assign(proxy, { port: server.address().port });
}
