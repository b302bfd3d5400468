import { once } from 'node:events';
import { expect, it } from 'vitest';
import { Ecs, Scene, streamDebugData, Vectorium } from 'vectorium-engine';
import { WebSocket, WebSocketServer } from 'ws';

async function listen(port = 0): Promise<WebSocketServer> {
  const server = new WebSocketServer({ host: '127.0.0.1', port });
  await once(server, 'listening');
  return server;
}

async function firstMessage(
  server: WebSocketServer,
): Promise<{ socket: WebSocket; data: unknown }> {
  const [socket] = await once(server, 'connection');
  return { socket, data: JSON.parse((await once(socket, 'message'))[0]) };
}

it('sends the chosen parts, reconnects, and ends with its engine', async () => {
  const engine = new Vectorium();
  const scene = new Scene();
  Ecs.of(scene).addSystem({ name: 'physics' });
  engine.registerScene('room', scene);
  let server = await listen();
  const { port } = server.address() as { port: number };
  streamDebugData(engine, {
    url: `ws://127.0.0.1:${port}`,
    rate: 50,
    parts: ['systems'],
    WebSocket,
  });

  const first = await firstMessage(server);
  const systems = [{ name: 'physics', enabled: true, time: 0 }];
  expect(first.data).toEqual({
    scenes: [{ name: 'room', slot: null, paused: false, sprites: 0, systems }],
  });
  first.socket.terminate();
  await new Promise((resolve) => server.close(resolve));
  await new Promise((resolve) => setTimeout(resolve, 400));

  server = await listen(port);
  const second = await firstMessage(server);
  expect(second.data).toEqual(first.data);
  engine.destroy();
  await once(second.socket, 'close');
  server.close();
});

it('refuses a part that it does not know', () => {
  const options = { url: 'ws://127.0.0.1', parts: ['sprites' as never], WebSocket };
  expect(() => streamDebugData(new Vectorium(), options)).toThrow(/"sprites".*metrics, scenes/);
});
