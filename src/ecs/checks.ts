// Checks that name a mistake. Every call is behind `DEV`, so a production build drops this file.
import type { World } from '../world/world.js';
import { holdsValue, type Component } from './component.js';
import type { QueryOptions } from './query.js';
import type { Store } from './store.js';

/** What a system says of its place in the order. */
interface Ordering {
  name: string;
  system: { before?: readonly unknown[]; after?: readonly unknown[] };
}

export function checkEntity(world: World, entity: number, action: string): void {
  if (Number.isInteger(entity) && world.isAlive(entity)) return;
  throw new RangeError(
    `Cannot ${action} entity ${entity}: it is not alive. To keep an entity across frames, ` +
      'keep world.handle(entity) and turn it back with world.indexOf(handle)',
  );
}

export function checkData(component: Component, data: unknown): void {
  const { name, fields } = component;
  if (data === undefined || holdsValue(component)) return;
  const known = fields.map((field) => field.name).join(', ') || 'none';
  if (typeof data !== 'object' || !data) {
    throw new TypeError(`${name} takes an object of fields (${known}), not ${data}`);
  }
  for (const [key, value] of Object.entries(data)) {
    const field = fields.find((other) => other.name === key);
    if (!field) throw new TypeError(`${name} has no field "${key}"; its fields: ${known}`);
    if (value === undefined) continue;
    const kind = typeof new field.type(1)[0];
    const values: unknown[] = field.size ? Array.from(value ?? []) : [value];
    if (values.length !== (field.size || 1) || values.some((one) => typeof one !== kind)) {
      const expected = field.size ? `${field.size} ${kind}s` : `a ${kind}`;
      throw new TypeError(`${name}.${key} takes ${expected}, not ${value}`);
    }
  }
}

export function checkQuery(options: QueryOptions): void {
  const stray = Object.keys(options).find((key) => !['all', 'any', 'none'].includes(key));
  if (stray) throw new TypeError(`A query is { all, any, none }, and has no "${stray}"`);
  const both = options.all?.find((component) => options.none?.includes(component));
  if (both) throw new Error(`This query can never match: ${both.name} is in both all and none`);
}

const warnedOf = /* @__PURE__ */ new WeakSet<Store>();

/** Called once a frame: warns if arrays were replaced and a whole frame has not fetched them. */
export function checkFetched(store: Store): void {
  if (store.reading === 'overdue' && !warnedOf.has(store)) {
    warnedOf.add(store);
    console.warn(
      `The columns of ${store.component.name} grew after you fetched them, so writes to the arrays ` +
        'that you hold are lost. Fetch them again after creating an entity, or state a capacity.',
    );
  }
  if (store.reading === 'replaced') store.reading = 'overdue';
}

export function checkOrderNames(
  entries: readonly Ordering[],
  report: (error: Error) => void,
): void {
  const names = entries.map(({ name }) => name);
  for (const { name, system } of entries) {
    for (const other of [...(system.before ?? []), ...(system.after ?? [])]) {
      if (typeof other !== 'string' || names.includes(other)) continue;
      report(
        new Error(`System ${name} is ordered by "${other}", which is none of: ${names.join(', ')}`),
      );
    }
  }
}
