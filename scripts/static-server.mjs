import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { gzipSync } from 'node:zlib';

export const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.jpg': 'image/jpeg',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
};

async function find(path, files, folders) {
  if (Object.hasOwn(files, path)) return files[path];
  for (const [prefix, folder] of Object.entries(folders)) {
    const file = join(folder, path.slice(prefix.length));
    if (!path.startsWith(prefix) || !file.startsWith(join(folder, sep))) continue;
    const body = await readFile(file).catch(() => undefined);
    if (body) return body;
  }
  return undefined;
}

/**
 * Serves static files on a free loopback port.
 * @param {object} options
 * @param {Record<string, string>} [options.folders] folders by URL prefix, such as `/dist/`
 * @param {Record<string, string | Uint8Array>} [options.files] contents by path; may change later
 * @param {Record<string, string>} [options.headers] sent with every response
 * @param {boolean} [options.gzip] compresses every response
 * @param {(path: string) => boolean} [options.refuses] which requests to answer with a 503
 */
export async function serve({ folders = {}, files = {}, headers = {}, gzip = false, refuses }) {
  /** @type {{ path: string, body: string | Uint8Array }[]} */
  const served = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const path = decodeURIComponent(pathname).replace(/\/$/, '/index.html');
    if (refuses?.(path)) return response.writeHead(503).end();
    const body = await find(path, files, folders);
    if (body === undefined) return response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
    served.push({ path, body });
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    if (gzip) response.setHeader('Content-Encoding', 'gzip');
    response.writeHead(200, { 'Content-Type': type, ...headers });
    response.end(gzip ? gzipSync(body, { level: 9 }) : body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    served,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
