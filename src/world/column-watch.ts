// A development check: a production build drops this file.
import { PUBLIC_COLUMNS } from './column-table.js';
import type { Columns } from './columns.js';

/** Warns once if a world has moved its columns, and a script goes a frame with the old ones. */
export class ColumnWatch {
  readonly #world: { readonly rawColumns: Columns };
  #inFrame = false;
  /** The columns that the frame began with, if a script had yet to fetch some of them. */
  #awaited: Columns | undefined;
  #warned = false;

  constructor(world: { readonly rawColumns: Columns }) {
    this.#world = world;
  }

  beginFrame(): void {
    const columns = this.#world.rawColumns;
    this.#inFrame = true;
    this.#awaited = columns.unfetched ? columns : undefined;
  }

  endFrame(): void {
    const awaited = this.#awaited;
    this.#inFrame = false;
    this.#awaited = undefined;
    // If they have moved again meanwhile, the script has another frame.
    if (!awaited?.unfetched || this.#warned || awaited !== this.#world.rawColumns) return;
    this.#warned = true;
    const names = PUBLIC_COLUMNS.filter(({ bit }) => awaited.unfetched & bit).map(
      ({ name }) => name,
    );
    console.warn(
      `The world grew after you fetched world.${names.join(', world.')}, so writes to the arrays ` +
        'that you hold are lost. Fetch the columns again after a spawn or after adding an emitter, ' +
        'or give the scene a capacity, with which they never move.',
    );
  }

  /** A step or a draw that is no part of a scene's frame counts as a frame of its own. */
  passFrame(): void {
    if (this.#inFrame) return;
    this.beginFrame();
    this.endFrame();
  }
}
