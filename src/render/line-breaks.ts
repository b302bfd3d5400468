// Where a line may break: Unicode's line breaking algorithm (UAX #14), with its classes told by
// character properties in place of its table. Korean breaks between words, as it is mostly set.

/** Where a line must break. */
export const LINE_BREAK = /\r\n|[\n-\r\x85\u2028\u2029]/;

/** Matches at a place where no line may break. */
const FORBIDDEN = /* @__PURE__ */ anyOf(
  // Before a space, and on either side of a no-break space, hyphen or joiner.
  /(?=[\s\u200b])|(?=[\u2011\u2060])|(?<=[\xa0\u2007\u2011\u202f\u2060\ufeff])/u,
  // Inside brackets and before punctuation, even across spaces.
  /(?<=[\p{Ps}¿¡] *)|(?=[\p{Pe}!?;/、。，．！？]|[,.:](?!\d))/u,
  // Inside quotation marks, some of which open in one language and close in another.
  /(?<=(?:^|\s)« +)|(?= *»(?![\p{L}\p{N}]))|(?<=[\p{Pi}"'])|(?<!\s)(?=[\p{Pf}"'])/u,
  // Before what cannot start a line, small kana among them, and after a currency sign.
  /(?<![\s\u200b])(?=[-‐–,.:%‰°℃％…‥‼⁉：；・･｡､ーｰ〜゠々〻゛-ゞヽヾ])|(?<=\p{Sc})/u,
  /(?<![\s\u200b])(?=[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶㇰ-ㇿｧ-ｯ])|(?<=—)(?=—)/u,
);
/** Matches after spaces, after hyphens and slashes within a word, and around dashes. */
const ALLOWED = /(?<=[\s\u200b\xad—\u0f0b]|\S[‐–])|(?=—)|(?<=[^\s-]-|\S\/)(?!\d)/uy;
/** Ideographs, kana, their punctuation and emoji: a line may break on either side of each. */
const WIDE = /[\p{Ideo}\u3001-\u312f\ua000-\ua48f\uff01-\uff9f\p{EPres}\ufe0f]/u;
/** Thai, Lao, Burmese and Khmer, which put no spaces between words. */
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/;
/** Near enough to a grapheme, for browsers with no `Intl.Segmenter`. */
const CLUSTER = /\p{RI}{2}|.(?:[\p{M}\p{EMod}\u{e0020}-\u{e007f}]|\u200d.?)*/gsu;

const segmenters: { grapheme?: Intl.Segmenter; word?: Intl.Segmenter } = {};

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'uy');
}

function matchesAt(pattern: RegExp, text: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(text);
}

/** Where each grapheme or word starts. */
function startsOf(text: string, granularity: 'grapheme' | 'word'): number[] {
  if (!Intl.Segmenter) return Array.from(text.matchAll(CLUSTER), ({ index }) => index);
  segmenters[granularity] ??= new Intl.Segmenter(undefined, { granularity });
  return Array.from(segmenters[granularity].segment(text), ({ index }) => index);
}

function cutAt(text: string, starts: number[]): string[] {
  return starts.map((start, i) => text.slice(start, starts[i + 1]));
}

function splitWords(text: string): string[] {
  const starts = startsOf(text, 'grapheme');
  const wordStarts = new Set(UNSPACED.test(text) ? startsOf(text, 'word') : []);
  const mayBreak = (start: number, i: number): boolean => {
    if (matchesAt(FORBIDDEN, text, start)) return false;
    if (wordStarts.has(start) && UNSPACED.test(text[start - 1]) && UNSPACED.test(text[start])) {
      return true;
    }
    return matchesAt(ALLOWED, text, start) || WIDE.test(text.slice(starts[i - 1], starts[i + 1]));
  };
  return cutAt(
    text,
    starts.filter((start, i) => i === 0 || mayBreak(start, i)),
  );
}

/** Graphemes, each with the punctuation that clings to it. */
function splitLetters(text: string): string[] {
  const starts = startsOf(text, 'grapheme');
  return cutAt(
    text,
    starts.filter((start) => start === 0 || !matchesAt(FORBIDDEN, text, start)),
  );
}

function splitGraphemes(text: string): string[] {
  return cutAt(text, startsOf(text, 'grapheme'));
}

/** Each is used on a piece of the one before that is too wide for a line by itself. */
const SPLITS = [splitWords, splitLetters, splitGraphemes];

/** Breaks a paragraph into lines that fit. A grapheme that is too wide has a line to itself. */
export function breakParagraph(paragraph: string, fits: (line: string) => boolean): string[] {
  const shown = (line: string): string => line.replace(/\xad$/, '-').trimEnd();
  const lines: string[] = [];
  let line = '';
  const add = (piece: string, depth: number): void => {
    if (!piece.trim() || fits(shown(line + piece))) {
      line += piece;
      return;
    }
    if (line.trim()) {
      lines.push(shown(line));
      line = '';
    }
    // An indent gives way to what cannot be split.
    if (depth === SPLITS.length) line = piece;
    else if (fits(shown(line + piece))) line += piece;
    else for (const part of SPLITS[depth](piece)) add(part, depth + 1);
  };
  add(paragraph, 0);
  return [...lines, line.trimEnd()];
}
