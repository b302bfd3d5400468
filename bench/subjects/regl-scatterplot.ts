import createScatterplot, { createRenderer, createSpatialIndex } from 'regl-scatterplot';
import { withoutDrawing } from '../harness/gl-probe.js';
import { HEIGHT, WIDTH, type Subject } from '../suite.js';
import { POINT_SIZE, WARM_UP_POINTS, type Points } from './plot-data.js';
import { addCanvas } from './work.js';

export interface PlotSubject extends Subject {
  select(lasso: [number, number][]): void;
}

/** Its coordinates run from -1 to 1 up the canvas, and in the same units across. */
const across = (x: number): number => (x - WIDTH / 2) / (HEIGHT / 2);
const up = (y: number): number => (HEIGHT / 2 - y) / (HEIGHT / 2);
const PAN_X = 12;

/** @param indexedAhead Whether its index is made before the timing begins. */
export async function reglScatterplot(
  { x, y }: Points,
  stage: HTMLElement,
  indexedAhead = false,
): Promise<PlotSubject> {
  const points = { x: x.map(across), y: y.map(up) };
  const spatialIndex = indexedAhead ? await createSpatialIndex(points, false) : undefined;
  const canvas = Object.assign(addCanvas(stage), { width: WIDTH, height: HEIGHT });
  const renderer = createRenderer({ canvas });
  // Frames are drawn when the harness says, and not on each refresh.
  let drawFrame = (): void => {};
  renderer.onFrame = (draw: () => void) => {
    drawFrame = draw;
    return () => {};
  };
  // It copies each picture to a 2D canvas, which without a GPU would wait for the drawing.
  const copy = addCanvas(stage);
  copy.getContext('2d')!.drawImage = (): void => {};
  const plot = createScatterplot({
    renderer,
    canvas: copy,
    width: WIDTH,
    height: HEIGHT,
    pointSize: POINT_SIZE,
    pointColor: '#ffffff',
    spatialIndexUseWorker: false,
  });
  const draw = async (points: Points, spatialIndex?: ArrayBuffer): Promise<void> => {
    const drawn = plot.draw(points, { spatialIndex });
    await new Promise((resolve) => setTimeout(resolve));
    withoutDrawing(drawFrame);
    await drawn;
  };
  await draw({ x: points.x.slice(0, WARM_UP_POINTS), y: points.y.slice(0, WARM_UP_POINTS) });
  const view = Float32Array.from(plot.get('cameraView'));
  let frames = 0;
  return {
    canvas,
    spawn: () => draw(points, spatialIndex),
    frame(): void {
      view[PAN_X] = across(WIDTH / 2 - (frames++ % 2));
      plot.view(view as unknown as number[]);
      drawFrame();
    },
    select(lasso): void {
      plot.lassoSelect(
        lasso.map(([x, y]) => [across(x), up(y)]),
        { isGl: true },
      );
      const share = plot.get('selectedPoints').length / x.length;
      if (Math.abs(share - 0.1) > 0.01) throw new Error(`The lasso holds ${share} of the points`);
    },
  };
}
