// Files that are given in place of an image, an atlas or a font, and what to give instead.
import { fail } from './asset-error.js';

const SIGNATURE_BYTES = 16;
const PNG = 'export it as PNG or WebP';

/** A pattern over the first bytes, each taken as a character; what such a file is; and advice. */
type Kind = [signature: RegExp, name: string, advice: string];

/* eslint-disable no-control-regex */
const FOREIGN: Kind[] = [
  [
    /^[^]{4}\xe0\xa5[^]{6}[\x08\x10\x20]\0/,
    'an Aseprite document',
    'export a sprite sheet with JSON data, or a PNG',
  ],
  [/^8BPS\0/, 'a Photoshop document (PSD)', PNG],
  [/^gimp xcf /, 'a GIMP document (XCF)', PNG],
  [/^%PDF-|^%!PS/, 'a PDF, EPS or Illustrator document', 'export it as SVG or PNG'],
  [/^\xabKTX 2/, 'a KTX2 GPU texture', PNG],
  [/^\xabKTX 1/, 'a KTX GPU texture', PNG],
  [/^DDS \|\0/, 'a DDS GPU texture', PNG],
  [/^PVR\x03|^CCZ[!p]\0/, 'a PVR GPU texture', PNG],
  [/^sB[\x10-\x13]\0/, 'a Basis GPU texture', PNG],
  [/^\x13\xab\xa1\\/, 'an ASTC GPU texture', PNG],
  [/^PKM [12]0/, 'an ETC GPU texture', PNG],
  [/^II\*\0|^MM\0\*/, 'a TIFF image', PNG],
  [/^v\/1\x01|^#\?(RADIANCE|RGBE)/, 'an EXR or HDR image', PNG],
  [/^\xff\n|^\0\0\0\x0cJXL /, 'a JPEG XL image', PNG],
  [/^\0[^]{3}ftyp(hei|hev|mif)/, 'a HEIC image', PNG],
  [/^\0[^]{3}ftyp(?!avi)|^\x1aE\xdf\xa3/, 'a video', 'export it as a sprite sheet or a GIF'],
  [/^PK\x03\x04/, 'a ZIP archive, or a document such as Krita saves', `unpack it, or ${PNG}`],
  [/^\x1f\x8b/, 'compressed with gzip', 'unpack it, or serve it with Content-Encoding: gzip'],
  [/^bplist0/, 'a binary property list', 'convert it with "plutil -convert xml1"'],
  [
    /^(\0\x01\0\0\0|OTTO\0|true\0|ttcf\0|wOF[F2])/,
    'a TrueType, OpenType or WOFF font',
    'load it with @font-face and give its family as the font, or export a BMFont file from it',
  ],
];

const IMAGE: Kind = [
  /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF[^]{4}WEBP|\0[^]{3}ftypavi)/,
  'an image',
  'give the file that describes it, such as its .fnt or .json',
];
/* eslint-enable no-control-regex */

/** Refuses a file that is known to be something other than what is `wanted`. */
export function refuseForeign(bytes: Uint8Array, wanted: 'image' | 'descriptor'): void {
  const start = String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES));
  for (const [signature, name, advice] of wanted === 'image' ? FOREIGN : [...FOREIGN, IMAGE]) {
    if (signature.test(start)) fail(`It is ${name}; ${advice}`);
  }
}
