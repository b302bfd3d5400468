// Also runs in: firefox, firefox-resisting, webkit
import { expect } from 'chai';
import { TextNode } from 'vectorium-engine';
import { expectConsole, fixture, mount, until } from '../support/widget.js';

const TEXT = 'Will it fit, milliner?';
const FAMILIES = ['Round 2', '8 Bit', 'Large Print', 'Press Start 2P', 'Bold & Co.', 'menu'];

/** A web font that every machine has, and that looks like no fallback. */
async function addFont(family: string, page = document): Promise<FontFace> {
  const sources = ['DejaVu Sans Mono', 'Liberation Mono', 'Courier New'];
  const face = new page.defaultView!.FontFace(family, sources.map((n) => `local("${n}")`).join());
  page.fonts.add(await face.load());
  return face;
}

/** The box that the page gives the text in a font. */
function inPage(font: string): DOMRect {
  const span = fixture(`<div style="position: absolute; white-space: pre">${TEXT}</div>`)
    .children[0] as HTMLElement;
  span.style.font = font;
  expect(span.style.cssText, `${font} is CSS`).to.include('font');
  return span.getBoundingClientRect();
}

function expectAs(font: string, css = font): void {
  const { width } = inPage(css);
  expect(new TextNode({ text: TEXT, font }).width, font).to.be.closeTo(width, width / 50);
}

describe('a CSS font', () => {
  it('means what it does in the page', () => {
    for (const font of [
      'italic bold 30px serif',
      'BOLD  18PT  monospace',
      '2em serif',
      '1.5rem serif',
      '150% serif',
      '3vw serif',
      'x-large serif',
      'clamp(1rem, 2rem, 3rem) Missing, monospace',
      'oblique 10deg 650 20px/2 "A, 2px", monospace',
      'small-caps 30px serif',
      'caption',
    ]) {
      expectAs(font);
    }
  });

  it('may leave out its size or its family', () => {
    expectAs('small-caps bold serif', 'small-caps bold 16px serif');
    expectAs('normal 650 serif', '650 16px serif');
    expectAs('bold 24px', 'bold 24px sans-serif');
    expectAs('', '16px sans-serif');
  });

  it('gives its line height, unless the text has its own', () => {
    const node = new TextNode({ text: 'a\nb', font: '20px/30px serif' });
    expect(node.height).to.equal(60);
    node.size = 10;
    expect(node.height).to.equal(30);
    node.lineHeight = 1;
    expect(node.height).to.equal(20);
  });

  it('may name a web font without quotes', async () => {
    const faces = await Promise.all(FAMILIES.map((family) => addFont(family)));
    try {
      for (const family of FAMILIES) {
        expectAs(family, `16px "${family}"`);
        expectAs(`italic ${family}`, `italic 16px "${family}"`);
        expectAs(`700 24px ${family}, serif`, `700 24px "${family}"`);
        expectAs(`Missing, '${family}'`, `16px "${family}"`);
      }
    } finally {
      for (const face of faces) document.fonts.delete(face);
    }
  });

  it('is reported once if it cannot be used', () => {
    for (const font of ['bold 24 Georgia', '12pz serif', 'Absent 3', 'var(--font)']) {
      for (const text of ['a', 'b']) expect(new TextNode({ text, font }).width).to.be.above(0);
      expectConsole(/cannot use the font/);
    }
  });

  it("takes variables and the page's font from its element", async () => {
    const widget = await mount(`
      <vectorium-canvas paused style="--face: monospace; font: bold 30px serif">
        <vectorium-text text="${TEXT}" font="20px var(--none, var(--face))"></vectorium-text>
        <vectorium-text text="${TEXT}" font="inherit"></vectorium-text>
      </vectorium-canvas>`);
    const [first, second] = widget.querySelectorAll('vectorium-text');
    expect(first.node!.width).to.be.closeTo(inPage('20px monospace').width, 4);
    expect(second.node!.width).to.be.closeTo(inPage('bold 30px serif').width, 4);
  });

  it('is a web font of the document that the widget has moved to', async () => {
    const widget = await mount(`
      <vectorium-canvas backend="webgl2" width="99" height="99" paused>
        <vectorium-text text="iiiiii" font="Framed, serif"></vectorium-text>
      </vectorium-canvas>`);
    const frame = fixture('<iframe srcdoc="<!doctype html>"></iframe>').querySelector('iframe')!;
    await new Promise((resolve) => frame.addEventListener('load', resolve));
    await addFont('Framed', frame.contentDocument!);
    frame.contentDocument!.body.append(widget);
    await until(() => {
      widget.step(0.01);
      return widget.querySelector('vectorium-text')!.node!.width > 50;
    }, 3000);
  });

  it('wraps between flags, never within one', () => {
    const { width, height } = new TextNode({ text: '🇩🇪🇫🇷', size: 20 });
    const node = new TextNode({ text: '🇩🇪🇫🇷🇯🇵🇧🇷🇨🇦', size: 20, maxWidth: width * 1.4 });
    expect(node.width).to.be.closeTo(width, 4);
    expect(node.height).to.be.closeTo(height * 3, 0.01);
  });
});
