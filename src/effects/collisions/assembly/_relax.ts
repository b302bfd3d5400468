// AssemblyScript. Its plain twin is relax-plain.ts.
import { Body, Contact, Header, STREAMS } from '../layout';
import { addressOf, at, header } from './_memory';

const BODY_BYTES = Body.Length * 4;
const CONTACT_BYTES = Contact.Length * 4;

/** Two neighbouring values, as the lanes of a body's place and of its velocity. */
@inline function twice(address: usize): v128 {
  const pair = v128.load64_zero(address);
  return v128.shuffle<f32>(pair, pair, 0, 0, 1, 1);
}

@inline function sumOfLanes(value: v128): v128 {
  const halves = f32x4.add(value, v128.shuffle<f32>(value, value, 1, 0, 3, 2));
  return f32x4.add(halves, v128.shuffle<f32>(halves, halves, 2, 3, 0, 1));
}

export function relax(count: i32): void {
  const base: usize = header(Header.Bodies);
  const start: usize = header(Header.Contacts);
  const weights = twice(addressOf(Header.DistanceWeight));
  const gains = twice(addressOf(Header.DistanceGain));
  const keep = v128.load32_splat(addressOf(Header.Keep));
  const haste = v128.load32_splat(addressOf(Header.Haste));
  const stride = (count + STREAMS - 1) / STREAMS;
  let largest = f32x4.splat(0);
  for (let lead = 0; lead < stride; lead++) {
    for (let n = lead; n < count; n += stride) {
      const contact = start + n * CONTACT_BYTES;
      const first = base + load<i32>(at(contact, Contact.First)) * BODY_BYTES;
      const second = base + load<i32>(at(contact, Contact.Second)) * BODY_BYTES;
      const a = v128.load(first);
      const b = v128.load(second);
      const normal = v128.load64_splat(at(contact, Contact.NormalX));
      const measured = sumOfLanes(f32x4.mul(f32x4.sub(b, a), f32x4.mul(normal, weights)));
      const lack = f32x4.sub(v128.load32_splat(at(contact, Contact.Target)), measured);
      const before = v128.load32_splat(at(contact, Contact.Effort));
      const wanted = f32x4.add(f32x4.mul(before, keep), f32x4.mul(lack, haste));
      const after = f32x4.pmax(f32x4.splat(0), wanted);
      const change = f32x4.sub(after, before);
      const push = f32x4.mul(change, f32x4.mul(normal, gains));
      const firstShare = v128.load32_splat(at(contact, Contact.FirstShare));
      const secondShare = v128.load32_splat(at(contact, Contact.SecondShare));
      v128.store32_lane(at(contact, Contact.Effort), after, 0);
      v128.store(first, f32x4.sub(a, f32x4.mul(push, firstShare)));
      v128.store(second, f32x4.add(b, f32x4.mul(push, secondShare)));
      largest = f32x4.pmax(largest, f32x4.abs(change));
    }
  }
  v128.store32_lane(addressOf(Header.LargestChange), largest, 0);
}
