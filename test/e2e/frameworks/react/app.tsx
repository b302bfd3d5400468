import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import 'vectorium-engine/elements';
import 'vectorium-engine/react';

export function App(): ReactNode {
  const [mounted, setMounted] = useState(true);
  const [count, setCount] = useState(100);
  const [extra, setExtra] = useState(false);
  const [sprites, setSprites] = useState(0);
  const canvas = useRef<VectoriumCanvas>(null);

  // Hydration attaches no custom event handlers until the next render, so this listens by ref.
  const [heardByRef, setHeardByRef] = useState(0);
  useEffect(() => {
    const stop = new AbortController();
    canvas.current?.addEventListener(
      'vectorium-frame',
      (event) => setHeardByRef(event.detail.world.count),
      { signal: stop.signal },
    );
    return () => stop.abort();
  }, [mounted]);

  return (
    <main>
      <button onClick={() => setCount(count + 100)}>more</button>
      <button onClick={() => setExtra(!extra)}>extra</button>
      <button onClick={() => setMounted(!mounted)}>mount</button>
      <output id="heard">{sprites}</output>
      <output id="heard-by-ref">{heardByRef}</output>
      {mounted && (
        <vectorium-canvas
          ref={canvas}
          width={200}
          height="120"
          background="black"
          target-fps={30}
          paused={false}
          label="A grid of dots"
          onvectorium-frame={(event) => setSprites(event.detail.world.count)}
        >
          <vectorium-emitter pattern="grid" count={count} size="4..6" />
          {extra && <vectorium-emitter pattern="circle" count="50" />}
        </vectorium-canvas>
      )}
    </main>
  );
}
