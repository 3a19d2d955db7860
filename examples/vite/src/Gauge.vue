<!--
-== @class
Gauge
-== Shows the level of a /Tank as a /<meter> element.
@attributes
tank: the /Tank to show
label: where it stands in the garden
-->
<script setup lang="ts">
import { toGallons } from './units'

const props = defineProps<{ tank: { level: number; capacity: number }; label: string }>()

//-== @method
function caption(): string {
  //-== The level in litres and, through /toGallons(), in gallons.

  return `${props.tank.level} litres (${toGallons(props.tank.level).toFixed(0)} gallons)`
}
</script>

<template>
  <label>{{ label }} <meter :value="tank.level" :max="tank.capacity" /> {{ caption() }}</label>
</template>
