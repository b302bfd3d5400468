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
