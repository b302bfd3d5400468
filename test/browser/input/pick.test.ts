import { expect } from 'chai';
import { mount, pixel } from '../support/widget.js';

describe('pick agrees with the picture under uneven zoom', () => {
  for (const sizeUnit of ['world', 'screen'] as const) {
    for (const yUp of [false, true]) {
      it(`with sizes in the ${sizeUnit} and y ${yUp ? 'up' : 'down'}`, async () => {
        const widget = await mount(
          '<vectorium-canvas paused width="120" height="120" backend="webgl2"></vectorium-canvas>',
        );
        const world = Object.assign(widget.world!, { sizeUnit, order: 'depth' });
        const camera = Object.assign(widget.activeScene.getCamera(), { zoomX: 2, zoomY: 0.8, yUp });
        const look = { shape: 'triangle', size: 50, y: 70 } as const;
        world.spawn(1, { ...look, x: 25, rotation: 0.5, color: '#f00', depth: 1 });
        world.spawn(1, { ...look, x: 35, rotation: 2, color: '#0f0', scaleY: -1.5 });
        const image = await widget.snapshot();
        const picksByColor = new Map([
          ['255,0,0,255', 0],
          ['0,255,0,255', 1],
          ['0,0,0,0', -1],
        ]);
        const seen = new Set<number>();
        for (let y = 0; y < 120; y += 3) {
          for (let x = 0; x < 120; x += 3) {
            const expected = picksByColor.get(pixel(image, x, y).join());
            if (expected === undefined) continue;
            const at = camera.screenToWorld(x + 0.5, y + 0.5);
            expect(world.pick(at.x, at.y), `at ${x}, ${y}`).to.equal(expected);
            seen.add(expected);
          }
        }
        expect(seen.size).to.equal(3);
      });
    }
  }
});
