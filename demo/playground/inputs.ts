// One input for each kind of field. It shows a parsed value, and reports an attribute's new text.
import { create } from '../site/dom.js';
import type { Field, Slider } from './fields.js';

export interface Input {
  element: HTMLElement;
  show(value: unknown): void;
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
      const ends = value === undefined ? [] : [...new Set([value as number].flat())];
      const greater = ends.at(-1);
      readout.textContent = slider.ariaValueText = ends.join('..') || 'auto';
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

function listInput(name: string, choices: string[], report: Report): Input {
  const options = choices.map((choice) => new Option(choice));
  const select = create('select', { ariaLabel: name }, new Option('auto', ''), ...options);
  select.addEventListener('change', () => report(select.value || null));
  return { element: select, show: (value) => (select.value = `${value ?? ''}`) };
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

export function createInput(name: string, field: Field, report: Report): Input {
  if (field === 'flag') return flagInput(name, report);
  if (field === 'colors') return colorsInput(name, report);
  return Array.isArray(field) ? listInput(name, field, report) : sliderInput(name, field, report);
}
