// The pit is all markup. This only copies the controls to its attributes.
import 'vectorium-engine/elements';

const form = document.querySelector('form')!;
const emitter = document.querySelector('vectorium-emitter')!;

form.addEventListener('input', () => {
  const value = (name: string): string => String(new FormData(form).get(name));
  const [density, size] = value('balls').split(' ');
  emitter.setAttribute('density', density);
  emitter.setAttribute('size', size);
  document.querySelector('vectorium-collisions')!.setAttribute('restitution', value('restitution'));
  document.querySelector('vectorium-scene')!.setAttribute('gravity', value('gravity'));
  document.querySelector('vectorium-pointer')!.setAttribute('mode', value('mode'));
});

form.querySelector('button')!.addEventListener('click', () => {
  emitter.seed = Number(emitter.seed ?? 0) + 1;
});
