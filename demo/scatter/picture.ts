import type { VectoriumCanvas } from 'vectorium-engine/elements';

/** Pixels of the picture to a CSS pixel. */
const SCALE = 3;

/** The points, with the axes round them where the page has them, as a PNG. */
export async function pictureOf(stage: Element, canvas: VectoriumCanvas): Promise<Blob> {
  const points = await createImageBitmap(await canvas.toBlob({ scale: SCALE / devicePixelRatio }));
  const frame = stage.getBoundingClientRect();
  const picture = new OffscreenCanvas(frame.width * SCALE, frame.height * SCALE);
  const context = picture.getContext('2d')!;
  context.fillStyle = canvas.getAttribute('background')!;
  context.fillRect(0, 0, picture.width, picture.height);
  context.scale(SCALE, SCALE);
  context.translate(-frame.x, -frame.y);
  const area = canvas.getBoundingClientRect();
  context.drawImage(points, area.x, area.y, area.width, area.height);

  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.beginPath();
  context.moveTo(area.left, area.top);
  context.lineTo(area.left, area.bottom);
  context.lineTo(area.right, area.bottom);
  for (const line of stage.querySelectorAll('.tick line')) {
    const { left, top, right, bottom } = line.getBoundingClientRect();
    context.strokeStyle = getComputedStyle(line).stroke;
    context.moveTo(left, top);
    context.lineTo(right, bottom);
  }
  context.stroke();
  for (const label of stage.querySelectorAll('.tick text')) {
    const { x, y, width, height } = label.getBoundingClientRect();
    const { color, fontSize, fontFamily } = getComputedStyle(label);
    context.fillStyle = color;
    context.font = `${fontSize} ${fontFamily}`;
    context.fillText(label.textContent, x + width / 2, y + height / 2);
  }
  return picture.convertToBlob();
}
