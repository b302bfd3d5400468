import { checkChoice, checkRange } from '../support/checks.js';
import type { Vectorium } from './vectorium.js';

const PARTS = ['metrics', 'scenes', 'entities', 'components', 'systems'] as const;
/** Milliseconds before reconnecting: the first wait, which doubles up to the longest. */
const FIRST_WAIT = 250;
const LONGEST_WAIT = 8000;
/** `WebSocket.OPEN`, where there may be no such global. */
const OPEN = 1;

export interface DebugStreamOptions {
  /** A `ws:` or `wss:` address. */
  url: string;
  /** Messages a second; 2 by default. */
  rate?: number;
  /** What to send; everything by default. The last three lie within `scenes`, and bring it along. */
  parts?: readonly ('metrics' | 'scenes' | 'entities' | 'components' | 'systems')[];
  /** A WebSocket class, such as that of the `ws` package, where the runtime has none. */
  WebSocket?: new (url: string) => unknown;
}

/** Sends `getDebugData()` as JSON, reconnecting, until stopped by what it returns or `destroy()`. */
export function streamDebugData(engine: Vectorium, options: DebugStreamOptions): () => void {
  const { url, rate = 2, parts = PARTS, WebSocket: Socket = globalThis.WebSocket } = options;
  checkRange('rate', rate, 0.001, 240);
  for (const part of parts) checkChoice('part', part, PARTS);
  if (!Socket) throw new Error('There is no WebSocket here; pass one as the WebSocket option');
  const sendsScenes = parts.some((part) => part !== 'metrics');
  let socket: WebSocket;
  let wait = FIRST_WAIT;
  let retry: ReturnType<typeof setTimeout> | undefined;

  const connect = (): void => {
    socket = new Socket(url) as WebSocket;
    socket.onopen = (): void => {
      wait = FIRST_WAIT;
    };
    // A close always follows; without a listener, `ws` would throw.
    socket.onerror = (): void => {};
    socket.onclose = (): void => {
      retry = setTimeout(connect, wait);
      wait = Math.min(wait * 2, LONGEST_WAIT);
    };
  };
  const stop = (): void => {
    clearInterval(timer);
    clearTimeout(retry);
    socket.onclose = null;
    socket.close();
  };
  connect();
  const timer = setInterval(() => {
    if (engine.core.destroyed) return stop();
    // A slow reader misses messages, so that they do not pile up here.
    if (socket.readyState !== OPEN || socket.bufferedAmount) return;
    const data = engine.getDebugData();
    for (const holder of [data, ...data.scenes]) {
      for (const part of PARTS) {
        const wanted = part === 'scenes' ? sendsScenes : parts.includes(part);
        if (!wanted) Reflect.deleteProperty(holder, part);
      }
    }
    socket.send(JSON.stringify(data));
  }, 1000 / rate);
  return stop;
}
