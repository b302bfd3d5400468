import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/index.js';
import { checkout } from '../support/paths.js';

const FILE = join(checkout, 'demo/public/art/star.png');

test('a file that is dragged in from the desktop reaches the node under it', async ({
  page,
  open,
  context,
}) => {
  await open(`<body style="margin: 0">
    <vectorium-canvas width="200" height="100" backend="webgl2" interactive></vectorium-canvas>
    <output></output>
    <script type="module">
      import { loadEngine } from '/dist/vectorium.js';
      const { RectNode } = await loadEngine();
      const canvas = document.querySelector('vectorium-canvas');
      const output = document.querySelector('output');
      await canvas.ready;
      const tray = canvas.activeScene.root.add(new RectNode({ x: 100, width: 100, height: 100 }));
      tray.on('fileover', ({ files }) => (output.value = 'over with ' + files.length));
      tray.on('fileleave', ({ native }) => native.type === 'drop' || (output.value = 'left'));
      tray.on('filedrop', async ({ files: [file], localX }) => {
        output.value = [file.name, (await file.arrayBuffer()).byteLength, localX].join(' ');
      });
      await canvas.snapshot();
      output.value = 'ready';
    </script>`);
  const output = page.locator('output');
  const browser = await context.newCDPSession(page);
  const data = { items: [], files: [FILE], dragOperationsMask: 1 };
  const drag = (type: 'dragEnter' | 'dragOver' | 'drop', x: number): Promise<unknown> =>
    browser.send('Input.dispatchDragEvent', { type, x, y: 50, data });

  await expect(output).toHaveText('ready');
  await drag('dragEnter', 150);
  await expect(output).toHaveText('over with 0');
  await drag('dragOver', 50);
  await expect(output).toHaveText('left');
  await drag('dragOver', 130);
  await drag('drop', 130);
  await expect(output).toHaveText(`star.png ${readFileSync(FILE).length} 30`);
});
