// The page's half of the soak run: what a user might do to a widget, in random order.
import { createScripts } from '/scripts.js';

const PAGE = `
  <vectorium-canvas width="320" height="180" background="#0b1020">
    <vectorium-quality auto></vectorium-quality>
    <vectorium-scene name="a"><vectorium-emitter pattern="spiral" count="3000"></vectorium-emitter></vectorium-scene>
    <vectorium-scene name="b" transition="fade 0.1s"><vectorium-emitter preset="fire"></vectorium-emitter></vectorium-scene>
    <vectorium-scene name="c" capacity="40000"><vectorium-emitter src="art/star.png" count="20"></vectorium-emitter></vectorium-scene>
    <vectorium-scene overlay><vectorium-group></vectorium-group></vectorium-scene>
  </vectorium-canvas>`;

/** The values that each element's attributes are given; they are also removed at random. */
const EDITS = {
  canvas: {
    width: [0, 1, 97, 320, 640],
    height: [0, 51, 180, 300],
    background: ['white', '#0008', 'currentColor'],
    backend: ['webgl2', 'webgl1', 'software'],
    simd: ['off'],
    paused: [''],
    'scale-mode': ['letterbox', 'stretch', 'fixed', 'auto-zoom'],
    'design-width': [160, 400],
    'max-dpr': [0.5],
    pixelated: [''],
    interactive: [''],
    stats: [''],
    sleep: [''],
  },
  scene: {
    bounds: ['wrap', 'remove', 'none'],
    gravity: ['0 300'],
    drag: [2],
    culling: [''],
    'world-scale': [2],
    order: ['y', 'depth'],
    'size-unit': ['screen'],
  },
  quality: { auto: [''], level: ['potato', 'medium', 'ultra'] },
  emitter: {
    pattern: ['random', 'grid', 'circle', 'spiral', 'wave', 'explosion'],
    density: [500, 20000],
    morph: [0.2],
    gravity: ['0 200'],
    once: [''],
    delay: [0.1],
    duration: [0.3],
    prewarm: [''],
    emoji: ['🎉⭐'],
    'size-curve': ['0 1 0'],
    'color-curve': ['white, gold, red'],
    orient: [''],
    stretch: [0.1],
    trail: [0.2],
    parallax: ['0.2..1'],
    preset: ['confetti', 'snow', 'stars', 'fireworks', 'rain', 'bubbles', 'smoke'],
    count: [0, 1, 33, 2500],
    rate: [50, 500],
    lifetime: ['0.1..0.5', 2],
    size: [1, '2..9'],
    speed: [0, '20..200'],
    color: ['red', 'gold, #4cf'],
    shape: ['star', 'glow', 'triangle', 'circle, star'],
    blend: ['add', 'multiply', 'screen'],
    src: ['art/star.png', 'art/heart.png'],
    trigger: ['click', 'pointer'],
  },
  group: { x: [10, '50%'], rotation: [30], alpha: [0.5], hidden: [''] },
  sprite: { x: [40], scale: [2], src: ['art/leaf.png', 'art/critters.json'] },
  text: { text: ['Hello', '0123 🙂'], size: [12, 30], font: ['serif', 'art/pixel.fnt'] },
  filter: { type: ['blur', 'glow', 'grayscale', 'pixelate', 'outline'] },
  camera: {
    x: [-50],
    zoom: [0.5, 3],
    controls: [''],
    smoothing: [0.2],
    'y-up': [''],
    fit: [''],
    axes: ['x'],
    'max-zoom': [8],
  },
  collisions: { restitution: [0, 1], groups: [2, 3] },
  pointer: { mode: ['attract', 'grab', 'grow scatter'], radius: [60] },
  links: { distance: [4, 12], alpha: [0.5] },
  force: { type: ['noise', 'wind', 'vortex', 'point'], strength: [50, 300] },
};
const ADDED = [
  'emitter',
  'emitter',
  'group',
  'sprite',
  'text',
  'filter',
  'camera',
  'pointer',
  'links',
  'force',
  'collisions',
];
const MOST_CHILDREN = 16;
const MOST_SPRITES = 8000;
/** In ticks of a timer, which slow down with the page: a slow frame is not a promise that hangs. */
const PATIENCE = 150;
const TICK = 100;
/** Of a Lehmer generator. */
const MULTIPLIER = 48_271;
const MODULUS = 2 ** 31 - 1;

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Scrambles two whole numbers into a state for the generator. */
function seedOf(seed, number) {
  let bits = Math.imul(seed, 0x9e3779b1) + number;
  for (const factor of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 16), factor);
  return 1 + ((bits >>> 0) % (MODULUS - 1));
}

/** Rejects if what an action waits for never comes. */
function inTime(name, result) {
  if (!(result instanceof Promise)) return result;
  return new Promise((resolve, reject) => {
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks === PATIENCE) reject(new Error(`${name} did not end`));
    }, TICK);
    result.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

/** With a `backend`, the widget keeps to that one. */
export async function createSoak(seed, backend) {
  let state;
  const random = () => (state = (state * MULTIPLIER) % MODULUS) / MODULUS;
  const below = (limit) => Math.floor(random() * limit);
  const oneOf = (list) => list[below(list.length)];
  const recent = [];

  let added = [];

  const edit = (element) => {
    const kind = element.localName.slice('vectorium-'.length);
    const [name, choices] = oneOf(Object.entries(EDITS[kind]));
    if (backend && name === 'backend') return;
    const value = random() < 0.4 && name !== 'type' ? null : oneOf(choices);
    recent.push(`${kind}.${name}=${value}`);
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  };

  const actions = {
    spawn() {
      if (widget.world.length > MOST_SPRITES) return;
      widget.world.spawn(below(2000), {
        x: below(300),
        y: below(200),
        vx: below(400) - 200,
        spin: 1,
      });
    },
    remove: () => widget.world.removeRange(below(5000), below(5000)),
    clear: () => random() < 0.2 && widget.world.clear(),
    write() {
      const { x, length } = widget.world;
      x[below(length)] = oneOf([NaN, Infinity, -1e9, 10]);
    },
    entity: () => widget.activeScene.addEntity({ x: 5, y: 5, vx: 100 }),
    editCanvas: () => edit(widget),
    editChild: () => edit(oneOf([...widget.querySelectorAll('*')])),
    editAdded: () => added.length && edit(oneOf(added)),
    addChild() {
      if (added.length >= MOST_CHILDREN) added.splice(below(added.length), 1)[0].remove();
      const kind = oneOf(ADDED);
      const element = document.createElement(`vectorium-${kind}`);
      const nests = /group|sprite|text|filter/.test(kind);
      edit(element);
      oneOf([
        widget,
        ...widget.querySelectorAll(`vectorium-scene${nests ? ', vectorium-group' : ''}`),
      ]).append(element);
      added.push(element);
    },
    removeChild: () => added.splice(below(added.length), 1)[0]?.remove(),
    burst: () => oneOf([...widget.querySelectorAll('vectorium-emitter')]).burst(below(50), 20, 20),
    switchScene: () => widget.setAttribute('scene', oneOf(['a', 'b', 'c'])),
    point() {
      const place = { clientX: below(320), clientY: below(180), bubbles: true, isPrimary: true };
      for (const type of ['pointermove', 'pointerdown', 'pointerup'])
        widget.dispatchEvent(new PointerEvent(type, place));
    },
    async loseContext() {
      const inUse = widget.renderer.backend;
      if (inUse === 'software' || random() < 0.5) return;
      await widget.snapshot();
      const canvas = widget.shadowRoot.querySelector('canvas');
      const control = canvas
        .getContext(inUse === 'webgl1' ? 'webgl' : inUse)
        ?.getExtension('WEBGL_lose_context');
      if (!control) return;
      const next = (name) =>
        new Promise((resolve) => canvas.addEventListener(name, resolve, { once: true }));
      control.loseContext();
      await next('webglcontextlost');
      widget.step();
      await sleep(0);
      if (!canvas.isConnected) return;
      control.restoreContext();
      await Promise.race([next('webglcontextrestored'), sleep(1000)]);
    },
    move: () => document.body.append(widget),
    scrollAway: () => (widget.style.marginTop = random() < 0.2 ? '5000px' : ''),
    step: () => widget.step(oneOf([0, 1 / 60, 0.5])),
    snapshot: () => widget.snapshot(),
    frame: () => new Promise(requestAnimationFrame),
  };

  const attributesOf = (element) => [...element.attributes].map(({ name, value }) => [name, value]);
  document.body.innerHTML = PAGE;
  const widget = document.querySelector('vectorium-canvas');
  if (backend) widget.setAttribute('backend', backend);
  const originals = [widget, ...widget.querySelectorAll('*')].map((element) => [
    element,
    attributesOf(element),
  ]);
  await widget.ready;
  const scripts = await createScripts(widget, { random, below, oneOf });
  Object.assign(actions, scripts.actions);

  /** Undoes the edits on the same widget, so that its heap can be compared from round to round. */
  async function tidy() {
    scripts.tidy();
    for (const element of added) element.remove();
    added = [];
    for (const [element, attributes] of originals) {
      for (const name of element.getAttributeNames()) element.removeAttribute(name);
      for (const [name, value] of attributes) element.setAttribute(name, value);
    }
    await sleep(500);
    widget.world.clear();
    // Caches let go of what has been idle for a number of frames.
    for (let i = 0; i < 400; i++) widget.step(0);
  }

  /** An action has its own seed, so a replay keeps in step though timing changes what others draw. */
  async function act(number) {
    state = seedOf(seed, number);
    const name = oneOf(Object.keys(actions));
    recent.splice(0, recent.push(name) - 30);
    await inTime(name, actions[name]());
  }

  return {
    recent,
    /** Acts for a time, from the action numbered `first`. Gives the number of the next one. */
    async explore(first, milliseconds) {
      const end = performance.now() + milliseconds;
      let number = first;
      while (performance.now() < end) await act(number++);
      await tidy();
      return number;
    },
    async replay(first, end) {
      for (let number = first; number < end; number++) await act(number);
      await tidy();
    },
  };
}
