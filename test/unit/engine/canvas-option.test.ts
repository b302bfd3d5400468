import { expect, it } from 'vitest';
import { Vectorium } from 'vectorium-engine';

it('runs headless with a null canvas where there is no document', () => {
  expect(new Vectorium({ canvas: null }).getMetrics().backend).toBe('none');
});
