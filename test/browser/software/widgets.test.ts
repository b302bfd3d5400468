import { expect } from 'chai';
import {
  BlurFilter,
  ColorMatrixFilter,
  GlowFilter,
  PolygonNode,
  RectNode,
  type Scene,
} from 'vectorium-engine';
import { mount } from '../support/widget.js';
import { countVaried, expectAgreement, HARD } from './compare.js';

const VARIANTS = [
  'backend="software"',
  'backend="software" simd="off"',
  'backend="webgl2"',
  'backend="webgl1"',
];
const DOTS = `<vectorium-emitter count="70" size="3..9" color="gold, #4cf" seed="5"></vectorium-emitter>`;
const TREE = `
  <vectorium-group x="80" y="50" rotation="20" scale="1.2" alpha="0.9">
    <vectorium-sprite src="/art/critters.json" frame="mushroom" x="-25" scale="1.5"></vectorium-sprite>
    <vectorium-sprite src="/art/star.png" x="20" tint="#f8c" blend="add"></vectorium-sprite>
  </vectorium-group>`;
const KITE = [
  { x: 10, y: 45 },
  { x: 80.3, y: 5 },
  { x: 150, y: 52.7 },
  { x: 75, y: 38 },
  { x: 60, y: 95 },
];

const CONTENTS: Record<string, [string, ((scene: Scene) => unknown)?]> = {
  links: [`${DOTS}<vectorium-links distance="35" width="1.5"></vectorium-links>`],
  'tree nodes': [TREE, ({ root }) => root.add(new PolygonNode({ points: KITE, color: '#3c68' }))],
  text: [
    `<vectorium-text text="Vector" font="bold 30px serif" x="5" y="2"></vectorium-text>
     <vectorium-text text="Pixels" font="/art/pixel.fnt" size="16" x="90" y="30"></vectorium-text>
     <vectorium-text text="Round" font="/art/round.fnt" size="44" x="9" y="44" rotation="6"></vectorium-text>`,
  ],
  'a mask': [
    '',
    ({ root }) => {
      const cover = root.add(new RectNode({ width: 150, height: 70, color: 'tomato' }));
      cover.mask = new PolygonNode({ points: KITE });
    },
  ],
  filters: [
    DOTS + TREE,
    (scene) => (scene.filters = [new GlowFilter(), new ColorMatrixFilter(), new BlurFilter()]),
  ],
};

describe('widgets on the three backends, and with the plain rasteriser', () => {
  for (const [name, [content, extend]] of Object.entries(CONTENTS)) {
    it(`agree on ${name}`, async () => {
      const pictures: ImageData[] = [];
      for (const variant of VARIANTS) {
        const widget = await mount(
          `<vectorium-canvas ${variant} paused width="160" height="100">${content}</vectorium-canvas>`,
        );
        extend?.(widget.activeScene!);
        pictures.push(await widget.snapshot());
        widget.remove();
      }
      expect(countVaried(pictures[0])).to.be.above(1000);
      for (let i = 1; i < VARIANTS.length; i++) {
        expectAgreement(pictures[0], pictures[i], HARD, VARIANTS[i]);
      }
    });
  }
});
