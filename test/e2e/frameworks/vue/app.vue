<script setup lang="ts">
import { ref } from 'vue';
import 'vectorium-engine/elements';
import 'vectorium-engine/vue';

const mounted = ref(true);
const count = ref(100);
const extra = ref(false);
const sprites = ref(0);
</script>

<template>
  <button @click="count += 100">more</button>
  <button @click="extra = !extra">extra</button>
  <button @click="mounted = !mounted">mount</button>
  <output id="heard">{{ sprites }}</output>
  <vectorium-canvas
    v-if="mounted"
    :width="200"
    height="120"
    background="black"
    :target-fps="30"
    :paused="false"
    label="A grid of dots"
    @vectorium-frame="(event) => (sprites = event.detail.world.count)"
  >
    <vectorium-emitter pattern="grid" :count="count" size="4..6" />
    <vectorium-emitter v-if="extra" pattern="circle" count="50" />
  </vectorium-canvas>
</template>
