import {
  QUAD_WORDS,
  SOLID,
  VERTEX_COLOR,
  VERTEX_STYLE,
  VERTEX_WORDS,
  type Quads,
} from '../vertex.js';

/** Pixels that lie outside any target. */
const FAR = 2 ** 15;
const WHITE = 0xffffffff;

/** One white quad over any target. */
export const COVER: Quads = /* @__PURE__ */ makeCover();

function makeCover(): Quads {
  const words = new Uint32Array(QUAD_WORDS);
  const floats = new Float32Array(words.buffer);
  const corners = [
    [-FAR, -FAR],
    [FAR, -FAR],
    [FAR, FAR],
    [-FAR, FAR],
  ];
  corners.forEach((position, corner) => {
    const vertex = corner * VERTEX_WORDS;
    floats.set(position, vertex);
    words[vertex + VERTEX_COLOR] = WHITE;
    words[vertex + VERTEX_STYLE] = SOLID;
  });
  return {
    words,
    count: 1,
    blend: 'normal',
    kinds: 1 << SOLID,
    textures: [],
    textureCount: 0,
    shrunk: 0,
  };
}
