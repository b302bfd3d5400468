import { Frame, Texture } from 'vectorium-engine';

const PALETTE: Record<string, string> = {
  '#': '#2b2143',
  w: '#ffffff',
  c: '#dcecfb',
  d: '#256b45',
  g: '#3f9442',
  l: '#74c94f',
  t: '#6b4230',
  r: '#e8475f',
  s: '#ffe7c4',
  y: '#ffd23e',
  o: '#e08a1e',
  v: '#9a6bf2',
  p: '#cdb0ff',
};

/** A picture from rows of palette letters, with its pivot at the bottom. */
function paint(picture: string): Frame {
  const rows = picture.trim().split(/\s+/);
  const canvas = new OffscreenCanvas(rows[0].length, rows.length);
  const context = canvas.getContext('2d')!;
  rows.forEach((row, y) =>
    [...row].forEach((letter, x) => {
      context.fillStyle = PALETTE[letter] ?? 'transparent';
      context.fillRect(x, y, 1, 1);
    }),
  );
  return new Frame(new Texture(canvas), undefined, { pivotY: 1 });
}

export const tree = paint(`
  ..........llllllll..........
  .......llllllllllggg........
  .....lllllllllllgggggg......
  ....llllllllllglggggggg.....
  ...llllllrrllglgggggggggg...
  ...llllllrrlglggggggggggg...
  ..llllllllgggggggggrrggggg..
  .lllllglglgggggggggrrgggggd.
  .llllglggggggllgggggggggggd.
  llllggggggggllllgggggggggddd
  lllgggggggggggggggggggggdgdd
  llggrrggggggggggggggggdgdddd
  glggrrgggggggggrrggggdgddddd
  gggggggggggggggrrgggdddddddd
  gggggggggdgggggggggddddrrddd
  .ggggggggddgggggdgdddddrrdd.
  .dggggggddddgdgddddddddddd..
  ..ddgdgddddddddddddddddddd..
  ...ddddddddddddddddddddd....
  .....ddddd..tt##.ddddd......
  .........t..tt##..#.........
  ..........ttttt###..........
  ............ttt#............
  ............ttt#............
  ............ttt#............
  ............t#t#............
  ............ttt#............
  ............ttt#............
  ............ttt#............
  ...........tttt##...........
  ..........tttttt##..........`);

export const cloud = paint(`
  ..........wwwww.............
  ........wwwwwwwww...........
  .......wwwwwwwwwww.wwww.....
  ...wwwwwwwwwwwwwwwwwwwwww...
  .wwwwwwwwwwwwwwwwwwwwwwwww..
  wwwwwwwwwwwwwwwwwwwwwwwwwwww
  cwwwwwccwwwwwwwwwccwwwwwwwcc
  .cccccccccccccccccccccccccc.`);

export const mushroom = paint(`
  ..rrrr..
  .rwwrrr.
  rrwwrrwr
  rrrrrrrr
  ...ss...
  ...ss...
  ..ssss..`);

export const slime = [
  `.....####.....
   ...##vvvv##...
   ..#vppvvvvv#..
   .#vppvvvvvvv#.
   .#vvw#vvw#vv#.
   #vvv##vv##vvv#
   #vrvvvvvvvvrv#
   #vvvvv##vvvvv#
   #vvvvvvvvvvvv#
   .############.`,
  `.....######.....
   ...##vvvvvv##...
   ..#vppvvvvvvv#..
   .#vppw#vvw#vvv#.
   #vvvv##vv##vvvv#
   #vvrvvvvvvvvrvv#
   #vvvvvv##vvvvvv#
   #vvvvvvvvvvvvvv#
   .##############.`,
].map(paint);

export const coin = [
  '..oooo.. .oyyyyo. oywyyyyo oywyoyyo oyyyoyyo oyyyoyyo .oyyyyo. ..oooo..',
  '...oo... ..oyyo.. .owyyyo. .owyoyo. .oyyoyo. .oyyoyo. ..oyyo.. ...oo...',
  '...oo... ...wo... ...wo... ...yo... ...yo... ...yo... ...yo... ...oo...',
].map(paint);

export const bird = [
  '..ww...... ..www.rr.. r..wwrr#ry .rrrrrrr.. ...ssss... ..........',
  '.......... ......rr.. r..rrrr#ry .rrwwwrr.. ..wwwss... ..ww......',
].map(paint);
