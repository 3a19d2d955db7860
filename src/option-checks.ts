import { suggestion } from './base/nearest'
import { isRecord } from './base/plain-data'
import { BUILT_IN_DIALECTS } from './dialects/table'
import { quote, UsageError } from './model/diagnostic'
import type { Options } from './options'
import { isSafeUrl } from './render/urls'
import { isKnownEncoding } from './source/decode'
import { BUILT_IN_LANGUAGES, normalizeExtension } from './source/languages'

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
const paths = expect('a path or a list of them', (value) => [value].flat().every(isText))
const hook = expect('a function', (value) => typeof value === 'function')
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

const TAG_RULES = ['hide', 'omit', 'badge', 'section']
const HIDE_CHECKS: Record<string, Check> = { protected: flag, undocumented: flag, names: patterns }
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
  versions: flag,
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
  logo: path,
  favicon: path,
  links: expect('an object from texts to URLs', (value) => isTable(value, (url) => isText(url) && isSafeUrl(url))),
  footer: text,
  extraCss: paths,
  scripts: paths,
  siteUrl: expect(
    'an http or https URL without a query',
    (value) => isText(value) && /^https?:\/\/[^?#\s]+$/i.test(value) && URL.canParse(value),
  ),
  redirects: expect('true, false or "typedoc"', (value) => typeof value === 'boolean' || value === 'typedoc'),
  tags: expect(`an object from the names of tags to ${listed(TAG_RULES)}`, (value) =>
    isTable(value, (rule) => TAG_RULES.includes(rule as string)),
  ),
  hide: expect(
    'an object with protected and undocumented, each true or false, and names, a list of patterns',
    (value) =>
      isRecord(value) &&
      Object.entries(value).every(
        ([key, one]) => Object.hasOwn(HIDE_CHECKS, key) && (one === undefined || !HIDE_CHECKS[key]?.(one)),
      ),
  ),
  categoryOrder: expect('a list of names', (value) => Array.isArray(value) && value.every(isText)),
  uncheckedLinks: patterns,
  frontMatter: expect(
    'true, false or a function',
    (value) => typeof value === 'boolean' || typeof value === 'function',
  ),
  baseline: expect("a git ref, a package's folder or a JSON site", isText),
  live: expect(
    'true, false or { setup: a path }',
    (value) =>
      typeof value === 'boolean' ||
      (isRecord(value) && Object.entries(value).every(([key, file]) => key === 'setup' && isText(file ?? 'none'))),
  ),
  transformDocument: hook,
  transformPage: hook,
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(shown).join(', ')}]`
  const isPlain = typeof value === 'string' || (isRecord(value) && value.constructor === Object)
  return isPlain ? JSON.stringify(value) : String(value)
}

/** Throws for an unknown option, and for a value of the wrong kind. */
export function checkOptions(options: unknown): void {
  if (!isRecord(options)) throw new UsageError(`the options must be an object, not ${shown(options)}`)
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(CHECKS, name)) {
      throw new UsageError(`unknown option "${name}"${suggestion(name, Object.keys(CHECKS), quote)}`)
    }
    const wanted = value === undefined ? undefined : CHECKS[name as keyof Options](value)
    if (wanted) throw new UsageError(`the option "${name}" must be ${wanted}, not ${shown(value)}`)
  }
}
