// Also runs in: firefox, webkit
import { expect } from 'chai';
import { TextNode, type FontOptions, type Frame } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { decodePng } from '../../../src/assets/png.js';
import { maxDifference, pixel } from '../support/widget.js';
import { dataUrl, deflate, encodePng, pngChunk, pngOf } from './encoders.js';
import { boxOf, countSoft, drawn, failureOf, mountStage, paint, urlOf } from './files.js';

const CLEAR = [0, 0, 0, 0];
const NEIGHBOUR = [0, 0, 255, 255];

describe('the further atlases', () => {
  // A picture of 10×8 with no symmetry, of which 4×5 at (0, 2) is kept: its left side is not trimmed.
  const kept = (u: number, v: number): number[] => [60 * u + 30, 50 * v + 20, 0, 255];
  const inBox = (u: number, v: number): boolean => u >= 0 && u < 4 && v >= 0 && v < 5;

  /** The kept part at (3, 1) of a sheet, turned clockwise. */
  function sheet(degrees: number): Promise<string> {
    return encodePng(12, 12, (x, y) => {
      const [s, t] = [x - 3, y - 1];
      const [u, v] = [
        [s, t],
        [t, 4 - s],
        [3 - s, 4 - t],
        [3 - t, s],
      ][degrees / 90];
      return inBox(u, v) ? kept(u, v) : NEIGHBOUR;
    });
  }

  const libgdx = (rotate: string) => (image: string) =>
    `${image}\nsize:12,12\nit\nbounds:3,1,4,5\noffsets:0,1,10,8\nrotate:${rotate}\n`;
  const plist = (members: string) => (image: string) =>
    `<plist><dict><key>frames</key><dict><key>it</key><dict>${members.replace(/(\w+)=(\S+)/g, '<key>$1</key><string>$2</string>')}</dict></dict>
    <key>metadata</key><dict><key>textureFileName</key><string>${image}</string></dict></dict></plist>`;
  const FILES: [name: string, degrees: number, write: (image: string) => string][] = [
    [
      'Sparrow',
      90,
      (image) =>
        `<TextureAtlas imagePath="${image}"><SubTexture name="it" x="3" y="1" width="5" height="4" rotated="true" frameX="0" frameY="-2" frameWidth="10" frameHeight="8"/></TextureAtlas>`,
    ],
    [
      'old libGDX',
      270,
      (image) =>
        `\n${image}\nsize: 12,12\nit\n  rotate: true\n  xy: 3, 1\n  size: 4, 5\n  orig: 10, 8\n  offset: 0, 1\n  index: -1\n`,
    ],
    ['Spine upright', 0, libgdx('false')],
    ['Spine at 90', 270, libgdx('90')],
    ['Spine at 180', 180, libgdx('180')],
    ['Spine at 270', 90, libgdx('270')],
    [
      'plist 0',
      0,
      plist('x=3 y=1 width=4 height=5 offsetX=-3 offsetY=-0.5 originalWidth=10 originalHeight=8'),
    ],
    ['plist 2', 90, plist('frame={{3,1},{4,5}} offset={-3,-0.5} sourceSize={10,8} rotated=true')],
    [
      'plist 3',
      90,
      plist(
        'textureRect={{3,1},{4,5}} spriteOffset={-3,-0.5} spriteSourceSize={10,8} textureRotated=true',
      ),
    ],
  ];

  it('draw as the untouched picture does', async () => {
    const widget = await mountStage('webgl2', '', 'background="#000"');
    const { assets } = widget.activeScene!;
    const draw = (frame: Frame): Promise<ImageData> =>
      drawn(widget, (renderer) => renderer.drawSprite({ frame, x: 80, y: 48, size: 80 }));
    const whole = await encodePng(10, 8, (x, y) => (inBox(x, y - 2) ? kept(x, y - 2) : CLEAR));
    const expected = await draw(await assets.loadImage(whole));
    for (const [name, degrees, write] of FILES) {
      const atlas = await assets.loadAtlas(urlOf(write(await sheet(degrees))));
      expect(maxDifference(await draw(atlas.frame('it')), expected), name).to.be.below(4);
    }
  });

  it('are read from the src of a sprite', async () => {
    const src = urlOf(FILES[0][2](await sheet(90)));
    const widget = await mountStage(
      'software',
      `<vectorium-sprite src="${src}" frame="it" x="5" y="4"></vectorium-sprite>`,
    );
    expect(pixel(await widget.snapshot(), 3, 2)).to.deep.equal(kept(3, 0));
  });
});

describe('distance fields', () => {
  // A square of side 10 in a cell of 20, whose sides are coloured as msdfgen would: no two that meet
  // share more than one channel.
  function squarePage(range: number, inverted = false, middle = 0): Promise<string> {
    return encodePng(20, 20, (x, y) => {
      const [left, top, right, bottom] = [x - 4.5, y - 4.5, 14.5 - x, 14.5 - y];
      const channels = [
        Math.min(left, right, top),
        Math.min(left, right, bottom),
        Math.min(top, bottom),
      ];
      const value = (distance: number): number =>
        255 * (0.5 + ((inverted ? -1 : 1) * (distance - middle)) / range);
      return [...channels.map(value), 255];
    });
  }
  const fontOf = (page: string, glyph: object = {}): string =>
    urlOf({
      info: { size: 20 },
      common: { lineHeight: 20, base: 16 },
      pages: [page],
      chars: [
        {
          id: 65,
          x: 0,
          y: 0,
          width: 20,
          height: 20,
          xoffset: -4,
          yoffset: 1,
          xadvance: 12,
          ...glyph,
        },
      ],
    });

  async function expectSquare(
    widget: VectoriumCanvas,
    url: string,
    x = 4,
    options?: FontOptions,
  ): Promise<void> {
    const { assets, root } = widget.activeScene!;
    const font = await assets.loadBitmapFont(url, options);
    const node = root.add(new TextNode({ font, text: 'A', size: 80, x: 10, color: '#f80' }));
    const image = await widget.snapshot();
    node.destroy();
    expect(boxOf(image)).to.deep.equal([10 + x, 24, 40, 40]);
    expect(
      boxOf(image, (...rgba) => rgba[3] > 127 && (rgba[0] < 250 || rgba[2] > 0)),
    ).to.deep.equal([]);
    expect(countSoft(image)).to.be.below(170);
  }

  it('finds an MSDF that does not say so, of any range and either way out', async () => {
    const widget = await mountStage('webgl2');
    for (const range of [2, 3, 4, 8]) {
      for (const inverted of [false, true])
        await expectSquare(widget, fontOf(await squarePage(range, inverted)));
    }
  });

  it('stands it on its baseline when its offsets count from there and ignore the padding', async () => {
    const widget = await mountStage('software');
    await expectSquare(widget, fontOf(await squarePage(3, true), { xoffset: 0, yoffset: -10 }), 0);
    await expectSquare(widget, fontOf(await squarePage(3), { yoffset: -15 }));
  });

  it('says what to add where the range cannot be told, and takes it', async () => {
    const widget = await mountStage('webgl2');
    const url = fontOf(await squarePage(1));
    const error = await failureOf(widget.activeScene!.assets.loadBitmapFont(url));
    expect(error.message).to.match(/MSDF.*"distanceField fieldType=msdf distanceRange=4"/);
    await expectSquare(widget, url, 4, { distanceRange: 1 });
  });

  it('leaves a font in colours on an opaque ground as it is', async () => {
    const widget = await mountStage('webgl2');
    const page = paint(20, 20, (context) => {
      context.fillRect(0, 0, 20, 20);
      const gradient = context.createLinearGradient(3, 3, 17, 17);
      ['red', 'yellow', 'white', 'cyan', 'magenta'].forEach((color, i) =>
        gradient.addColorStop(i / 4, color),
      );
      context.fillStyle = gradient;
      context.arc(10, 10, 7, 0, 7);
      context.fill();
    });
    const { assets, root } = widget.activeScene!;
    root.add(
      new TextNode({
        font: await assets.loadBitmapFont(fontOf(page.toDataURL())),
        text: 'A',
        x: 4,
        y: -1,
      }),
    );
    const source = page.getContext('2d')!.getImageData(0, 0, 20, 20);
    expect(pixel(await widget.snapshot(), 7, 7)).to.deep.equal(pixel(source, 7, 7));
  });

  it("draws msdf-atlas-gen's font, with its range on the middle or off it", async () => {
    const widget = await mountStage('webgl2');
    for (const middle of [0, -1]) {
      const font = urlOf({
        atlas: {
          type: 'msdf',
          distanceRange: 6,
          distanceRangeMiddle: middle,
          size: 20,
          height: 20,
        },
        metrics: { lineHeight: 1, ascender: 0.8 },
        glyphs: [
          {
            ...{ unicode: 65, advance: 0.6 },
            planeBounds: { left: -0.175, bottom: -0.125, right: 0.775, top: 0.725 },
            atlasBounds: { left: 0.5, bottom: 2.5, right: 19.5, top: 19.5 },
          },
        ],
      });
      await expectSquare(widget, urlOf({ font, textures: [await squarePage(6, false, middle)] }));
    }
  });
});

describe('an SVG in currentColor', () => {
  const icon = (root: string, shape = ''): string =>
    urlOf(
      `<?xml version="1.0"?><!-- <svg> --><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8" ${root}><path ${shape} d="M0 0h8v8H0"/></svg>`,
    );

  it('takes the colour that it is loaded with, unless it has its own', async () => {
    const widget = await mountStage('webgl2');
    const colorOf = async (url: string, currentColor?: string): Promise<string> => {
      const frame = await widget.activeScene!.assets.loadImage(url, { currentColor });
      return `${pixel(await drawn(widget, (r) => r.drawSprite({ frame, x: 4, y: 4 })), 4, 4)}`;
    };
    const plain = icon('fill="currentColor"');
    expect(await colorOf(plain)).to.equal('0,0,0,255');
    for (const url of [
      plain,
      icon(''),
      icon('color="currentColor"', 'style="fill:currentcolor"'),
    ]) {
      expect(await colorOf(url, 'white')).to.equal('255,255,255,255');
    }
    expect(await colorOf(icon('color="red"', 'fill="currentColor"'), 'white')).to.equal(
      '255,0,0,255',
    );
    expect((await failureOf(colorOf(plain, 'wite'))).message).to.match(/not a colour: "wite"/);
  });

  it('is tinted in markup', async () => {
    const src = icon('fill="currentColor"');
    const widget = await mountStage(
      'software',
      `<vectorium-sprite src="${src}" current-color="white" tint="#f80" x="4" y="4"></vectorium-sprite>`,
    );
    expect(pixel(await widget.snapshot(), 4, 4)).to.deep.equal([255, 136, 0, 255]);
  });
});

describe('a file of another kind', () => {
  it('is refused by name, whatever its first byte looks like', async () => {
    const { assets } = (await mountStage('software')).activeScene!;
    const fileOf = (start: string): Blob =>
      new Blob([Uint8Array.from(start.padEnd(64, '\0'), (letter) => letter.charCodeAt(0))]);
    for (const first of 'x<{') {
      const error = await failureOf(
        assets.loadFrames(fileOf(`${first}\x01\0\0\xe0\xa5\x01\0\x10\0\x10\0\x20`)),
      );
      expect(error.message).to.match(/Aseprite document; export/);
    }
    expect((await failureOf(assets.loadImage(fileOf('\xabKTX 20')))).message).to.match(/KTX2.*PNG/);
    expect((await failureOf(assets.loadAtlas(urlOf('<tileset/>')))).message).to.match(/<tileset>/);
    const font = URL.createObjectURL(fileOf('OTTO'));
    expect((await failureOf(assets.loadBitmapFont(font))).message).to.match(/OpenType.*BMFont/);
  });
});

describe('decodePng', () => {
  it('agrees with the browser on every type of colour, depth and filter', async () => {
    let seed = 1;
    const noise = (length: number): number[] =>
      Array.from({ length }, () => (seed = (seed * 48_271) % 2_147_483_647) & 255);
    const TYPES = [
      [0, 1, 1],
      [0, 4, 1],
      [0, 16, 1],
      [2, 8, 3],
      [3, 2, 1],
      [3, 8, 1],
      [4, 8, 2],
      [6, 8, 4],
      [6, 16, 4],
    ];
    for (const [color, depth, channels] of TYPES) {
      const rows = Array.from({ length: 10 }, (_, y) => [
        (y + 4) % 5,
        ...noise(Math.ceil((7 * channels * depth) / 8)),
      ]);
      const chunks = [pngChunk('IDAT', await deflate(rows.flat()))];
      if (color === 3)
        chunks.unshift(pngChunk('PLTE', noise(3 << depth)), pngChunk('tRNS', noise(3)));
      if (depth === 4) chunks.unshift(pngChunk('tRNS', [0, 5]));
      const bytes = pngOf(7, 10, depth, color, chunks);
      const onGrey = (source: ImageBitmap): ImageData =>
        paint(7, 10, (context) => {
          context.fillStyle = 'grey';
          context.fillRect(0, 0, 7, 10);
          context.drawImage(source, 0, 0);
        })
          .getContext('2d')!
          .getImageData(0, 0, 7, 10);
      const ours = await createImageBitmap((await decodePng(Uint8Array.from(bytes)))!);
      const theirs = await createImageBitmap(await (await fetch(dataUrl(bytes))).blob());
      expect(maxDifference(onGrey(ours), onGrey(theirs)), `${color} ${depth}`).to.be.below(4);
    }
  });
});
