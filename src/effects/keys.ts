/** Asks an emitter or its element whether a block holds its sprites. No subclass can collide with it. */
export const OWNS = /* @__PURE__ */ Symbol();
