// Measures what a page holds on to.

const BUFFER = 'system / JSArrayBufferData';

async function takeSnapshot(devtools) {
  const chunks = [];
  const collect = ({ chunk }) => chunks.push(chunk);
  devtools.on('HeapProfiler.addHeapSnapshotChunk', collect);
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  devtools.off('HeapProfiler.addHeapSnapshotChunk', collect);
  return JSON.parse(chunks.join(''));
}

/**
 * `heap` is the bytes of objects and array buffers. Compiled code is left out, since the browser
 * goes on optimising for as long as a page runs.
 */
export async function measureMemory(devtools) {
  // What a finalizer lets go of is collected a turn later.
  for (let i = 0; i < 3; i++) await devtools.send('HeapProfiler.collectGarbage');
  const { snapshot, nodes, strings } = await takeSnapshot(devtools);
  const fields = snapshot.meta.node_fields;
  const [typeAt, nameAt, sizeAt] = ['type', 'name', 'self_size'].map((one) => fields.indexOf(one));
  const types = snapshot.meta.node_types[typeAt];
  let heap = 0;
  for (let i = 0; i < nodes.length; i += fields.length) {
    const type = types[nodes[i + typeAt]];
    const isCounted = type === 'native' ? strings[nodes[i + nameAt]] === BUFFER : type !== 'code';
    if (isCounted) heap += nodes[i + sizeAt];
  }
  const counters = await devtools.send('Memory.getDOMCounters');
  return { heap, listeners: counters.jsEventListeners, nodes: counters.nodes };
}
