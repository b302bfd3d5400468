const MAX_EMOJI = 64;
const MAX_LENGTH = 2000;

/** The characters as a reader sees them, a flag or a family being one, less spaces and commas. */
export function splitEmoji(text: string): string[] {
  const segments = Intl.Segmenter
    ? Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment)
    : (text.match(/\p{RI}{2}|.(?:[\p{M}\p{EMod}\u{e0020}-\u{e007f}]|\u200d.)*/gu) ?? []);
  return segments.filter((one) => !/^[\s,\p{DI}]+$/u.test(one));
}

export function checkEmoji(name: string, text: string): void {
  const fits = typeof text === 'string' && text.length <= MAX_LENGTH;
  const count = fits ? splitEmoji(text).length : 0;
  if (!count || count > MAX_EMOJI) {
    throw new RangeError(`${name} must be a text of 1 to ${MAX_EMOJI} characters, such as "🎉✨"`);
  }
}
