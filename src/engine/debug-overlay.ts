import type { AdaptiveQuality } from '../quality/adaptive-quality.js';
import type { PerformanceMonitor } from '../quality/performance-monitor.js';
import type { DebugData } from './options.js';

/** What the overlay reads of an engine. */
interface Inspected {
  readonly canvas: HTMLCanvasElement | undefined;
  readonly quality: AdaptiveQuality;
  readonly performanceMonitor: PerformanceMonitor;
  getDebugData(): DebugData;
  on(name: 'drawn', listener: () => void): () => void;
}

const REFRESH_MS = 250;
const MOST_SYSTEMS = 8;
const GRAPH_WIDTH = 168;
const GRAPH_HEIGHT = 36;
/** The height of a frame that takes just its budget. */
const BUDGET_HEIGHT = 12;
const BAR_PITCH = 2.8;
const MUTED = 'color:#9aa4c7';
const GRID = 'display:grid;grid-template-columns:1fr auto;gap:0 10px';
const PANEL =
  'all:initial;position:absolute;display:grid;gap:6px;width:168px;margin:8px;padding:9px 11px;' +
  'border:1px solid #fff2;border-radius:10px;background:#0b1020e6;color:#e9ecf8;' +
  'font:11px/16px ui-monospace,Menlo,Consolas,monospace;white-space:nowrap;pointer-events:none';

/** An element that the page's own rules do not reach. */
function box(css: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement('span');
  element.style.cssText = `all:unset;${css}`;
  element.append(...children);
  return element;
}

function shape(name: string, attributes: Record<string, string>): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const key in attributes) element.setAttribute(key, attributes[key]);
  return element;
}

const milliseconds = (time: number): string => `${time.toFixed(time < 1 ? 2 : 1)} ms`;
const bytes = (count: number): string =>
  count < 1e6 ? `${(count / 1e3).toFixed(1)} kB` : `${(count / 1e6).toFixed(1)} MB`;

function table(rows: [string, string | number][], css = ''): HTMLElement {
  const cells = rows.flatMap(([name, value]) => [
    box(`${MUTED};overflow:hidden;text-overflow:ellipsis`, name),
    box('text-align:right', value.toLocaleString('en')),
  ]);
  return box(`${GRID};${css}`, ...cells);
}

/** A bar for each recent frame: its interval, and within that its CPU time. */
function graph({ performanceMonitor: monitor }: Inspected, budget: number, color: string): Node {
  const bars = (ring: Float64Array, opacity: string): SVGElement => {
    let d = '';
    for (let age = 1; age <= Math.min(monitor.count, ring.length); age++) {
      const time = ring[(monitor.count - age) % ring.length];
      const height = Math.min((time / budget) * BUDGET_HEIGHT, GRAPH_HEIGHT);
      const x = GRAPH_WIDTH - (age - 0.5) * BAR_PITCH;
      d += `M${x} ${GRAPH_HEIGHT}v-${height.toFixed(1)}`;
    }
    return shape('path', { d, opacity, stroke: color, 'stroke-width': '2' });
  };
  const size = { width: `${GRAPH_WIDTH}`, height: `${GRAPH_HEIGHT}` };
  const budgetLine = `M0 ${GRAPH_HEIGHT - BUDGET_HEIGHT - 0.5}H${GRAPH_WIDTH}`;
  const svg = shape('svg', size);
  svg.append(
    shape('rect', { ...size, rx: '3', fill: '#ffffff0d' }),
    bars(monitor.intervals, '.35'),
    bars(monitor.cpuTimes, '1'),
    shape('path', { d: budgetLine, stroke: '#fff6', 'stroke-dasharray': '2 3' }),
  );
  return svg;
}

/** Green, amber or red, by how many budgets a frame takes. */
function colorOfLoad(load: number): string {
  if (load < 1.2) return '#5fe3a1';
  return load < 2.2 ? '#ffd166' : '#ff7b8a';
}

function content(engine: Inspected): Node[] {
  const { metrics, scenes } = engine.getDebugData();
  const budget = 1000 / Math.min(engine.quality.targetFPS, 60);
  const color = colorOfLoad(metrics.frameTime / budget);
  const rate = box(`font-size:20px;font-weight:700;color:${color}`, metrics.fps.toFixed(0));
  const systems = scenes
    .flatMap((scene) => (scene.slot && scene.systems) || [])
    .sort((a, b) => b.time - a.time)
    .slice(0, MOST_SYSTEMS)
    .map(({ name, enabled, time }): [string, string] => [
      name,
      enabled ? milliseconds(time) : 'off',
    ]);
  return [
    box(
      `${GRID};align-items:baseline`,
      box('', rate, box(MUTED, ' FPS')),
      milliseconds(metrics.frameTime),
    ),
    graph(engine, budget, color),
    table([
      ['CPU', milliseconds(metrics.cpuTime)],
      ['Sprites', metrics.sprites],
      ['Draw calls', metrics.drawCalls],
      ['Uploaded', bytes(metrics.bytesUploaded)],
      ['Memory', bytes(metrics.memory)],
      ['Backend', metrics.backend],
      ['Quality', metrics.quality + (engine.quality.auto ? ' (auto)' : '')],
    ]),
    ...(systems.length ? [table(systems, 'padding-top:6px;border-top:1px solid #fff2')] : []),
  ];
}

/** Shows an engine's figures in the corner of `stage`, or without one over the engine's canvas. */
export function showDebugOverlay(engine: Inspected, stage?: HTMLElement): { destroy(): void } {
  const panel = box(`${PANEL};left:0;top:0`);
  panel.setAttribute('part', 'stats');
  panel.setAttribute('aria-hidden', 'true');
  stage?.append(panel);
  let timer: ReturnType<typeof setTimeout> | undefined;

  const refresh = (): void => {
    timer = undefined;
    panel.replaceChildren(...content(engine));
    if (stage) return;
    // A page's own canvas may be attached late, moved or replaced.
    const canvas = engine.canvas!;
    if (canvas.nextSibling !== panel) canvas.after(panel);
    const { position, zIndex } = getComputedStyle(canvas);
    Object.assign(panel.style, {
      position: position === 'fixed' ? position : 'absolute',
      zIndex,
      left: `${canvas.offsetLeft}px`,
      top: `${canvas.offsetTop}px`,
    });
  };
  // Trailing, so that the last frame before a pause is shown too.
  const stopListening = engine.on('drawn', () => {
    timer ??= setTimeout(refresh, REFRESH_MS);
  });
  refresh();

  return {
    destroy(): void {
      stopListening();
      clearTimeout(timer);
      panel.remove();
    },
  };
}
