import { collectFont } from './bmfont.js';
import type { BitmapFontData } from './font-data.js';
import type { Format } from './format.js';
import { scanXml } from './xml.js';

export const bmfontXml: Format<BitmapFontData> = {
  matches: ({ text }) => text.startsWith('<') && /<(font|char)\b/i.test(text),
  read: ({ text }) => collectFont((add) => scanXml(text, 'font', add)),
};
