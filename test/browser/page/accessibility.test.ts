import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { canvasOf, expectConsole, fixture, mount, pixel } from '../support/widget.js';
import { cdp, markup, onScreen } from './support.js';

async function accessibleNodes(): Promise<string[]> {
  const { nodes } = await cdp('Accessibility.getFullAXTree');
  return (nodes as { ignored: boolean; role: { value: string }; name?: { value: string } }[])
    .filter(({ ignored, role }) => !ignored && /image|canvas|button|application/i.test(role.value))
    .map(({ role, name }) => `${role.value}: ${name?.value}`);
}

const POSTER = '<div slot="poster" style="background: red"></div>';

describe('a widget for everyone', () => {
  it('is an image with a label and hidden without, and never hides its children', async () => {
    const widget = await mount(markup('paused', '<button>Go</button>'));
    expect(await accessibleNodes()).to.have.members(['button: Go']);
    widget.label = 'A galaxy';
    expect(await accessibleNodes()).to.have.members(['image: A galaxy', 'button: Go']);
  });

  it('takes the focus only when interactive, and shows it', async () => {
    const container = fixture(
      `<input>${markup('paused')}${markup('paused interactive label="Game"')}`,
    );
    const game = container.querySelectorAll('vectorium-canvas')[1];
    await game.ready;
    container.querySelector('input')!.focus();
    await sendKeys({ press: 'Tab' });
    expect(document.activeElement === game).to.equal(true);
    expect(getComputedStyle(game).outlineStyle).not.to.equal('none');
    expect(await accessibleNodes()).to.include('application: Game');
  });

  it('honours autofocus', async () => {
    const widget = await mount(markup('paused interactive autofocus'));
    expect(document.activeElement === widget).to.equal(true);
  });

  it('shows its poster until the first frame', async () => {
    const widget = fixture(markup('paused background="blue"', POSTER)).querySelector(
      'vectorium-canvas',
    )!;
    const poster = widget.firstElementChild as HTMLElement;
    expect([poster.offsetWidth, poster.offsetHeight]).to.deep.equal([160, 90]);
    await widget.ready;
    expect(pixel(await onScreen(widget), 80, 45)).to.deep.equal([0, 0, 255, 255]);
  });

  it('rejects ready for a missing image, and runs the rest', async () => {
    const content =
      '<vectorium-emitter src="/missing.png" count="5"></vectorium-emitter><vectorium-emitter count="9"></vectorium-emitter>';
    const widget = fixture(markup('', content)).querySelector('vectorium-canvas')!;
    expect(await widget.ready.catch(String)).to.match(/missing\.png.*404/);
    expectConsole(/missing\.png.*404/);
    expect(widget.engine.running).to.equal(true);
    expect(widget.world.count).to.be.at.least(9);
  });

  it('lays HTML over the picture, clickable, and lets the page style the canvas', async () => {
    const button =
      '<button style="all: unset; display: block; width: 40px; height: 20px; background: lime"></button>';
    const widget = await mount(
      `<style>::part(canvas) { opacity: 0.5 }</style>${markup('paused background="blue" style="display: grid; place-items: center"', button)}`,
    );
    let clicks = 0;
    widget.firstElementChild!.addEventListener('click', () => clicks++);
    await sendMouse({ type: 'click', position: [80, 45] });
    expect(clicks).to.equal(1);
    expect(pixel(await onScreen(widget), 80, 45)).to.deep.equal([0, 255, 0, 255]);
    expect(getComputedStyle(canvasOf(widget)).opacity).to.equal('0.5');
  });
});
