// AssemblyScript. Its plain twin is in ../wind.ts.
import { X, Y } from '../../../world/assembly/_columns';
import { at, param } from '../../../world/assembly/_lanes';
import { WindParam } from '../field-params';
import { falloff, storeUpTo } from './_field';

export function update(from: i32, to: i32): void {
  const xs = X, ys = Y;
  for (let i = from; i < to; i += 4) {
    const x = v128.load(at(xs, i));
    const y = v128.load(at(ys, i));
    const share = falloff(x, y);
    storeUpTo(at(xs, i), f32x4.add(x, f32x4.mul(share, param(WindParam.StepX))), to - i);
    storeUpTo(at(ys, i), f32x4.add(y, f32x4.mul(share, param(WindParam.StepY))), to - i);
  }
}
