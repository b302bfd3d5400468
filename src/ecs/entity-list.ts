export function resized(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const next = new Int32Array(length);
  next.set(array);
  return next;
}

/** Entities in rows, with the row of each at hand. */
export class EntityList {
  entities = new Int32Array(0);
  /** By entity: its row plus one, or 0 if it is not listed. */
  #places = new Int32Array(0);
  count = 0;
  #plain: number[] | undefined;

  /** The same rows in a plain array, which is kept in step from the first time it is asked for. */
  get plain(): readonly number[] {
    if (this.#plain) return this.#plain;
    // Built by pushing, so that V8 stores it as small integers with no holes.
    const plain: number[] = [];
    for (let row = 0; row < this.count; row++) plain.push(this.entities[row]);
    this.#plain = plain;
    return plain;
  }

  reserve(capacity: number): void {
    this.#places = resized(this.#places, capacity);
  }

  has(entity: number): boolean {
    return this.#places[entity] > 0;
  }

  /** -1 if it is not listed. */
  rowOf(entity: number): number {
    return this.#places[entity] - 1;
  }

  push(entity: number): void {
    if (this.count === this.entities.length)
      this.entities = resized(this.entities, this.count * 2 + 16);
    this.entities[this.count] = entity;
    this.#places[entity] = ++this.count;
    this.#plain?.push(entity);
  }

  /** Has a listed entity change places with the one in `row`. */
  moveTo(entity: number, row: number): void {
    const { entities } = this;
    const from = this.rowOf(entity);
    const other = entities[row];
    entities[from] = other;
    this.#places[other] = from + 1;
    entities[row] = entity;
    this.#places[entity] = row + 1;
    const plain = this.#plain;
    if (!plain) return;
    plain[from] = other;
    plain[row] = entity;
  }

  /** Removes a listed entity; the last takes its row. */
  delete(entity: number): void {
    this.moveTo(entity, --this.count);
    this.#places[entity] = 0;
    this.#plain?.pop();
  }

  clear(): void {
    const { entities, count } = this;
    const places = this.#places;
    for (let row = 0; row < count; row++) places[entities[row]] = 0;
    this.count = 0;
    this.#plain = undefined;
  }
}
