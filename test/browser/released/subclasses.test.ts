import { expect } from 'chai';
import { DisplayNode, Filter, RectNode, Scene, SpriteNode } from 'vectorium-engine';
import { mount, pixel } from '../support/widget.js';

/** Names that a subclass was free to use, and that the engine has had a use for since. */
const NODE_NAMES = `moveForward getLocalMatrix setLocalMatrix getSize setSize overlaps
  onContentChange emit focus blur hasFocus focusable`;
const FILTER_NAMES = 'on renderer trace tracesByContent findArea noteDrawn ownResolution';
const OWN = 7;

type Class = new (...args: never[]) => object;

/** The ways in which a subclass may have members of some names. */
const WAYS: Record<string, (names: string[], self: object, prototype: object) => void> = {
  fields: (names, self) => define(names, self, { value: OWN, writable: true }),
  assignments: (names, self) => names.forEach((name) => Object.assign(self, { [name]: OWN })),
  getters: (names, _, prototype) => define(names, prototype, { get: () => OWN }),
};

function define(names: string[], target: object, descriptor: PropertyDescriptor): void {
  for (const name of names) Object.defineProperty(target, name, descriptor);
}

describe('a released subclass keeps its own members', () => {
  for (const [way, give] of Object.entries(WAYS)) {
    it(`that are ${way}`, async () => {
      const checks: (() => void)[] = [];
      function subclass<Base extends Class>(base: Base, list: string): Base {
        const names = list.split(/\s+/);
        const Own = class extends (base as Class) {
          constructor(...args: never[]) {
            super(...args);
            if (!Object.hasOwn(Own.prototype, names[0])) give(names, this, Own.prototype);
            checks.push(() => names.forEach((name) => expect(this).to.have.property(name, OWN)));
          }
        };
        return Own as Base;
      }
      const widget = await mount(
        '<vectorium-canvas paused width="60" height="20" backend="webgl2"></vectorium-canvas>',
      );
      const scene = new (subclass(Scene, 'services'))();
      widget.engine.registerScene('own', scene);
      await widget.engine.loadScene('own');
      const group = scene.root.add(new (subclass(DisplayNode, `${NODE_NAMES} width height`))());
      // To assign a sprite's width or height is to stretch it.
      const Sprite = subclass(SpriteNode, way === 'assignments' ? NODE_NAMES : 'width height');
      const sprite = group.add(new Sprite({ shape: 'square', x: 10, y: 10, color: 'red' }));
      scene.root.add(group.clone()).x = 30;
      group.filters = [new (subclass(Filter, FILTER_NAMES))()];
      group.add(new RectNode({ width: 1, height: 1 }));
      widget.step(0.1);
      const image = await widget.snapshot();
      for (const x of [3, 33]) expect(pixel(image, x, 10)).to.eql([255, 0, 0, 255]);
      expect(group.hitTest(3, 10)).to.equal(sprite);
      await widget.engine.loadScene('own');
      for (const check of checks) check();
    });
  }

  it('that are a width and a height, in a clone', () => {
    class Bar extends SpriteNode {
      length = 0;
      override get width(): number {
        return this.length;
      }
      override set width(length: number) {
        this.length = length;
      }
    }
    expect(Object.assign(new Bar(), { width: OWN }).clone().width).to.equal(OWN);
  });
});
