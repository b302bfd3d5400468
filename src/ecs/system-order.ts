import type { Component } from './component.js';

/** What a system reads or writes: a component, or any name, such as that of a world's column. */
export type SystemData = Component | string;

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
  readonly reads: readonly SystemData[];
  readonly writes: readonly SystemData[];
}

function isData(item: unknown): item is SystemData {
  return typeof item === 'string' || Array.isArray((item as Component | undefined)?.fields);
}

/** A copy of a system's `reads` or `writes`, which `label` names. */
export function readDataList(label: string, list: unknown): SystemData[] {
  // A class may have a member of that name for its own use, such as a counter.
  if (!Array.isArray(list) && !isData(list)) return [];
  if (Array.isArray(list) && list.every(isData)) return [...list];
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
function awaitedData(
  reader: OrderedSystem,
  writer: OrderedSystem,
  entries: readonly OrderedSystem[],
): SystemData | undefined {
  // Two that each read and write a thing only take turns at it, and neither has to be first.
  const bothEdit = (data: SystemData): boolean =>
    reader.writes.includes(data) && writer.reads.includes(data);
  const data = reader.reads.find((one) => writer.writes.includes(one) && !bothEdit(one));
  if (data === undefined || !runTogether(reader.system, writer.system)) return undefined;
  return isStatedAfter(writer, reader, entries) ? undefined : data;
}

/** Each of `members` is to run before the next, and the last is the first again. */
function cycleError(members: OrderedSystem[], entries: readonly OrderedSystem[]): Error {
  const causes = members.slice(1).flatMap((reader, i) => {
    const data = awaitedData(reader, members[i], entries);
    const name = typeof data === 'string' ? data : data?.name;
    return data ? [`${reader.name} reads ${name}, which ${members[i].name} writes`] : [];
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
      const waits = saysAfter(entry, other) || awaitedData(entry, other, entries) !== undefined;
      if (waits) visit(other, [entry, ...path]);
    }
    sorted.add(entry);
  };
  for (const entry of entries) visit(entry, []);
  return [...sorted];
}
