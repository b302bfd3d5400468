import { withoutDrawing } from '../harness/gl-probe.js';
import {
  clumps,
  lassoRound,
  POINT_SIZE,
  WARM_UP_POINTS,
  type Points,
} from '../subjects/plot-data.js';
import { emptyEngine, type EngineSubject } from '../subjects/vectorium.js';
import { scatter } from '../subjects/work.js';
import type { Case, Subject, Suite, Target } from '../suite.js';

const COUNT = 1_000_000;
const PICKS = 100;
const TOLERANCE = 4;
/** So many picks that find nothing make the world build its index. */
const PICKS_TO_INDEX = 8;
const NOWHERE = -1e9;

async function vectoriumPlot(
  points: Points,
  stage: HTMLElement,
  picks = PICKS_TO_INDEX,
): Promise<EngineSubject> {
  const subject = await emptyEngine(stage);
  const { world } = subject.scene;
  const camera = subject.scene.getCamera();
  const { length } = points.x;
  const step = subject.frame;
  const plot = (count: number): void => {
    world.spawn(count, { size: POINT_SIZE, shape: 'circle' });
    world.write(0, count, { x: points.x.subarray(0, count), y: points.y.subarray(0, count) });
    withoutDrawing(step);
  };
  world.sizeUnit = 'screen';
  plot(WARM_UP_POINTS);
  world.clear();
  subject.spawn = (): void => {
    plot(length);
    for (let i = 0; i < picks; i++) world.pick(NOWHERE, NOWHERE);
  };
  subject.frame = (): void => {
    camera.x = 1 - camera.x;
    step();
  };
  return subject;
}

async function reglPlot(
  ...args: Parameters<typeof import('../subjects/regl-scatterplot.js').reglScatterplot>
): ReturnType<typeof import('../subjects/regl-scatterplot.js').reglScatterplot> {
  return (await import('../subjects/regl-scatterplot.js')).reglScatterplot(...args);
}

/** Picks at points of the data and anywhere on the screen, by turns. */
async function picking(points: Points, stage: HTMLElement, scans: boolean): Promise<Subject> {
  const { scene, spawn } = await vectoriumPlot(points, stage);
  const anywhere = scatter(PICKS);
  return {
    spawn(): unknown {
      spawn();
      return scans && scene.world.x;
    },
    frame(): void {
      for (let i = 0; i < PICKS; i++) {
        const { x, y } = i % 2 ? points : anywhere;
        scene.world.pick(x[i], y[i], TOLERANCE);
      }
    },
  };
}

function plotCase(
  name: string,
  label: string,
  create: (points: Points, stage: HTMLElement) => Promise<Subject>,
  more: Partial<Case> = {},
): Case {
  return {
    name,
    label,
    counts: [COUNT],
    create: (count, stage) => create(clumps(count), stage),
    ...more,
  };
}

function target(label: string, figure: Target['figure'], of: string, over: string): Target {
  return { label, figure, count: COUNT, of, over };
}

export default {
  title: 'A scatter plot',
  about:
    'Still points in clumps, with outliers. Spawning goes from arrays to a picture that can be picked, with shaders compiled beforehand; a frame pans, unless it says otherwise.',
  cases: [
    plotCase('vectorium', 'Vectorium', (...args) => vectoriumPlot(...args, 1), {
      drawsUpTo: 0,
      note: 'It answers its first picks by scanning, and builds its index at the eighth.',
    }),
    plotCase('indexed', 'Vectorium, index built', vectoriumPlot, { drawsUpTo: 0 }),
    plotCase('regl', 'regl-scatterplot', reglPlot, {
      drawsUpTo: 0,
      note: 'It builds its index on the main thread, and its copy to a 2D canvas is left out.',
    }),
    plotCase(
      'regl-indexed',
      'regl-scatterplot, index given',
      (...args) => reglPlot(...args, true),
      {
        drawsUpTo: 0,
        note: 'Less than its main thread does when a worker builds the index.',
      },
    ),
    plotCase('pick', `Vectorium, ${PICKS} picks`, (...args) => picking(...args, false)),
    plotCase('scan', `Vectorium, ${PICKS} picks by scanning`, (...args) => picking(...args, true), {
      note: 'It holds a column, so the index is not used.',
    }),
    plotCase('lasso', 'Vectorium, a lasso', async (points, stage) => {
      const { scene, spawn } = await vectoriumPlot(points, stage);
      const lasso = lassoRound(points);
      return { spawn, frame: () => scene.world.queryPolygon(lasso) };
    }),
    plotCase(
      'regl-lasso',
      'regl-scatterplot, a lasso',
      async (points, stage) => {
        const { spawn, select } = await reglPlot(points, stage);
        const lasso = lassoRound(points);
        return { spawn, frame: () => select(lasso) };
      },
      { note: 'It also marks the points as selected.' },
    ),
  ],
  targets: [
    {
      ...target('First picture, regl-scatterplot to Vectorium', 'spawn', 'regl', 'vectorium'),
      atLeast: 5,
      aim: 20,
    },
    {
      ...target('Memory, regl-scatterplot to Vectorium', 'memory', 'regl', 'indexed'),
      atLeast: 3,
      aim: 10,
    },
    {
      ...target('Panning, regl-scatterplot to Vectorium', 'main', 'regl', 'vectorium'),
      atLeast: 1,
      aim: 3,
    },
    { ...target('Picking, a scan to the index', 'main', 'scan', 'pick'), atLeast: 50 },
    {
      ...target('A lasso, regl-scatterplot to Vectorium', 'main', 'regl-lasso', 'lasso'),
      atLeast: 1,
      aim: 3,
    },
  ],
} satisfies Suite;
