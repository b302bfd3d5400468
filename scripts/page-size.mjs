import { gzipSync } from 'node:zlib';
import { serve } from './static-server.mjs';

/** The most that each may weigh gzipped, in bytes. */
export const LIMITS = { basicPage: 40_000, classicBundle: 112_000 };

/** @param {string | Uint8Array} body */
export const gzippedSize = (body) => gzipSync(body, { level: 9 }).length;

/** The markup of the basic page, less its script. */
export const basicWidget = (attributes = '') => `
<vectorium-canvas background="#0b1020" ${attributes}>
  <vectorium-quality auto></vectorium-quality>
  <vectorium-scene name="galaxy" bounds="bounce">
    <vectorium-emitter pattern="spiral" count="100000" size="1..3" color="gold, #4cf"></vectorium-emitter>
  </vectorium-scene>
</vectorium-canvas>`;

/**
 * Runs the basic page and lists all that it downloads, itself included.
 * @param {import('playwright').Page} page
 * @param {string} dist
 * @param {string} backend
 */
export async function basicPageDownloads(page, dist, backend) {
  const widget = basicWidget(backend === 'auto' ? '' : `backend="${backend}"`);
  const server = await serve({
    folders: { '/dist/': dist },
    files: {
      '/index.html': `<!doctype html><script type="module" src="dist/vectorium.js"></script>${widget}`,
    },
  });
  try {
    await page.goto(server.origin);
    /** @type {string} */
    const backendInUse = await page.evaluate(async () => {
      await customElements.whenDefined('vectorium-canvas');
      const canvas = document.querySelector('vectorium-canvas');
      await canvas.ready;
      for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
      canvas.pause();
      return canvas.renderer.backend;
    });
    await page.waitForLoadState('networkidle');
    const files = server.served.map(({ path, body }) => ({ path, bytes: gzippedSize(body) }));
    return { backendInUse, files, bytes: files.reduce((sum, file) => sum + file.bytes, 0) };
  } finally {
    await server.close();
  }
}
