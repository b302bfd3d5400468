import { defineComponent, type Ecs, type System } from 'vectorium-engine';

export const Bird = defineComponent('Bird', {
  speed: { type: Float32Array, default: () => 65 + Math.random() * 25 },
});

/** A bird heeds those in the nine cells round it. */
const CELL = 10;
/** The grid wraps, and has this many cells a side. */
const SIDE = 256;
const HAWK_RADIUS = 110;

/** Each cell sums its birds, so the cost grows with the flock and not with its pairs. */
export class Flocking implements System {
  name = 'Flocking';
  query = { all: [Bird] };
  alignment = 4;
  cohesion = 4;
  separation = 4;
  /** For each cell: the count, then the sums of vx and vy, and of x and y within the cell. */
  readonly #sums = new Float32Array(SIDE * SIDE * 5);

  update(dt: number, birds: Int32Array, ecs: Ecs): void {
    const { x, y, vx, vy } = ecs.world;
    const { speed } = ecs.columns(Bird);
    const { inside, worldX, worldY } = ecs.scene.inputManager.pointer;
    const sums = this.#sums.fill(0);
    for (let n = 0; n < birds.length; n++) {
      const i = birds[n];
      const column = Math.floor(x[i] / CELL);
      const row = Math.floor(y[i] / CELL);
      const at = cellAt(column, row);
      sums[at]++;
      sums[at + 1] += vx[i];
      sums[at + 2] += vy[i];
      sums[at + 3] += x[i] / CELL - column;
      sums[at + 4] += y[i] / CELL - row;
    }

    // Keeping apart grows with the crowd, measured against an even spread.
    const even = (9 * birds.length * CELL * CELL) / (ecs.world.width * ecs.world.height);
    for (let n = 0; n < birds.length; n++) {
      const i = birds[n];
      const column = Math.floor(x[i] / CELL);
      const row = Math.floor(y[i] / CELL);
      let count = 0,
        headX = 0,
        headY = 0,
        towardX = 0,
        towardY = 0;
      for (let down = -1; down <= 1; down++) {
        for (let across = -1; across <= 1; across++) {
          const at = cellAt(column + across, row + down);
          count += sums[at];
          headX += sums[at + 1];
          headY += sums[at + 2];
          towardX += sums[at + 3] + sums[at] * (across - 0.5);
          towardY += sums[at + 4] + sums[at] * (down - 0.5);
        }
      }
      const pull = (40 * (this.cohesion - (this.separation * count) / (even * 3.5))) / count;
      let pushX =
        (headX / count - vx[i]) * this.alignment + towardX * pull + (Math.random() - 0.5) * 500;
      let pushY =
        (headY / count - vy[i]) * this.alignment + towardY * pull + (Math.random() - 0.5) * 500;
      const awayX = x[i] - worldX;
      const awayY = y[i] - worldY;
      const fear = 1 - (awayX * awayX + awayY * awayY) / HAWK_RADIUS ** 2;
      if (inside && fear > 0) {
        pushX += awayX * fear * 30;
        pushY += awayY * fear * 30;
      }
      pushX = vx[i] + pushX * dt;
      pushY = vy[i] + pushY * dt;
      const scale = speed[i] / (Math.sqrt(pushX * pushX + pushY * pushY) || 1);
      vx[i] = pushX * scale;
      vy[i] = pushY * scale;
    }
  }
}

function cellAt(column: number, row: number): number {
  return ((row & (SIDE - 1)) * SIDE + (column & (SIDE - 1))) * 5;
}
