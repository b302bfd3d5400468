// These browsers remember that a module's URL failed, so here a retry needs another.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { test } from '@playwright/test';
import { WebSocketServer } from 'ws';
import { expectEachToRecover, serveFailingOnce } from '../e2e/packaging/retry.js';
import { BROWSERS, launch } from './browsers.js';

for (const [name, command] of Object.entries(BROWSERS)) {
  test(`${name} gets a chunk that once failed to arrive`, async () => {
    const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(sockets, 'listening');
    const server = await serveFailingOnce(`<script type="module">
      import { useEachTwice } from './retry-page.js';
      const outcomes = await useEachTwice().catch(String);
      const socket = new WebSocket('ws://127.0.0.1:${(sockets.address() as AddressInfo).port}');
      socket.onopen = () => socket.send(JSON.stringify(outcomes));
    </script>`);
    const browser = launch(command(server.origin));
    try {
      const [socket] = await Promise.race([once(sockets, 'connection'), browser.ended]);
      const [reply] = await once(socket, 'message');
      expectEachToRecover(JSON.parse(String(reply)), server);
    } finally {
      await browser.stop();
      sockets.close();
      await server.close();
    }
  });
}
