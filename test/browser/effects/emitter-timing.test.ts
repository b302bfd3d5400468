import { sendKeys, sendMouse, resetMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { expectConsole, nextFrames, until } from '../support/widget.js';
import { countEnds, emitter, living, run, stage } from './emitting.js';

const STILL = 'speed="0" x="100" y="100"';

describe('when an emitter emits', () => {
  for (const preset of ['confetti', 'snow', 'fire', 'bubbles', 'sparkles', 'smoke']) {
    it(`once: ${preset} has one burst of its count, and ends`, async () => {
      const widget = await stage(emitter(`preset="${preset}" once count="40"`), 'software');
      const ends = countEnds(widget);
      expect(widget.world!.count).to.equal(40);
      expect(run(widget, 90, 1)).to.equal(0);
      expect(ends()).to.equal(1);
    });
  }

  it('waits for its delay, emits for its duration, and says when the last is gone', async () => {
    const widget = await stage(emitter(`rate="100" lifetime="2" delay="500ms" duration="1"`));
    const ends = countEnds(widget);
    expect(run(widget, 0.4)).to.equal(0);
    expect(run(widget, 0.6)).to.be.closeTo(50, 1);
    expect(run(widget, 1.4)).to.be.closeTo(100, 1);
    expect([run(widget, 1) > 0, ends()]).to.eql([true, 0]);
    expect([run(widget, 1), ends()]).to.eql([0, 1]);
  });

  it('delays a burst, a pattern and a preset', async () => {
    for (const more of ['lifetime="9"', 'pattern="grid"', 'preset="confetti" once']) {
      const widget = await stage(emitter(`count="30" delay="1" ${more}`));
      expect([run(widget, 0.9), run(widget, 0.2)], more).to.eql([0, 30]);
    }
  });

  it('stops a preset after its duration', async () => {
    for (const preset of ['confetti', 'fireworks', 'rain']) {
      const widget = await stage(emitter(`preset="${preset}" duration="3"`), 'software');
      const ends = countEnds(widget);
      expect(run(widget, 3, 5), preset).to.be.above(0);
      expect([run(widget, 30, 1), ends()], preset).to.eql([0, 1]);
    }
  });

  it('prewarms to the crowd and the spread of a long run', async () => {
    const stream = 'rate="100" lifetime="2" x="0" speed="50" direction="0" spread="0"';
    const widget = await stage(emitter(`${stream} prewarm`));
    expect(widget.world!.count).to.be.closeTo(200, 2);
    expect(Math.max(...living(widget, 'x'))).to.be.closeTo(100, 2);
    expect(run(widget, 1)).to.be.closeTo(200, 2);
  });

  it('ends after each burst', async () => {
    const widget = await stage(emitter('count="0" lifetime="0.5"'));
    const ends = countEnds(widget);
    for (const total of [1, 2]) {
      widget.querySelector('vectorium-emitter')!.burst(5);
      run(widget, 1);
      expect(ends()).to.equal(total);
    }
  });
});

describe("an emitter's own rules", () => {
  it("take the place of the scene's, for it alone", async () => {
    const one = 'count="1" lifetime="9" speed="10" direction="0" spread="0" y="10"';
    const widget = await stage(`<vectorium-scene gravity="0 100">
      ${emitter(`${one} x="10"`)}${emitter(`${one} x="50" gravity="0 20"`)}
      ${emitter(`${one} x="100" gravity="0 0" drag="1"`)}
      ${emitter(`${one} x="197" size="1" gravity="0 0" bounds="remove"`)}</vectorium-scene>`);
    run(widget, 1);
    expect(living(widget, 'x').map(Math.round)).to.eql([20, 60, 106]);
    expect(living(widget, 'y').map(Math.round)).to.eql([60, 20, 10]);
  });

  it('give the same run at any frame rate, and another with another seed', async () => {
    const placesOf = async (seed: number, hertz: number): Promise<number[]> => {
      const widget = await stage(
        `<vectorium-emitter seed="${seed}" rate="10" lifetime="0.83" delay="0.25" duration="1.3"
          speed="20..60" gravity="0 30" drag="0.5" tumble>
          <vectorium-emitter trigger="death" count="3" lifetime="5" speed="10" sway></vectorium-emitter>
          <vectorium-emitter trigger="life" rate="7" lifetime="5" speed="0"></vectorium-emitter>
        </vectorium-emitter>`,
        'software',
      );
      run(widget, 2, hertz);
      return living(widget, 'x').sort((a, b) => a - b);
    };
    const usual = await placesOf(1, 60);
    expect(usual.length).to.be.above(60);
    expect(await placesOf(1, 60)).to.eql(usual);
    expect(await placesOf(2, 60)).not.to.eql(usual);
    for (const hertz of [20, 144]) {
      const places = await placesOf(1, hertz);
      expect(places.length, `${hertz} Hz`).to.equal(usual.length);
      places.forEach((x, i) => expect(x, `${hertz} Hz`).to.be.closeTo(usual[i], 0.5));
    }
  });
});

describe('for and trigger', () => {
  const button = (id = 'go'): string =>
    `<button id="${id}" style="position: absolute; left: 120px; top: 30px; width: 60px; height: 20px"></button>`;
  const click = (x: number, y: number): Promise<void> =>
    sendMouse({ type: 'click', position: [x, y] });
  const fromButton = emitter('for="go" trigger="click" count="50" speed="0" lifetime="9"');
  afterEach(async () => {
    await resetMouse();
    scrollTo(0, 0);
  });

  it("bursts from an element's box when it is clicked, by mouse or key, wherever it is", async () => {
    const widget = await stage(fromButton, 'webgl2', button());
    await click(20, 100);
    expect(run(widget, 0.1)).to.equal(0);
    await click(150, 40);
    expect(run(widget, 0.1)).to.equal(50);
    expect(widget.world!.queryRect(120, 30, 60, 20)).to.have.length(50);
    expect(Math.max(...living(widget, 'x')) - Math.min(...living(widget, 'x'))).to.be.above(30);
    document.getElementById('go')!.style.top = '130px';
    await sendKeys({ press: 'Enter' });
    run(widget, 0.1);
    expect(widget.world!.queryRect(120, 130, 60, 20)).to.have.length(50);
  });

  it('streams from an element that the layout moves', async () => {
    const widget = await stage(
      emitter('for="go" rate="100" speed="0" lifetime="0.2"'),
      'webgl2',
      button(),
    );
    await nextFrames();
    run(widget, 0.5);
    await nextFrames(3);
    document.getElementById('go')!.style.top = '130px';
    await nextFrames(3);
    run(widget, 1);
    expect(widget.world!.count).to.be.above(10);
    expect(Math.min(...living(widget, 'y'))).to.be.at.least(130);
  });

  it('warns once of an id that names nothing, and takes the element when it comes', async () => {
    const widget = await stage(fromButton + emitter('count="3"'));
    expectConsole(/for=.*go/);
    expect(run(widget, 0.1)).to.equal(3);
    widget.insertAdjacentHTML('afterend', button());
    await nextFrames();
    await click(150, 40);
    expect(run(widget, 0.1)).to.equal(53);
  });

  it('pops when a section scrolls into view: each time, or once', async () => {
    const pop = 'for="part" trigger="visible" lifetime="9" speed="0"';
    const widget = await stage(
      emitter(`${pop} count="10"`) + emitter(`${pop} count="1" once`),
      'webgl2',
      '<div style="height: 2000px"></div><section id="part" style="height: 100px"></section>',
    );
    widget.style.cssText = 'position: fixed; top: 0';
    for (const [before, after] of [
      [0, 11],
      [11, 21],
    ]) {
      scrollTo(0, 0);
      await nextFrames(3);
      expect(run(widget, 0.1)).to.equal(before);
      document.getElementById('part')!.scrollIntoView();
      await until(() => widget.world!.count === after, 3000);
    }
  });
});

describe('emitters inside emitters', () => {
  it('burst where each parent dies, and emit along its path', async () => {
    const rocket = 'count="2" lifetime="1" x="50" y="150" speed="100" direction="-90" spread="0"';
    const inside = (more: string): string => emitter(`${more} speed="0" lifetime="9"`);
    const bursts = await stage(emitter(rocket, inside('trigger="death" count="7"')));
    expect([run(bursts, 0.75, 4), run(bursts, 1, 3)]).to.eql([2, 14]);
    for (const y of living(bursts, 'y')) expect(y).to.be.closeTo(50, 1);

    const trails = await stage(emitter(rocket, inside('trigger="life" rate="20"')));
    expect(run(trails, 2, 2)).to.be.closeTo(40, 2);
    const heights = living(trails, 'y');
    expect(new Set(heights.map((y) => Math.floor(y / 10))).size).to.be.within(10, 11);
  });

  it('end only when the last descendant is gone', async () => {
    const widget = await stage(
      emitter('count="1" lifetime="0.5"', emitter('trigger="death" count="3" lifetime="1"')),
    );
    const ends = countEnds(widget);
    expect([run(widget, 1), ends()]).to.eql([3, 0]);
    expect([run(widget, 1), ends()]).to.eql([0, 1]);
  });

  it('cannot multiply past their budgets', async () => {
    const level = (inside = ''): string =>
      emitter('trigger="death" count="1000" lifetime="0.2" max="500" size="1"', inside);
    const widget = await stage(
      emitter(`rate="1000" lifetime="0.2" max="500"`, level(level())),
      'software',
    );
    const counts = Array.from({ length: 15 }, () => run(widget, 0.1));
    expect(Math.max(...counts)).to.be.within(1000, 1500);
  });

  it('warn once past the stated depth, and the rest run', async () => {
    let markup = '';
    for (let i = 0; i < 12; i++)
      markup = emitter(`trigger="death" count="1" lifetime="0.2"`, markup);
    const widget = await stage(emitter(`count="1" lifetime="0.2" ${STILL}`, markup));
    expectConsole(/nested at most \d+ deep/);
    expect([run(widget, 0.3), run(widget, 2)]).to.eql([1, 0]);
  });
});

describe('bad input', () => {
  for (const bad of [
    'delay="-1"',
    'duration="soon"',
    'gravity="down"',
    'drag="-1"',
    'bounds="wall"',
    'shape="circle, blob"',
    'size-curve="0 big"',
    'alpha-curve="0 2"',
    'color-curve="red, blurple"',
    'stretch="-1"',
    'trail="1e6"',
    'sway="much"',
    'tumble="-3"',
    'parallax="near"',
    'trigger="death"',
  ]) {
    it(`${bad} gives one warning, and the rest runs`, async () => {
      const widget = await stage(emitter(`count="5" lifetime="9" ${STILL} ${bad}`), 'software');
      expect(run(widget, 0.2)).to.equal(5);
      expectConsole(new RegExp(bad.split('=')[0]));
    });
  }
});
