// Whether markup from a link is light enough to start unasked. It errs towards asking.
import { flatten, valueOf, type Blueprint } from './blueprint.js';

const MAX_SPRITES = 250_000;
const MAX_LINKED_SPRITES = 2000;
/** Each with a line of its own: a trail, or one to the pointer. */
const MAX_LINED_SPRITES = 20_000;
const MAX_COLLIDING_SPRITES = 10_000;
/** A camera that fits itself to sprites on one spot makes each as large as the stage. */
const MAX_FITTED_SPRITES = 100;
const MAX_PREWARMED_SECONDS = 60;
/** Millions of square pixels in a large stage. */
const STAGE_AREA = 2;
/** Pixels painted in a frame. */
const MAX_AREA = 40e6;
const MAX_ELEMENTS: Record<string, number> = {
  emitter: 8,
  filter: 3,
  force: 6,
  scene: 4,
  pointer: 4,
  links: 1,
  collisions: 1,
};
const MAX_OTHER_ELEMENTS = 40;
const MAX_MAGNIFICATION = 8;
/** The greatest value of each attribute that multiplies the work, by element and `type`. */
const CEILINGS: Record<string, Record<string, number>> = {
  canvas: { width: 4096, height: 4096, 'max-dpr': 3, 'design-width': 4096, 'design-height': 4096 },
  scene: { capacity: MAX_SPRITES },
  emitter: { rate: 20_000, links: 300 },
  links: { distance: 300, width: 8 },
  filter: { resolution: 1, radius: 50, width: 8 },
  'filter blur': { amount: 50 },
  'filter outline': { amount: 8 },
  text: { size: 300 },
};

/** About how many sprites these presets have when nothing numbers them. */
const PRESET_SPRITES: Record<string, number> = { galaxy: 40_000, network: 400, smoke: 400 };
/** About how large their sprites are, where that is not 30. */
const PRESET_SIZES: Record<string, number> = {
  galaxy: 4,
  network: 6,
  fire: 70,
  fireworks: 70,
  bubbles: 70,
  smoke: 200,
};
const PLAIN_SHAPES = ['square', 'circle', 'triangle', 'star', 'glow'];
const USUAL_SPEED = 160;
const USUAL_FORCE = 100;
/** A longer tail would leave the stage. */
const LONGEST_TAIL = 2000;
/** What `grow` adds to a size, for each unit of the pointer's strength. */
const GROWTH = 2;
/** A galaxy has this many clouds of gas, which grow with it. */
const CLOUDS = 700;
const GALAXY_RADIUS = 400;
const STREAMING = [
  'rate',
  'lifetime',
  'trigger',
  'preset',
  'once',
  'refill',
  'duration',
  'prewarm',
];

const kindOf = ({ tag }: Blueprint): string => tag.replace('vectorium-', '');
const inWords = (count: number): string => Math.round(count).toLocaleString('en');

const has = (element: Blueprint, name: string): boolean => valueOf(element, name) !== undefined;

/** The magnitude of a number, or the greatest of a range or curve, with 1% as 10 pixels; else 0. */
function greatest(element: Blueprint, name: string): number {
  const magnitudes = [valueOf(element, name)].flat().map((value) => {
    const text = `${value}`;
    return Math.abs(parseFloat(text)) * (text.endsWith('%') ? 10 : 1) || 0;
  });
  return Math.max(...magnitudes);
}

/** In millions of square pixels. */
function worldAreaOf(all: Blueprint[]): number {
  const sides = ['design-width', 'design-height'].map((name) => greatest(all[0], name));
  const designed = Math.max(...sides) ** 2 / 1e6;
  const scale = Math.max(1, ...all.map((element) => greatest(element, 'world-scale')));
  return Math.max(designed, STAGE_AREA) * scale ** 2;
}

/** An emitter with a `share` only dresses some of the sprites of the one round it. */
function sharedFrom(emitter: Blueprint, all: Blueprint[]): Blueprint | undefined {
  const parent = all.find(({ children }) => children.includes(emitter));
  const shares = has(emitter, 'share') && !has(emitter, 'trigger');
  return shares && parent?.tag === emitter.tag ? parent : undefined;
}

/** The most particles of a stream, where its attributes alone settle that. */
function aliveAtOnce(emitter: Blueprint, count: number): number {
  if (has(emitter, 'trigger') || has(emitter, 'preset')) return Infinity;
  if (!has(emitter, 'rate')) return count;
  const opening = greatest(emitter, 'count');
  return opening + greatest(emitter, 'rate') * (greatest(emitter, 'lifetime') || Infinity) || count;
}

/** Quality limits a stream, nested or not, to 5,000 particles, unless it states a count or a `max`. */
function spritesOf(emitter: Blueprint, all: Blueprint[]): number {
  const parent = sharedFrom(emitter, all);
  if (parent) return spritesOf(parent, all) * greatest(emitter, 'share');
  const stated = Math.max(
    greatest(emitter, 'count'),
    greatest(emitter, 'density') * worldAreaOf(all),
  );
  const numbered = has(emitter, 'count') || has(emitter, 'density');
  const usual = PRESET_SPRITES[`${valueOf(emitter, 'preset')}`];
  const streams = STREAMING.some((name) => has(emitter, name) && !(usual && name === 'preset'));
  const most = Math.max(stated, greatest(emitter, 'max'), numbered ? 0 : (usual ?? 2000));
  return streams ? Math.max(most, Math.min(5000, aliveAtOnce(emitter, most))) : most;
}

const imageSize = (element: Blueprint): number =>
  has(element, 'animation') || has(element, 'frame') ? 128 : 512;

/** Roughly the size that an emitter with no `size` chooses. */
function naturalSize(emitter: Blueprint): number {
  const preset = valueOf(emitter, 'preset');
  // Presets of particles choose a size for an image.
  if (has(emitter, 'src')) return preset ? 70 : imageSize(emitter);
  if (has(emitter, 'emoji')) return 38;
  if (preset) return PRESET_SIZES[`${preset}`] ?? 30;
  const shapes = [valueOf(emitter, 'shape') ?? []].flat();
  const isPainted = has(emitter, 'path') || shapes.some((one) => !PLAIN_SHAPES.includes(`${one}`));
  return isPainted ? 24 : 4;
}

/** The speed that forces, and gravity within a second, can add to any sprite. */
function addedSpeedOf(all: Blueprint[]): number {
  const speeds = all.map((element) => {
    if (kindOf(element) === 'force') return greatest(element, 'strength') || USUAL_FORCE;
    const { x = 0, y = 0 } = (valueOf(element, 'gravity') ?? {}) as { x?: number; y?: number };
    return Math.hypot(x, y);
  });
  return Math.max(...speeds);
}

/** The most that pointers multiply the area of sprites that are spread over a radius. */
function growthOf(all: Blueprint[], spread = 0): number {
  const growths = all
    .filter((element) => `${valueOf(element, 'mode')}`.includes('grow'))
    .map((pointer) => {
      const reached = Math.min(1, (greatest(pointer, 'radius') / spread) ** 2) || 0;
      return reached * (1 + GROWTH * greatest(pointer, 'strength')) ** 2;
    });
  return Math.max(1, ...growths);
}

function gasAreaOf(emitter: Blueprint, all: Blueprint[]): number {
  const isGalaxy = ['preset', 'pattern'].some((name) => valueOf(emitter, name) === 'galaxy');
  if (!isGalaxy && !valueOf(emitter, 'starlight')) return 0;
  const radius = Math.max(greatest(emitter, 'radius'), GALAXY_RADIUS);
  return CLOUDS * (radius / 4) ** 2 * growthOf(all, radius);
}

/** Roughly the pixels that an element paints, before any magnification. */
function areaOf(element: Blueprint, all: Blueprint[]): number {
  const size = greatest(element, 'size');
  if (kindOf(element) === 'text')
    return (element.attributes.get('text') ?? element.text).length * (size || 100) ** 2;
  if (kindOf(element) === 'sprite') return imageSize(element) ** 2;
  if (kindOf(element) !== 'emitter') return 0;
  const parent = sharedFrom(element, all);
  const inherited = (name: string): number =>
    greatest(element, name) || (parent ? greatest(parent, name) : 0);
  const born = inherited('size') || naturalSize(element);
  const side = Math.max(born * Math.max(1, inherited('size-curve')), inherited('end-size'));
  const seconds = inherited('trail') + inherited('stretch');
  const speed = seconds && (inherited('speed') || USUAL_SPEED) + addedSpeedOf(all);
  const each = side * (side + Math.min(seconds * speed, LONGEST_TAIL));
  // They may all be drawn to the pointer, and grow there.
  return spritesOf(element, all) * each * growthOf(all) + gasAreaOf(element, all);
}

/** The most that an element and its descendants enlarge anything. */
function enlargementOf(element: Blueprint): number {
  // That of a force is the width of its eddies.
  if (kindOf(element) === 'force') return 1;
  const own = Math.max(1, greatest(element, 'scale'), greatest(element, 'world-scale'));
  return own * Math.max(1, ...element.children.map(enlargementOf));
}

function magnificationOf(all: Blueprint[]): number {
  const [canvas] = all;
  // Against a stage of about 1000 by 500.
  const across = 1000 / (greatest(canvas, 'design-width') || 1000);
  const down = 500 / (greatest(canvas, 'design-height') || 500);
  const zooms = all.map((element) =>
    Math.max(greatest(element, 'zoom'), greatest(element, 'min-zoom'), 1),
  );
  return zooms.reduce((a, b) => a * b, Math.max(across, down, 1) * enlargementOf(canvas));
}

function excessOf(element: Blueprint, all: Blueprint[]): string | undefined {
  const kind = kindOf(element);
  const alike = all.filter(({ tag }) => tag === element.tag).length;
  if (alike > (MAX_ELEMENTS[kind] ?? MAX_OTHER_ELEMENTS))
    return `${alike} <${element.tag}> elements`;
  if (/\d{3}px|\d(?!px)[a-z]/i.test(element.attributes.get('font') ?? ''))
    return 'a font of unusual size';
  if (valueOf(element, 'prewarm') && greatest(element, 'lifetime') > MAX_PREWARMED_SECONDS)
    return `a prewarm of ${inWords(greatest(element, 'lifetime'))} seconds`;
  const backend = valueOf(element, 'backend');
  if (backend === 'webgl1' || backend === 'webgl2') return 'WebGL even where there is no GPU';
  const type = valueOf(element, 'type');
  const ceilings = Object.entries({ ...CEILINGS[kind], ...CEILINGS[`${kind} ${type}`] });
  const [name] = ceilings.find(([one, most]) => greatest(element, one) > most) ?? [];
  return (
    name &&
    `${/^a/.test(name) ? 'an' : 'a'} ${name === 'links' ? 'link length' : name} of ${inWords(greatest(element, name))}`
  );
}

function drawsLinks(element: Blueprint): boolean {
  const isNetwork = valueOf(element, 'preset') === 'network';
  return kindOf(element) === 'links' || isNetwork || greatest(element, 'links') > 0;
}

function drawsLines(element: Blueprint): boolean {
  return greatest(element, 'trail') > 0 || `${valueOf(element, 'mode')}`.includes('grab');
}

/** Whether a camera's `fit` may enlarge sprites: not if every scene sizes them by the screen. */
function fitsSprites(all: Blueprint[]): boolean {
  const scenes = all.filter((one) => kindOf(one) === 'scene');
  const keepSizes =
    scenes.length > 0 && scenes.every((one) => valueOf(one, 'size-unit') === 'screen');
  return !keepSizes && all.some((one) => valueOf(one, 'fit'));
}

/** What makes the widget heavy, as words that follow "it asks for"; nothing if it is light. */
export function whyHeavy(canvas: Blueprint): string | undefined {
  const all = flatten(canvas);
  const emitters = all.filter((one) => kindOf(one) === 'emitter' && !sharedFrom(one, all));
  const sprites = emitters.reduce((total, emitter) => total + spritesOf(emitter, all), 0);
  if (sprites > MAX_SPRITES) return `${inWords(sprites)} sprites`;
  if (sprites > MAX_LINKED_SPRITES && all.some(drawsLinks))
    return `links among up to ${inWords(sprites)} sprites`;
  if (sprites > MAX_LINED_SPRITES && all.some(drawsLines))
    return `lines from up to ${inWords(sprites)} sprites`;
  if (sprites > MAX_COLLIDING_SPRITES && all.some((one) => kindOf(one) === 'collisions'))
    return `collisions among up to ${inWords(sprites)} sprites`;
  if (sprites > MAX_FITTED_SPRITES && fitsSprites(all))
    return `a zoom to fit up to ${inWords(sprites)} sprites`;
  const magnification = magnificationOf(all);
  if (magnification > MAX_MAGNIFICATION) return `a magnification of ${inWords(magnification)}`;
  const excess = all.map((element) => excessOf(element, all)).find(Boolean);
  if (excess) return excess;
  const area = all.reduce((total, element) => total + areaOf(element, all), 0) * magnification ** 2;
  return area > MAX_AREA ? 'many large sprites or letters' : undefined;
}
