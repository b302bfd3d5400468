import { writeFile } from '@web/test-runner-commands';
import { expect } from 'chai';
import { makeCanvas } from '../render/harness.js';
import { countVaried, expectAgreement, HARD, type Tolerance } from '../software/compare.js';
import { onSwiftShader } from '../support/driver.js';
import { mount } from '../support/widget.js';
import { SCENES, type ReleasedScene } from './scenes.js';

const BACKENDS = ['webgl2', 'webgl1', 'software'];
const WIDTH = 192;
const HEIGHT = 120;
const STEPS = 12;
/** Room for rounding, and for no sprite that moved, changed colour or went missing. */
const ROUNDING: Tolerance = { mean: 0.08, levels: 12, strays: 0.0005 };

async function draw(scene: ReleasedScene, backend: string): Promise<ImageData> {
  const widget = await mount(`
    <vectorium-canvas paused backend="${backend}" width="${WIDTH}" height="${HEIGHT}"
      background="${scene.background ?? '#0b1020'}">${scene.markup}</vectorium-canvas>`);
  scene.script?.(widget);
  for (let step = 0; step < STEPS; step++) widget.step(1 / 20);
  return widget.snapshot();
}

async function record(path: string, pictures: ImageData[]): Promise<void> {
  const strip = makeCanvas(WIDTH * pictures.length, HEIGHT);
  pictures.forEach((picture, i) => strip.getContext('2d')!.putImageData(picture, i * WIDTH, 0));
  await writeFile({ path, content: strip.toDataURL().split(',')[1], encoding: 'base64' });
}

// Each file is a strip with one picture for each backend.
describe('released scenes', () => {
  for (const [name, scene] of Object.entries(SCENES)) {
    it(`${name} looks as it did`, async () => {
      const backends = scene.backends ?? BACKENDS;
      const pictures: ImageData[] = [];
      for (const backend of backends) pictures.push(await draw(scene, backend));
      expect(countVaried(pictures[0]), 'pixels drawn').to.be.above(200);

      const path = `pictures/${name}.png`;
      const response = await fetch(new URL(path, import.meta.url));
      if (!response.ok) {
        await record(path, pictures);
        expect.fail(`${path} was missing and has been recorded: look at it, then commit it`);
      }
      const strip = makeCanvas(WIDTH * backends.length, HEIGHT).getContext('2d')!;
      strip.drawImage(await createImageBitmap(await response.blob()), 0, 0);
      backends.forEach((backend, i) => {
        const released = strip.getImageData(i * WIDTH, 0, WIDTH, HEIGHT);
        // Another driver, which also paints the presets' art, is as far off as another backend.
        expectAgreement(pictures[i], released, onSwiftShader ? ROUNDING : HARD, backend);
      });
    });
  }
});
