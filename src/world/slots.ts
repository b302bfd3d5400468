const FULL = -1;

function clearRun(bits: Int32Array, first: number, end: number): void {
  for (let i = first; i < end; i++) {
    if (i & 31 || i + 32 > end) bits[i >> 5] &= ~(1 << i);
    else bits[(i += 31) >> 5] = 0;
  }
}

/** Which slots are taken, one bit each. The lowest free ones are handed out first. */
export class Slots {
  /** One past the last slot taken. */
  length = 0;
  #bits = new Int32Array(1);
  #marks = new Int32Array(0);
  #taken = 0;
  /** No slot below this is free. */
  #firstFree = 0;

  reserve(capacity: number): void {
    const bits = new Int32Array((capacity >> 5) + 1);
    bits.set(this.#bits);
    this.#bits = bits;
  }

  has(index: number): boolean {
    return (this.#bits[index >> 5] & (1 << index)) !== 0;
  }

  /** Marks the slots that are taken now. Each loses its mark when it is freed. */
  mark(): void {
    this.#marks = this.#bits.slice(0, (this.length + 31) >> 5);
  }

  isMarked(index: number): boolean {
    return (this.#marks[index >> 5] & (1 << index)) !== 0;
  }

  /** Where a run of `count` would start: in the first gap that holds it, or at the end. */
  find(count: number): number {
    const { length } = this;
    if (length - this.#taken < count) return length;
    const bits = this.#bits;
    let start = -1;
    let gapSeen = false;
    for (let i = this.#firstFree; i < length; i++) {
      if (bits[i >> 5] === FULL) {
        i |= 31;
        start = -1;
      } else if (this.has(i)) start = -1;
      else {
        if (!gapSeen) this.#firstFree = i;
        gapSeen = true;
        if (start < 0) start = i;
        if (i - start + 1 >= count) return start;
      }
    }
    return length;
  }

  /** Takes a run of free slots. */
  take(first: number, count: number): void {
    const end = first + count;
    for (let i = first; i < end; i++) {
      if (i & 31 || i + 32 > end) this.#bits[i >> 5] |= 1 << i;
      else this.#bits[(i += 31) >> 5] = FULL;
    }
    this.#taken += count;
    if (first === this.#firstFree) this.#firstFree = end;
    if (count && end > this.length) this.length = end;
  }

  /** Frees a slot that is taken. */
  free(index: number): void {
    const bits = this.#bits;
    bits[index >> 5] &= ~(1 << index);
    if (index >> 5 < this.#marks.length) this.#marks[index >> 5] &= ~(1 << index);
    if (index < this.#firstFree) this.#firstFree = index;
    this.#taken--;
    if (index === this.length - 1) this.#shorten();
  }

  /** Frees a run, a word at a time. `taken` is how many of its slots are not free already. */
  freeRun(first: number, count: number, taken: number): void {
    clearRun(this.#bits, first, first + count);
    clearRun(this.#marks, first, Math.min(first + count, this.#marks.length * 32));
    if (first < this.#firstFree) this.#firstFree = first;
    this.#taken -= taken;
    this.#shorten();
  }

  get count(): number {
    return this.#taken;
  }

  #shorten(): void {
    if (!this.#taken) {
      this.length = 0;
      return;
    }
    const bits = this.#bits;
    let word = (this.length - 1) >> 5;
    while (!bits[word]) word--;
    this.length = word * 32 + 32 - Math.clz32(bits[word]);
  }
}
