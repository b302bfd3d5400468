import { afterEach, describe, expect, it, vi } from 'vitest';
import { InputManager } from 'vectorium-engine';

interface Pad {
  axes: number[];
  buttons: { pressed: boolean }[];
}

function plugIn(): { pad: Pad; getGamepads: () => unknown; input: InputManager } {
  const pad = { axes: [0, 0], buttons: [{ pressed: false }, { pressed: false }] };
  const getGamepads = vi.fn(() => [null, pad]);
  vi.stubGlobal('navigator', { getGamepads });
  return { pad, getGamepads, input: new InputManager(() => {}) };
}

describe('gamepads', () => {
  afterEach(() => vi.unstubAllGlobals());

  it('are polled only once asked for, and then once a frame', () => {
    const { input, getGamepads } = plugIn();
    input.endFrame();
    expect(getGamepads).not.toHaveBeenCalled();
    expect(input.getGamepad(1).connected).toBe(true);
    input.getGamepad(1).getAxis(0);
    input.endFrame();
    expect(getGamepads).toHaveBeenCalledOnce();
  });

  it('report a press for one frame', () => {
    const { input, pad } = plugIn();
    const state = input.getGamepad(1);
    const read = (): boolean[] => [state.isButtonDown(1), state.isButtonJustPressed(1)];
    expect(read()).toEqual([false, false]);
    input.endFrame();
    pad.buttons[1].pressed = true;
    expect(read()).toEqual([true, true]);
    input.endFrame();
    expect(read()).toEqual([true, false]);
  });

  it('have a dead zone, with the full range beyond it', () => {
    const { input, pad } = plugIn();
    pad.axes = [0.1, -1, 0.575];
    const axes = [0, 1, 2, 9].map((axis) => input.getGamepad(1).getAxis(axis));
    expect(axes).toEqual([0, -1, expect.closeTo(0.5), 0]);
  });

  it('read as untouched where there are none', () => {
    const input = new InputManager(() => {});
    const state = input.getGamepad();
    expect([state.connected, state.isButtonDown(0), state.getAxis(0)]).toEqual([false, false, 0]);
    expect(() => input.getGamepad(-1)).toThrow(RangeError);
  });
});
