// One atlas in each of the further formats, and a font as msdf-atlas-gen writes it. The atlas has a
// plain frame, and one of 10×8 that is trimmed to 4×5 at (1, 2) and stored on its side at (8, 2).
export const SPARROW = `<?xml version="1.0" encoding="UTF-8"?>
<!-- <plist> is another format -->
<TextureAtlas imagePath="art/café.png">
  <SubTexture name="café_1" x="0" y="0" width="8" height="6"/>
  <SubTexture name="café_2" x="8" y="2" width="5" height="4" rotated="true"
    frameX="-1" frameY="-2" frameWidth="10" frameHeight="8"/>
</TextureAtlas>
`;

export const OLD_LIBGDX = `
art/café.png
size: 32,16
format: RGBA8888
filter: Nearest,Nearest
repeat: none
café
  rotate: false
  xy: 0, 0
  size: 8, 6
  orig: 8, 6
  offset: 0, 0
  index: 1
café
  rotate: true
  xy: 8, 2
  size: 4, 5
  orig: 10, 8
  offset: 1, 1
  index: 2
`;

export const NEW_LIBGDX = `art/café.png
size:32,16
filter:Linear,Linear
café
index:1
bounds:0,0,8,6
café
index:2
bounds:8,2,4,5
offsets:1,1,10,8
rotate:90
`;

function toPlist(value: unknown): string {
  if (typeof value === 'boolean') return `<${value}/>`;
  if (typeof value === 'number') return `<real>${value}</real>`;
  if (typeof value === 'string') return `<string>${value}</string>`;
  if (Array.isArray(value))
    return value.length ? `<array>${value.map(toPlist)}</array>` : '<array/>';
  const members = Object.entries(value!).map(
    ([key, member]) => `<key>${key}</key>\n${toPlist(member)}\n`,
  );
  return `<dict>\n${members.join('')}</dict>`;
}

export function plistOf(format: number, first: object, second: object, meta: object = {}): string {
  const metadata = { format, textureFileName: 'art/café.png', ...meta };
  return `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
${toPlist({ frames: { café_1: first, café_2: second }, metadata })}
</plist>
`;
}

const WHOLE = { frame: '{{0,0},{8,6}}', offset: '{0,0}', sourceSize: '{8,6}' };
const TRIMMED = { frame: '{{8, 2}, {4, 5}}', offset: '{-2,-0.5}', sourceSize: '{10,8}' };

/** By format. The first two cannot turn a frame. */
export const PLISTS = [
  plistOf(
    0,
    { x: 0, y: 0, width: 8, height: 6, offsetX: 0, offsetY: 0 },
    {
      x: 8,
      y: 2,
      width: 4,
      height: 5,
      offsetX: -2,
      offsetY: -0.5,
      originalWidth: 10,
      originalHeight: -8,
    },
  ),
  plistOf(1, WHOLE, TRIMMED),
  plistOf(2, WHOLE, {
    ...TRIMMED,
    rotated: true,
    offset: '{-2,0}',
    sourceColorRect: '{{1,2},{4,5}}',
  }),
  plistOf(
    3,
    { aliases: [], textureRect: '{{0,0},{8,6}}', textureRotated: false },
    {
      ...{ spriteOffset: '{-2,-0.5}', spriteSize: '{4,5}', spriteSourceSize: '{10,8}' },
      ...{ textureRect: '{{8,2},{4,5}}', textureRotated: true },
    },
  ),
];

export const ATLASES = { SPARROW, OLD_LIBGDX, NEW_LIBGDX, PLIST_2: PLISTS[2], PLIST_3: PLISTS[3] };

export function msdfAtlasOf(yOrigin: 'top' | 'bottom'): string {
  const up = yOrigin === 'top' ? -1 : 1;
  const row = (fromTop: number): number => (yOrigin === 'top' ? fromTop : 64 - fromTop);
  const glyph = {
    unicode: 65,
    advance: 0.625,
    planeBounds: { left: -0.0625, bottom: -0.125 * up, right: 0.6875, top: 0.75 * up },
    atlasBounds: { left: 2.5, bottom: row(18.5), right: 14.5, top: row(4.5) },
  };
  const font = {
    atlas: { type: 'mtsdf', distanceRange: 2, size: 16, width: 32, height: 64, yOrigin },
    metrics: { emSize: 1, lineHeight: 1.25, ascender: 0.875 * up, descender: -0.25 * up },
    glyphs: [{ unicode: 32, advance: 0.25 }, glyph],
    kerning: [{ unicode1: 65, unicode2: 32, advance: -0.125 }],
  };
  return JSON.stringify(font, null, 1);
}
