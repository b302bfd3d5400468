// Turns untrusted markup into plain data. The markup is parsed in a document that runs and fetches
// nothing, and no node of that document reaches the page: only names on the allow-list are copied.
import { SCRIPT_URL, SITE } from '../site/script-tag.js';
import { MAX_MARKUP_BYTES } from './link.js';
import { markOffsets, OFFSET } from './source-text.js';

/** One of our elements, as it may be created. */
export interface Blueprint {
  tag: string;
  attributes: Map<string, string>;
  /** The content of a `<vectorium-text>`. */
  text: string;
  children: Blueprint[];
  /** Where its tag starts in the markup, if that is known. */
  offset: number | undefined;
}

export interface Note {
  message: string;
  offset?: number;
}

const CANVAS = 'vectorium-canvas';
const MAX_TAGS = 400;
const ART = /^art\/[\w-]+\.(png|svg|json|fnt)$/;
/** From this page to the site's root, where a visitor's addresses start. */
const TO_ROOT = '../';
const ADDRESSES = ['src', 'image'];
/** Attributes that act on the page round the canvas. */
export const REACHING = new Map([
  ['cover', 'the canvas stays in its preview here'],
  ['for', 'it names an element outside the preview; use x and y here'],
]);
/** A CSS font such as `bold Georgia`. With no dot, slash or colon it cannot be taken for a URL. */
const CSS_FONT = /^[\p{L}\d ,'"-]*$/u;

const shorten = (text: string): string => (text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** The attributes that an element of ours declares; nothing for any other element. */
function attributesOf(tag: string): string[] | undefined {
  const definition = tag.startsWith('vectorium-') ? customElements.get(tag) : undefined;
  return (definition as { observedAttributes?: string[] } | undefined)?.observedAttributes;
}

/** A form's properties can be replaced by its fields' names, so they are not read. */
const tagOf = (element: Element): string =>
  element instanceof HTMLFormElement ? 'form' : element.localName;

function offsetOf(element: Element): number | undefined {
  const offset = Element.prototype.getAttribute.call(element, OFFSET);
  return offset && /^\d+$/.test(offset) ? Number(offset) : undefined;
}

function copyAttributes(element: Element, notes: Note[]): Map<string, string> {
  const tag = element.localName;
  const kept = new Map<string, string>();
  for (const { name, value } of element.attributes) {
    const drop = (why: string): unknown =>
      notes.push({ message: `Dropped ${shorten(name)}: ${why}.`, offset: offsetOf(element) });
    const isAddress = ADDRESSES.includes(name) || (name === 'font' && !CSS_FONT.test(value));
    // A copied snippet has the art by its full address.
    const path = value.startsWith(SITE) ? value.slice(SITE.length) : value;
    if (name === OFFSET) continue;
    if (!attributesOf(tag)?.includes(name)) drop(`<${tag}> has no such attribute here`);
    else if (REACHING.has(name)) drop(REACHING.get(name)!);
    else if (!isAddress) kept.set(name, value);
    else if (ART.test(path)) kept.set(name, TO_ROOT + path);
    else drop("only the site's own art can be loaded, such as art/star.png or art/round.fnt");
  }
  return kept;
}

/** What needs no note: the tags that a parser adds, and the script of a copied snippet. */
function goesUnsaid(element: Element): boolean {
  if (tagOf(element) === 'script') return element.getAttribute('src') === SCRIPT_URL;
  return /^(html|head|body)$/.test(tagOf(element)) && !element.hasAttributes();
}

function dropElement(element: Element, notes: Note[]): void {
  const tag = tagOf(element);
  const why = !attributesOf(tag)
    ? "only Vectorium's elements are created"
    : tag === CANVAS
      ? 'there is room for one canvas'
      : `it belongs inside the <${CANVAS}>`;
  notes.push({ message: `Dropped <${shorten(tag)}>: ${why}.`, offset: offsetOf(element) });
}

function copy(element: Element, notes: Note[]): Blueprint {
  const tag = element.localName;
  const offset = offsetOf(element);
  const attributes = copyAttributes(element, notes);
  const children: Blueprint[] = [];
  let text = '';
  for (const child of element.childNodes) {
    if (child instanceof Text) text += child.data;
    else if (!(child instanceof Element)) continue;
    else if (tagOf(child) === CANVAS || !attributesOf(tagOf(child))) dropElement(child, notes);
    else children.push(copy(child, notes));
  }
  if (tag === 'vectorium-text') return { tag, attributes, text, children, offset };
  if (text.trim()) {
    const message = `Dropped the text "${shorten(text.trim())}": put it in a <vectorium-text>.`;
    notes.push({ message, offset });
  }
  return { tag, attributes, text: '', children, offset };
}

/** The markup's canvas, if it has one, and a note for everything that was left out. */
export function readMarkup(markup: string): { canvas?: Blueprint; notes: Note[] } {
  if (new Blob([markup]).size > MAX_MARKUP_BYTES || markup.split(/<[a-z]/i).length > MAX_TAGS + 1) {
    const limit = `${MAX_MARKUP_BYTES} bytes and ${MAX_TAGS} elements`;
    return { notes: [{ message: `This is too much markup: the limit is ${limit}.` }] };
  }
  const parsed = new DOMParser().parseFromString(markOffsets(markup), 'text/html');
  const elements = [...Document.prototype.querySelectorAll.call(parsed, '*')];
  const root = elements.find((element) => tagOf(element) === CANVAS);
  const notes: Note[] = [];
  for (const element of elements) {
    if (!goesUnsaid(element) && !root?.contains(element)) dropElement(element, notes);
  }
  if (!root) return { notes: [{ message: `There is no <${CANVAS}> in the markup.` }, ...notes] };
  return { canvas: copy(root, notes), notes };
}

/** A blueprint and all its descendants, in document order. */
export function flatten(blueprint: Blueprint): Blueprint[] {
  return [blueprint, ...blueprint.children.flatMap(flatten)];
}

/** An attribute's value as its element parses it, asked of one that is in no document. */
export function valueOf({ tag, attributes }: Blueprint, name: string): unknown {
  const element = document.createElement(tag);
  if (attributes.has(name)) element.setAttribute(name, attributes.get(name)!);
  return Reflect.get(element, propertyOf(name));
}

export function propertyOf(attribute: string): string {
  return attribute.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** A kept value as it was typed. */
export function asTyped(name: string, value: string): string {
  return [...ADDRESSES, 'font'].includes(name) ? value.replace(TO_ROOT, '') : value;
}
