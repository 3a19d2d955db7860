<!--
@component Lets a reader give stars to a recipe.

```vue live
<Rating :stars="5" @rate="(given) => console.log('Rated', given)" />
```
-->
<script setup lang="ts">
import { ref } from 'vue'

const { stars = 3 } = defineProps<{
  /** The highest rating. */
  stars?: number
}>()
const emit = defineEmits<{
  /** A star was chosen. */
  rate: [given: number]
}>()
const given = ref(0)

function rate(star: number) {
  given.value = star
  emit('rate', star)
}
</script>

<template>
  <button v-for="star in stars" :key="star" type="button" :aria-label="`${star} of ${stars}`" @click="rate(star)">
    {{ star <= given ? '★' : '☆' }}
  </button>
</template>

<style scoped>
button {
  border: 0;
  background: none;
  color: var(--pantry-accent);
  font-size: 1.8rem;
  cursor: pointer;
}
</style>
