// Turns results into text that the page and the command line both show.
import type { Figures, Suite, Target } from '../suite.js';
import { loadSuite, type Result } from './plan.js';

export interface Verdict {
  label: string;
  value: string;
  bound: string;
  met: boolean;
}

export interface SuiteReport {
  title: string;
  about: string;
  /** The first row holds the headings. */
  rows: string[][];
  notes: string[];
  errors: string[];
  /** One for each target whose figures were measured. */
  verdicts: Verdict[];
}

const HEADINGS: [keyof Figures, string][] = [
  ['main', 'Main ms'],
  ['frame', 'Frame ms'],
  ['spawn', 'Spawn ms'],
  ['uploaded', 'Upload B each'],
  ['memory', 'Memory B each'],
  ['lit', 'Pixels lit'],
];

function format(value: number | undefined): string {
  if (value === undefined) return '–';
  const digits =
    Math.abs(value) < 1000 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  return value.toLocaleString('en', digits);
}

function judge(target: Target, results: Result[]): Verdict[] {
  const { figure, count, over, atLeast = -Infinity, atMost = Infinity, aim } = target;
  const read = (name: string, at: number): number | undefined =>
    results.find((result) => result.name === name && result.count === at)?.figures?.[figure];
  const top = read(target.of, count);
  const bottom = over ? read(over, target.overCount ?? count) : 1;
  if (top === undefined || bottom === undefined) return [];
  const value = top / bottom;
  const bounds = [
    atLeast > -Infinity && `≥ ${format(atLeast)}`,
    atMost < Infinity && `≤ ${format(atMost)}`,
    aim && `aim ${format(aim)}`,
  ];
  return [
    {
      label: `${target.label}, at ${format(count)}`,
      value: format(value) + (over ? '×' : ''),
      bound: bounds.filter(Boolean).join(', '),
      met: value >= atLeast && value <= atMost,
    },
  ];
}

function reportSuite({ title, about, cases, targets }: Suite, results: Result[]): SuiteReport {
  const labelOf = (name: string): string => cases.find((each) => each.name === name)!.label;
  const columns = HEADINGS.filter(([key]) => results.some((r) => r.figures?.[key] !== undefined));
  return {
    title,
    about,
    rows: [
      ['Case', 'Count', ...columns.map(([, heading]) => heading)],
      ...results.map(({ name, count, figures }) => [
        labelOf(name),
        format(count),
        ...columns.map(([key]) => format(figures?.[key])),
      ]),
    ],
    notes: cases
      .filter(({ name, note }) => note && results.some((result) => result.name === name))
      .map(({ label, note }) => `${label}: ${note}`),
    errors: results
      .filter(({ error }) => error)
      .map(({ name, count, error }) => `${labelOf(name)} at ${format(count)}: ${error}`),
    verdicts: targets.flatMap((target) => judge(target, results)),
  };
}

export function report(results: Result[]): Promise<SuiteReport[]> {
  const names = [...new Set(results.map(({ suite }) => suite))];
  return Promise.all(
    names.map(async (name) =>
      reportSuite(
        await loadSuite(name),
        results.filter(({ suite }) => suite === name),
      ),
    ),
  );
}
