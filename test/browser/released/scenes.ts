// Seeded scenes, in released names only, that later releases must go on drawing alike.
import {
  BlurFilter,
  Emitter,
  MaskFilter,
  PolygonNode,
  RectNode,
  ShaderFilter,
} from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { quarters, seeded } from '../render/harness.js';

export interface ReleasedScene {
  markup: string;
  background?: string;
  /** Runs once the widget is ready, before its frames. */
  script?: (widget: VectoriumCanvas) => void;
  /** The backends that can draw it, if not all. */
  backends?: string[];
}

const emitter = (attributes: string): string =>
  `<vectorium-emitter seed="7" ${attributes}></vectorium-emitter>`;
const inScene = (attributes: string, content: string): string =>
  `<vectorium-scene ${attributes}>${content}</vectorium-scene>`;
const SHAPES = ['square', 'circle', 'triangle', 'star', 'glow'] as const;

export const SCENES: Record<string, ReleasedScene> = {};

for (const pattern of ['random', 'grid', 'circle', 'spiral', 'wave', 'explosion']) {
  // Past 2,048 sprites a world moves by its SIMD kernels.
  SCENES[`pattern-${pattern}`] = { markup: emitter(`pattern="${pattern}" count="2400"`) };
}

for (const preset of ['confetti', 'snow', 'stars', 'fireworks', 'fire', 'rain', 'galaxy']) {
  SCENES[`preset-${preset}`] = { markup: emitter(`preset="${preset}"`) };
}

for (const preset of ['confetti', 'stars', 'fireworks']) {
  SCENES[`burst-${preset}`] = {
    markup: '',
    script(widget) {
      const options = { preset: preset as 'stars', trigger: 'click', seed: 3 } as const;
      widget.activeScene.add(new Emitter(options)).burst(undefined, 90, 80);
    },
  };
}

for (const bounds of ['bounce', 'wrap']) {
  SCENES[`falling-${bounds}`] = {
    markup: inScene(
      `bounds="${bounds}" gravity="40 300" drag="0.5"`,
      emitter('count="150" speed="50..300" size="4..12" spin="-90..90" shape="star"'),
    ),
  };
}

for (const blend of ['add', 'multiply', 'screen']) {
  SCENES[`blend-${blend}`] = {
    background: '#567',
    markup: emitter(`count="50" size="20..40" alpha="0.7" blend="${blend}"`),
  };
}

const FILTERS = {
  blur: 'radius="2"',
  glow: 'radius="5" strength="2"',
  hue: 'amount="90"',
  outline: 'width="2" color="white"',
  displacement: 'src="/art/star.png" amount="6"',
  pixelate: 'size="6"',
  'tone-map': 'exposure="2"',
  mask: 'src="/art/heart.png"',
};
for (const [type, attributes] of Object.entries(FILTERS)) {
  SCENES[`filter-${type}`] = {
    markup: inScene(
      '',
      `${emitter('count="40" size="10..24"')}
       <vectorium-filter type="${type}" ${attributes}></vectorium-filter>`,
    ),
  };
}

SCENES['filter-shader'] = {
  markup: emitter('count="40" size="10..24"'),
  backends: ['webgl2', 'webgl1'],
  script(widget) {
    const fragment = `uniform sampler2D image; varying vec2 uv;
      void main() { gl_FragColor = texture2D(image, uv).gbra * uv.x; }`;
    widget.activeScene.filters = [new ShaderFilter({ fragment })];
  },
};

SCENES['fire-on-white'] = { background: 'white', markup: emitter('preset="fire"') };

SCENES.fountain = {
  markup: inScene(
    'gravity="0 200" bounds="none"',
    emitter(`rate="400" lifetime="0.4..0.9" y="90%" direction="-90" spread="70" speed="80..220"
      size="2..4" end-size="9" color="gold, white" end-color="red, blue" end-alpha="0"`),
  ),
};

SCENES['animated-particles'] = {
  markup: emitter('rate="20" lifetime="1" size="32" src="/art/critters.json" animation="slime"'),
};

SCENES.links = {
  markup: `${emitter('count="50" size="3"')}<vectorium-links distance="40"></vectorium-links>`,
};

SCENES['camera-and-culling'] = {
  markup: inScene(
    'world-scale="3" culling',
    `${emitter('pattern="grid" count="2500" shape="triangle" size="5" rotation="0..360"')}
     <vectorium-camera x="130" y="70" zoom="2.5"></vectorium-camera>`,
  ),
};

SCENES.world = {
  markup: '',
  script({ world }) {
    const random = seeded(11);
    const image = quarters(['red', 'lime', 'blue', 'white']);
    for (let i = 0; i < 90; i++) {
      world.spawn(1, {
        x: random(0, world.width),
        y: random(0, world.height),
        vx: random(-90, 90),
        vy: random(-90, 90),
        spin: random(-3, 3),
        size: random(0.5, 22),
        color: [random(60, 255), random(60, 255), random(60, 255), random(120, 255)],
        ...(i % 6 < 5 ? { shape: SHAPES[i % 6] } : { frame: image }),
      });
    }
  },
};

SCENES['drawing-calls'] = {
  markup: '',
  script(widget) {
    widget.addEventListener('vectorium-draw', ({ detail: { renderer } }) => {
      renderer.drawRect(10.5, 10, 170, 30, 'teal', 0.8);
      SHAPES.forEach((shape, i) => {
        const place = { x: 24 + i * 36, y: 70, rotation: i * 0.4 };
        renderer.drawSprite({ ...place, width: 30, height: 50, shape, color: 'gold' });
      });
    });
  },
};

SCENES['nodes-and-text'] = {
  markup: `
    <vectorium-group x="50%" y="80" rotation="-8" scale="1.2" alpha="0.9">
      <vectorium-sprite src="/art/critters.json" animation="slime" x="-30"></vectorium-sprite>
      <vectorium-sprite src="/art/star.png" x="40" scale="0.6" tint="gold"></vectorium-sprite>
    </vectorium-group>
    <vectorium-text font="/art/round.fnt" text="Level 1" size="30" x="50%" y="4" align="center">
    </vectorium-text>`,
};

SCENES['shapes-and-masks'] = {
  markup: '',
  script({ activeScene: { root } }) {
    const points = [
      { x: 0, y: -40 },
      { x: 35, y: 30 },
      { x: 0, y: 10 },
      { x: -35, y: 30 },
    ];
    const arrow = root.add(new PolygonNode({ points, x: 50, y: 60, tint: 'coral' }));
    arrow.tween({ to: { rotation: 2 }, duration: 1 });
    const panel = root.add(new RectNode({ x: 110, y: 25, width: 70, height: 70, tint: 'skyblue' }));
    const mask = quarters(['white', 'transparent', '#fff8', 'white']);
    panel.filters = [new MaskFilter({ mask }), new BlurFilter({ radius: 1 })];
  },
};
