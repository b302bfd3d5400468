import { expect } from 'chai';
import { RectNode } from 'vectorium-engine';
import { expectConsole, nextEvent, pixel, until } from '../support/widget.js';
import { click, coverage, point, RED, stage } from './support.js';

const WHITE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"><path d="M0 0h10v10H0z" fill="#fff"/></svg>')}`;
const ATLAS = '/demo/public/art/critters.json';
const sprite = (attributes: string): string =>
  `<vectorium-sprite src="${WHITE}" ${attributes}></vectorium-sprite>`;
const group = (name: string, content = ''): string =>
  `<vectorium-group name="${name}">${content}</vectorium-group>`;

describe('<vectorium-group> and <vectorium-sprite>', () => {
  it('are drawn once ready, and follow their attributes at once', async () => {
    const { widget } = await stage(
      '',
      `<vectorium-group x="50%" rotation="90" scale="2" tint="red">${sprite('x="10"')}</vectorium-group>`,
    );
    const element = widget.querySelector('vectorium-group')!;
    const image = await widget.snapshot();
    expect([pixel(image, 32, 20), coverage(image)]).to.deep.equal([RED, 400]);
    element.node!.y = 7;
    element.removeAttribute('scale');
    widget.step(0);
    expect([element.node!.scale, element.node!.y]).to.deep.equal([1, 7]);
    widget.width = 100;
    await until(() => element.node!.x === 50);
    element.hidden = true;
    expect(coverage(await widget.snapshot())).to.equal(0);
  });

  it('keep document order and their nodes as they are moved', async () => {
    const { widget, root } = await stage(
      '',
      group('a', `<div>${group('b')}</div>`) + group('c') + group('d'),
    );
    const [a, b, c, d] = widget.querySelectorAll('vectorium-group');
    const outline = (): string => (
      widget.step(0),
      root
        .dump()
        .replace(/group |"/g, '')
        .replaceAll('\n', ',')
    );
    const { node } = b;
    expect(outline()).to.equal('a,  b,c,d');
    widget.prepend(d, c);
    expect(outline()).to.equal('d,c,a,  b');
    d.append(b);
    a.remove();
    expect(outline()).to.equal('d,  b,c');
    c.insertAdjacentHTML('beforebegin', group('e'));
    c.previousElementSibling!.append(b);
    await until(() => outline() === 'd,e,  b,c');
    expect([b.node === node, a.node]).to.deep.equal([true, undefined]);
  });

  it('play an animation that other edits do not restart', async () => {
    const { widget } = await stage(
      '',
      `<vectorium-sprite src="${ATLAS}" animation="coin"></vectorium-sprite>`,
    );
    const element = widget.querySelector('vectorium-sprite')!;
    const node = element.node!;
    const { frames, durations } = node.animation!;
    widget.step(durations[0] * 0.6);
    element.x = 5;
    widget.step(durations[0] * 0.6);
    expect(frames.indexOf(node.frame!)).to.equal(1);
    element.src = undefined;
    widget.step(0);
    expect([node.frame, frames[0].texture.destroyed]).to.deep.equal([undefined, true]);
  });

  it('report an unknown frame and a bad attribute, once each', async () => {
    const { widget } = await stage(
      '',
      `<vectorium-sprite src="${ATLAS}" frame="gem"></vectorium-sprite>`,
    );
    const element = widget.querySelector('vectorium-sprite')!;
    element.frame = 'dragon';
    await nextEvent(widget, 'vectorium-error');
    element.setAttribute('alpha', 'lots');
    expect(coverage(await widget.snapshot())).to.equal(0);
    expectConsole(/dragon.*gem/s, /alpha="lots"/);
  });

  it('get pointer events that bubble through the DOM, from scripted nodes too', async () => {
    const { widget } = await stage('', group('g', sprite('name="s" x="10" y="10"')));
    const element = widget.querySelector('vectorium-group')!;
    element.node!.add(new RectNode({ name: 'r', x: 30, width: 20, height: 20 }));
    const heard: string[] = [];
    widget.addEventListener('vectorium-click', ({ target, detail }) =>
      heard.push(`${(target as Element).localName} ${detail.target.name} ${detail.localX}`),
    );
    element.addEventListener('vectorium-pointerenter', () => heard.push('enter'));
    point(widget, 'move', 12, 10);
    click(widget, 12, 10);
    click(widget, 35, 10);
    click(widget, 60, 60);
    expect(heard).to.deep.equal(['enter', 'vectorium-sprite s 2', 'vectorium-group r 35']);
  });

  it('start afresh when their scene is loaded again', async () => {
    const scenes = `<vectorium-scene name="one">${group('g', sprite('x="50%" y="9"'))}</vectorium-scene><vectorium-scene name="two"></vectorium-scene>`;
    const { widget, root } = await stage('', scenes);
    for (const [name, covered] of [
      ['two', 0],
      ['one', 100],
    ] as const) {
      widget.scene = name;
      await until(
        async () =>
          widget.activeScene!.name === name && coverage(await widget.snapshot()) === covered,
      );
    }
    expect(root.dump()).to.equal('group "g"\n  sprite x=32 y=9');
  });
});
