/** The framework that a component is written for. Any function that returns JSX counts as React's. An `element` is a custom element. */
export type Framework = 'react' | 'vue' | 'svelte' | 'element'

/** What one of a component's tables lists. */
export type ComponentPart = 'props' | 'events' | 'slots' | 'exposed'

/** What one of a custom element's tables lists. Its `props` are the properties of the DOM object. */
export type ElementPart = 'props' | 'attributes' | 'events' | 'slots' | 'cssParts' | 'cssProperties' | 'cssStates'

/** Marks a symbol as a component. Its tables are the definition lists in its body that have a `part`. */
export interface ComponentInfo {
  framework: Framework
  /** The name that a custom element is registered under, or the first of several. */
  tagName?: string
  /** The path of the file that registers a custom element, if that is another than its own. */
  registeredIn?: string
  /** The anchors of symbols that only hold its props or events, such as `defineProps`. Pages show the tables instead. */
  anchors?: string[]
}
