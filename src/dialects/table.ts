import { extensionOf } from '../base/paths'
import { type Language, languageOf } from '../source/languages'
import type { Parse, ReadSettings, Source } from './dialect'

/** A dialect that comes with the package. It loads when the first file shows its clue. */
export interface BuiltInDialect {
  reads(path: string, settings: ReadSettings): boolean
  /** A quick test that spares a file without such comments all other work. */
  clue(source: Source, settings: ReadSettings): boolean
  load(): Promise<{ parse: Parse }>
}

/** Whether files of this kind are scripts, or components that hold scripts. */
export function hasScripts(language: Language | undefined): boolean {
  return language?.kind === 'script' || /^(?:vue|svelte|astro)$/.test(language?.name ?? '')
}

const SIGNS_OF_ELEMENTS = [
  /\bcustomElements?\b|\bobservedAttributes\b|\bHTMLElementTagNameMap\b|['"]@?lit(?:-element)?['"/]/,
  /\bextends\s+[\w$.(\s]{0,200}Element\b|\bstatic\s+(?:override\s+)?(?:get\s+)?properties\b|@property\(/,
  /\*\s*@(?:slot|csspart|cssprop|cssproperty|css[sS]tate|attr|attribute|tag|tag[nN]ame|element|fires|event)\b/,
  /(?:[dD]efine|[rR]egister)\w{0,30}\(\s*['"`][\w${}]{1,50}-/,
]

/** A quick test for a script that may declare or register a custom element. */
export const mayHaveElements = (text: string): boolean => SIGNS_OF_ELEMENTS.some((sign) => sign.test(text))

/** A quick test that spares a script without components all other work. */
export function mayHaveComponents(text: string, { name }: Language): boolean {
  if (/^(?:vue|svelte|[jt]sx)$/.test(name)) return true
  if (/\b(?:define(?:Nuxt)?Component|defineCustomElement|Vue\.extend|forwardRef)\b|['"]p?react['"]/.test(text))
    return true
  // JSX may stand in a `.js` file, but not in a `.ts` one.
  return name.endsWith('js') && /<\/|\/>/.test(text)
}

function isPerl(path: string, { languages }: ReadSettings): boolean {
  return /^p[lm]$/.test(languageOf(path, languages)?.name ?? '')
}

function isPython(path: string, { languages }: ReadSettings): boolean {
  const extension = extensionOf(path)
  return (
    extension === 'pyw' || extension === 'pyi' || (extension !== 'ptl' && languageOf(path, languages)?.name === 'py')
  )
}

const ERIC_TAG = /^[ \t#]*@(?:param|keyparam|return|exception|throws|signal|rtype)[ \t]+[\w*]/m

/** One dialect reads a Python file. Beside `python`, `eric` keeps the templates and the files that have its tags. */
function goesToEric({ path, text }: Source, { dialects }: ReadSettings): boolean {
  if (!dialects.includes('eric') || extensionOf(path) === 'pyi') return false
  return !dialects.includes('python') || extensionOf(path) === 'ptl' || ERIC_TAG.test(text)
}

export const goesToPython = (source: Source, settings: ReadSettings): boolean =>
  settings.dialects.includes('python') && isPython(source.path, settings) && !goesToEric(source, settings)

/** Whether a dialect that follows Python's imports reads a file. */
export const hasPythonImports = (path: string, settings: ReadSettings): boolean =>
  (['python', 'eric'] as const).some(
    (name) => settings.dialects.includes(name) && BUILT_IN_DIALECTS[name].reads(path, settings),
  )

async function docstringReader(dialect: Promise<{ parse: Parse }>): Promise<{ parse: Parse }> {
  const [reader, { besideCorndog }] = await Promise.all([dialect, import('./python/beside-corndog')])
  return besideCorndog(reader)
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
  pod: {
    // A module's Pdoc page has all of its POD.
    reads: (path, settings) =>
      extensionOf(path) === 'pod' || (isPerl(path, settings) && !settings.dialects.includes('pdoc')),
    clue: ({ text }) => /^=[a-z]/im.test(text),
    load: () => import('./pod'),
  },
  pdoc: {
    reads: (path, settings) =>
      isPerl(path, settings) || (extensionOf(path) === 'pod' && !settings.dialects.includes('pod')),
    clue: ({ text }) => /^=[a-z]|^[ \t]*package\s/im.test(text),
    load: () => import('./pdoc'),
  },
  ipdoc: {
    reads: isPerl,
    clue: ({ text }) => text.includes('#/**') || /^=begin[ \t]+classdoc\b/m.test(text),
    load: () => import('./ipdoc'),
  },
  perldoc: { reads: isPerl, clue: ({ text }) => text.includes('#--'), load: () => import('./perldoc') },
  python: {
    reads: isPython,
    clue: goesToPython,
    load: () => docstringReader(import('./python')),
  },
  eric: {
    reads: (path, settings) => extensionOf(path) === 'ptl' || (extensionOf(path) !== 'pyi' && isPython(path, settings)),
    clue: (source, settings) => /["']|###/.test(source.text) && goesToEric(source, settings),
    load: () => docstringReader(import('./eric')),
  },
  applescriptdoc: {
    reads: (path) => /^(?:applescript|scptd?)$/.test(extensionOf(path)),
    clue: ({ text }) => text.includes('(*!'),
    load: () => import('./applescriptdoc'),
  },
} satisfies Record<string, BuiltInDialect>

/** The name of a dialect that comes with the package. */
export type DialectName = keyof typeof BUILT_IN_DIALECTS

export const DEFAULT_DIALECTS: DialectName[] = ['corndog', 'pod', 'ipdoc', 'applescriptdoc']
