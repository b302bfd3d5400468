import { describe, expect, it } from 'vitest';
import {
  Column,
  COLUMN_BYTES,
  CORNER_STEPS,
  DISTANCES,
  Draw,
  FIRST_IMAGE,
  Kind,
  LEVEL_BIAS,
  MAX_LEAN,
  SNAP_STEPS,
  SNAP_SLACK,
  QUAD_BYTES,
  VERTEX_BYTES,
  VISIBLE_BIT,
  WINDOW,
  WINDOW_QUADS,
  WORD,
} from '../../../src/render/software/layout.js';
import { Projection } from '../../../src/render/projection.js';
import * as sampling from '../../../src/render/sampling.js';
import * as vertex from '../../../src/render/vertex.js';
import { DRAWN_COLUMNS } from '../../../src/world/column-table.js';
import { VISIBLE } from '../../../src/world/flags.js';
import * as shapes from '../../../src/world/shapes.js';

describe("the rasteriser's layout", () => {
  it('numbers the shapes and the flags as a world does', () => {
    const names = shapes.SHAPES.map((_, kind) => Kind[kind].toLowerCase());
    expect(names).toEqual(shapes.SHAPES);
    expect(FIRST_IMAGE).toBe(shapes.FIRST_IMAGE);
    expect(1 << VISIBLE_BIT).toBe(VISIBLE);
  });

  it('lays vertices out as the batcher does', () => {
    expect(VERTEX_BYTES).toBe(vertex.VERTEX_WORDS * WORD);
    expect(Kind.Solid).toBe(vertex.SOLID);
    expect(Kind.Image).toBe(vertex.IMAGE);
    expect(Kind.DistanceField).toBe(vertex.DISTANCE_FIELD);
    expect(Kind.MultiDistanceField).toBe(vertex.MULTI_DISTANCE_FIELD);
    expect(Kind.Frame).toBe(vertex.FRAME);
    expect(CORNER_STEPS).toBe(vertex.CORNER_STEPS);
    expect(Draw.FrameCount - Draw.Textures).toBe(vertex.MAX_BATCH_TEXTURES * WORD);
  });

  it('samples by the same rules as the other backends', () => {
    expect(sampling).toMatchObject({ LEVEL_BIAS, MAX_LEAN, SNAP_STEPS, SNAP_SLACK });
  });

  it('has room for a projection, in its order', () => {
    const { Matrix, Origin, SizeMatrix, Flip, Length } = Projection;
    const addresses = [Matrix, Origin, SizeMatrix, Flip, Length].map(
      (at) => Draw.MatrixA + at * WORD,
    );
    expect(addresses).toEqual([Draw.MatrixA, Draw.OriginX, Draw.SizeA, Draw.Flip, Draw.Alpha]);
  });

  it('names each drawn column where the backend copies it', () => {
    const names = DRAWN_COLUMNS.map((_, i) => Column[WINDOW + i * COLUMN_BYTES]?.toLowerCase());
    expect(names).toEqual(DRAWN_COLUMNS.map(({ name }) => name.toLowerCase()));
  });

  it('ends the window before the table and the heap', () => {
    expect(Column.ScaleY + COLUMN_BYTES).toBeLessThanOrEqual(DISTANCES);
    expect(WINDOW + WINDOW_QUADS * QUAD_BYTES).toBeLessThanOrEqual(DISTANCES);
  });
});
