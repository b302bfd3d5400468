import { expect, it } from 'vitest';
import { markOffsets, withAttribute } from '../../../demo/playground/source-text.js';

it.each([
  ['<a size="1" b>', '2', '<a size="2" b>'],
  ["<a SIZE = '1'\n  b>", '2', '<a size="2"\n  b>'],
  ['<a size=1>', '2', '<a size="2">'],
  ['<a end-size="1">', '2', '<a end-size="1" size="2">'],
  ['<a text="size=1 >">', '2', '<a text="size=1 >" size="2">'],
  ['<a b="1" />', '2', '<a b="1" size="2" />'],
  ['<a>', '', '<a size>'],
  ['<a>', '"$&', '<a size="&quot;$&amp;">'],
  ['<a size="1" b size="3">', null, '<a b>'],
  ['<a b="never closed>', '2', '<a b="never closed>'],
])('in %j, setting size to %j gives %j', (before, value, after) => {
  const comment = '<!-- <a size="0"> -->';
  expect(withAttribute(comment + before, comment.length, 'size', value)).toBe(comment + after);
});

it('starts a new line for an attribute that does not fit', () => {
  const tag = `  <a b="${'x'.repeat(50)}"`;
  expect(withAttribute(`${tag}>`, 2, 'size', '2')).toBe(`${tag}\n    size="2">`);
});

it('marks tags, but nothing in a comment or a value', () => {
  expect(markOffsets('<!--<b>--><a c="<d>">')).toBe(
    '<!--<b>--><a data-source-offset="10" c="<d>">',
  );
});
