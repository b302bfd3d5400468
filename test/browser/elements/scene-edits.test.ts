import { expect } from 'chai';
import { mount, until } from '../support/widget.js';

it("keeps an edit of a running scene's attributes through a switch away and back", async () => {
  const widget = await mount(`<vectorium-canvas paused>
    <vectorium-scene name="a" gravity="0 10"></vectorium-scene>
    <vectorium-scene name="b"></vectorium-scene>
  </vectorium-canvas>`);
  Object.assign(widget.firstElementChild!, { gravity: '0 300', drag: 2 });
  expect(widget.world.gravity.y).to.equal(300);
  for (const name of ['b', 'a']) {
    widget.scene = name;
    await until(() => widget.activeScene.name === name);
  }
  expect([widget.world.gravity.y, widget.world.drag]).to.deep.equal([300, 2]);
});
