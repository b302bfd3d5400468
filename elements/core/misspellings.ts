/** The page's own attributes: those of HTML and of frameworks, such as `data-x` and `v-text`. */
function isThePages(name: string): boolean {
  return (
    /^(class|style|title|slot|part|role|lang|dir|name|key|ref|inert|nonce)$/.test(name) ||
    /^(data|aria|[a-z]{1,2})-|[^a-z_-]|^_/.test(name)
  );
}

/** Whether this many letters added, dropped, changed or swapped can turn one word into another. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (edits === 0 || Math.abs(a.length - b.length) > edits) return false;
  if (a[0] === b[0]) return isWithin(edits, a.slice(1), b.slice(1));
  const swapped = a[0] === b[1] && a[1] === b[0];
  return (
    isWithin(edits - 1, a.slice(1), b) ||
    isWithin(edits - 1, a, b.slice(1)) ||
    isWithin(edits - 1, a.slice(1), b.slice(1)) ||
    (swapped && isWithin(edits - 1, a.slice(2), b.slice(2)))
  );
}

const lettersOf = (name: string): string => name.replace(/[-_]/g, '');

/** The longer a name, the more slips it takes to make it another word. */
function slipsAllowed({ length }: string): number {
  if (length < 3) return 0;
  return length < 8 ? 1 : 2;
}

/** Which of an element's attributes an unknown one nearly is, if any. */
export function meantAttribute(name: string, known: readonly string[]): string | undefined {
  if (known.includes(name) || isThePages(name)) return undefined;
  const letters = lettersOf(name);
  for (let slips = 0; slips <= slipsAllowed(letters); slips++) {
    const meant = known.find(
      (one) => slips <= slipsAllowed(one) && isWithin(slips, letters, lettersOf(one)),
    );
    if (meant) return meant;
  }
  return undefined;
}

/** For each watched element, the attributes that it has had. */
const seen = new WeakMap<Element, Set<string>>();
let observer: MutationObserver | undefined;

function check(element: Element, name: string): void {
  const names = seen.get(element)!;
  if (names.has(name)) return;
  names.add(name);
  const { observedAttributes } = element.constructor as unknown as { observedAttributes: string[] };
  const meant = meantAttribute(name, observedAttributes);
  if (meant)
    console.warn(`<${element.localName}> has no attribute "${name}"; did you mean "${meant}"?`);
}

/** Warns, once, of each attribute that an element has or gets that is nearly one of its own. */
export function watchSpelling(element: Element): void {
  if (seen.has(element)) return;
  seen.set(element, new Set());
  for (const name of element.getAttributeNames()) check(element, name);
  observer ??= new MutationObserver((records) => {
    for (const { target, attributeName } of records) check(target as Element, attributeName!);
  });
  observer.observe(element, { attributes: true });
}
