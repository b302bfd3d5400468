import { expect } from 'chai';
import { expectConsole, fixture, nextFrames, until } from '../support/widget.js';
import { emitter, run, stage } from './emitting.js';

/** The test server under its other name, which is another origin and sends no CORS header. */
const FOREIGN = `http://localhost:${location.port}/art/critters.png`;
const NEIGHBOR = emitter('count="3"');

describe('an emitter whose picture cannot be had', () => {
  const CASES: [attributes: string, cause: RegExp, sprites?: number][] = [
    [`pattern="image" image="${FOREIGN}"`, /localhost.*CORS/],
    [`preset="confetti" src="${FOREIGN}"`, /localhost.*CORS/],
    ['preset="confetti" src="/art/missing.png"', /missing\.png/],
    ['pattern="image" image="/package.json"', /package\.json/],
    ['pattern="text" text=""', /needs a text/],
    ['path="M0 0 L8"', /path.*wrong at "L8"/, 10],
    ['path="M0 0h8"', /path.*no area/, 10],
    ['emoji=","', /emoji.*1 to 64/, 10],
  ];
  for (const [attributes, cause, sprites = 0] of CASES) {
    it(`says ${cause} once for ${attributes.slice(0, 24)}, through edits and a resize, and the rest runs`, async () => {
      const widget = fixture(`<vectorium-canvas paused backend="software" width="200" height="200">
        ${emitter(`count="10" ${attributes}`)}${NEIGHBOR}</vectorium-canvas>`).querySelector(
        'vectorium-canvas',
      )!;
      // It rejects for a `src`, as for any asset of a scene.
      await Promise.allSettled([widget.ready]);
      widget.querySelector('vectorium-emitter')!.size = 3;
      await nextFrames();
      widget.width = 150;
      await until(() => widget.world!.width === 150);
      await nextFrames();
      expect(run(widget, 0.2)).to.equal(sprites + 3);
      expectConsole(cause);
    });
  }
});

describe('words whose font cannot be had', () => {
  it('show in the next font of the list', async () => {
    const face = new FontFace('Lost', 'url(/art/missing.woff2)');
    document.fonts.add(face);
    const widget = await stage(emitter('pattern="text" text="A" font="Lost, serif" count="50"'));
    document.fonts.delete(face);
    expect([face.status, widget.world!.count]).to.eql(['error', 50]);
  });
});
