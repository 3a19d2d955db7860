import type { Outline } from '../../dialects/jsdoc/components/shape'

/** A name as the file that declares it spells it. */
export interface LocalName {
  path: string
  name: string
  outline: Outline
}

/** Finds the declaration of a name that a file uses. It gives nothing for a name from a package, or a global one. */
export type Find = (path: string, name: string) => Promise<LocalName | undefined>
