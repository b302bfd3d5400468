// Storage, growth, `spawn`, `write`, change tracking and upload all follow from this table.
import { ACTIVE, VISIBLE } from './flags.js';
import { SQUARE } from './shapes.js';

export type ColumnType =
  Float32ArrayConstructor | Uint32ArrayConstructor | Uint16ArrayConstructor | Uint8ArrayConstructor;

interface ColumnSpec {
  Type: ColumnType;
  /** What a new sprite starts with. Without it, a slot keeps its value from sprite to sprite. */
  initial?: number;
  /** Backends draw from it, so changes to it are tracked and uploaded. */
  drawn?: true;
  /** The vertex shader moves sprites by it, so it is uploaded for the runs that are left to that. */
  kinetic?: true;
  /** Only the engine writes it: `spawn` and `write` do not take it. */
  internal?: true;
  /**
   * It is empty, and takes no memory, until `World.useColumns` asks for it. Kernels reach only what
   * lies `in-kernel-memory`, but making room there moves the columns of a world that may grow.
   * One that has its `own-buffer` moves nothing.
   */
  optional?: 'in-kernel-memory' | 'own-buffer';
}

const KERNEL_STATE = { initial: 0, internal: true, optional: 'in-kernel-memory' } as const;

const TABLE = {
  x: { Type: Float32Array, initial: 0, drawn: true },
  y: { Type: Float32Array, initial: 0, drawn: true },
  vx: { Type: Float32Array, initial: 0, kinetic: true },
  vy: { Type: Float32Array, initial: 0, kinetic: true },
  rotation: { Type: Float32Array, initial: 0, drawn: true },
  spin: { Type: Float32Array, initial: 0, kinetic: true },
  size: { Type: Float32Array, initial: 4, drawn: true },
  /** RGBA, red in the lowest byte, straight alpha. */
  color: { Type: Uint32Array, initial: 0xffffffff, drawn: true },
  frame: { Type: Uint16Array, initial: SQUARE, drawn: true },
  flags: { Type: Uint8Array, initial: ACTIVE | VISIBLE, drawn: true },
  /** They multiply the width and the height, before the rotation. A negative one flips. */
  scaleX: { Type: Float32Array, initial: 1, drawn: true, optional: 'own-buffer' },
  scaleY: { Type: Float32Array, initial: 1, drawn: true, optional: 'own-buffer' },
  /** In a world that is ordered by depth, the greater lies on top. */
  depth: { Type: Float32Array, initial: 0, optional: 'own-buffer' },
  /** A bit for each of the eight groups that a sprite may be in. */
  group: { Type: Uint8Array, initial: 1, optional: 'own-buffer' },
  /** The seconds that a particle has left, and had at birth. */
  life: { Type: Float32Array, ...KERNEL_STATE },
  lifetime: { Type: Float32Array, ...KERNEL_STATE },
  birthColor: { Type: Uint32Array, ...KERNEL_STATE },
  birthSize: { Type: Float32Array, ...KERNEL_STATE },
  /** Random bits that put a sprite out of step with the others as it sways or tumbles. */
  trait: { Type: Uint32Array, ...KERNEL_STATE },
  /** How far the pointer has moved a lasting sprite from its place. */
  offsetX: { Type: Float32Array, ...KERNEL_STATE },
  offsetY: { Type: Float32Array, ...KERNEL_STATE },
  /** The velocity that forces carried a sprite at in the last step, on top of its own. */
  flowX: { Type: Float32Array, ...KERNEL_STATE },
  flowY: { Type: Float32Array, ...KERNEL_STATE },
  /** How many sprites have left the slot, which tells its handles apart. */
  generation: { Type: Uint32Array, internal: true, optional: 'own-buffer' },
} satisfies Record<string, ColumnSpec>;

type Table = typeof TABLE;
export type ColumnName = keyof Table;
/** The columns that `spawn` and `write` take. */
export type PublicColumnName = {
  [Name in ColumnName]: Table[Name] extends { internal: true } ? never : Name;
}[ColumnName];
/** The typed array of each column. */
export type ColumnArrays = { [Name in ColumnName]: Table[Name]['Type']['prototype'] };

export interface Column<Name extends ColumnName = ColumnName> extends ColumnSpec {
  name: Name;
  /** Its place in `COLUMNS`. */
  index: number;
  /** Stands for it in a set of columns, which is a 32-bit mask. */
  bit: number;
}

export const COLUMNS: readonly Column[] = /* @__PURE__ */ listColumns();
/** Those that every world has. */
export const DRAWN_COLUMNS = /* @__PURE__ */ COLUMNS.filter(
  ({ drawn, optional }) => drawn && !optional,
);
export const PUBLIC_COLUMNS = /* @__PURE__ */ COLUMNS.filter(
  (column): column is Column<PublicColumnName> => !column.internal,
);

/** Each column's bit: `Bit.size | Bit.color` is a set of two. */
export const Bit = /* @__PURE__ */ byName('bit');
/** Each column's place in `COLUMNS`. */
export const Index = /* @__PURE__ */ byName('index');
/** What a new sprite starts with in each column. */
export const Initial = /* @__PURE__ */ byName('initial');
export const POSITION = /* @__PURE__ */ setOf(({ name }) => name === 'x' || name === 'y');
export const VELOCITY = /* @__PURE__ */ setOf(({ name }) => name === 'vx' || name === 'vy');
export const OFFSETS = /* @__PURE__ */ setOf(({ name }) => name.startsWith('offset'));
export const SCALE = /* @__PURE__ */ setOf(({ name }) => name.startsWith('scale'));
export const KINETIC = /* @__PURE__ */ setOf(({ kinetic }) => kinetic);
export const DRAWN = /* @__PURE__ */ setOf(({ drawn }) => drawn);

/** The set of the columns that pass a test. */
export function setOf(test: (column: Column) => unknown): number {
  return COLUMNS.filter(test).reduce((set, { bit }) => set | bit, 0);
}

function listColumns(): Column[] {
  // Every entry gets every field, so that loops over them see one shape of object.
  return (Object.entries(TABLE) as [ColumnName, ColumnSpec][]).map(
    ([name, { Type, initial, drawn, kinetic, internal, optional }], index) => {
      return { name, index, bit: 1 << index, Type, initial, drawn, kinetic, internal, optional };
    },
  );
}

function byName(field: 'bit' | 'index' | 'initial'): Readonly<Record<ColumnName, number>> {
  const entries = COLUMNS.map((column) => [column.name, column[field] ?? 0]);
  return Object.fromEntries(entries) as Record<ColumnName, number>;
}
