import type { Figures, Suite } from '../suite.js';

/** One case at one count. */
export interface Run {
  suite: string;
  name: string;
  count: number;
  quick: boolean;
}

export interface Result extends Run {
  figures?: Figures;
  error?: string;
}

/** An empty list lets everything through. */
export interface Selection {
  suites: string[];
  cases: string[];
  counts: number[];
  /** Fewer samples, no heap soak, and only the counts up to a million that a target names. */
  quick: boolean;
}

const files = import.meta.glob<Suite>('../suites/*.ts', { import: 'default' });
const loaders = new Map(
  Object.entries(files).map(([path, load]) => [/([^/]+)\.ts$/.exec(path)![1], load]),
);

/** The headline suite comes first. */
export const SUITE_NAMES = [...new Set(['sprites', ...loaders.keys()])];

export function loadSuite(name: string): Promise<Suite> {
  const load = loaders.get(name);
  if (!load) throw new Error(`There is no suite "${name}"; there are ${SUITE_NAMES.join(', ')}`);
  return load();
}

export async function plan({ suites, cases, counts, quick }: Selection): Promise<Run[]> {
  const runs: Run[] = [];
  const known: string[] = [];
  for (const suite of suites.length ? suites : SUITE_NAMES) {
    const { cases: all, targets } = await loadSuite(suite);
    const judged = (count: number): boolean =>
      count <= 1e6 && (!targets.length || targets.some((target) => target.count === count));
    const own: Run[] = [];
    for (const { name, counts: usual } of all) {
      known.push(name);
      if (cases.length && !cases.includes(name)) continue;
      // A case that is asked for by name runs at any count.
      const wanted = cases.length ? counts : counts.filter((count) => usual.includes(count));
      for (const count of counts.length ? wanted : quick ? usual.filter(judged) : usual) {
        own.push({ suite, name, count, quick });
      }
    }
    // Cases that are compared run close together in time.
    runs.push(...own.sort((a, b) => a.count - b.count));
  }
  const unknown = cases.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no case "${unknown}"; there are ${known.join(', ')}`);
  if (!runs.length) throw new Error('No case runs at that count; name one with --case');
  return runs;
}
