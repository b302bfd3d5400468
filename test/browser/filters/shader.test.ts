import { expect } from 'chai';
import { DisplayNode, Filter, RectNode, ShaderFilter } from 'vectorium-engine';
import { expectPixel, GL_BACKENDS } from '../render/harness.js';
import { countLit, expectConsole, maxDifference, pixel } from '../support/widget.js';
import { rig, setPixelRatio, square, stripes } from './rig.js';

const INVERT = `precision mediump float;
  uniform sampler2D image;
  varying vec2 uv;
  void main() {
    vec4 result = texture2D(image, uv);
    gl_FragColor = vec4(result.a - result.rgb, result.a);
  }`;

const MAIN = 'void main() { gl_FragColor = vec4(0, green(), 0, 1); }';

/** Valid GLSL ES 1.00 that 3.00 would refuse. Each paints green. */
const VERSION_100 = {
  'a variable called sample': `float green() { float sample = 1.; return sample; } ${MAIN}`,
  'a round() of its own': `float round(float x) { return floor(x + .5); }
    float green() { return round(.7); } ${MAIN}`,
  'uniforms with reserved names': `uniform float smooth, layout;
    float green() { return smooth + layout; } ${MAIN}`,
  'a variable called texture': `uniform sampler2D image;
    float green() { vec2 texture = vec2(.5); return texture2D(image, texture).r; } ${MAIN}`,
  gl_FragData: 'void main() { gl_FragData[0] = vec4(0, 1, 0, 1); }',
  'a version line': `#version 100\nfloat green() { return 1.; } ${MAIN}`,
  'an extension': `#extension GL_OES_standard_derivatives : require
    float green() { return fwidth(gl_FragCoord.x); } ${MAIN}`,
};

for (const backend of GL_BACKENDS) {
  describe(`ShaderFilter on ${backend}`, () => {
    it('takes uniforms of every kind, and reads them each frame', async () => {
      const { errors, shoot } = await rig(backend);
      const filter = new ShaderFilter({
        fragment: `uniform float gain, steps[3]; uniform int count; uniform bool lit;
          uniform vec2 point; uniform ivec2 pair; uniform mat2 turn; uniform sampler2D first, second;
          void main() {
            vec4 picked = texture2D(first, vec2(.8)) + texture2D(second, vec2(.2));
            gl_FragColor = vec4(gain * steps[2] * float(count + pair.y), (turn * point).x, picked.b, lit);
          }`,
        uniforms: {
          gain: 0.5,
          steps: new Float32Array([9, 9, 0.2]),
          count: 3,
          lit: true,
          point: [0.1, 0.2],
          pair: [7, 1],
          turn: [0, 0, 3, 0],
          first: stripes('white', 'rgb(0 0 30)'),
          second: stripes('rgb(0 0 40)', 'white').texture,
        },
      });
      expectPixel(await shoot(filter), 5, 5, [102, 153, 70], 1);
      filter.uniforms.gain = 1;
      expectPixel(await shoot(filter), 5, 5, [204, 153, 70], 1);
      expect(errors).to.deep.equal([]);
    });

    it("provides the time, and places in the owner's coordinates", async () => {
      const { engine, scene, shoot } = await rig(backend);
      const filter = new ShaderFilter({
        padding: 5,
        fragment: `uniform sampler2D image; uniform float time; uniform vec4 content; uniform mat2 toUv;
          varying vec2 uv, position;
          void main() {
            float moved = texture2D(image, uv + toUv * vec2(4, 0)).a;
            gl_FragColor = vec4((position - content.xy) / content.zw, time * moved, 1);
          }`,
      });
      scene.root.add(
        new RectNode({ x: 50, y: 10, width: 20, height: 10, scale: 2, rotation: Math.PI / 2 }),
      ).filters = [filter];
      setPixelRatio(2);
      for (let i = 0; i < 4; i++) engine.step(0.05);
      const image = await shoot();
      expectPixel(image, 90, 40, [(255 * 20.5) / 80, (255 * 9.5) / 40, 51], 1);
      expect([
        pixel(image, 90, 5)[2],
        pixel(image, 90, 83)[2],
        pixel(image, 90, 85)[2],
      ]).to.deep.equal([51, 51, 0]);
    });

    it("reports a compile error once, with the user's line, and draws unfiltered", async () => {
      const { errors, shoot } = await rig(backend, square('red'));
      const plain = await shoot();
      const filter = new ShaderFilter({
        fragment: '\nvoid main() {\n  // A comment.\n  gl_FragColor = colour;\n}',
      });
      await shoot(filter);
      expect(maxDifference(plain, await shoot(filter))).to.equal(0);
      expect(errors).to.have.length(1);
      expect(errors[0].message).to.match(/0:4: 'colour'/);
      filter.fragment = INVERT;
      expectPixel(await shoot(filter), 30, 30, [0, 255, 255], 0);
    });

    it('runs any GLSL ES 1.00', async () => {
      const { errors, shoot } = await rig(backend, square('red'));
      for (const [name, fragment] of Object.entries(VERSION_100)) {
        const uniforms = { smooth: 0.5, layout: 0.5 };
        const image = await shoot(new ShaderFilter({ fragment, uniforms }));
        expect([...errors, ...pixel(image, 5, 5)], name).to.deep.equal([0, 255, 0, 255]);
      }
    });

    it('draws nothing for a node without extent, but within bounds', async () => {
      const { scene, shoot } = await rig(backend);
      const fragment = 'void main() { gl_FragColor = vec4(1); }';
      const group = scene.root.add(new DisplayNode({ x: 30, y: 30 }));
      const filter = new ShaderFilter({ fragment });
      for (const filters of [[filter], [new Filter({ padding: 5 }), filter]]) {
        group.filters = filters;
        expect(countLit(await shoot())).to.equal(0);
      }
      filter.padding = 5;
      group.add(new RectNode({ width: 9, height: 9, visible: false }));
      group.add(new RectNode({ width: 0, height: 9 }));
      expect(countLit(await shoot())).to.equal(0);
      filter.bounds = { x: 0, y: 0, width: 4, height: 5 };
      expect(countLit(await shoot())).to.equal(20);
    });

    it('names a uniform that is missing or does not fit', async () => {
      const { errors, shoot } = await rig(backend, square('red'));
      const fragment = 'uniform vec3 tint; void main() { gl_FragColor = vec4(tint, 1); }';
      for (const uniforms of [{}, { tint: [1, 0] }]) {
        expectPixel(
          await shoot(new ShaderFilter({ fragment, uniforms } as never)),
          30,
          30,
          [255, 0, 0],
        );
        expect(errors.pop()?.message).to.match(/"tint" needs 3 number/);
      }
    });
  });
}

describe('ShaderFilter on webgl2 alone', () => {
  it('may use what GLSL ES 3.00 adds', async () => {
    const { errors, shoot } = await rig('webgl2');
    const fragment = `float green() { return round(float(7 % 2) * .7); } ${MAIN}`;
    expectPixel(await shoot(new ShaderFilter({ fragment })), 5, 5, [0, 255, 0], 0);
    expect(errors).to.deep.equal([]);
  });
});

describe('ShaderFilter without a GPU', () => {
  it('moves auto to emulated WebGL', async function () {
    const { renderer, shoot } = await rig('auto', square('red'));
    if (renderer.backend !== 'software') this.skip();
    const image = await shoot(new ShaderFilter({ fragment: INVERT }), new Filter({ cache: true }));
    expect(renderer.backend).to.equal('webgl2');
    expectPixel(image, 30, 30, [0, 255, 255], 0);
  });

  it('warns once and draws unfiltered when software is asked for by name', async () => {
    const { scene, renderer, shoot } = await rig('software', square('red'));
    const plain = await shoot();
    const filter = new ShaderFilter({ fragment: INVERT });
    scene.root.add(new RectNode({ x: 30, y: 30, width: 2, height: 2 })).filters = [filter];
    await shoot(filter);
    expect(maxDifference(plain, await shoot(filter))).to.equal(0);
    expect(renderer.backend).to.equal('software');
    expectConsole(/needs WebGL.*unfiltered/);
  });
});
