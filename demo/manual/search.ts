// The index is made here in the page, so a search needs no server and sends nothing.
import MiniSearch from 'minisearch';
import sections from 'virtual:manual-sections';

export interface Hit {
  address: string;
  title: string;
  excerpt: string;
}

const MOST_HITS = 12;
const EXCERPT_LENGTH = 130;
const EXCERPT_LEAD = 40;

const index = new MiniSearch({
  fields: ['page', 'heading', 'text'],
  storeFields: ['page', 'heading', 'text'],
  tokenize: (text) => text.match(/[\p{L}\d]+/gu) ?? [],
  searchOptions: { boost: { heading: 4, page: 2 }, prefix: true, fuzzy: 0.15, combineWith: 'AND' },
});
index.addAll(sections);

function excerptOf(text: string, term: string): string {
  const found = text.toLowerCase().indexOf(term);
  const start = found > EXCERPT_LEAD ? text.indexOf(' ', found - EXCERPT_LEAD) + 1 : 0;
  const end = start + EXCERPT_LENGTH;
  return `${start ? '…' : ''}${text.slice(start, end).trim()}${end < text.length ? '…' : ''}`;
}

export function search(query: string): Hit[] {
  return index
    .search(query)
    .slice(0, MOST_HITS)
    .map(({ id, page, heading, text, terms }) => ({
      address: id,
      title: heading === page ? page : `${page} › ${heading}`,
      excerpt: excerptOf(text, terms[0]),
    }));
}
