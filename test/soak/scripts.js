// What a program might do through the engine's classes, besides what markup can say.
import { loadEngine } from '/dist/vectorium.js';

const MOST_KEPT = 14;
const MOST_SPRITES = 6000;

/** Gives the actions, and a function that takes away all that they have left behind. */
export async function createScripts(widget, { random, below, oneOf }) {
  const engine = await loadEngine();
  const { DisplayNode, Frame, FrameAnimation, RectNode, Scene, SpriteNode, Texture } = engine;
  const tile = (color) => {
    const canvas = new OffscreenCanvas(8, 8);
    Object.assign(canvas.getContext('2d'), { fillStyle: color }).fillRect(0, 0, 6, 7);
    return new Frame(new Texture(canvas));
  };
  const frames = ['red', 'lime', 'blue'].map(tile);
  const animation = new FrameAnimation(frames, { durations: 0.05 });
  const Score = engine.defineService('Score');
  const Health = engine.defineComponent('Health', { points: Float32Array });

  /** The things that scripts have made: each with its kind, and a function that ends it. */
  const kept = [];
  const keep = (kind, thing, end) => {
    if (kept.length >= MOST_KEPT) endOne();
    kept.push({ kind, thing, end });
    return thing;
  };
  const endOne = () => kept.splice(below(kept.length), 1)[0]?.end();
  const anyOf = (kind) => oneOf(kept.filter((one) => one.kind === kind))?.thing;

  const anyScene = () => (random() < 0.5 && anyOf('scene')) || widget.activeScene;
  const anyNode = () => {
    const node = anyOf('node');
    return node?.destroyed ? undefined : node;
  };
  const numbers = (length, limit) => Float32Array.from({ length }, () => random() * limit);
  const anyRun = (world) => {
    const first = below(world.length);
    return [first, below(world.length - first)];
  };
  const addNode = (node) => {
    Object.assign(node, { x: below(300), y: below(160), focusable: random() < 0.5 });
    node.draggable = random() < 0.3;
    for (const type of ['pinch', 'swipe', 'keydown', 'filedrop', 'soak:ping']) {
      node.on(type, (event) => random() < 0.3 && event.stop());
    }
    ((random() < 0.3 && anyNode()) || anyScene().root).add(node);
    return keep('node', node, () => node.destroy());
  };
  const fire = (Type, type, init) => {
    const { x, y } = widget.getBoundingClientRect();
    const place = { clientX: x + below(320), clientY: y + below(180) };
    widget.dispatchEvent(new Type(type, { ...place, bubbles: true, cancelable: true, ...init }));
  };

  const crowds = {
    spawnInto() {
      const { world } = anyScene();
      if (world.length > MOST_SPRITES) return;
      const look = oneOf([{ animation }, { shape: 'circle' }, { frame: frames[0], scaleX: -1 }]);
      const options = { ...look, size: 6, group: 1 + below(3), depth: below(4), vy: 40 };
      for (const i of world.spawnInto(new Uint32Array(below(200)), options)) {
        world.write(i, 1, { x: random() * 320, y: random() * 180 });
      }
    },
    play() {
      const { world } = anyScene();
      const index = below(world.length);
      if (world.isAlive(index))
        world.play(index, oneOf([animation, null]), { loop: random() < 0.5 });
    },
    order: () => (anyScene().world.order = oneOf(['slot', 'y', 'depth'])),
    overlaps() {
      const { world } = anyScene();
      for (const index of world.overlaps(2, 1).slice(0, 100)) world.remove(index);
    },
    collide() {
      const scene = anyScene();
      const part = scene.add(new engine.Collisions({ groups: 2, restitution: random() }));
      keep('part', part, () => scene.remove(part));
    },
    shake: () => anyScene().getCamera().shake(below(20), 0.2),
  };

  const plots = {
    view() {
      const scene = anyScene();
      const camera = scene.getCamera();
      scene.world.sizeUnit = oneOf(['world', 'screen']);
      camera.yUp = random() < 0.5;
      if (random() < 0.3) camera.fit(null, below(10), oneOf(['fill', 'contain']));
      else camera.setZoom({ x: oneOf([0.5, 1, 4]), y: oneOf([0.5, 1, 4]) });
    },
    palette() {
      const { world } = anyScene();
      const [first, count] = anyRun(world);
      const values = numbers(count, 9).map((value) => (value < 1 ? NaN : value));
      world.write(first, count, { color: { values, palette: ['navy', 'gold'] } });
    },
    transition() {
      const { world } = anyScene();
      const [first, count] = anyRun(world);
      const goal = oneOf([
        { x: numbers(count, 320), y: numbers(count, 180) },
        { size: 3, color: 'red' },
      ]);
      void world.transition(first, count, goal, { duration: oneOf([0, 0.1, 0.4]) });
    },
    find() {
      const { world } = anyScene();
      const found = world.queryPolygon(numbers(12, 300));
      // Enough picks to build the index.
      for (let i = 0; i < 12; i++) found.push(world.pick(below(320), below(180), 4));
      const dead = found.find((index) => index >= 0 && !world.isAlive(index));
      if (dead !== undefined) throw new Error(`Found the free slot ${dead}`);
    },
    drawLines() {
      const scene = anyScene();
      const points = numbers(40, 300);
      const style = { width: 1 + below(5), widthUnit: oneOf(['world', 'screen']), cap: 'round' };
      const part = scene.add({
        render(renderer) {
          renderer.drawLine(0, 0, 1e7, 90, style);
          renderer.drawPolyline(points, style);
          renderer.drawSegments(points, style);
        },
      });
      keep('part', part, () => scene.remove(part));
    },
    async toBlob() {
      if (random() > 0.2) return;
      await widget.toBlob({ scale: oneOf([1, 2]) }).catch((error) => {
        // Edits give the widget a width or a height of 0.
        const hasSize = widget.clientWidth > 0 && widget.clientHeight > 0;
        if (hasSize || !error.message.includes('has no size')) throw error;
      });
    },
  };

  const nodes = {
    addNode() {
      const make = oneOf([
        () => new RectNode({ width: 40, height: 30 }),
        () => new SpriteNode({ frame: frames[1], size: 30 }),
        () => new engine.TilingNode({ frame: frames[2], width: 90, height: 40 }),
        () => new engine.LineNode({ points: numbers(10, 80), lineWidth: 3 }),
        () => new DisplayNode(),
      ]);
      addNode(make());
    },
    editNode() {
      const node = anyNode();
      if (!node) return;
      oneOf([
        () => 'width' in node && (node.width = 1 + below(90)),
        () => node.getSize().width > 1 && node.getSize().height > 1 && node.setSize(50, 30),
        () => node.moveForward(9),
        () => node.setLocalMatrix(new engine.Matrix(1, 0.2, -0.2, 1, 50, 50)),
        () => node.overlaps(anyNode() ?? node),
        () =>
          keep(
            'listener',
            node,
            node.onContentChange(() => node.getSize()),
          ),
        () => (node.visible = random() < 0.7),
        () => node.focus(),
        () => node.emit('soak:ping'),
      ])();
    },
    filter() {
      const node = anyNode();
      if (!node) return;
      const mesh = { positions: [0, 0, 50, 5, 0, 40], uvs: [0, 0, 1, 0, 0, 1], indices: [0, 1, 2] };
      const filter = oneOf([
        () => new engine.BlurFilter({ padding: -3 }),
        () => new engine.BlurFilter({ boundsFrom: (content) => ({ ...content, width: 20 }) }),
        () => new engine.DisplacementFilter({ map: frames[0] }),
        () => new engine.MaskFilter({ mask: frames[0] }),
        () => new engine.Filter({ mesh }),
      ])();
      filter.on('draw', () => {});
      node.filters = [filter];
      engine.Filter.defaultResolution = oneOf([undefined, 0.5]);
      node.hitTest(node.x, node.y);
    },
    renderTexture() {
      const content = oneOf([anyNode(), undefined]) ?? anyScene().world;
      const area = { x: 0, y: 0, width: 64, height: 48 };
      const texture = new engine.RenderTexture(widget.renderer, content, { area });
      keep('texture', texture, () => texture.destroy());
      addNode(new SpriteNode({ frame: texture.frame }));
    },
    updateTexture: () => anyOf('texture')?.update({ clear: random() < 0.7 }),
    keys() {
      widget.focus({ preventScroll: true });
      const init = { key: oneOf(['Tab', 'a']), shiftKey: random() < 0.3 };
      for (const type of ['keydown', 'keyup']) fire(KeyboardEvent, type, init);
    },
    fingers() {
      const ids = oneOf([[7], [7, 8]]);
      for (const type of ['pointerdown', 'pointermove', oneOf(['pointerup', 'pointercancel'])]) {
        for (const pointerId of ids) fire(PointerEvent, type, { pointerId, pointerType: 'touch' });
      }
    },
    dropFile() {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(['x'], 'a.txt'));
      for (const type of ['dragover', oneOf(['drop', 'dragleave'])]) {
        fire(DragEvent, type, { dataTransfer });
      }
    },
  };

  const scenes = {
    childScene() {
      const parent = widget.activeScene;
      const scene = new Scene();
      scene.services.provide(Score, 0);
      const ecs = engine.Ecs.of(scene);
      ecs.register(Health);
      ecs.addSystem(
        function read() {
          scene.services.get(Score);
        },
        { reads: [Health] },
      );
      ecs.addSystem(function write() {}, { writes: [Health] });
      ecs.add(ecs.create({ x: 9, y: 9 }), Health, { points: 3 });
      const child = parent.add(new engine.ChildScene(scene));
      keep('scene', scene, () => parent.remove(child));
    },
    service() {
      const { services } = widget.engine;
      if (!services.remove(Score)) services.provide(Score, 1);
    },
    endOne,
  };

  return {
    actions: { ...crowds, ...plots, ...nodes, ...scenes },
    tidy() {
      while (kept.length) endOne();
      engine.Filter.defaultResolution = undefined;
    },
  };
}
