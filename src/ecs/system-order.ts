import type { Component } from './component.js';

/** What a system reads or writes: a component, or any name, such as that of a world's column. */
export type SystemResource = Component | string;

/** What a system says of its place in the order. */
interface Ordering {
  before?: readonly unknown[];
  after?: readonly unknown[];
  update?: unknown;
  fixedUpdate?: unknown;
}

export interface OrderedSystem {
  readonly name: string;
  readonly system: Ordering;
  readonly reads: readonly SystemResource[];
  readonly writes: readonly SystemResource[];
}

function isResource(item: unknown): item is SystemResource {
  return typeof item === 'string' || Array.isArray((item as Component | undefined)?.fields);
}

/** A copy of a system's `reads` or `writes`, which `label` names. */
export function readResources(label: string, list: unknown): SystemResource[] {
  // A class may have a member of that name for its own use, such as a counter.
  if (!Array.isArray(list) && !isResource(list)) return [];
  if (Array.isArray(list) && list.every(isResource)) return [...list];
  throw new TypeError(`${label} must be a list of components or names`);
}

function mentions(list: Ordering['after'], { name, system }: OrderedSystem): boolean {
  return !!list?.some((item) => item === name || item === system || item === system.update);
}

function saysAfter(entry: OrderedSystem, other: OrderedSystem): boolean {
  return mentions(entry.system.after, other) || mentions(other.system.before, entry);
}

/** Whether `before` and `after` put a system behind another, at any remove. */
function isStatedAfter(
  entry: OrderedSystem,
  other: OrderedSystem,
  entries: readonly OrderedSystem[],
): boolean {
  const ahead = new Set([entry]);
  for (const behind of ahead) for (const one of entries) if (saysAfter(behind, one)) ahead.add(one);
  return ahead.has(other);
}

/** Every `fixedUpdate` comes before any `update`, whatever the order. */
function runTogether(a: Ordering, b: Ordering): boolean {
  return !!((a.update && b.update) || (a.fixedUpdate && b.fixedUpdate));
}

/** What a system must wait for another to write, if anything. */
function awaitedResource(
  reader: OrderedSystem,
  writer: OrderedSystem,
  entries: readonly OrderedSystem[],
): SystemResource | undefined {
  // Two that each read and write a thing only take turns at it, and neither has to be first.
  const bothEdit = (resource: SystemResource): boolean =>
    reader.writes.includes(resource) && writer.reads.includes(resource);
  const resource = reader.reads.find((one) => writer.writes.includes(one) && !bothEdit(one));
  if (resource === undefined || !runTogether(reader.system, writer.system)) return undefined;
  return isStatedAfter(writer, reader, entries) ? undefined : resource;
}

/** Each of `members` is to run before the next, and the last is the first again. */
function cycleError(members: OrderedSystem[], entries: readonly OrderedSystem[]): Error {
  const causes = members.slice(1).flatMap((reader, i) => {
    const resource = awaitedResource(reader, members[i], entries);
    const name = typeof resource === 'string' ? resource : resource?.name;
    return resource ? [`${reader.name} reads ${name}, which ${members[i].name} writes`] : [];
  });
  const cycle = `Systems wait on each other: ${members.map(({ name }) => name).join(' → ')}`;
  const advice = 'Say with before or after which of them runs first';
  return new Error(causes.length ? `${cycle} (${causes.join('; ')}). ${advice}` : cycle);
}

/** Sorts systems as they declared, and otherwise as they came. */
export function sortSystems<Entry extends OrderedSystem>(entries: readonly Entry[]): Entry[] {
  const sorted = new Set<Entry>();
  const visit = (entry: Entry, path: Entry[]): void => {
    if (path.includes(entry)) {
      throw cycleError([entry, ...path.slice(0, path.indexOf(entry) + 1)], entries);
    }
    if (sorted.has(entry)) return;
    for (const other of entries) {
      const waits = saysAfter(entry, other) || awaitedResource(entry, other, entries) !== undefined;
      if (waits) visit(other, [entry, ...path]);
    }
    sorted.add(entry);
  };
  for (const entry of entries) visit(entry, []);
  return [...sorted];
}
