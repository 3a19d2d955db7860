/** The framework that a component is written for. Any function that returns JSX counts as React's. */
export type Framework = 'react' | 'vue' | 'svelte'

/** What one of a component's tables lists. */
export type ComponentPart = 'props' | 'events' | 'slots' | 'exposed'

/** Marks a symbol as a component. Its tables are the definition lists in its body that have a `part`. */
export interface ComponentInfo {
  framework: Framework
  /** The anchors of symbols that only hold its props or events, such as `defineProps`. Pages show the tables instead. */
  anchors?: string[]
}
