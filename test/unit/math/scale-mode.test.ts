import { expect, it } from 'vitest';
import { resolveScaleMode } from 'vectorium-engine';

const design = { width: 320, height: 260 };

it.each([
  [{ mode: 'resize', ...design }, [800, 600, 1, 1, 0, 0]],
  [{ mode: 'stretch', width: 400, height: 200 }, [400, 200, 2, 3, 0, 0]],
  [{ mode: 'letterbox', ...design, integerScale: true }, [320, 260, 2, 2, 80, 40]],
  [{ mode: 'letterbox', width: 400, height: 200, alignY: 'bottom' }, [400, 200, 2, 2, 0, 200]],
  [{ mode: 'letterbox', width: 1600, height: 600, integerScale: true }, [1600, 600, 1, 1, -400, 0]],
  [{ mode: 'fixed', width: 200, height: 150, zoom: 2, alignX: 'left' }, [200, 150, 2, 2, 0, 150]],
  [{ mode: 'zoom', zoom: 2 }, [400, 300, 2, 2, 0, 0]],
  [{ mode: 'zoom', zoom: 3 }, [267, 200, 3, 3, 0, 0]],
  [{ mode: 'auto-zoom', ...design }, [347, 260, 600 / 260, 600 / 260, 0, 0]],
  [{ mode: 'auto-zoom', ...design, integerScale: true }, [400, 300, 2, 2, 0, 0]],
  [{ mode: 'auto-zoom', width: 200, height: 0 }, [200, 150, 4, 4, 0, 0]],
] as const)('lays out %o in an 800 × 600 view', (mode, expected) => {
  expect(Object.values(resolveScaleMode(mode, 800, 600))).toEqual(expected);
});

it('stays finite in an empty view, and names what it refuses', () => {
  for (const mode of ['resize', 'stretch', 'letterbox', 'fixed', 'zoom', 'auto-zoom'] as const) {
    expect(Object.values(resolveScaleMode({ mode, ...design }, 0, 0)).every(Number.isFinite)).toBe(
      true,
    );
  }
  expect(() => resolveScaleMode({ mode: 'fit' as never }, 1, 1)).toThrow(/"fit".*letterbox/);
  expect(() => resolveScaleMode({ mode: 'zoom', zoom: 0 }, 1, 1)).toThrow(/zoom must be/);
});
