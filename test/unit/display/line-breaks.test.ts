import fc from 'fast-check';
import { expect, it } from 'vitest';
import { wrapLines } from '../../../src/render/text-raster.js';

const segmenter = new Intl.Segmenter();
const graphemes = (text: string): string[] => [...segmenter.segment(text)].map((g) => g.segment);
/** Each grapheme is one wide, but for those that are not seen. */
const wrap = (text: string, width: number): string[] =>
  wrapLines(text, width, (line) => graphemes(line.replace(/[\xad\u200b\u2060]/g, '')).length);

it.each([
  ['flags', 2, '🇩🇪🇫🇷|🇯🇵🇧🇷|🇨🇦'],
  ['families and skin tones', 1, '👨‍👩‍👧|👍🏽|1️⃣'],
  ['accents', 2, 'e\u0301e\u0301|e\u0301'],
  ['emoji after a word', 4, 'a bc|😀'],
  ['a full stop in Japanese', 3, 'これ|は。次'],
  ['brackets in Japanese', 3, 'あい|「う」'],
  ['small kana and long vowels', 3, 'あい|チャー|ト'],
  ['a comma in Chinese', 2, '你|好，|世界'],
  ['ideographs past the basic plane', 3, 'a 𠀋|𠀋'],
  ['Latin after ideographs', 4, '日本|abc'],
  ['Thai words', 6, 'ภาษา|ไทยง่าย'],
  ['Korean words', 4, '안녕 |하세요'],
  ['no-break spaces', 6, 'a |10\xa0km'],
  ['word joiners', 2, 'あ|い\u2060う'],
  ['zero-width spaces', 4, 'abc\u200b|def'],
  ['hyphens after any letter', 7, 'café-|crème'],
  ['a minus sign', 4, 'ab |-12'],
  ['numbers', 7, 'a |$1,0.5%'],
  ['dashes', 5, 'one—|two'],
  ['French punctuation', 6, 'Ah |oui !'],
  ['French quotes', 7, 'a b |« cde »'],
  ['German quotes', 5, '„ab“ |cde'],
  ['paths', 6, 'abcd/|efgh'],
  ['a word that is too wide', 4, 'a |bcde|fg h'],
  ['the stop after such a word', 3, 'abc|de|f.'],
])('wraps %s', (_, width, marked) => {
  const lines = marked.split('|');
  expect(wrap(lines.join(''), width)).toEqual(lines.map((line) => line.trimEnd()));
});

it('shows a soft hyphen where it breaks', () => {
  expect(wrap('ab\xadcd\xadefg', 5)).toEqual(['ab\xadcd-', 'efg']);
});

it('breaks at every kind of line end', () => {
  expect(wrap('a\r\nb\rc\u2028d\u2029e\x85f\n\ng', 9).join()).toBe('a,b,c,d,e,f,,g');
});

it('loses nothing, cuts no grapheme, and fits every line', () => {
  const letters = graphemes('ab -.(「。あっ漢🇩🇪🇫🇷👨‍👩‍👧e\u0301\xa0กิ한');
  const text = fc.array(fc.constantFrom(...letters), { maxLength: 30 });
  const inked = (list: string[]): string[] => list.filter((letter) => letter.trim());
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 8 }), (parts, width) => {
      const lines = wrap(parts.join(''), width).map(graphemes);
      expect(inked(lines.flat())).toEqual(inked(parts));
      for (const line of lines) expect(line.length).toBeLessThanOrEqual(width);
    }),
    { seed: 1, numRuns: 300 },
  );
});
