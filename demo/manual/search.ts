// The index is made here in the page, so a search needs no server and sends nothing.
import MiniSearch from 'minisearch';
import sections from 'virtual:manual-sections';

export interface Hit {
  address: string;
  title: string;
  /** The text before the word that was found, that word, and the text after it. */
  excerpt: [string, string, string];
}

const MOST_HITS = 12;
/** A shorter word is one letter away from too many others. */
const LEAST_FUZZY_LENGTH = 6;
const EXCERPT_LENGTH = 130;
const EXCERPT_LEAD = 30;

const index = new MiniSearch({
  fields: ['page', 'heading', 'names', 'text'],
  storeFields: ['page', 'heading', 'text'],
  tokenize: (text) => text.match(/[\p{L}\d]+/gu) ?? [],
  searchOptions: {
    boost: { heading: 4, names: 3, page: 2 },
    prefix: true,
    fuzzy: (term) => term.length >= LEAST_FUZZY_LENGTH && 0.15,
    combineWith: 'AND',
  },
});
index.addAll(sections);

function excerptOf(text: string, term: string): Hit['excerpt'] {
  const found = text.toLowerCase().indexOf(term);
  const start = found > EXCERPT_LEAD ? text.lastIndexOf(' ', found - EXCERPT_LEAD) + 1 : 0;
  const end = start + EXCERPT_LENGTH;
  const from = Math.max(found, start);
  const to = found < 0 ? from : found + term.length;
  return [
    (start ? '…' : '') + text.slice(start, from),
    text.slice(from, to),
    text.slice(to, end).trimEnd() + (end < text.length ? '…' : ''),
  ];
}

/** The best hits, and how many there are in all. */
export function search(query: string): { hits: Hit[]; total: number } {
  const results = index.search(query);
  const hits = results.slice(0, MOST_HITS).map(({ id, page, heading, text, terms }) => ({
    address: id,
    title: heading === page ? page : `${page} › ${heading}`,
    excerpt: excerptOf(text, terms[0]),
  }));
  return { hits, total: results.length };
}
