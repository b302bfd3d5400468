// Writes an emitter's preset out as the attributes and nested emitters that it stands for.
import { expandPreset, type EmitterOptions } from 'vectorium-engine';
import { asTyped, propertyOf, valueOf, type Blueprint } from './blueprint.js';
import { withAttribute, withChildren } from './source-text.js';

type Values = Record<string, unknown>;

/** The stage that a preset is fitted to. */
export interface Setting {
  width: number;
  height: number;
  onLight: boolean;
}

const TAG = 'vectorium-emitter';
/** In degrees as attributes, and radians as options. */
const ANGLES = ['direction', 'spread', 'rotation', 'spin'];
const DEGREE = Math.PI / 180;

const attributeOf = (option: string): string => option.replace(/[A-Z]/g, '-$&').toLowerCase();

export function canExpand(element: Blueprint): boolean {
  const preset = valueOf(element, 'preset');
  if (!preset) return false;
  // Fireworks hand their children on to their sparks, so those would have to be moved.
  return preset !== 'fireworks' || !element.children.some(({ tag }) => tag === TAG);
}

function scaled(value: unknown, factor: number): unknown {
  return Array.isArray(value) ? value.map((end) => end * factor) : (value as number) * factor;
}

function optionsOf(emitter: Blueprint): Values {
  const options: Values = {};
  for (const name of emitter.attributes.keys()) {
    const value = valueOf(emitter, name);
    if (value === undefined) continue;
    options[propertyOf(name)] = ANGLES.includes(name) ? scaled(value, DEGREE) : value;
  }
  return options;
}

function write(option: string, given: unknown): string {
  const value = ANGLES.includes(option) ? scaled(given, 1 / DEGREE) : given;
  if (value === true) return '';
  if (typeof value === 'string') return asTyped(option, value);
  const list = typeof value === 'object' ? Object.values(value!) : [value];
  if (typeof list[0] !== 'number') return list.join(', ');
  const numbers = list.map((number) =>
    Number.isInteger(number) ? number : +number.toPrecision(3),
  );
  const isRange = Array.isArray(value) && !option.endsWith('Curve');
  return isRange ? [...new Set(numbers)].join('..') : numbers.join(' ');
}

/** Edits the tag at `offset` from one set of options to another, and leaves what is the same as typed. */
function rewrite(
  markup: string,
  offset: number,
  from: Values,
  { emitters, ...to }: Values,
): string {
  for (const option of new Set([...Object.keys(from), ...Object.keys(to)])) {
    if (to[option] === from[option]) continue;
    const text = to[option] === undefined ? null : write(option, to[option]);
    markup = withAttribute(markup, offset, attributeOf(option), text);
  }
  const children = ((emitters ?? []) as Values[]).map((nested) =>
    rewrite(`<${TAG}></${TAG}>`, 0, {}, nested),
  );
  return withChildren(markup, offset, children);
}

export function withPresetExpanded(markup: string, emitter: Blueprint, setting: Setting): string {
  const given = optionsOf(emitter);
  const pictured = !!(given.src ?? given.emoji);
  const expanded = expandPreset(given as EmitterOptions, { ...setting, pictured });
  return rewrite(markup, emitter.offset!, given, expanded as Values);
}
