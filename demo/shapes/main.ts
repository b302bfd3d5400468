import { PolygonNode, type DisplayNode, type Point } from 'vectorium-engine';
import 'vectorium-engine/elements';
import { flower, gear, regular, star, tile } from './outlines.js';

const SLIDERS = ['rotation', 'scale', 'skewX', 'alpha'] as const;
const KEY_SPEED = 260;

const widget = document.querySelector('vectorium-canvas')!;
const control = <Kind = HTMLInputElement>(id: string): Kind => document.getElementById(id) as Kind;
await widget.ready;
const scene = widget.activeScene!;
const table = widget.querySelector('vectorium-group')!.node!;
const input = scene.inputManager;
table.name = 'table';
input.capturesGestures = true;

function shape(
  parent: DisplayNode,
  name: string,
  points: Point[],
  color: string,
  x: number,
  y: number,
  rotation = 0,
): PolygonNode {
  return parent.add(new PolygonNode({ name, points, color, x, y, rotation, draggable: true }));
}

const board = shape(table, 'tile', tile(175), '#4a46d6', -145, -55, -0.16);
const hexagon = shape(board, 'hexagon', regular(6, 105), '#38c6f4', -40, -35, 0.3);
shape(hexagon, 'star', star(58), '#fff3c4', 0, 0);
shape(board, 'triangle', regular(3, 58), '#ff6b9a', 95, 95, 0.5);
const petals = shape(table, 'flower', flower(155), '#ff7a59', 200, 110);
const wheel = shape(petals, 'gear', gear(88), '#ffd166', 0, 0);
shape(wheel, 'dot', regular(48, 24), '#8a2f5b', 30, 0);
shape(table, 'pentagon', regular(5, 72), '#3ddc97', 215, -185, 0.2);

let selected: PolygonNode = hexagon;
const shapes = (): PolygonNode[] => table.findAll((node) => node.draggable) as PolygonNode[];
const holds = (outer: DisplayNode, node: DisplayNode): boolean =>
  [node, ...node.ancestors()].includes(outer);

/** Gives a shape a new parent without moving its centre on screen. */
function putInside(node: DisplayNode, parent: DisplayNode): void {
  const centre = node.toGlobal({ x: 0, y: 0 });
  Object.assign(parent.add(node), parent.toLocal(centre));
}

function fill(id: string, nodes: DisplayNode[], chosen: unknown): void {
  const options = nodes.map((node) => new Option(node.name, node.name, false, node === chosen));
  control<HTMLSelectElement>(id).replaceChildren(...options);
}

function select(node: DisplayNode = selected): void {
  selected = node as PolygonNode;
  fill('selected', shapes(), selected);
  fill('parent', [table, ...shapes().filter((other) => !holds(selected, other))], selected.parent);
  for (const key of SLIDERS) control(key).valueAsNumber = selected[key];
  control('clip').checked = !!selected.mask;
  showTree();
}

function showTree(): void {
  control<HTMLElement>('dump').textContent = table
    .dump()
    .replace(/\.\d+(?= y=| |$)/gm, (digits) => digits.slice(0, 2));
}

table.on('pointerdown', ({ target }) => select(target));
table.on('dragstart', ({ target }) => (target.z = 1));
table.on('drag', showTree);
table.on('dragend', ({ target, worldX, worldY }) => {
  target.z = 0;
  target.hittable = false;
  const under = table.hitTest(worldX, worldY) ?? table;
  target.hittable = true;
  putInside(target, under);
  select(target);
});
table.on('pointerenter', () => (widget.style.cursor = 'grab'));
table.on('pointerleave', () => (widget.style.cursor = ''));

table.onUpdate((dt) => {
  const across = +input.isKeyDown('ArrowRight') - +input.isKeyDown('ArrowLeft');
  const down = +input.isKeyDown('ArrowDown') - +input.isKeyDown('ArrowUp');
  if (!across && !down) return;
  const { x, y } = selected.toGlobal({ x: 0, y: 0 });
  const goal = { x: x + across * KEY_SPEED * dt, y: y + down * KEY_SPEED * dt };
  Object.assign(selected, (selected.parent as DisplayNode).toLocal(goal));
  showTree();
});

// Corner marks round the selected shape's bounds.
widget.addEventListener('vectorium-draw', ({ detail: { renderer } }) => {
  const { x, y, width, height } = selected.getBounds();
  for (const right of [0, 1]) {
    for (const bottom of [0, 1]) {
      const left = x - 8 + right * (width + 14);
      const top = y - 8 + bottom * (height + 14);
      renderer.drawRect(left - right * 14, top, 16, 2);
      renderer.drawRect(left, top - bottom * 14, 2, 16);
    }
  }
});

control('selected').onchange = () => select(table.find(control('selected').value));
control('parent').onchange = () => {
  putInside(selected, table.find(control('parent').value) ?? table);
  select();
};
for (const key of SLIDERS) {
  control(key).oninput = () => {
    selected[key] = control(key).valueAsNumber;
    showTree();
  };
}
control('clip').onchange = () => {
  const { points } = selected;
  selected.mask = control('clip').checked ? new PolygonNode({ name: 'mask', points }) : undefined;
  showTree();
};
control('spin').onclick = () => {
  const { rotation } = selected;
  selected.tween([
    { to: { rotation: rotation + 2 * Math.PI }, duration: 1.4, easing: 'back-in-out' },
    { to: { rotation: rotation % (2 * Math.PI) }, duration: 0 },
  ]);
};
control('clone').onclick = () => {
  const copy = selected.parent!.add(selected.clone());
  for (const node of [copy, ...copy.descendants()]) {
    while (node.draggable && table.findAll(node.name).length > 1) node.name += '+';
  }
  copy.x += 36;
  copy.y += 36;
  select(copy);
};
select();
