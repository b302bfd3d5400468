// The keys of what only the engine may reach on a filter. They are symbols because users subclass
// filters, and a field of theirs called `renderer` or `trace` must not overwrite one of ours.

export const LAST_RENDERER = /* @__PURE__ */ Symbol('lastRenderer');
export const OWN_RESOLUTION = /* @__PURE__ */ Symbol('ownResolution');
export const TRACES_BY_CONTENT = /* @__PURE__ */ Symbol('tracesByContent');
export const TRACE = /* @__PURE__ */ Symbol('trace');
export const FIND_AREA = /* @__PURE__ */ Symbol('findArea');
export const NOTE_DRAWN = /* @__PURE__ */ Symbol('noteDrawn');
