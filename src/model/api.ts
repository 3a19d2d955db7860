import type { Block, SymbolBlock } from './document'

/** Something that gets a page in a site by entry: an export, or a type that exports mention. */
export interface ApiItem {
  /** The name that users know it by. A member of a namespace export is dotted. */
  name: string
  /** It is only known as a default export, so its name is not one that users must write. */
  isDefault?: boolean
  /** Only the compiler knows it as an export. */
  isFromCompiler?: boolean
  /** The entry under which its page lies: the first that exports or mentions it. */
  home: string
  /** The file that declares it, and its name there. An item that a package declares has no such name. */
  path: string
  local?: string
  /** The name under which a `Pointer` finds its page. Of several items of one declaration, only one has it. */
  declares?: string
  language: string
  /** Its declarations under `name`, with their members. */
  symbols: SymbolBlock[]
  /** A line for each way to import it. A type that is only mentioned has none. */
  imports: string[]
  /** The members of its namespace that are exports too, and have their own pages. Their anchors stay on this one. */
  moved?: SymbolBlock[]
  /** For `export * as name`, and for a namespace that lists its exports, those that have their own pages. */
  members?: ApiExport[]
  /** With `sourcePages`, the text of its file. */
  code?: string
}

export interface ApiExport {
  name: string
  item: ApiItem
}

export interface ApiEntry {
  /** As users import it. */
  name: string
  /** The name that its pages lie under: `@types/express` for `express`. */
  folder: string
  path: string
  language: string
  /** The name that its `@module` tag gives it. */
  module?: string
  /** Its package's version, if it is the main entry of one of several packages. */
  version?: string
  /** Its package's version, in any case. */
  packageVersion?: string
  /** The comment that opens its file. */
  introduction: Block[]
  /** Its package's README, which stands before the introduction, and the description in its package.json. */
  readme?: { path: string; blocks: Block[]; description?: string }
  exports: ApiExport[]
  /** The packages whose exports it passes on with `export *`, and that could not be listed. */
  packages: string[]
}

/** What the entry points of some packages offer. */
export interface Api {
  entries: ApiEntry[]
  items: ApiItem[]
}

/** What an item has in common with each pointer that leads to it. */
export const homeKey = ({ path, declares }: Pick<ApiItem, 'path' | 'declares'>): string => `${path}\0${declares}`
