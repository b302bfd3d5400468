<script lang="ts">
  import 'vectorium-engine/elements';
  import 'vectorium-engine/svelte';

  let mounted = $state(true);
  let count = $state(100);
  let extra = $state(false);
  let sprites = $state(0);
</script>

<button onclick={() => (count += 100)}>more</button>
<button onclick={() => (extra = !extra)}>extra</button>
<button onclick={() => (mounted = !mounted)}>mount</button>
<output id="heard">{sprites}</output>
{#if mounted}
  <vectorium-canvas
    width={200}
    height="120"
    background="black"
    target-fps={30}
    paused={false}
    label="A grid of dots"
    onvectorium-frame={(event) => (sprites = event.detail.world.count)}
  >
    <vectorium-emitter pattern="grid" {count} size="4..6"></vectorium-emitter>
    {#if extra}
      <vectorium-emitter pattern="circle" count="50"></vectorium-emitter>
    {/if}
  </vectorium-canvas>
{/if}
