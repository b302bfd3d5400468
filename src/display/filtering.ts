import type { Filter } from '../filters/filter.js';
import { MaskFilter, type MaskSource } from '../filters/mask.js';
import { Matrix } from '../math/matrix.js';
import { swapFilters } from '../render/filtered.js';
import type { Renderer } from '../render/renderer.js';
import { NONE, type Branch, type TreeNode } from './branch.js';
import { pickWithin } from './hit-test.js';
import { BRANCH } from './keys.js';
import { matrixBetween } from './measure.js';
import { drawBranch } from './paint.js';

/** A node's filters and its mask, which is one more filter after them. */
export class Filtering<Mask extends TreeNode & MaskSource> {
  readonly #branch: Branch;
  #filters: readonly Filter[] = NONE;
  #mask: Mask | undefined;
  #maskFilter: Filter | undefined;

  constructor(branch: Branch) {
    this.#branch = branch;
  }

  get filters(): readonly Filter[] {
    return this.#filters;
  }
  set filters(filters: readonly Filter[]) {
    const branch = this.#branch;
    const all = this.#maskFilter ? [...filters, this.#maskFilter] : filters;
    branch.filters = swapFilters(branch.node, branch.filters, all);
    this.#filters = Object.freeze([...filters]);
    branch.node.invalidate();
    branch.stage?.changes.restructure();
  }

  get mask(): Mask | undefined {
    return this.#mask;
  }
  set mask(mask: Mask | undefined) {
    const branch = this.#branch;
    const before = this.#mask?.[BRANCH];
    const after = mask?.[BRANCH];
    if (after) {
      after.maskUsers++;
      after.parent?.reorder();
    }
    if (before) {
      before.maskUsers--;
      if (!before.maskUsers && before.parent === branch) before.detach();
      before.parent?.reorder();
    }
    this.#mask = mask;
    this.#maskFilter = mask && new MaskFilter({ mask, resolution: 1 });
    this.filters = this.#filters;
  }
}

/** A node in the role of a mask. `owner` is the node that it masks, if it is a node that does. */
export class Stencil {
  readonly #branch: Branch;
  readonly #matrix = new Matrix();
  /** Keeps masks that mask each other from recursing. */
  #inUse = false;

  constructor(branch: Branch) {
    this.#branch = branch;
  }

  /** `renderer.matrix` maps the owner's coordinates. */
  draw(renderer: Renderer, owner: Branch | undefined): void {
    if (this.#inUse) return;
    this.#inUse = true;
    renderer.matrix.multiply(renderer.matrix, this.#toOwner(owner));
    renderer.alpha = this.#branch.style.alpha;
    drawBranch(renderer, this.#branch);
    this.#inUse = false;
  }

  /** Takes the owner's coordinates. */
  covers(x: number, y: number, owner: Branch | undefined): boolean {
    if (this.#inUse) return false;
    this.#inUse = true;
    try {
      const own = this.#toOwner(owner).invert().apply(x, y);
      const world = this.#branch.worldMatrix.apply(own.x, own.y, own);
      return !!pickWithin(this.#branch, world, true);
    } finally {
      this.#inUse = false;
    }
  }

  /** A mask with no parent lies in its owner's coordinates. */
  #toOwner(owner: Branch | undefined): Matrix {
    return matrixBetween(this.#branch, this.#branch.parent && owner, this.#matrix);
  }
}
