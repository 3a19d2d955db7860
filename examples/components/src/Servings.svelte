<!--
@component Chooses for how many people a recipe is cooked.

```svelte live
<Servings count={2} />
```
-->
<script lang="ts">
interface Props {
  /** The number of people. */
  count?: number
  /** What they are called. */
  unit?: string
}

let { count = $bindable(4), unit = 'servings' }: Props = $props()
</script>

<button type="button" class="button small plain" disabled={count <= 1} onclick={() => count--}>Fewer</button>
<output>{count} {unit}</output>
<button type="button" class="button small plain" onclick={() => count++}>More</button>

<style>
output {
  margin: 0 0.5rem;
}
</style>
