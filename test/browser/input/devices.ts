// Real input, sent through the browser, so that focus, scrolling and selection are its own.
import { executeServerCommand, resetMouse, sendMouse } from '@web/test-runner-commands';
import { nextFrames } from '../support/widget.js';

export type Place = [x: number, y: number];

afterEach(async function letGo() {
  await resetMouse();
  scrollTo(0, 0);
});

export const cdp = (method: string, params: object): Promise<unknown> =>
  executeServerCommand('cdp', { method, params });

export const moveTo = (position: Place): Promise<void> => sendMouse({ type: 'move', position });
export const click = (position: Place): Promise<void> => sendMouse({ type: 'click', position });

export async function drag(from: Place, to: Place): Promise<void> {
  await moveTo(from);
  await sendMouse({ type: 'down' });
  await moveTo(to);
  await sendMouse({ type: 'up' });
}

export async function wheel([x, y]: Place, deltaY: number): Promise<void> {
  // The compositor learns of new listeners and styles with the next frame.
  await nextFrames();
  await cdp('Input.dispatchMouseEvent', { type: 'mouseWheel', x, y, deltaX: 0, deltaY });
  await nextFrames(4);
}

/** `End` lifts the fingers listed, or with none all of them. */
export async function touch(phase: 'Start' | 'Move' | 'End', ...fingers: Place[]): Promise<void> {
  const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
  await cdp('Input.dispatchTouchEvent', { type: `touch${phase}`, touchPoints });
  await nextFrames();
}

/** Moves one finger up by 90 pixels, and rests it so that there is no fling. */
export async function swipeUp([x, y]: Place): Promise<void> {
  await nextFrames();
  await touch('Start', [x, y]);
  for (const distance of [30, 60, 90, 90.1, 90.2, 90.3]) await touch('Move', [x, y - distance]);
  await touch('End');
}
