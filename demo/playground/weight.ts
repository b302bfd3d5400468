// Whether markup from a link is light enough to start unasked. It errs towards asking.
import { flatten, valueOf, type Blueprint } from './blueprint.js';

const MAX_SPRITES = 250_000;
const MAX_LINKED_SPRITES = 2000;
/** Pixels painted in a frame. */
const MAX_AREA = 40e6;
const MAX_ELEMENTS: Record<string, number> = { emitter: 8, filter: 3, scene: 4, links: 1 };
const MAX_OTHER_ELEMENTS = 40;
const MAX_TEXT_LENGTH = 500;
/** The greatest value of each attribute that multiplies the work, by element. */
const CEILINGS: Record<string, Record<string, number>> = {
  canvas: { 'max-dpr': 3, 'design-width': 4096, 'design-height': 4096 },
  scene: { capacity: MAX_SPRITES, 'world-scale': 16 },
  emitter: { rate: 20_000 },
  links: { distance: 300, width: 8 },
  filter: { resolution: 1, radius: 50, width: 8 },
  text: { size: 300 },
};

const kindOf = ({ tag }: Blueprint): string => tag.replace('vectorium-', '');
const inWords = (count: number): string => Math.round(count).toLocaleString('en');

/** The magnitude of a number or of a range's greater end; 0 where there is none. */
function greatest(element: Blueprint, name: string): number {
  return Math.abs(Number([valueOf(element, name)].flat().at(-1))) || 0;
}

/** Quality limits a stream to 5,000 particles, unless it states a count or a `max`. */
function spritesOf(emitter: Blueprint): number {
  const has = (name: string): boolean => valueOf(emitter, name) !== undefined;
  if (valueOf(emitter, 'preset') === 'galaxy' && !has('count')) return 40_000;
  const streams = ['rate', 'lifetime', 'trigger', 'preset'].some(has);
  const unstated = streams ? 5000 : has('count') ? 0 : 2000;
  return Math.max(greatest(emitter, 'count'), greatest(emitter, 'max'), unstated);
}

function areaOf(emitter: Blueprint): number {
  const stated = Math.max(greatest(emitter, 'size'), greatest(emitter, 'end-size'));
  const natural = greatest(emitter, 'size') ? 0 : naturalSize(emitter);
  return spritesOf(emitter) * Math.max(stated, natural) ** 2;
}

/** Roughly the size that an emitter with no `size` chooses. */
function naturalSize(emitter: Blueprint): number {
  const preset = valueOf(emitter, 'preset');
  if (emitter.attributes.has('src')) return emitter.attributes.has('animation') ? 128 : 512;
  if (preset === 'fire' || preset === 'fireworks') return 70;
  return preset && preset !== 'galaxy' ? 30 : 4;
}

function magnificationOf(all: Blueprint[]): number {
  const [canvas] = all;
  const design = ['design-width', 'design-height'].map((name) => greatest(canvas, name) || 1000);
  const zooms = all.map((element) => Math.max(greatest(element, 'zoom'), 1));
  return zooms.reduce((a, b) => a * b, Math.max(1000 / Math.min(...design), 1));
}

function excessOf(element: Blueprint, all: Blueprint[]): string | undefined {
  const kind = kindOf(element);
  const alike = all.filter(({ tag }) => tag === element.tag).length;
  if (alike > (MAX_ELEMENTS[kind] ?? MAX_OTHER_ELEMENTS))
    return `${alike} <${element.tag}> elements`;
  if ((element.attributes.get('text') ?? element.text).length > MAX_TEXT_LENGTH)
    return 'a very long text';
  if (/\d{4}|\de|\d(?!px)[a-z]/i.test(element.attributes.get('font') ?? '')) return 'a font size';
  if (greatest(element, 'scale') > 20) return `a scale of ${greatest(element, 'scale')}`;
  const backend = valueOf(element, 'backend');
  if (backend === 'webgl1' || backend === 'webgl2') return 'WebGL even where there is no GPU';
  const ceilings = Object.entries(CEILINGS[kind] ?? {});
  const [name] = ceilings.find(([one, most]) => greatest(element, one) > most) ?? [];
  return name && `a ${name} of ${inWords(greatest(element, name))}`;
}

/** What makes the widget heavy, as words that follow "it asks for"; nothing if it is light. */
export function whyHeavy(canvas: Blueprint): string | undefined {
  const all = flatten(canvas);
  const emitters = all.filter((element) => kindOf(element) === 'emitter');
  const sum = (of: (emitter: Blueprint) => number): number =>
    emitters.reduce((total, emitter) => total + of(emitter), 0);
  const sprites = sum(spritesOf);
  if (sprites > MAX_SPRITES) return `${inWords(sprites)} sprites`;
  if (sprites > MAX_LINKED_SPRITES && all.some((element) => kindOf(element) === 'links'))
    return `links among up to ${inWords(sprites)} sprites`;
  const magnification = magnificationOf(all);
  if (magnification > 8) return `a magnification of ${inWords(magnification)}`;
  if (sum(areaOf) * magnification ** 2 > MAX_AREA) return 'many large sprites';
  return all.map((element) => excessOf(element, all)).find(Boolean);
}
