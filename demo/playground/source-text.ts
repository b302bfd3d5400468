// Finds and edits start tags in the editor's text, so that a control changes one attribute and
// leaves the rest as it was typed. What may be created is decided in blueprint.ts, never here.

const COMMENT_OR_TAG = /<!--[^]*?(?:-->|$)|<([a-z][\w-]*)(?=[\s/>])(?:"[^"]*"|'[^']*'|[^>"'])*>/gi;
const ATTRIBUTE = /(\s*)([^\s/>="']+)(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]*))?/g;
const LINE_LENGTH = 60;

/** The attribute in which `markOffsets` records where a tag starts. */
export const OFFSET = 'data-source-offset';

/** A parser keeps no positions, so each tag is given its own before it is parsed. */
export function markOffsets(markup: string): string {
  return markup.replace(COMMENT_OR_TAG, (tag: string, name: string | undefined, offset: number) =>
    name ? `<${name} ${OFFSET}="${offset}"${tag.slice(name.length + 1)}` : tag,
  );
}

export function lineAt(markup: string, offset: number): number {
  return markup.slice(0, offset).split('\n').length;
}

function tagAt(markup: string, offset: number): string[] {
  return new RegExp(COMMENT_OR_TAG.source, 'iy').exec(markup.slice(offset)) ?? [];
}

function indentAt(markup: string, offset: number): string {
  return /^[ \t]*/.exec(markup.slice(0, offset).split('\n').at(-1)!)![0];
}

/** The markup with these as the first children of the tag at `offset`. */
export function withChildren(markup: string, offset: number, children: string[]): string {
  const [tag] = tagAt(markup, offset);
  if (!tag || !children.length) return markup;
  const indent = indentAt(markup, offset);
  const added = `\n${children.join('\n')}`.replaceAll('\n', `\n${indent}  `);
  const rest = markup.slice(offset + tag.length);
  const gap = rest.startsWith('</') ? `\n${indent}` : '';
  return markup.slice(0, offset + tag.length) + added + gap + rest;
}

/** The markup with one attribute of the tag at `offset` set, or with `null` removed. */
export function withAttribute(
  markup: string,
  offset: number,
  name: string,
  value: string | null,
): string {
  const [tag, tagName] = tagAt(markup, offset);
  if (!tag || !tagName) return markup;
  const start = offset + tagName.length + 1;
  const end = offset + tag.replace(/(?<!\s)\s*(?:(?<=["'\s])\/)?>$/, '').length;
  const escaped = value?.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  const written = escaped ? `${name}="${escaped}"` : name;
  let found = false;
  const attributes = markup.slice(start, end).replace(ATTRIBUTE, (old, space, oldName: string) => {
    if (oldName.toLowerCase() !== name) return old;
    found = true;
    return value === null ? '' : space + written;
  });
  let before = markup.slice(0, start) + attributes;
  if (!found && value !== null) {
    const indent = indentAt(markup, offset);
    const fits = before.split('\n').at(-1)!.length + written.length < LINE_LENGTH;
    before += (fits ? ' ' : `\n${indent}  `) + written;
  }
  return before + markup.slice(end);
}
