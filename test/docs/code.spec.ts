import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { CHECKERS } from '../e2e/frameworks/checkers.js';
import { checkout } from '../e2e/support/index.js';
import { samplesIn } from './samples.js';
import { typeErrors } from './type-check.js';

for (const sample of samplesIn('ts', 'tsx', 'js', 'jsx')) {
  test(`${sample.place} type-checks`, () => expect(typeErrors(sample)).toEqual([]));
}

for (const framework of ['vue', 'svelte'] as const) {
  for (const { place, code } of samplesIn(framework)) {
    test(`${place} type-checks`, async () => {
      const { status, output } = await CHECKERS[framework]({ [`Sample.${framework}`]: code });
      expect(status, output).toBe(0);
    });
  }
}

for (const { place, code } of samplesIn('json')) {
  test(`${place} is JSON`, () => expect(() => JSON.parse(code) as unknown).not.toThrow());
}

for (const { place, code } of samplesIn('sh')) {
  const used = [...code.matchAll(/npm run (?:-s )?([\w:-]+)/g)].map((match) => match[1]);
  if (used.length === 0) continue;
  test(`${place} names scripts that exist`, () => {
    const { scripts } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8')) as {
      scripts: object;
    };
    expect(used.filter((name) => !(name in scripts))).toEqual([]);
  });
}
