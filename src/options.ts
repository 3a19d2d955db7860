import { suggestion } from './base/nearest'
import { isRecord } from './base/plain-data'
import type { Dialect } from './dialects/dialect'
import type { DialectSettings } from './dialects/read'
import { BUILT_IN_DIALECTS, DEFAULT_DIALECTS, type DialectName } from './dialects/table'
import { fromWindowsPattern } from './disk/patterns'
import { quote, UsageError } from './model/diagnostic'
import { isKnownEncoding } from './source/decode'
import { BUILT_IN_LANGUAGES, type LanguageTable, languagesWith, normalizeExtension } from './source/languages'

/** A kind of output. */
export type Format = 'html' | 'markdown' | 'json'

/** What becomes of HTML in a comment. */
export type HtmlPolicy = 'sanitize' | 'escape' | 'trust'

/** The options of the plugin, of `buildSite` and, as long flags, of `candk --site`. */
export interface Options {
  /**
   * The base of patterns, of file options and of page paths.
   * @default the bundler's root
   */
  root?: string
  /**
   * Patterns for the modules to document.
   * @default every module
   */
  include?: string | string[]
  /**
   * Patterns for files to leave out, besides `node_modules` and the output.
   * @default []
   */
  exclude?: string | string[]
  /**
   * Patterns for files that nothing imports, such as guides and a back end.
   * @default []
   */
  sources?: string | string[]
  /**
   * Documents packages by their entry points: `true` for the package at the root, package folders or patterns for them,
   * source files, or an object from the names that users import to source files.
   * @default none
   */
  entries?: boolean | string | (string | Record<string, string>)[] | Record<string, string>
  /**
   * With `inferred`, the project's TypeScript supplies the types that the source leaves unsaid.
   * @default 'inferred' with `entries` if the project has TypeScript, and otherwise 'written'
   */
  types?: 'written' | 'inferred'
  /**
   * Where the names of other packages link: a URL for each package, in which `{name}` stands for the name.
   * @default {}
   */
  externalLinks?: Record<string, string>
  /**
   * The folder of the docs, inside the bundler's output.
   * @default 'docs'
   */
  outDir?: string
  /**
   * A folder, from the root, into which the site is written in place of being emitted with the bundler's output.
   * @default none
   */
  writeTo?: string
  /**
   * The name of the site.
   * @default the name in package.json
   */
  title?: string
  /**
   * The introduction on the index page: text, or the path of a file.
   * @default the description in package.json
   */
  description?: string
  /**
   * The kinds of comment to read.
   * @default ['corndog', 'pod', 'ipdoc', 'applescriptdoc'], and with `entries` also 'jsdoc'
   */
  dialects?: (DialectName | Dialect)[]
  /**
   * With `line`, a comment line without a marker is never captured.
   * @default 'block'
   */
  capture?: 'block' | 'line'
  /**
   * Makes a header of a line that follows two or three empty lines.
   * @default false
   */
  blankLineHeaders?: boolean
  /**
   * More extensions to search for markers.
   * @default {}
   */
  languages?: LanguageTable
  /**
   * The encoding of files that are not UTF-8 and declare none, such as `shift_jis`, `gbk` or `windows-1251`.
   * @default 'windows-1252', with a warning
   */
  encoding?: string
  /**
   * What to emit.
   * @default 'html'
   */
  format?: Format | Format[]
  /**
   * A file that replaces the stylesheet.
   * @default the built-in stylesheet
   */
  css?: string
  /**
   * The URL of a stylesheet to link in place of the built-in one.
   * @default none
   */
  cssUrl?: string
  /**
   * What becomes of HTML in a comment.
   * @default 'sanitize'
   */
  html?: HtmlPolicy
  /**
   * Links each symbol to its source: a URL with `{path}` and `{line}`.
   * @default none
   */
  sourceUrl?: string
  /**
   * Publishes the highlighted source of each documented file.
   * @default false
   */
  sourcePages?: boolean
  /**
   * Removes captured comments from the app's output.
   * @default false
   */
  strip?: boolean
  /**
   * Makes warnings fail the build.
   * @default false
   */
  strict?: boolean
  /**
   * Fails the build when less than this percentage of the JavaScript and TypeScript exports is documented.
   * @default none
   */
  minCoverage?: number
}

/** The options, checked and with their defaults. @internal */
export interface Settings
  extends DialectSettings,
    Pick<
      Options,
      | 'root'
      | 'writeTo'
      | 'title'
      | 'description'
      | 'css'
      | 'cssUrl'
      | 'sourceUrl'
      | 'minCoverage'
      | 'types'
      | 'externalLinks'
    >,
    Required<Pick<Options, 'outDir' | 'html' | 'strip' | 'strict'>> {
  include: string[]
  exclude: string[]
  sources: string[]
  /** Empty for a site by file. A name is given only where the user wrote one. */
  entries: { name?: string; path: string }[]
  formats: Format[]
}

/** Says what a value should be, or nothing when it is right. */
type Check = (value: unknown) => string | undefined

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''
const isTable = (value: unknown, holds: (member: unknown) => boolean): boolean =>
  isRecord(value) && Object.entries(value).every(([key, member]) => key !== '' && holds(member))
const expect =
  (wanted: string, holds: (value: unknown) => boolean): Check =>
  (value) =>
    holds(value) ? undefined : wanted
const listed = (names: string[]): string => names.map((name) => `"${name}"`).join(', ')
const oneOf = (...names: string[]): Check =>
  expect(`one of ${listed(names)}`, (value) => names.includes(value as string))

const path = expect('a path', isText)
const text = expect('a string', (value) => typeof value === 'string')
const flag = expect('true or false', (value) => typeof value === 'boolean')
const patterns = expect('a glob pattern or a list of them', (value) => [value].flat().every(isText))

function isDialect(value: unknown): boolean {
  if (typeof value === 'string') return Object.hasOwn(BUILT_IN_DIALECTS, value)
  if (!isRecord(value) || !isText(value.name) || typeof value.parse !== 'function') return false
  return Array.isArray(value.extensions) && value.extensions.every(isText)
}

function isSyntax(value: unknown): boolean {
  if (typeof value === 'string') return BUILT_IN_LANGUAGES.has(normalizeExtension(value))
  if (!isRecord(value)) return false
  const { line = [], block, strings = [], ...unknown } = value
  const marks = [line, block ?? [], strings].flat()
  const isPair = block === undefined || (Array.isArray(block) && block.length === 2)
  return (
    Object.keys(unknown).length === 0 && marks.length > 0 && marks.every(isText) && isPair && Array.isArray(strings)
  )
}

const FORMATS = ['html', 'markdown', 'json']

const CHECKS: Record<keyof Options, Check> = {
  root: path,
  include: patterns,
  exclude: patterns,
  sources: patterns,
  entries: expect(
    'true, a folder, a pattern or a file, an object from names to files, or a list of those',
    (value) => typeof value === 'boolean' || [value].flat().every((one) => isText(one) || isTable(one, isText)),
  ),
  types: oneOf('written', 'inferred'),
  externalLinks: expect('an object from package names to http or https URLs', (value) =>
    isTable(value, (url) => isText(url) && /^https?:\/\//i.test(url)),
  ),
  outDir: expect(
    "a relative path inside the bundler's output",
    (value) => typeof value === 'string' && !/^[\\/]|^[a-z]:|(?:^|[\\/])\.\.(?:[\\/]|$)|[?#]/i.test(value),
  ),
  writeTo: path,
  title: text,
  description: text,
  dialects: expect(
    `a list of ${listed(Object.keys(BUILT_IN_DIALECTS))} or objects with name, extensions and parse`,
    (value) => Array.isArray(value) && value.length > 0 && value.every(isDialect),
  ),
  capture: oneOf('block', 'line'),
  blankLineHeaders: flag,
  encoding: expect('the name of an encoding, such as "shift_jis"', (value) => isText(value) && isKnownEncoding(value)),
  languages: expect(
    'an object that maps extensions to a known extension or to { line, block, strings }',
    (value) => isRecord(value) && Object.values(value).every(isSyntax),
  ),
  format: expect(`one or more of ${listed(FORMATS)}`, (value) => {
    const formats = [value].flat()
    return formats.length > 0 && formats.every((format) => FORMATS.includes(format as string))
  }),
  css: path,
  cssUrl: expect('a URL', isText),
  html: oneOf('sanitize', 'escape', 'trust'),
  sourceUrl: expect('a URL that contains {path}', (value) => isText(value) && value.includes('{path}')),
  sourcePages: flag,
  strip: flag,
  strict: flag,
  minCoverage: expect('a number from 0 to 100', (value) => typeof value === 'number' && value >= 0 && value <= 100),
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(shown).join(', ')}]`
  const isPlain = typeof value === 'string' || (isRecord(value) && value.constructor === Object)
  return isPlain ? JSON.stringify(value) : String(value)
}

function check(options: unknown): void {
  if (!isRecord(options)) throw new UsageError(`the options must be an object, not ${shown(options)}`)
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(CHECKS, name)) {
      throw new UsageError(`unknown option "${name}"${suggestion(name, Object.keys(CHECKS), quote)}`)
    }
    const wanted = value === undefined ? undefined : CHECKS[name as keyof Options](value)
    if (wanted) throw new UsageError(`the option "${name}" must be ${wanted}, not ${shown(value)}`)
  }
}

/** @internal */
export function resolveOptions(options: Options = {}): Settings {
  check(options)
  const { format = 'html', outDir = 'docs', ...rest } = options
  const list = <T>(value: T | T[] | undefined): T[] => [...new Set([value ?? []].flat() as T[])]
  const slashed = (pattern: string): string => (process.platform === 'win32' ? fromWindowsPattern(pattern) : pattern)
  const entries = list(options.entries === true ? '.' : options.entries || []).flatMap((one): Settings['entries'] =>
    typeof one === 'string'
      ? [{ path: slashed(one) }]
      : Object.entries(one).map(([name, path]) => ({ name, path: slashed(path) })),
  )
  return {
    ...rest,
    entries,
    include: list(options.include).map(slashed),
    exclude: list(options.exclude).map(slashed),
    sources: list(options.sources).map(slashed),
    outDir: outDir
      .split(/[\\/]/)
      .filter((part) => part && part !== '.')
      .join('/'),
    dialects: list(options.dialects ?? (entries.length > 0 ? [...DEFAULT_DIALECTS, 'jsdoc'] : DEFAULT_DIALECTS)),
    capture: options.capture ?? 'block',
    blankLineHeaders: options.blankLineHeaders ?? false,
    languages: languagesWith(options.languages ?? {}),
    formats: list(format),
    html: options.html ?? 'sanitize',
    sourcePages: options.sourcePages ?? false,
    strip: options.strip ?? false,
    strict: options.strict ?? false,
  }
}
