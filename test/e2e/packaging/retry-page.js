// Runs in the browser, whose server refuses the first request for each chunk.
import { loadEngine } from './dist/vectorium.js';

const PATTERN = '<vectorium-emitter pattern="grid" count="100" size="8"></vectorium-emitter>';
const LIBGDX = 'art/star.png\n0\nbounds: 0, 0, 8, 8\n';
const GIF = 'data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAICRAEAOw==';

/** Shows a widget. `failure` is a promise of the message of its first error. */
function mount(content, attributes = 'backend="webgl2"') {
  document.body.innerHTML = `
    <vectorium-canvas width="200" height="100" paused ${attributes}>${content}</vectorium-canvas>`;
  const canvas = document.querySelector('vectorium-canvas');
  const failure = new Promise((resolve) => {
    canvas.addEventListener('vectorium-error', ({ detail }) => resolve(detail.message));
  });
  return { canvas, failure };
}

const messageOf = (promise) =>
  promise.then(
    () => 'no error',
    (error) => error.message,
  );

async function isDrawn(canvas) {
  const { data } = await canvas.snapshot();
  return data.some((value) => value > 0);
}

/** Mounts markup, and after the error edits the canvas, which is a later use. */
async function editAfterFailure(content, attributes, works = isDrawn) {
  const { canvas, failure } = mount(content, attributes);
  const error = await failure;
  canvas.label = 'Again';
  await canvas.snapshot();
  return { error, works: await works(canvas) };
}

/** `load` gives a frame. */
async function loadTwice(load) {
  const { canvas } = mount('');
  await canvas.ready;
  const { assets } = canvas.activeScene;
  return { error: await messageOf(load(assets)), works: (await load(assets)).width > 0 };
}

const firstFrame = (atlas) => atlas.frame('0');
let gifError;

/** For each chunk: the error of its first use, and whether a second use works. */
const USES = {
  assets: () => loadTwice((assets) => assets.loadImage('art/star.png')),

  parsers: () => loadTwice((assets) => assets.loadAtlas(new Blob([LIBGDX])).then(firstFrame)),

  async animation() {
    // Without the browser's decoder, a GIF needs both this chunk and the next.
    globalThis.ImageDecoder = undefined;
    const { canvas } = mount('');
    await canvas.ready;
    const load = () => messageOf(canvas.activeScene.assets.loadAtlas(GIF));
    const error = await load();
    gifError = await load();
    return { error, works: gifError.includes('"gif"') };
  },

  async gif() {
    const { assets } = document.querySelector('vectorium-canvas').activeScene;
    return { error: gifError, works: firstFrame(await assets.loadAtlas(GIF)).width > 0 };
  },

  forces: () => editAfterFailure(`${PATTERN}<vectorium-force></vectorium-force>`),

  collisions: () =>
    editAfterFailure('<vectorium-collisions></vectorium-collisions>', undefined, (canvas) => {
      const { world } = canvas;
      for (const x of [98, 102]) world.spawn(1, { x, y: 50, size: 20 });
      canvas.step(1 / 60);
      return world.x[1] - world.x[0] > 4;
    }),

  /** Before the camera and the tree, which fetch it too. */
  input: () =>
    editAfterFailure(PATTERN, 'backend="webgl2" interactive', async (canvas) => {
      await canvas.snapshot();
      return canvas.tabIndex === 0;
    }),

  camera: () =>
    editAfterFailure(
      '<vectorium-camera zoom="2"></vectorium-camera>',
      undefined,
      (canvas) => canvas.activeScene.getCamera().zoom === 2,
    ),

  sleep: () =>
    editAfterFailure('', 'backend="webgl2" motion="always" sleep', async (canvas) => {
      canvas.play();
      while (!canvas.engine.core.loop.asleep) await new Promise(requestAnimationFrame);
      return true;
    }),

  /** After the sleep, which it fetches too. */
  cover: () =>
    editAfterFailure(PATTERN, 'backend="webgl2" cover', async (canvas) => {
      document.body.appendChild(document.createElement('dialog')).showModal();
      while (!canvas.shadowRoot.querySelector('[popover]'))
        await new Promise(requestAnimationFrame);
      return true;
    }),

  particles: () =>
    editAfterFailure('<vectorium-emitter preset="snow" count="200" size="8"></vectorium-emitter>'),

  async picture() {
    const { canvas } = mount(PATTERN);
    await canvas.ready;
    const error = await messageOf(canvas.toBlob());
    return { error, works: (await canvas.toBlob()).size > 0 };
  },

  software: () =>
    editAfterFailure(PATTERN, 'backend="software" motion="always"', async (canvas) => {
      canvas.play();
      return (await isDrawn(canvas)) && canvas.engine.running;
    }),

  async stats() {
    const { canvas, failure } = mount('', 'backend="webgl2" stats');
    const error = await failure;
    canvas.engine.debugMode = true;
    while (!canvas.shadowRoot.querySelector('[part=stats]'))
      await new Promise(requestAnimationFrame);
    return { error, works: canvas.engine.debugMode };
  },

  tree: () =>
    editAfterFailure(
      '<vectorium-group><vectorium-text size="40">Hi</vectorium-text></vectorium-group>',
    ),

  /** Last, since it needs the other chunks: it must get the very ones that the elements have. */
  async engine() {
    const error = await messageOf(loadEngine());
    const { DisplayNode, Scene } = await loadEngine();
    const { canvas } = mount('<vectorium-group></vectorium-group>');
    await canvas.ready;
    const { node } = canvas.firstElementChild;
    return { error, works: node instanceof DisplayNode && canvas.activeScene instanceof Scene };
  },
};

export async function useEachTwice() {
  const outcomes = {};
  for (const [name, use] of Object.entries(USES)) outcomes[name] = await use();
  return outcomes;
}
