import { HEIGHT, WIDTH, type Case, type Figures, type Subject } from '../suite.js';
import { countUploads, withoutDrawing } from './gl-probe.js';
import { watchMemory } from './memory-probe.js';

/** Milliseconds given to each kind of sampling, in a full run. */
const WARM_UP = 400;
const MAIN_THREAD = 500;
const WHOLE_FRAME = 1200;
/** A frame longer than this is timed once. */
const SLOW_FRAME = 2000;
/** The clock ticks every 0.005 ms at best, so frames quicker than this are timed in batches. */
const QUICK_FRAME = 0.5;
const BATCH = 32;
const WARM_UP_BATCHES = 200;
const SOAK_ROUNDS = 5;

function glOf({ canvas }: Subject): WebGLRenderingContext | null | undefined {
  const onPage = canvas as HTMLCanvasElement | undefined;
  return onPage?.getContext('webgl2') ?? onPage?.getContext('webgl');
}

/** Gives a function that waits until the frame exists. `gl.finish` does not; reading a pixel does. */
function finisher(subject: Subject): () => void {
  const { canvas } = subject;
  const gl = glOf(subject);
  const pixel = new Uint8Array(4);
  if (gl) return () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  const context = (canvas as HTMLCanvasElement | undefined)?.getContext('2d');
  return () => context?.getImageData(0, 0, 1, 1);
}

function time(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median of at least `least` samples, and of as many more as fit in `budget`. */
function median(sample: () => number, least: number, budget: number): number {
  const samples: number[] = [];
  const end = performance.now() + budget;
  while (samples.length < least || (performance.now() < end && samples.length < 500)) {
    samples.push(sample());
  }
  return samples.sort((a, b) => a - b)[samples.length >> 1];
}

function measureLight(canvas: CanvasImageSource): Figures {
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d')!;
  context.fillRect(0, 0, WIDTH, HEIGHT);
  context.drawImage(canvas, 0, 0);
  const { data } = context.getImageData(0, 0, WIDTH, HEIGHT);
  let lit = 0;
  let sum = 0;
  for (let i = 0; i < data.length; i += 4) {
    if (Math.max(data[i], data[i + 1], data[i + 2]) >= 128) lit++;
    sum += data[i] + data[i + 1] + data[i + 2];
  }
  return { lit, light: sum / 765 };
}

/** Runs one case in this page, which should be fresh. */
export async function measure(
  testCase: Case,
  count: number,
  stage: HTMLElement,
  quick: boolean,
): Promise<Figures> {
  const effort = quick ? 0.4 : 1;
  const figures: Figures = {};
  const memoryKeptBy = watchMemory();
  const subject = await testCase.create(count, stage);
  const kept = await memoryKeptBy(async () => {
    const start = performance.now();
    await subject.spawn();
    figures.spawn = performance.now() - start;
    withoutDrawing(() => subject.frame());
  });
  if (kept !== undefined) figures.memory = kept / count;

  const finish = finisher(subject);
  const mainThread = (frames = 1): number => {
    const elapsed = time(() => {
      for (let i = 0; i < frames; i++) subject.frame();
    });
    finish();
    return elapsed / frames;
  };
  const wholeFrame = (): number => time(mainThread);
  const rough = withoutDrawing(() => median(mainThread, 3, WARM_UP * effort));
  if (glOf(subject)) {
    const frames = rough < QUICK_FRAME ? BATCH : 1;
    const batch = (): number => mainThread(frames);
    // Code that runs once a frame is not optimised until thousands of frames have passed.
    if (frames > 1) withoutDrawing(() => median(batch, WARM_UP_BATCHES, 0));
    figures.main = withoutDrawing(() => median(batch, 7, MAIN_THREAD * effort));
    figures.uploaded = withoutDrawing(() => countUploads(mainThread)) / count;
  }

  const { soak } = testCase;
  if (soak && !quick) {
    const run = (): void =>
      withoutDrawing(() => {
        for (let i = 0; i < soak; i++) mainThread();
      });
    // A leak grows in every round. The compiler's output is on the heap too, but comes in some.
    const rounds: (number | undefined)[] = [];
    while (rounds.length < SOAK_ROUNDS) rounds.push(await memoryKeptBy(run));
    figures.heapGrowth = rounds.sort((a, b) => a! - b!)[SOAK_ROUNDS >> 1];
  }

  if (count > (testCase.drawsUpTo ?? Infinity)) return figures;
  const first = wholeFrame();
  figures.frame =
    first > SLOW_FRAME ? first : median(wholeFrame, quick ? 3 : 5, WHOLE_FRAME * effort);
  if (!subject.canvas) figures.main = figures.frame;
  return { ...figures, ...(subject.canvas && measureLight(subject.canvas)) };
}
