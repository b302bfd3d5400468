import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readLink, writeLink } from '../../../demo/playground/link.js';

// People keep links. This one must open for good, so never change it.
const VERSION_1 =
  '#v1.eJyzKUtNLskvyizN1U1OzCtLLFZISkzOTi_KL81LsVVSNkgyNDAyULLjUlCwQagsSa0oUaiwVTIyUFKohFDFmVWptkomBkp27kWH9xyen6rwYX5Pj40-qiY7LmQRiIV2AIb7Lf8';

const linkOf = (content: string | Uint8Array): string =>
  `#v1.${deflateSync(content).toString('base64url')}`;

describe('the share link', () => {
  it('reads a stored link of version 1', async () => {
    expect(await readLink(VERSION_1)).toBe(
      '<vectorium-canvas background="#0b1020">\n' +
        '  <vectorium-text x="20" y="20" size="40">Grüße 🌌</vectorium-text>\n' +
        '</vectorium-canvas>',
    );
  });

  it('writes the documented format, and reads back any text', async () => {
    const property = fc.asyncProperty(fc.string({ unit: 'binary' }), async (markup) => {
      const link = await writeLink(markup);
      expect(link).toMatch(/^#v1\.[\w-]+$/);
      expect(inflateSync(Buffer.from(link.slice(4), 'base64url')).toString()).toBe(markup);
      expect(await readLink(link)).toBe(markup);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('refuses another version by name', async () => {
    await expect(readLink(VERSION_1.replace('v1', 'v2'))).rejects.toThrow('version 2');
  });

  it('refuses a link that is cut short, altered or not ours', async () => {
    const cut = Array.from({ length: VERSION_1.length - 1 }, (_, i) => VERSION_1.slice(0, i + 1));
    const altered = `${VERSION_1.slice(0, -3)}AAA`;
    for (const link of [...cut, altered, '#top', '#v1.a b', linkOf(Uint8Array.of(0xff))]) {
      await expect(readLink(link), link).rejects.toThrow('broken');
    }
  });

  it('holds 20,000 bytes of markup and no more', async () => {
    const most = 'é'.repeat(10_000);
    expect(await readLink(await writeLink(most))).toBe(most);
    await expect(writeLink(`${most}.`)).rejects.toThrow('20000 bytes');
    await expect(readLink(linkOf(`${most}.`))).rejects.toThrow('20000 bytes');
    await expect(readLink(linkOf(' '.repeat(5e6)))).rejects.toThrow('20000 bytes');
  });

  it('is at most 8,000 characters long', async () => {
    const noise = createHash('shake256', { outputLength: 7000 }).digest('base64');
    await expect(writeLink(noise)).rejects.toThrow('8000 characters');
    await expect(readLink(linkOf(noise))).rejects.toThrow('8000 characters');
  });
});
