// The keys of what only the engine may reach on a node. They are symbols because users subclass
// nodes, and a field of theirs called `kind` or `stage` must not overwrite one of ours.

/** Its place in the tree, through which its other parts are reached. */
export const BRANCH = /* @__PURE__ */ Symbol('branch');
/** What `dump` calls it; a minifier renames classes. */
export const KIND = /* @__PURE__ */ Symbol('kind');
/** Adds its own content to some bounds, for a node that knows better than its `measure`. */
export const ADD_EXTENT = /* @__PURE__ */ Symbol('addExtent');
/** Writes it to its slot of the draw list, for a node that columns can describe. */
export const WRITE_COLUMNS = /* @__PURE__ */ Symbol('writeColumns');
/** Makes the stage for a root, which has none of the tree's code until a node brings it. */
export const CREATE_STAGE = /* @__PURE__ */ Symbol('createStage');
/** Writes the extent that its content has while no width or height is stated. */
export const MEASURE_NATURAL = /* @__PURE__ */ Symbol('measureNatural');
/** The factors by which a stated width and height stretch its content. */
export const STRETCH = /* @__PURE__ */ Symbol('stretch');
/** Gives the outlines of its own content, for a node that knows better than its `measure`. */
export const OUTLINES = /* @__PURE__ */ Symbol('outlines');
