// One input for each kind of field. It shows a parsed value, and reports an attribute's new text.
import { create } from '../site/dom.js';
import type { Field } from './fields.js';
import type { Slider } from './hints.js';

export interface Input {
  element: HTMLElement;
  /** Takes the parsed value, and the text as it was typed. */
  show(value: unknown, text: string): void;
}

/** Takes the attribute's new text, or null to remove it. */
type Report = (text: string | null) => void;

const NOTCHES = 200;

function sliderInput(name: string, field: Slider, report: Report): Input {
  const { min, max, step, logarithmic } = field;
  const span = Math.log(max / min);
  const limits = logarithmic
    ? { min: '0', max: `${NOTCHES}` }
    : { min: `${min}`, max: `${max}`, step: `${step}` };
  const slider = create('input', { type: 'range', ariaLabel: name, ...limits });
  const readout = create('span', { className: 'readout', ariaHidden: 'true' });
  const round = (value: number): number => +(Math.round(value / step) * step).toPrecision(3);
  /** The slider holds the greater end of a range, and the lesser keeps its proportion. */
  let proportion = 1;
  let reported: number | undefined;

  slider.addEventListener('input', () => {
    const at = slider.valueAsNumber;
    reported = round(logarithmic ? min * Math.exp((span * at) / NOTCHES) : at);
    const other = round(reported * proportion) || (min > 0 ? min : 0);
    report(other === reported ? `${reported}` : `${other}..${reported}`);
  });
  return {
    element: create('span', {}, slider, readout),
    show(value): void {
      // Some take a flag in place of a number.
      const isFlag = typeof value === 'boolean';
      const ends = value === undefined || isFlag ? [] : [...new Set([value as number].flat())];
      const greater = ends.at(-1);
      readout.textContent = slider.ariaValueText =
        ends.join('..') || (value === true ? 'on' : 'auto');
      slider.classList.toggle('unset', greater === undefined);
      // Its own change is not echoed: rounding would pull the thumb back.
      if (greater !== undefined && greater === reported) return;
      reported = undefined;
      proportion = greater ? ends[0] / greater : 1;
      const at = Math.max(greater ?? min, min);
      slider.value = `${logarithmic ? (NOTCHES * Math.log(at / min)) / span : at}`;
    },
  };
}

function listInput({ name, hasDefault }: Field, choices: string[], report: Report): Input {
  const options = choices.map((choice) => new Option(choice));
  if (!hasDefault) options.unshift(new Option('auto', ''));
  // Stands for a list of several, which only the markup can make.
  const several = Object.assign(new Option(), { hidden: true });
  const select = create('select', { ariaLabel: name }, ...options, several);
  select.addEventListener('change', () => report(select.value || null));
  return {
    element: select,
    show(value): void {
      const text = [value ?? ''].flat().join(', ');
      several.text = choices.includes(text) ? '' : text;
      select.value = text;
    },
  };
}

function textInput({ name, placeholder }: Field, report: Report): Input {
  const box = create('input', { type: 'text', ariaLabel: name, placeholder, spellcheck: false });
  // Not at each key, since half a number or an address is an error.
  box.addEventListener('change', () => report(box.value || null));
  return { element: box, show: (_value, text) => (box.value = text) };
}

function flagInput(name: string, report: Report): Input {
  const box = create('input', { type: 'checkbox', ariaLabel: name });
  box.addEventListener('change', () => report(box.checked ? '' : null));
  return { element: create('span', {}, box), show: (value) => (box.checked = value === true) };
}

const MAX_PICKERS = 8;
const painter = new OffscreenCanvas(1, 1).getContext('2d')!;

/** A picker takes only `#rrggbb`, which is how a canvas spells an opaque colour. */
export function toHex(color = '', fallback = '#888888'): string {
  painter.fillStyle = fallback;
  painter.fillStyle = color;
  return painter.fillStyle.startsWith('#') ? painter.fillStyle : fallback;
}

function colorsInput(name: string, report: Report): Input {
  let colors: string[] = [];
  const pickers = Array.from({ length: MAX_PICKERS }, (_, i) => {
    const picker = create('input', { type: 'color', ariaLabel: i ? `${name} ${i + 1}` : name });
    picker.addEventListener('input', () => {
      colors[i] = picker.value;
      report(colors.join(', '));
    });
    return picker;
  });
  return {
    element: create('span', {}, ...pickers),
    show(value): void {
      colors = value === undefined ? [] : [value as string].flat();
      pickers.forEach((picker, i) => {
        picker.hidden = i > 0 && i >= colors.length;
        picker.value = toHex(colors[i]);
        picker.classList.toggle('unset', !colors.length);
      });
    },
  };
}

export function createInput(field: Field, report: Report): Input {
  const { name, control } = field;
  if (control === 'flag') return flagInput(name, report);
  if (control === 'colors') return colorsInput(name, report);
  if (control === 'text') return textInput(field, report);
  return Array.isArray(control)
    ? listInput(field, control, report)
    : sliderInput(name, control, report);
}
