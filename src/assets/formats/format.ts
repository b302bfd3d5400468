import { checkLimit, fail } from '../asset-error.js';
import { checkText, decodeBytes, peek, toBytes, type FileContent } from '../decode.js';
import { refuseForeign } from '../foreign-files.js';
import type { Fields } from './fields.js';
import { readJson } from './json.js';

const MAX_DESCRIPTOR_BYTES = 16e6;

/** One way in which atlases or fonts are saved. It fetches nothing and needs no DOM. */
export interface Format<Data> {
  /** Whether the content is meant as this format, even if it is damaged. */
  matches(file: Descriptor): boolean;
  /** What the file says. Throws an `AssetError` that names the cause. */
  read(file: Descriptor): Data;
}

/** A file that may describe an atlas or a font, in the forms that readers ask for. */
export class Descriptor {
  /** Its start, as text. Unlike the other forms it never throws, and is quick even for an image. */
  readonly head: string;
  /** The URL of the `.png` of the same name, or empty if the file came from no such place. */
  readonly namesake: string;
  readonly #content: string | Uint8Array;
  #text: string | undefined;
  #json: Fields | undefined;

  constructor(given: FileContent, url = '') {
    const content = typeof given === 'string' ? given : toBytes(given);
    if (content === undefined) fail('Expected the bytes or the text of a file');
    this.#content = content;
    this.head = peek(content);
    this.namesake = url.startsWith('http') ? url.replace(/(\.\w+)?([?#].*)?$/, '.png') : '';
  }

  /** Empty if it was given as text. */
  get bytes(): Uint8Array {
    const content = this.#whole();
    return typeof content === 'string' ? new Uint8Array() : content;
  }

  /** From its first visible character. */
  get text(): string {
    if (this.#text === undefined) {
      const content = this.#whole();
      // Trimming also takes a byte-order mark off a string.
      const text = (typeof content === 'string' ? content : decodeBytes(content)).trimStart();
      checkText(text);
      this.#text = text;
    }
    return this.#text;
  }

  get json(): Fields {
    this.#json ??= readJson(this.text);
    return this.#json;
  }

  #whole(): string | Uint8Array {
    if (typeof this.#content !== 'string') refuseForeign(this.#content, 'descriptor');
    checkLimit(this.#content.length, MAX_DESCRIPTOR_BYTES, 'bytes');
    return this.#content;
  }
}

/** The first of the formats that claims a file. */
export function findFormat<Data>(
  formats: readonly Format<Data>[],
  file: Descriptor,
): Format<Data> | undefined {
  return formats.find((format) => format.matches(file));
}
