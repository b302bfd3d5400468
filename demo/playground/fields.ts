// A control for each attribute in the manifest, chosen by what the attribute accepts.
import elements, { type AttributeEntry } from 'virtual:elements';
import { REACHING } from './blueprint.js';
import { FIRST_SHOWN, SLIDERS, type Slider } from './hints.js';

export interface Field {
  name: string;
  /** What the attribute means, and what it takes. */
  about: string;
  /** What an empty text box shows. */
  placeholder: string;
  /** A slider, a list to choose from, a checkbox, a colour picker for each colour, or a text box. */
  control: Slider | string[] | 'flag' | 'colors' | 'text';
  hasDefault: boolean;
  isShownFirst: boolean;
}

const SHARE: Slider = { min: 0, max: 1, step: 0.05 };

function controlFor(
  tag: string,
  { name, valueKind, type, accepts }: AttributeEntry,
): Field['control'] {
  if (SLIDERS[tag]?.[name]) return SLIDERS[tag][name];
  if (valueKind === 'flag') return 'flag';
  if (valueKind === 'choice') return type.text.replaceAll("'", '').split(' | ');
  if (valueKind === 'color' || valueKind === 'palette') return 'colors';
  return /^a number from 0 to 1(,|$)/.test(accepts) ? SHARE : 'text';
}

function fieldOf(tag: string, attribute: AttributeEntry): Field {
  const { name, description, accepts } = attribute;
  return {
    name,
    about: `${description} Takes ${accepts}.`.replaceAll('`', ''),
    placeholder: attribute.default ?? accepts,
    control: controlFor(tag, attribute),
    hasDefault: attribute.default !== undefined,
    isShownFirst: FIRST_SHOWN[tag]?.split(' ').includes(name) ?? true,
  };
}

/** Every element's fields, by its tag. Attributes that the playground drops have none. */
export const FIELDS = new Map(
  elements.map(({ tagName, attributes }) => [
    tagName,
    attributes.filter(({ name }) => !REACHING.has(name)).map((one) => fieldOf(tagName, one)),
  ]),
);
