// Whether markup from a link is light enough to start unasked. It errs towards asking.
import { flatten, valueOf, type Blueprint } from './blueprint.js';

const MAX_SPRITES = 250_000;
const MAX_LINKED_SPRITES = 2000;
/** Pixels painted in a frame. */
const MAX_AREA = 40e6;
const MAX_ELEMENTS: Record<string, number> = { emitter: 8, filter: 3, scene: 4, links: 1 };
const MAX_OTHER_ELEMENTS = 40;
const MAX_MAGNIFICATION = 8;
/** The greatest value of each attribute that multiplies the work, by element and `type`. */
const CEILINGS: Record<string, Record<string, number>> = {
  canvas: { 'max-dpr': 3, 'design-width': 4096, 'design-height': 4096 },
  scene: { capacity: MAX_SPRITES },
  emitter: { rate: 20_000 },
  links: { distance: 300, width: 8 },
  filter: { resolution: 1, radius: 50, width: 8 },
  'filter blur': { amount: 50 },
  'filter outline': { amount: 8 },
  text: { size: 300 },
};

const kindOf = ({ tag }: Blueprint): string => tag.replace('vectorium-', '');
const inWords = (count: number): string => Math.round(count).toLocaleString('en');

/** The magnitude of a number or of a range's greater end, with 1% as 10 pixels; else 0. */
function greatest(element: Blueprint, name: string): number {
  const value = `${[valueOf(element, name)].flat().at(-1)}`;
  return Math.abs(parseFloat(value)) * (value.endsWith('%') ? 10 : 1) || 0;
}

/** Quality limits a stream to 5,000 particles, unless it states a count or a `max`. */
function spritesOf(emitter: Blueprint): number {
  const has = (name: string): boolean => valueOf(emitter, name) !== undefined;
  if (valueOf(emitter, 'preset') === 'galaxy' && !has('count')) return 40_000;
  const streams = ['rate', 'lifetime', 'trigger', 'preset'].some(has);
  const unstated = streams ? 5000 : has('count') ? 0 : 2000;
  return Math.max(greatest(emitter, 'count'), greatest(emitter, 'max'), unstated);
}

/** Roughly the size that an emitter with no `size` chooses. */
function naturalSize(emitter: Blueprint): number {
  const preset = valueOf(emitter, 'preset');
  if (emitter.attributes.has('src')) return emitter.attributes.has('animation') ? 128 : 512;
  if (preset === 'fire' || preset === 'fireworks') return 70;
  return preset && preset !== 'galaxy' ? 30 : 4;
}

/** Roughly the pixels that an element paints, before any magnification. */
function areaOf(element: Blueprint): number {
  const size = greatest(element, 'size');
  if (kindOf(element) === 'text')
    return (element.attributes.get('text') ?? element.text).length * (size || 100) ** 2;
  if (kindOf(element) !== 'emitter') return 0;
  // A galaxy has 700 clouds of gas, which grow with it.
  const isGalaxy = valueOf(element, 'preset') === 'galaxy';
  const gas = isGalaxy ? 700 * (Math.max(greatest(element, 'radius'), 400) / 4) ** 2 : 0;
  const side = Math.max(size || naturalSize(element), greatest(element, 'end-size'));
  return spritesOf(element) * side ** 2 + gas;
}

/** The most that an element and its descendants enlarge anything. */
function enlargementOf(element: Blueprint): number {
  const own = Math.max(1, greatest(element, 'scale'), greatest(element, 'world-scale'));
  return own * Math.max(1, ...element.children.map(enlargementOf));
}

function magnificationOf(all: Blueprint[]): number {
  const [canvas] = all;
  // Against a stage of about 1000 by 500.
  const across = 1000 / (greatest(canvas, 'design-width') || 1000);
  const down = 500 / (greatest(canvas, 'design-height') || 500);
  const zooms = all.map((element) => Math.max(greatest(element, 'zoom'), 1));
  return zooms.reduce((a, b) => a * b, Math.max(across, down, 1) * enlargementOf(canvas));
}

function excessOf(element: Blueprint, all: Blueprint[]): string | undefined {
  const kind = kindOf(element);
  const alike = all.filter(({ tag }) => tag === element.tag).length;
  if (alike > (MAX_ELEMENTS[kind] ?? MAX_OTHER_ELEMENTS))
    return `${alike} <${element.tag}> elements`;
  if (/\d{3}px|\d(?!px)[a-z]/i.test(element.attributes.get('font') ?? ''))
    return 'a font of unusual size';
  const backend = valueOf(element, 'backend');
  if (backend === 'webgl1' || backend === 'webgl2') return 'WebGL even where there is no GPU';
  const type = valueOf(element, 'type');
  const ceilings = Object.entries({ ...CEILINGS[kind], ...CEILINGS[`${kind} ${type}`] });
  const [name] = ceilings.find(([one, most]) => greatest(element, one) > most) ?? [];
  return name && `${/^a/.test(name) ? 'an' : 'a'} ${name} of ${inWords(greatest(element, name))}`;
}

/** What makes the widget heavy, as words that follow "it asks for"; nothing if it is light. */
export function whyHeavy(canvas: Blueprint): string | undefined {
  const all = flatten(canvas);
  const emitters = all.filter((element) => kindOf(element) === 'emitter');
  const sprites = emitters.reduce((total, emitter) => total + spritesOf(emitter), 0);
  if (sprites > MAX_SPRITES) return `${inWords(sprites)} sprites`;
  if (sprites > MAX_LINKED_SPRITES && all.some((element) => kindOf(element) === 'links'))
    return `links among up to ${inWords(sprites)} sprites`;
  const magnification = magnificationOf(all);
  if (magnification > MAX_MAGNIFICATION) return `a magnification of ${inWords(magnification)}`;
  const excess = all.map((element) => excessOf(element, all)).find(Boolean);
  const area = all.reduce((total, element) => total + areaOf(element), 0) * magnification ** 2;
  return excess ?? (area > MAX_AREA ? 'many large sprites or letters' : undefined);
}
