import { DEV } from 'esm-env';
import { holdsValue, type Component } from './component.js';
import type { EntityList } from './entity-list.js';

type Column = unknown[];

/** One world's data for one component: by entity, or in rows if a group owns it. */
export class Store {
  /** Handed to users. It stays the same object when the arrays in it are replaced. */
  readonly columns: Record<string, Column> = {};
  count = 0;
  /** In development: whether the arrays in `columns` were read, and then replaced. */
  reading: 'unread' | 'current' | 'replaced' | 'overdue' = 'unread';
  readonly #arrays: Column[] = [];
  readonly #holdsValue: boolean;
  #room = 0;

  constructor(
    readonly component: Component,
    /** Which of the registry's masks holds its bit. */
    readonly word: number,
    readonly bit: number,
    readonly rows?: EntityList,
  ) {
    this.#holdsValue = holdsValue(component);
    if (!DEV || this.#holdsValue) return;
    component.fields.forEach(({ name }, i) => {
      const get = (): Column => {
        this.reading = 'current';
        return this.#arrays[i];
      };
      const set = (): void => {
        if (this.reading === 'current') this.reading = 'replaced';
      };
      Object.defineProperty(this.columns, name, { get, set, enumerable: true });
    });
  }

  /** Makes room for this many entities, or rows. */
  reserve(room: number): void {
    if (room && room <= this.#room) return;
    this.#room = room;
    this.component.fields.forEach(({ name, type, stride }, i) => {
      const old = this.#arrays[i] ?? [];
      const next = this.#holdsValue ? old : new type(room * stride);
      if (next !== old) (next as Int8Array).set(old as number[]);
      this.columns[name] = this.#arrays[i] = next as Column;
    });
  }

  /** Writes the given values, and with `fresh` the defaults of the fields that are left out. */
  write(entity: number, data: unknown, fresh: boolean): void {
    const { rows } = this;
    const { fields } = this.component;
    if (rows && !rows.has(entity)) {
      rows.push(entity);
      if (rows.count > this.#room) this.reserve(rows.count * 2);
    }
    const row = rows ? rows.rowOf(entity) : entity;
    for (let i = 0; i < fields.length; i++) {
      const { name, size, stride, initial } = fields[i];
      let value = this.#holdsValue ? data : (data as Record<string, unknown> | undefined)?.[name];
      if (value === undefined) {
        if (!fresh) continue;
        value = typeof initial === 'function' ? initial(entity) : initial;
      }
      const array = this.#arrays[i];
      if (!size) array[row * stride] = value;
      for (let n = 0; n < size; n++) array[row * stride + n] = (value as Column)[n] ?? value;
    }
  }

  /** A copy of an entity's numbers, or its value. */
  read(entity: number): unknown {
    const row = this.rows ? this.rows.rowOf(entity) : entity;
    const data: Record<string, unknown> = {};
    const { fields } = this.component;
    for (let i = 0; i < fields.length; i++) {
      const { name, size, stride } = fields[i];
      const at = row * stride;
      data[name] = size ? [...this.#arrays[i].slice(at, at + size)] : this.#arrays[i][at];
    }
    return this.#holdsValue ? data.value : data;
  }

  /** Lets go of the value in a row. Numbers are left, as adding the component overwrites them. */
  clear(row: number): void {
    if (this.#holdsValue) this.#arrays[0][row] = undefined;
  }

  /** Has an entity and its data change places with those in `row`. */
  moveTo(entity: number, row: number): void {
    const from = this.rows!.rowOf(entity);
    const { fields } = this.component;
    this.rows!.moveTo(entity, row);
    for (let i = 0; i < fields.length; i++) {
      const { stride } = fields[i];
      const array = this.#arrays[i];
      for (let n = 0; n < stride; n++) {
        const kept = array[row * stride + n];
        array[row * stride + n] = array[from * stride + n];
        array[from * stride + n] = kept;
      }
    }
  }
}
