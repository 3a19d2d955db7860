import type { Literal } from '../../model/live'

/** How an example is put on the page. */
export type Kind = 'react' | 'vue' | 'svelte' | 'html' | 'script'

/** The one element that an example consists of. A prop whose value is computed has none here. */
export interface SoleElement {
  name: string
  props: Map<string, Literal | undefined>
}

/** Gives the statements that import those of some names which are on offer, on one line. */
export type Importer = (names: Iterable<string>) => string

/** An example as a module. Apart from `added` lines at its start, each line of the example is where it was. */
export interface ExampleModule {
  kind: Kind
  extension: string
  text: string
  added: number
  element?: SoleElement
}

/** What keeps an example from being built. Its line counts from the example's first. */
export interface Fault {
  message: string
  line?: number
}
