import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { readFileSync } from 'node:fs';
import { type WebSocket, WebSocketServer } from 'ws';
import { serve } from '../../scripts/static-server.mjs';
import { asDocument, dist } from '../e2e/support/index.js';
import { launch } from './browsers.js';

export interface RemotePage {
  /** Runs a function of scenarios.js in the browser. Rejects on any error or console warning. */
  call(scenario: string, backend?: string): Promise<unknown>;
  close(): Promise<void>;
}

/** Opens scenarios.js in a browser, and talks to it over a WebSocket. */
export async function openRemotePage(command: (url: string) => string[]): Promise<RemotePage> {
  const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(sockets, 'listening');
  const { port } = sockets.address() as AddressInfo;
  const files: Record<string, string> = {
    '/index.html': asDocument('<body><script type="module" src="page.js"></script>'),
  };
  for (const name of ['page.js', 'scenarios.js']) {
    files[`/${name}`] = readFileSync(new URL(name, import.meta.url), 'utf8');
  }
  const server = await serve({ folders: { '/dist/': dist }, files });
  const browser = launch(command(`${server.origin}/?port=${port}`));
  const connection = once(sockets, 'connection') as Promise<[WebSocket]>;
  return {
    async call(scenario, backend): Promise<unknown> {
      const [socket] = await Promise.race([connection, browser.ended]);
      socket.send(JSON.stringify({ scenario, backend }));
      const [reply] = await Promise.race([once(socket, 'message'), browser.ended]);
      const { result, problems } = JSON.parse(String(reply)) as {
        result: unknown;
        problems: string[];
      };
      if (problems.length > 0) throw new Error(problems.join('\n'));
      return result;
    },
    async close(): Promise<void> {
      await browser.stop();
      sockets.close();
      await server.close();
    },
  };
}
