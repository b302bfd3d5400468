// The benchmark's page. With `?run=…` it measures one case; otherwise it is the control panel.
import '../demo/site/demo.css';
import './style.css';
import { detectFeatures } from '../src/render/features.js';
import { measure } from './harness/measure.js';
import { loadSuite, plan, SUITE_NAMES, type Result, type Run } from './harness/plan.js';
import { report } from './harness/report.js';
import { element, showSuite } from './harness/view.js';

async function runHere(run: Run): Promise<Result> {
  document.body.replaceChildren();
  document.body.className = 'case';
  try {
    const testCase = (await loadSuite(run.suite)).cases.find(({ name }) => name === run.name);
    if (!testCase) throw new Error(`There is no case "${run.name}"`);
    return { ...run, figures: await measure(testCase, run.count, document.body, run.quick) };
  } catch (error) {
    return { ...run, error: String(error) };
  }
}

function runInFrame(run: Run, holder: HTMLElement): Promise<Result> {
  const frame = element('iframe', '');
  frame.title = 'The case under way';
  frame.src = `?${new URLSearchParams({ run: JSON.stringify(run) })}`;
  holder.replaceChildren(frame);
  return new Promise((resolve) => {
    onmessage = ({ source, data }) => source === frame.contentWindow && resolve(data);
  });
}

function describeMachine(): Record<string, string> {
  const { renderer, emulated } = detectFeatures();
  return {
    'GL renderer': (renderer || 'none') + (emulated ? ' (emulated: no GPU)' : ''),
    Cores: String(navigator.hardwareConcurrency),
    Clock: crossOriginIsolated ? 'fine' : 'coarse: the page is not cross-origin isolated',
  };
}

function setUpPanel(): void {
  const find = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
  const [start, status, suite] = [find('start'), find('status'), find<HTMLSelectElement>('suite')];
  const progress = find<HTMLProgressElement>('progress');
  const save = find<HTMLAnchorElement>('save');
  const machine = describeMachine();
  suite.append(...SUITE_NAMES.map((name) => new Option(name)), new Option('all', ''));
  for (const [name, value] of Object.entries(machine)) {
    find('machine').append(element('dt', '', name), element('dd', '', value));
  }
  let running = false;
  let stopping = false;
  start.onclick = async () => {
    stopping = running;
    if (running) return;
    running = true;
    start.textContent = 'Stop';
    const { checked: quick } = find<HTMLInputElement>('quick');
    const runs = await plan({
      suites: suite.value ? [suite.value] : [],
      cases: [],
      counts: [],
      quick,
    });
    const results: Result[] = [];
    for (const run of runs) {
      if (stopping) break;
      status.textContent = `${run.suite}: ${run.name} at ${run.count.toLocaleString('en')}`;
      results.push(await runInFrame(run, find('preview')));
      progress.value = results.length / runs.length;
      find('results').replaceChildren(...(await report(results)).map(showSuite));
    }
    find('preview').replaceChildren();
    save.href = `data:application/json,${encodeURIComponent(JSON.stringify({ machine, results }))}`;
    status.textContent = `${results.length} of ${runs.length} cases done`;
    start.textContent = 'Run';
    running = save.hidden = false;
  };
}

const run = new URLSearchParams(location.search).get('run');
if (run) {
  const result = runHere(JSON.parse(run));
  result.then((done) => parent.postMessage(done, location.origin));
  Object.assign(globalThis, { bench: { result } });
} else {
  setUpPanel();
  // What run.mjs calls.
  Object.assign(globalThis, { bench: { plan, report, describeMachine } });
}
