import { expect } from 'chai';
import {
  Vectorium,
  VectoriumBuilder,
  type EngineConfig,
  type EngineMetrics,
  type VectoriumConfig,
} from 'vectorium-engine';
import { expectConsole, fixture } from '../support/widget.js';

describe('the canvas option', () => {
  it('takes what getElementById returns', () => {
    fixture('<canvas id="game" width="40" height="30"></canvas>');
    const config: VectoriumConfig & EngineConfig = {
      canvas: document.getElementById('game'),
      backend: 'webgl2',
    };
    const engine = new Vectorium(config);
    const metrics: EngineMetrics = engine.getMetrics();
    expect([engine.canvas!.id, engine.canvas!.width, metrics.backend]).to.eql([
      'game',
      40,
      'webgl2',
    ]);
    engine.destroy();
  });

  it('names what it was given in place of a canvas', () => {
    fixture('<div id="box"></div>');
    const make = (canvas: unknown) => (): Vectorium => new Vectorium({ canvas } as EngineConfig);
    expect(make(document.getElementById('box'))).to.throw(TypeError, 'a <canvas>, not <div>');
    expect(make('#game')).to.throw(TypeError, 'not #game');
    const builder = new VectoriumBuilder().withCanvas(document.getElementById('box'));
    expect(() => builder.build()).to.throw(TypeError, 'not <div>');
  });

  it('runs headless without one, and warns if that may be a wrong id', () => {
    expect(new Vectorium({ canvas: undefined }).renderer).to.equal(undefined);
    expectConsole();
    expect(new Vectorium({ canvas: document.getElementById('typo') }).renderer).to.equal(undefined);
    expectConsole(/is null.*Check the canvas's id/);
  });
});
