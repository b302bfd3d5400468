/** Takes an image's frames, each whole. Either method may throw, to refuse the file. */
export interface FrameSink {
  /** Told before memory is spent on them. */
  expect(count: number, width: number, height: number): void;
  add(picture: ImageBitmapSource, seconds: number): Promise<void>;
}
