import { describe, expect, it } from 'vitest';
import { EvenPacing } from '../../../src/engine/pacing.js';

type Clock = (time: number, index: number) => number;

const CLOCKS: Record<string, Clock> = {
  exact: (time) => time,
  jittering: (time, index) => time + Math.sin(index * 7) * 0.3,
  'rounded to a millisecond': (time) => Math.floor(time),
};

/** A display that a test can change. `run` gives the refreshes between frames, once it has settled. */
function display(clock: Clock): (rate: number, isMissed?: (index: number) => boolean) => number[] {
  const pacing = new EvenPacing();
  let time = 1000;
  let lastFrame = NaN;
  return (rate, isMissed) => {
    const frames: number[] = [];
    for (let index = 0; index < 600; index++) {
      time += 1000 / rate;
      if (isMissed?.(index)) continue;
      const now = clock(time, index);
      if (!pacing.isDue({ now, waited: now - lastFrame })) continue;
      lastFrame = now;
      if (index > 60) frames.push(index);
    }
    return frames.slice(1).map((index, i) => index - frames[i]);
  };
}

const STRIDES = [
  [30, 1],
  [50, 1],
  [59.94, 1],
  [60, 1],
  [75, 1],
  [90, 1],
  [100, 1],
  [119.88, 2],
  [120, 2],
  [144, 2],
  [165, 2],
  [175, 2],
  [180, 3],
  [200, 3],
  [239.76, 4],
  [280, 4],
  [360, 6],
];

describe.each(Object.entries(CLOCKS))('even pacing, with a clock that is %s', (_name, clock) => {
  it.each(STRIDES)('takes at %f Hz one refresh in %i', (rate, stride) => {
    expect(new Set(display(clock)(rate))).toEqual(new Set([stride]));
  });

  it('follows the page to another display', () => {
    const run = display(clock);
    const strides = [144, 60, 240, 75, 165].map((rate) => [...new Set(run(rate))]);
    expect(strides).toEqual([[2], [1], [4], [1], [2]]);
  });

  it('keeps its stride when refreshes are missed, and only those frames are late', () => {
    const strides = display(clock)(144, (index) => index % 11 === 0);
    expect(new Set(strides)).toEqual(new Set([2, 3]));
    expect(strides.filter((stride) => stride === 3).length).toBeLessThanOrEqual(600 / 11);
  });
});
