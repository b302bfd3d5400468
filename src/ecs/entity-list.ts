export function resized(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const next = new Int32Array(length);
  next.set(array);
  return next;
}

/** Entities in rows, with the row of each at hand. */
export class EntityList {
  entities = new Int32Array(0);
  /** By entity: its row plus one, or 0 if it is not listed. */
  places = new Int32Array(0);
  count = 0;

  reserve(capacity: number): void {
    this.places = resized(this.places, capacity);
  }

  push(entity: number): void {
    if (this.count === this.entities.length)
      this.entities = resized(this.entities, this.count * 2 + 16);
    this.entities[this.count] = entity;
    this.places[entity] = ++this.count;
  }

  /** Has a listed entity change places with the one in `row`. */
  moveTo(entity: number, row: number): void {
    const { entities, places } = this;
    const other = entities[row];
    entities[(places[other] = places[entity]) - 1] = other;
    entities[row] = entity;
    places[entity] = row + 1;
  }

  /** Removes a listed entity; the last takes its row. */
  delete(entity: number): void {
    this.moveTo(entity, --this.count);
    this.places[entity] = 0;
  }
}
