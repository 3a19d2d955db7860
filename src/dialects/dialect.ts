import type { Reporter } from '../model/diagnostic'
import type { Document } from '../model/document'
import type { Language } from '../source/languages'
import type { ScriptReader } from '../source/script/file'

/** A decoded file. Its text has line feeds only, and no byte-order mark. */
export interface Source {
  /** From the root, with forward slashes. */
  path: string
  text: string
}

/** What a dialect found in a file. The documents of several dialects are merged by line. */
export type DialectResult = Omit<Document, 'path' | 'language'> & { language?: string }

/** A reader of one kind of documentation comment. */
export interface Dialect {
  name: string
  /** The files it reads, by extension in lower case, without the dot. */
  extensions: readonly string[]
  /** Returns nothing for a file that has no documentation of this kind. */
  parse(source: Source, report: Reporter): DialectResult | undefined | Promise<DialectResult | undefined>
}

/** The option `tags`. @internal */
export type TagRules = Record<string, 'hide' | 'omit' | 'badge' | 'section'>

/** The options that decide how a file is read. @internal */
export interface ReadSettings {
  encoding?: string
  dialects: readonly (string | Dialect)[]
  capture: 'block' | 'line'
  blankLineHeaders: boolean
  languages: ReadonlyMap<string, Language>
  /** Whether source code may be published. */
  sourcePages: boolean
  tags?: TagRules
  /** The dialect `python` gives every top-level name, since another module may publish any. */
  isWhole?: boolean
}

/** The function that each built-in dialect's folder exports as `parse`. `jsdoc` gets the script's record too. @internal */
export type Parse = (
  source: Source,
  report: Reporter,
  settings: ReadSettings,
  script?: ScriptReader,
) => DialectResult | undefined
