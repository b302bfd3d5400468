import { ShaderFilter, type DisplacementFilter } from 'vectorium-engine';
import 'vectorium-engine/elements';
import { MAPS } from './maps.js';

/** A slider's value, least and greatest; a colour; a list of choices; or a tick. */
type Control = [number, number, number] | string | { choices: string[] } | boolean;

const FILTERS: Record<string, [title: string, controls: Record<string, Control>]> = {
  outline: ['Outline', { width: [3, 0, 12], color: '#ff5fa2' }],
  glow: ['Glow', { radius: [10, 0, 40], strength: [1, 0, 5], threshold: [0, 0, 1] }],
  blur: ['Blur', { radius: [4, 0, 30] }],
  displacement: ['Displacement', { amount: [8, 0, 40], size: [220, 40, 600] }],
  'color-matrix': [
    'Colour matrix',
    {
      hue: [120, -180, 180],
      saturation: [1, 0, 3],
      grayscale: [0, 0, 1],
      brightness: [1, 0, 3],
      contrast: [1, 0, 3],
    },
  ],
  'tone-map': [
    'Tone mapping',
    { exposure: [2, 0, 8], curve: { choices: ['aces', 'reinhard', 'linear'] } },
  ],
  pixelate: ['Pixelate', { size: [6, 1, 32] }],
  mask: ['Mask', { invert: false }],
};

const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const widget = document.querySelector('vectorium-canvas')!;
const target = byId<HTMLSelectElement>('target');
const chain: { element: HTMLElementTagNameMap['vectorium-filter']; tick: HTMLInputElement }[] = [];

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function makeInput(control: Control): HTMLInputElement | HTMLSelectElement {
  if (typeof control === 'boolean') return make('input', { type: 'checkbox', checked: control });
  if (typeof control === 'string') return make('input', { type: 'color', value: control });
  if ('choices' in control)
    return make('select', {}, ...control.choices.map((one) => new Option(one)));
  const [value, min, max] = control.map(String);
  return make('input', {
    type: 'range',
    min,
    max,
    step: +max > 100 ? '1' : +max > 5 ? '0.5' : '0.05',
    value,
  });
}

/** Puts the ticked filters into the chosen parent, and shows their markup. */
function arrange(): void {
  const parent = document.querySelector(target.value)!;
  const lines = [`<${target.value}>`];
  for (const { element, tick } of chain) {
    element.disabled = !tick.checked;
    if (element.parentElement !== parent) parent.append(element);
    if (tick.checked) lines.push(`  ${element.outerHTML.replace(/data:[^"]+/, 'map.png')}`);
  }
  byId('markup').textContent = [...lines, `</${target.value}>`].join('\n');
}

for (const [type, [title, controls]] of Object.entries(FILTERS)) {
  const element = document.createElement('vectorium-filter');
  element.setAttribute('type', type);
  element.src = MAPS[type];
  const tick = make('input', { type: 'checkbox', checked: type === 'glow' });
  const settings = make('div', {
    className: 'settings',
    hidden: !tick.checked,
    role: 'group',
    ariaLabel: title,
  });
  tick.addEventListener('input', () => (settings.hidden = !tick.checked));
  for (const [name, control] of Object.entries(controls)) {
    const input = makeInput(control);
    const apply = (): void => {
      const value = input.type === 'checkbox' ? (input as HTMLInputElement).checked : input.value;
      Object.assign(element, { [name]: value });
    };
    input.addEventListener('input', apply);
    apply();
    settings.append(make('label', {}, name, input));
  }
  byId('chain').append(make('label', { className: 'switch' }, tick, title), settings);
  chain.push({ element, tick });
}
byId('chain').addEventListener('input', arrange);
target.addEventListener('input', arrange);
arrange();

byId('quality').addEventListener('input', (event) => {
  const { value } = event.target as HTMLSelectElement;
  document.querySelector('vectorium-quality')!.setAttribute('level', value);
});

const ripples = chain.find(({ element }) => element.type === 'displacement')!.element;
widget.addEventListener('vectorium-frame', ({ detail }) => {
  const filter = ripples.filter as DisplacementFilter | undefined;
  if (filter) filter.offsetY -= 50 * detail.dt;
});

const editor = byId<HTMLTextAreaElement>('shader');
const shaderTick = byId<HTMLInputElement>('shader-on');
const log = byId<HTMLOutputElement>('log');

/** Says what is wrong with the shader beside the editor, in place of the console. */
class EditedShader extends ShaderFilter {
  override apply(...parts: Parameters<ShaderFilter['apply']>): ReturnType<ShaderFilter['apply']> {
    try {
      return super.apply(...parts);
    } catch (error) {
      log.value ||= (error as Error).message;
      return parts[0];
    }
  }
}

const shader = new EditedShader({ fragment: editor.value, enabled: false, padding: 8 });
for (const input of [editor, shaderTick]) {
  input.addEventListener('input', async () => {
    await widget.ready;
    const engine = widget.engine!;
    log.value = '';
    editor.hidden = !shaderTick.checked;
    Object.assign(shader, { fragment: editor.value, enabled: shaderTick.checked });
    shader.refresh();
    if (!engine.filters.includes(shader)) engine.filters = [...engine.filters, shader];
  });
}
