// A node as a set of named values, for `clone` and `dump`.
import { STRETCH } from './keys.js';

type Values = Record<string, unknown>;

/** What is copied besides accessors. */
const PLAIN_FIELDS = [
  'name',
  'hitArea',
  'hittable',
  'draggable',
  'loop',
  'draw',
  'measure',
  'containsPoint',
];

/** What is listed, where it is not as in a new node. */
const LISTED = [
  'x',
  'y',
  'rotation',
  'scaleX',
  'scaleY',
  'alpha',
  'z',
  'layer',
  'blend',
  'visible',
];

/** The names of an object's setters: a subclass's first, and each class's in source order. */
function settersOf(object: object): string[] {
  const prototype = Object.getPrototypeOf(object);
  if (prototype === Object.prototype) return [];
  // A node that stretches copies its own size, since reading that may take laying out text.
  const own: PropertyDescriptorMap = Object.hasOwn(prototype, STRETCH)
    ? {}
    : Object.getOwnPropertyDescriptors(prototype);
  const isReadOnly = (key: string): boolean => Object.hasOwn(own, key) && !own[key].set;
  return [...Object.keys(own), ...settersOf(prototype)].filter((key) => !isReadOnly(key));
}

/** Copies all that can be set on a node but its mask, which may have to be a copy itself. */
export function copyProperties(from: object, to: object): void {
  const fields = PLAIN_FIELDS.filter((key) => Object.hasOwn(from, key));
  for (const key of [...fields, ...settersOf(from)]) {
    if (key !== 'mask') (to as Values)[key] = (from as Values)[key];
  }
}

/** `key=value` for each of a node's main properties that differs from a fresh node's. */
export function listProperties(node: object, fresh: object): string[] {
  return LISTED.flatMap((key) => {
    const value = (node as Values)[key];
    if (value === (fresh as Values)[key]) return [];
    return `${key}=${typeof value === 'number' ? Number(value.toFixed(3)) : value}`;
  });
}
