// Runs in a browser page: turns drawings and fonts into images and their descriptors.
const ATLAS_SCALE = 3;
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const ASCII = range(32, 126);
const LATIN = [...ASCII, ...range(0xc0, 0xff), ...[...'¡¿°·–—‘’“”…€'].map((c) => c.codePointAt(0))];

function blank(width, height) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d', { willReadFrequently: true });
}

async function rasterise(svg, scale) {
  const image = Object.assign(new Image(), {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
  });
  await image.decode();
  const context = blank(image.width * scale, image.height * scale);
  context.drawImage(image, 0, 0, context.canvas.width, context.canvas.height);
  return context;
}

/** The part of a canvas that is not clear, and where it lies. */
function trim(context) {
  const { width, height } = context.canvas;
  const { data } = context.getImageData(0, 0, width, height);
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let i = 0; i < width * height; i++) {
    if (!data[i * 4 + 3]) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + 1), Math.max(bottom, y + 1)];
  }
  return { context, left, top, w: Math.max(0, right - left), h: Math.max(0, bottom - top) };
}

/** Gives each piece an x and a y on one sheet, and returns that as a PNG. */
function pack(pieces, width) {
  let [x, y, bottom] = [0, 0, 0];
  for (const piece of [...pieces].sort((a, b) => b.h - a.h)) {
    if (x + piece.w > width) [x, y] = [0, bottom + 1];
    Object.assign(piece, { x, y });
    x += piece.w + 1;
    bottom = Math.max(bottom, y + piece.h);
  }
  const sheet = blank(width, bottom);
  for (const { context, left, top, x, y, w, h } of pieces) {
    sheet.drawImage(context.canvas, left, top, w, h, x, y, w, h);
  }
  return { png: sheet.canvas.toDataURL(), height: bottom };
}

async function paintAtlas(animations, stills) {
  const pieces = [];
  const frameTags = [];
  const add = async (filename, svg, duration) =>
    pieces.push({ filename, duration, ...trim(await rasterise(svg, ATLAS_SCALE)) });
  for (const [name, frames] of Object.entries(animations)) {
    frameTags.push({ name, from: pieces.length, to: pieces.length + frames.length - 1 });
    for (const [i, { svg, duration }] of frames.entries()) await add(`${name}-${i}`, svg, duration);
  }
  for (const [name, svg] of Object.entries(stills)) await add(name, svg);
  const { png } = pack(pieces, 768);
  const frames = pieces.map(({ filename, duration, context, left, top, x, y, w, h }) => ({
    filename,
    frame: { x, y, w, h },
    spriteSourceSize: { x: left, y: top, w, h },
    sourceSize: { w: context.canvas.width, h: context.canvas.height },
    duration,
  }));
  const meta = { image: 'critters.png', scale: ATLAS_SCALE, frameTags };
  return { 'critters.png': png, 'critters.json': JSON.stringify({ frames, meta }) };
}

/** Whether each texel's centre is inked, or with `spread` its distance from the outline. */
function sampleGlyph(large, zoom, spread) {
  const side = large.canvas.width;
  const { data } = large.getImageData(0, 0, side, side);
  const inked = (x, y) => data[(y * side + x) * 4 + 3] > 127;
  const outline = [];
  for (let i = 0; spread && i < side * (side - 1); i++) {
    const [x, y] = [i % side, Math.floor(i / side)];
    if (inked(x, y) !== inked(x + 1, y)) outline.push(x + 1, y + 0.5);
    if (inked(x, y) !== inked(x, y + 1)) outline.push(x + 0.5, y + 1);
  }
  const small = new ImageData(side / zoom, side / zoom);
  for (let i = 0; i < small.width ** 2; i++) {
    const [x, y] = [i % small.width, Math.floor(i / small.width)].map((n) => (n + 0.5) * zoom);
    let nearest = Infinity;
    for (let j = 0; j < outline.length; j += 2) {
      nearest = Math.min(nearest, (outline[j] - x) ** 2 + (outline[j + 1] - y) ** 2);
    }
    const distance = (Math.sqrt(nearest) / zoom) * (inked(x, y) ? 1 : -1);
    small.data.set([255, 255, 255, 255 * (0.5 + distance / spread)], i * 4);
  }
  const context = blank(small.width, small.height);
  context.putImageData(small, 0, 0);
  return trim(context);
}

async function paintFont(name, face, { size, base, lineHeight, spread = 0, width }) {
  const zoom = 12;
  const margin = size / 4;
  document.fonts.add(await new FontFace(name, `url(data:font/woff2;base64,${face})`).load());
  const large = blank(size * 1.75 * zoom, size * 1.75 * zoom);
  large.font = `${size * zoom}px "${name}"`;
  const advance = (...codes) => large.measureText(String.fromCodePoint(...codes)).width / zoom;
  const glyphs = LATIN.map((id) => {
    large.clearRect(0, 0, 1e4, 1e4);
    large.fillText(String.fromCodePoint(id), margin * zoom, (margin + base) * zoom);
    return { id, ...sampleGlyph(large, zoom, spread) };
  });
  const { png, height } = pack(glyphs, width);
  const lines = [
    `info face="${name}" size=${size} unicode=1`,
    `common lineHeight=${lineHeight} base=${base} scaleW=${width} scaleH=${height} pages=1`,
    `page id=0 file="${name}.png"`,
    ...(spread ? [`distanceField fieldType=sdf distanceRange=${spread}`] : []),
    `chars count=${glyphs.length}`,
    ...glyphs.map(
      ({ id, x, y, w, h, left, top }) =>
        `char id=${id} x=${x} y=${y} width=${w} height=${h} xoffset=${w && left - margin} yoffset=${h && top - margin} xadvance=${+advance(id).toFixed(1)} page=0`,
    ),
  ];
  // A ligature would be measured as kerning.
  large.letterSpacing = '0.001px';
  for (const first of spread ? ASCII : []) {
    for (const second of ASCII) {
      const amount = +(advance(first, second) - advance(first) - advance(second)).toFixed(1);
      if (Math.abs(amount) > 1.2)
        lines.push(`kerning first=${first} second=${second} amount=${amount}`);
    }
  }
  return { [`${name}.png`]: png, [`${name}.fnt`]: `${lines.join('\n')}\n` };
}

/** Returns the files by name; a PNG is a data URL. */
export async function paint({ ANIMATIONS, IMAGES, STILLS, round, pixel }) {
  const files = {
    ...(await paintAtlas(ANIMATIONS, STILLS)),
    ...(await paintFont('round', round, {
      size: 48,
      base: 46,
      lineHeight: 58,
      spread: 6,
      width: 512,
    })),
    ...(await paintFont('pixel', pixel, { size: 8, base: 7, lineHeight: 9, width: 96 })),
  };
  for (const [name, svg] of Object.entries(IMAGES)) {
    files[`${name}.png`] = (await rasterise(svg, 1)).canvas.toDataURL();
  }
  return files;
}
