// Builds the benchmark's page as for production, and runs each case in a fresh Chromium page.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { build, preview } from 'vite';
import { buildScripts } from '../scripts/build/bundles.mjs';
import { glsl } from '../scripts/build/glsl.mjs';
import { launchOptions } from '../scripts/chromium.mjs';
import firstPicture from './pages/first-picture.mjs';
import { runPageSuite } from './pages/harness.mjs';
import live from './pages/live.mjs';
import start from './pages/start.mjs';

/** These load whole pages, and have no cases or counts to choose among. */
const PAGE_SUITES = [firstPicture, start, live];

/** Without this flag a headless Chromium leaves a real GPU unused. */
const USE_GPU = '--enable-gpu';

const USAGE = `Usage: npm run bench -- [options]
  --suite a,b      only these suites (the files in bench/suites and bench/pages)
  --case a,b       only these cases
  --count 1k,600k  only these counts; with --case, any count
  --quick          fewer samples and counts, and no heap soak
  --repeat N       run each suite N times and take medians, for a machine whose speed varies
  --json FILE      also write the figures to a file
It exits with 1 if a target is missed or a case fails.`;

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function parseCount(text) {
  const [, digits, unit] = /^([\d.]+)([km]?)$/i.exec(text) ?? [];
  const count = Math.round(digits * { '': 1, k: 1e3, m: 1e6 }[unit?.toLowerCase()]);
  if (!(count > 0)) throw new Error(`"${text}" is not a count; write 1000, 100k or 6M`);
  return count;
}

function readOptions() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
  const { values } = parseArgs({
    options: {
      suite: text,
      case: text,
      count: text,
      repeat: text,
      json: text,
      quick: flag,
      help: flag,
    },
  });
  const list = (value) => value?.split(',') ?? [];
  const selection = {
    suites: list(values.suite),
    cases: list(values.case),
    counts: list(values.count).map(parseCount),
    quick: !!values.quick,
  };
  return { ...values, selection, repeat: parseCount(values.repeat ?? '1') };
}

/** Spares the build the suites that will not run, and their peer libraries. */
function onlySuites(names) {
  return {
    name: 'only-suites',
    load(id) {
      const name = /bench\/suites\/([^/]+)\.ts$/.exec(id)?.[1];
      return name && names.length && !names.includes(name) ? 'export default {}' : undefined;
    },
  };
}

async function serve(outDir, suites) {
  const config = {
    configFile: false,
    root: fromRoot('bench'),
    publicDir: fromRoot('demo/public'),
    logLevel: 'error',
    plugins: [glsl, onlySuites(suites)],
    resolve: {
      alias: {
        'vectorium-engine/elements': fromRoot('elements/index.ts'),
        'vectorium-engine': fromRoot('src/index.ts'),
      },
    },
    build: { outDir, target: 'es2022', reportCompressedSize: false },
    preview: {
      host: '127.0.0.1',
      port: 0,
      // Cross-origin isolation gives a fine clock.
      headers: {
        'Cross-Origin-Opener-Policy': 'same-origin',
        'Cross-Origin-Embedder-Policy': 'require-corp',
      },
    },
  };
  await build(config);
  return preview(config);
}

async function runCase(browser, url, run) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  try {
    await page.goto(`${url}?${new URLSearchParams({ run: JSON.stringify(run) })}`, { timeout: 0 });
    const result = await page.evaluate(() => globalThis.bench.result);
    return { error: errors[0], ...result };
  } catch (error) {
    return { ...run, error: error.message };
  } finally {
    await page.close();
  }
}

/** One result with the median of each figure; or the first that failed. */
function medianResult(results) {
  const failed = results.find((result) => result.error);
  if (failed) return failed;
  const median = (key) =>
    results.map(({ figures }) => figures[key]).sort((a, b) => a - b)[results.length >> 1];
  const entries = Object.keys(results[0].figures).map((key) => [key, median(key)]);
  return { ...results[0], figures: Object.fromEntries(entries) };
}

function printSuite({ title, about, rows, notes, errors, verdicts }) {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  const pad = (cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]));
  const lines = [
    ...['', title, about, ''],
    ...rows.map((row) => row.map(pad).join('  ')),
    ...notes.map((note) => `* ${note}`),
    '',
    ...verdicts.map((v) => `${v.met ? 'met   ' : 'MISSED'}  ${v.label}: ${v.value} (${v.bound})`),
    ...errors.map((error) => `FAILED  ${error}`),
  ];
  console.log(lines.join('\n'));
}

/** Runs the suites of bench/suites, which measure inside the benchmark's page. */
async function runSuites(browser, url, { selection, repeat }, record) {
  const panel = await browser.newPage();
  await panel.goto(url);
  const ask = (name, input) => panel.evaluate(([n, i]) => globalThis.bench[n](i), [name, input]);
  const suites = selection.suites.filter((name) => !PAGE_SUITES.some((one) => one.name === name));
  const onlyPages = selection.suites.length > 0 && suites.length === 0;
  const runs = onlyPages ? [] : await ask('plan', { ...selection, suites });
  const machine = {
    CPU: cpus()[0].model,
    Chromium: browser.version(),
    ...(await ask('describeMachine')),
  };
  for (const [name, value] of Object.entries(machine)) console.log(`${name}: ${value}`);
  for (const suite of new Set(runs.map((run) => run.suite))) {
    const samples = new Map(runs.filter((run) => run.suite === suite).map((run) => [run, []]));
    for (let round = 0; round < repeat; round++) {
      for (const [run, taken] of samples) {
        if (process.stderr.isTTY) process.stderr.write(`${run.name} at ${run.count}\x1b[K\r`);
        taken.push(await runCase(browser, url, run));
      }
    }
    const results = [...samples.values()].map(medianResult);
    const [report] = await ask('report', results);
    record({ results, report });
  }
  return machine;
}

async function runPageSuites(dist, { selection, repeat }, record) {
  const { suites, cases, counts } = selection;
  const wanted = PAGE_SUITES.filter(({ name }) =>
    suites.length ? suites.includes(name) : !cases.length && !counts.length,
  );
  if (wanted.length) await buildScripts(dist);
  for (const suite of wanted) {
    await withBrowser(suite.flags ?? [USE_GPU], async (browser) => {
      record(await runPageSuite(suite, { browser, dist, repeat }));
    });
  }
}

async function withBrowser(flags, work) {
  const browser = await chromium.launch(launchOptions(...flags));
  try {
    return await work(browser);
  } finally {
    await browser.close();
  }
}

async function runAll(url, outDir, options) {
  const results = [];
  const verdicts = [];
  const record = (suite) => {
    results.push(...suite.results);
    verdicts.push(...suite.report.verdicts);
    printSuite(suite.report);
  };
  const flags = ['--js-flags=--expose-gc', '--enable-precise-memory-info', USE_GPU];
  const machine = await withBrowser(flags, (browser) => runSuites(browser, url, options, record));
  await runPageSuites(join(outDir, 'dist'), options, record);
  const met = verdicts.filter((verdict) => verdict.met).length;
  console.log(`\n${met} of ${verdicts.length} targets met, in ${process.uptime().toFixed()} s`);
  if (options.json) {
    writeFileSync(options.json, JSON.stringify({ machine, results, verdicts }, null, 2));
  }
  return met === verdicts.length && !results.some((result) => result.error);
}

const outDir = mkdtempSync(join(tmpdir(), 'vectorium-bench-'));
let server;
try {
  const options = readOptions();
  if (options.help) console.log(USAGE);
  else {
    server = await serve(outDir, options.selection.suites);
    process.exitCode = (await runAll(server.resolvedUrls.local[0], outDir, options)) ? 0 : 1;
  }
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exitCode = 2;
} finally {
  await server?.close();
  rmSync(outDir, { recursive: true, force: true });
}
