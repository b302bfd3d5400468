import { expect, test } from '../support/index.js';
import { expectEachToRecover, serveFailingOnce } from './retry.js';

test('a chunk that fails to arrive is named, and a later use gets it', async ({
  page,
  problems,
}) => {
  const server = await serveFailingOnce();
  try {
    await page.goto(server.origin);
    const outcomes = await page.evaluate(`import('/retry-page.js').then((m) => m.useEachTwice())`);
    expectEachToRecover(outcomes, server);
  } finally {
    await page.close();
    await server.close();
  }
  expect(problems.splice(0).filter((text) => !/503|could not load its/.test(text))).toEqual([]);
});
