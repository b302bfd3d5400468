import { describe, expect, it } from 'vitest';
import { AssetError, FrameAnimation, parseAtlas } from 'vectorium-engine';
import type { Frame } from '../../../src/world/texture.js';
import { ATLAS, FRAME_LIST, FRAMES, SAVED_AS } from './files.js';

const withMeta = (meta: object): object => ({ frames: FRAMES, meta });

describe('parseAtlas', () => {
  const clean = parseAtlas(ATLAS);

  it('reads rotation, trimming, pivots, scale, durations and animations', () => {
    expect(clean.pages).toEqual(['art/sheet.png']);
    expect(clean.frames.get('café 2.png')).toEqual({
      ...{ page: 0, x: 8, y: 2, width: 4, height: 5, rotated: true, scale: 2, duration: 0.1 },
      ...{ offsetX: 1, offsetY: 2, sourceWidth: 10, sourceHeight: 8, pivotX: 0.25, pivotY: 1 },
    });
    expect(clean.frames.get('café 1.png')).toMatchObject({
      sourceWidth: 8,
      pivotX: 0.5,
      duration: 0.05,
    });
    expect(clean.frames.get('café 3.png')).toMatchObject({ pivotX: 0, pivotY: 0 });
    expect(Object.fromEntries(clean.animations)).toEqual({
      sip: { frames: ['café 2.png', 'café 1.png'], direction: 'forward' },
      all: { frames: Object.keys(FRAMES), direction: 'forward' },
    });
  });

  it.each(Object.entries(SAVED_AS))('reads a file saved as %s', (_, save) => {
    expect(parseAtlas(save(JSON.stringify(ATLAS, null, '\t')))).toEqual(clean);
  });

  it('reads the array layout, and backslashes, as the hash layout', () => {
    const meta = { ...ATLAS.meta, image: 'art\\sheet.png' };
    expect(parseAtlas({ ...ATLAS, frames: FRAME_LIST, meta })).toEqual(clean);
  });

  it("reads Phaser's layout", () => {
    const textures = [
      { image: 'a.png', scale: 0.5, frames: FRAME_LIST.slice(0, 2) },
      { image: 'b.png', frames: FRAME_LIST.slice(2) },
    ];
    const { pages, frames } = parseAtlas({ textures });
    expect(pages).toEqual(['a.png', 'b.png']);
    expect([...frames.values()].map(({ page, scale }) => `${page} ${scale}`)).toEqual([
      '0 0.5',
      '0 0.5',
      '1 1',
    ]);
  });

  it('lets the animation of a multipack name frames of its other files', () => {
    const atlas = { ...withMeta({ related_multi_packs: ['b.json'] }), animations: { a: ['far'] } };
    expect(parseAtlas(atlas).related).toEqual(['b.json']);
  });

  it("reads Aseprite's directions and slice pivots, and keeps frames of one name", () => {
    const { frames, animations } = parseAtlas({
      frames: [0, 1, 2].map((x) => ({ filename: 'same', frame: { x, y: 0, w: 10, h: 20 } })),
      meta: {
        frameTags: [{ name: 'back', from: 1, to: 2, direction: 'pingpong_reverse' }],
        slices: [{ keys: [{ frame: 1, bounds: { x: 1, y: 5 }, pivot: { x: 1, y: 10 } }] }],
      },
    });
    expect(animations.get('back')!.direction).toBe('pingpong-reverse');
    expect(animations.get('back')!.frames.map((name) => frames.get(name)!.x)).toEqual([1, 2]);
    expect([...frames.values()].map(({ pivotX, pivotY }) => `${pivotX} ${pivotY}`)).toEqual([
      '0.5 0.5',
      '0.2 0.75',
      '0.2 0.75',
    ]);
  });

  it('takes any name for a frame', () => {
    const { frames } = parseAtlas(
      '{"frames":{"__proto__":{"x":0,"y":0,"w":1,"h":1},"a//b,]":{"x":0,"y":0,"w":1,"h":1}}}',
    );
    expect([...frames.keys()]).toEqual(['__proto__', 'a//b,]']);
  });

  it.each([
    ['a web page', '<html><head>', /HTML page/],
    ['a cut file', JSON.stringify(ATLAS).slice(0, 90), /truncated/],
    ['other JSON', '{"name":"x"}', /no frames/],
    ['a frame with no size', { frames: { a: { frame: { x: 0, y: 0 } } } }, /"a" has no w/],
    ['a negative size', { frames: { a: { x: 0, y: 0, w: -1, h: 1 } } }, /"a" has a bad w: "-1"/],
    ['a scale of zero', withMeta({ scale: 0 }), /bad scale/],
    ['a missing frame', { frames: FRAMES, animations: { run: ['gone'] } }, /"run".*"gone"/],
    ['a tag past the end', withMeta({ frameTags: [{ name: 't', from: 0, to: 3 }] }), /"t" ends/],
    ['an odd direction', withMeta({ frameTags: [{ from: 0, to: 1, direction: 'up' }] }), /"up"/],
    ['too many frames', { frames: Array(32_769).fill(0) }, /limit of 32768 frames/],
  ])('refuses %s', (_, content, message) => {
    expect(() => parseAtlas(content)).toThrow(AssetError);
    expect(() => parseAtlas(content)).toThrow(message);
  });
});

describe('FrameAnimation', () => {
  const frames = [...'abcd'] as unknown as Frame[];

  it.each([
    ['forward', 'abcd', [1, 2, 3, 4]],
    ['reverse', 'dcba', [4, 3, 2, 1]],
    ['pingpong', 'abcdcb', [1, 2, 3, 4, 3, 2]],
    ['pingpong-reverse', 'dcbabc', [4, 3, 2, 1, 2, 3]],
  ] as const)('plays %s', (direction, order, durations) => {
    const animation = new FrameAnimation(frames, { direction, durations: [1, 2, 3, 4] });
    expect(animation.frames.join('')).toBe(order);
    expect(animation.durations).toEqual(durations);
  });

  it('gives the frame at a time, looping or holding the last', () => {
    const animation = new FrameAnimation(frames, { durations: [0.1, 0.2, 0.1, 0.6] });
    const at = (loop: boolean): string =>
      [0, 0.099, 0.1, 0.3, 0.4, 1, 7.15, -0.1]
        .map((time) => animation.frameAt(time, loop))
        .join('');
    expect(at(true)).toBe('aabcdabd');
    expect(at(false)).toBe('aabcddda');
    expect(new FrameAnimation(frames, { durations: 0 }).indexAt(1)).toBe(0);
  });

  it('refuses no frames and too few durations', () => {
    expect(() => new FrameAnimation([])).toThrow(/needs a frame/);
    expect(() => new FrameAnimation(frames, { durations: [1] })).toThrow(/A duration/);
  });
});
