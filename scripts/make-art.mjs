// Writes demo/public/art from the drawings in art/ and two fonts under the Open Font License.
// Run it by hand after changing a drawing: node scripts/make-art.mjs
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright';
import { ANIMATIONS, IMAGES, LOGO, STILLS } from './art/drawings.mjs';
import { launchOptions } from './chromium.mjs';

const ART = new URL('../demo/public/art/', import.meta.url);

/** One face and the licence of a Fontsource package. */
function fetchFont(name, weight) {
  const cwd = mkdtempSync(join(tmpdir(), 'font-'));
  try {
    const run = (command, ...args) => execFileSync(command, args, { cwd });
    const archive = `${run('npm', 'pack', '--silent', `@fontsource/${name}@5.3.0`)}`.trim();
    const read = (path) => run('tar', 'xOf', archive, `package/${path}`);
    const face = read(`files/${name}-latin-${weight}-normal.woff2`);
    return { face: face.toString('base64'), licence: `${read('LICENSE')}` };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const round = fetchFont('fredoka', 600);
const pixel = fetchFont('tiny5', 400);
const browser = await chromium.launch(launchOptions());
try {
  const page = await browser.newPage();
  const files = await page.evaluate(
    async ([code, input]) => (await import(`data:text/javascript;base64,${code}`)).paint(input),
    [
      readFileSync(new URL('art/paint.mjs', import.meta.url), 'base64'),
      { ANIMATIONS, IMAGES, STILLS, round: round.face, pixel: pixel.face },
    ],
  );
  files['logo.svg'] = `${LOGO}\n`;
  files['OFL.txt'] = `${pixel.licence.split('\n')[0]}\n${round.licence}`;
  for (const [name, content] of Object.entries(files)) {
    const bytes = name.endsWith('.png') ? Buffer.from(content.split(',')[1], 'base64') : content;
    writeFileSync(new URL(name, ART), bytes);
  }
} finally {
  await browser.close();
}
