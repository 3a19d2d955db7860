import { extensionOf } from '../model/paths'
import { type Language, languageOf } from '../source/languages'
import type { Parse, ReadSettings, Source } from './dialect'

/** A dialect that comes with the package. It loads when the first file shows its clue. */
export interface BuiltInDialect {
  reads(path: string, settings: ReadSettings): boolean
  /** A quick test that spares a file without such comments all other work. */
  clue(source: Source, settings: ReadSettings): boolean
  load(): Promise<{ parse: Parse }>
}

function hasScripts(language: Language | undefined): boolean {
  return language?.kind === 'script' || /^(?:vue|svelte|astro)$/.test(language?.name ?? '')
}

export const BUILT_IN_DIALECTS = {
  corndog: {
    reads: (path, { languages }) => languages.has(extensionOf(path)),
    clue: ({ path, text }, { languages }) => text.includes('-==') || languageOf(path, languages)?.name === 'kp',
    load: () => import('./corndog'),
  },
  jsdoc: {
    reads: (path, { languages }) => hasScripts(languageOf(path, languages)),
    clue: ({ text }) => text.includes('/**') && /\/\*\*[^*/]/.test(text),
    load: () => import('./jsdoc'),
  },
} satisfies Record<string, BuiltInDialect>

/** The name of a dialect that comes with the package. */
export type DialectName = keyof typeof BUILT_IN_DIALECTS

export const DEFAULT_DIALECTS: DialectName[] = ['corndog']
