import 'vectorium-engine/elements';

const form = document.querySelector('form')!;
const emitter = document.querySelector('vectorium-emitter')!;

function apply(): void {
  let markup = '<vectorium-emitter';
  for (const { name, value } of form.querySelectorAll('select')) {
    if (value) {
      emitter.setAttribute(name, value);
      markup += `\n  ${name}="${value}"`;
    } else emitter.removeAttribute(name);
  }
  form.querySelector('pre')!.textContent = `${markup}\n></vectorium-emitter>`;
}

form.addEventListener('change', apply);
apply();
