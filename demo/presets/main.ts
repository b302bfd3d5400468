import 'vectorium-engine/elements';

for (const figure of document.querySelectorAll('figure')) {
  const emitter = figure.querySelector('vectorium-emitter')!;
  figure.querySelector('button')?.addEventListener('click', () => emitter.burst());
}
