import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { maxDifference, nextFrames } from '../support/widget.js';
import { emitter, run, stage } from './emitting.js';

const camelCase = (name: string): string =>
  name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** An attribute, a value, and what else the element needs for it to show. */
type Case = [name: string, value: string, more?: string];

const PARTICLES = 'count="0" lifetime="4" x="100" y="100" speed="40" size="12" color="red"';
const LASTING = 'size="6" color="red" speed="0"';
const SQUARE = 'shape="square"';
const picture = (fill: string): string =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path d="${fill}"/></svg>`,
  )}`;

async function afterABurst(widget: VectoriumCanvas): Promise<ImageData> {
  await widget.snapshot();
  const element = widget.querySelector('vectorium-emitter')!;
  if (element.lifetime) element.burst(8);
  run(widget, 1);
  return widget.snapshot();
}

/** Setting a property, and then removing its attribute, each give the picture of fresh markup. */
function itIsLive(selector: string, markup: (more: string) => string, cases: Case[]): void {
  for (const [name, value, more = ''] of cases) {
    it(`${name}="${value.slice(0, 20)}" can be set and removed at any time`, async () => {
      const without = (): Promise<VectoriumCanvas> => stage(markup(more), 'software');
      const stated = (): Promise<VectoriumCanvas> =>
        stage(markup(`${name}="${value}" ${more}`), 'software');
      const [plain, wanted] = [
        await afterABurst(await without()),
        await afterABurst(await stated()),
      ];
      expect(maxDifference(plain, wanted), 'its effect').to.be.above(20);

      const gaining = await without();
      Object.assign(gaining.querySelector(selector)!, { [camelCase(name)]: value });
      await nextFrames();
      expect(maxDifference(await afterABurst(gaining), wanted), 'set').to.be.at.most(2);
      if (more.includes(`${name}=`)) return;

      const losing = await stated();
      losing.querySelector(selector)!.removeAttribute(name);
      await nextFrames();
      expect(maxDifference(await afterABurst(losing), plain), 'removed').to.be.at.most(2);
    });
  }
}

describe('an attribute of particles', () => {
  itIsLive('vectorium-emitter', (more) => emitter(`${more} ${PARTICLES}`), [
    ['gravity', '0 50'],
    ['drag', '2'],
    ['bounds', 'remove', 'speed="150"'],
    ['shape', 'star, square'],
    ['emoji', '🟦'],
    ['path', 'M0 0h8l-8 4z'],
    ['size-curve', '1 3'],
    ['alpha-curve', '0 0.2'],
    ['color-curve', 'blue, lime'],
    ['orient', 'true', SQUARE],
    ['stretch', '0.5', SQUARE],
    ['trail', '0.5'],
    ['sway', '20'],
    ['tumble', '1', SQUARE],
  ]);
});

describe('an attribute of lasting sprites', () => {
  itIsLive('vectorium-emitter', (more) => emitter(`${more} ${LASTING}`), [
    ['density', '500'],
    ['text', 'B', 'pattern="text" text="A" count="200"'],
    ['font', 'italic serif', 'pattern="text" text="A" count="200"'],
    ['image', picture('M0 0h8v8z'), `pattern="image" image="${picture('M0 0h8L0 8z')}" count="99"`],
    ['delay', '5', 'count="20"'],
    ['sway', '20', 'count="20"'],
    ['tumble', '1', `count="20" ${SQUARE}`],
    ['gravity', '0 20', 'count="20"'],
  ]);
});

describe('an attribute of a force', () => {
  const grid = emitter(`pattern="grid" count="16" ${LASTING}`);
  itIsLive('vectorium-force', (more) => `${grid}<vectorium-force ${more}></vectorium-force>`, [
    ['type', 'vortex'],
    ['strength', '5'],
    ['x', '10%', 'type="point"'],
    ['y', '10', 'type="vortex"'],
    ['radius', '20%'],
    ['scale', '40'],
    ['direction', '90', 'type="wind"'],
  ]);
});
