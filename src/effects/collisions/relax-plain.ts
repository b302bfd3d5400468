// The plain twin of assembly/_relax.ts, which it matches to the bit.
import { Body, Contact, Header, STREAMS } from './layout.js';
import type { Records } from './records.js';

const { fround, abs } = Math;

export function relaxPlain(space: Records, count: number): void {
  const { bodies, contacts, contactInts, headerFractions: header } = space;
  const stride = Math.ceil(count / STREAMS) | 0;
  let largest = 0;
  for (let lead = 0; lead < stride; lead++) {
    for (let n = lead; n < count; n += stride) {
      const at = n * Contact.Length;
      const a = contactInts[at + Contact.First] * Body.Length;
      const b = contactInts[at + Contact.Second] * Body.Length;
      let measured = 0;
      // First the places, and then the velocities.
      for (let level = 0, x = Body.X; level < 2; level++, x = Body.Vx) {
        const weight = header[Header.DistanceWeight + level];
        const dx = fround(bodies[b + x] - bodies[a + x]);
        const dy = fround(bodies[b + x + 1] - bodies[a + x + 1]);
        const across = fround(dx * fround(contacts[at + Contact.NormalX] * weight));
        const down = fround(dy * fround(contacts[at + Contact.NormalY] * weight));
        measured = fround(measured + fround(across + down));
      }
      const lack = fround(contacts[at + Contact.Target] - measured);
      const before = contacts[at + Contact.Effort];
      const wanted = fround(
        fround(before * header[Header.Keep]) + fround(lack * header[Header.Haste]),
      );
      const after = wanted > 0 ? wanted : 0;
      const change = fround(after - before);
      contacts[at + Contact.Effort] = after;
      for (let lane = Body.X; lane <= Body.Vy; lane++) {
        const gain = header[Header.DistanceGain + (lane >> 1)];
        const push = fround(change * fround(contacts[at + Contact.NormalX + (lane & 1)] * gain));
        bodies[a + lane] -= fround(push * contacts[at + Contact.FirstShare]);
        bodies[b + lane] += fround(push * contacts[at + Contact.SecondShare]);
      }
      if (abs(change) > largest) largest = abs(change);
    }
  }
  header[Header.LargestChange] = largest;
}
