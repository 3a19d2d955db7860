import type { Outline } from '../dialects/jsdoc/components/shape'
import type { Export } from '../dialects/jsdoc/exports'
import type { SiteReader } from '../dialects/jsdoc/sites'
import type { Parsed } from '../dialects/read'
import type { Diagnostic } from '../model/diagnostic'
import type { PythonModule } from '../source/python-module'
import type { Mention } from './graph/mentions'
import type { ModuleRecord } from './graph/record'

/** A file's documentation, for a page by file or as a whole. */
export interface Extraction extends Parsed, Partial<SiteReader> {
  /** With `sourcePages`, its text. */
  code?: string
  /** With `minCoverage`, its exports, and whether each is documented. */
  exports?: Export[]
  /** It has JSDoc, which the chosen dialects leave unread. */
  hasUnreadJsDoc?: boolean
  /** A comment may ask for another file's content. */
  hasIncludes?: boolean
  mayHaveComponents?: boolean
  /** It holds only some of the file's declarations. */
  isExcerpt?: boolean
  /** It comes from a module that has no file on the disk. */
  isInMemory?: boolean
  /** In a whole extraction, the exports that its comments hide. */
  hidden?: ReadonlySet<string>
}

/** All that can be taken from one file. Each part is worked out when it is first asked for. */
export interface FileParts {
  /** The specifiers that a script may have, found without parsing it. */
  mentions(): Mention[]
  /** Its imports and exports. */
  record(): Promise<ModuleRecord | undefined>
  /** What its page shows in a site by file. */
  page(): Promise<Extraction>
  /** All of a script's exports and types, commented or not, or all of a Python module's names. For any other file, the same as `page`. */
  whole(): Promise<Extraction>
  /** With the `jsdoc` dialect, what a script says about components and props. */
  outline(): Promise<Outline | undefined>
  /** For a Python file: its imports and names, and whether the dialect `python` reads it. */
  python?: { module(): Promise<PythonModule | undefined>; isOfDialect: boolean }
  /** The file shows a sign of a custom element, so its outline may register one. */
  mayHaveElements?: boolean
  /** Why `record` or `outline` gave nothing, if one of them has failed. */
  failures: readonly Diagnostic[]
}

/** The parts of a file that is no script, or that cannot be read. */
export const onlyPage = (page: FileParts['page']): FileParts => ({
  mentions: () => [],
  record: async () => undefined,
  page,
  whole: page,
  outline: async () => undefined,
  failures: [],
})
