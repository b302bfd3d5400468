import { expect, test } from '@playwright/test';
import { FRAMEWORKS, sourcesOf } from './apps.js';
import { CHECKERS } from './checkers.js';

const MISTAKES = {
  value: ['pattern="grid"', 'pattern="sprial"'],
  attribute: ['background=', 'backgrund='],
  detail: ['event.detail.world', 'event.detail.wrold'],
};

for (const framework of FRAMEWORKS) {
  test(`${framework} typings accept the app and refuse misspellings`, async () => {
    const [name, code] = Object.entries(sourcesOf(framework)).find(([file]) =>
      file.startsWith('app.'),
    )!;
    const files = { [name]: code };
    for (const [kind, [right, wrong]] of Object.entries(MISTAKES)) {
      files[name.replace('app', `wrong-${kind}`)] = code.replace(right, wrong);
    }
    const { output } = await CHECKERS[framework](files);
    const failed = new Set(output.match(/\b(app|wrong-\w+)(?=\.(tsx|vue|svelte))/g));
    expect([...failed].sort(), output).toEqual(['wrong-attribute', 'wrong-detail', 'wrong-value']);
  });
}
