import { extensionOf } from '../base/paths'
import { blockComment, lineComment, quoted, starredComment } from './rules'
import type { Rule } from './scanner'
import * as cFamily from './syntax/c-family'
import { perl, ruby } from './syntax/perl'
import { python } from './syntax/python'
import * as scripting from './syntax/scripting'

/** How a language writes comments and strings. */
export interface CommentSyntax {
  /** Leaders of line comments, such as `//`. */
  line?: string | string[]
  /** The delimiters of a block comment, such as `['(*', '*)']`. */
  block?: [open: string, close: string]
  /**
   * The quotes of strings that stay on one line.
   * @default ['"', "'"]
   */
  strings?: string[]
}

/** Maps an extension to a known extension that has the same comments, or to a syntax of its own. */
export type LanguageTable = Record<string, string | CommentSyntax>

/** How to find the comments of one kind of file. `name` is the known extension that it is read as. */
export type Language = { name: string } & (
  | { kind: 'code' | 'script'; rules: Rule[] }
  | { kind: 'markup' }
  | { kind: 'text' }
)

const RULES: [extensions: string, rules: Rule[]][] = [
  ['c cpp h hpp cc glsl', cFamily.c],
  ['java', cFamily.java],
  ['cs', cFamily.csharp],
  ['go', cFamily.go],
  ['rs', cFamily.rust],
  ['kt', cFamily.kotlin],
  ['swift', cFamily.swift],
  ['wgsl', cFamily.wgsl],
  ['css', cFamily.css],
  ['scss sass less', cFamily.scss],
  ['py', python],
  ['pl pm', perl],
  ['rb', ruby],
  ['sql', scripting.sql],
  ['lua', scripting.lua],
  ['sh bash zsh', scripting.shell],
  ['bat cmd', scripting.batch],
  ['tas', scripting.taskBuilder],
  ['properties', scripting.properties],
  ['ini conf', scripting.ini],
  ['toml', scripting.toml],
  ['yaml yml', scripting.yaml],
  ['graphql gql', scripting.graphql],
]

export const SCRIPT_EXTENSIONS: readonly string[] = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx']

const KNOWN: Language[] = [
  ...RULES.flatMap(([names, rules]) => names.split(' ').map((name): Language => ({ name, kind: 'code', rules }))),
  ...SCRIPT_EXTENSIONS.map((name): Language => ({ name, kind: 'script', rules: cFamily.javascript })),
  ...'html htm xml svg vue svelte astro php ftl'.split(' ').map((name): Language => ({ name, kind: 'markup' })),
  ...['txt', 'kp'].map((name): Language => ({ name, kind: 'text' })),
]

export const BUILT_IN_LANGUAGES: ReadonlyMap<string, Language> = new Map(KNOWN.map((known) => [known.name, known]))

function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
}

function rulesOf({ line = [], block, strings = ['"', "'"] }: CommentSyntax): Rule[] {
  // A leader made of one character may be repeated, as in `;;;`. A hyphen before `==` belongs to a marker.
  const leader = (text: string): string =>
    escapePattern(text) + (new Set(text).size === 1 ? `(?:(?!-==)${escapePattern(text.charAt(0))})*` : '')
  const blocks = block ? [block[0] === '/*' ? starredComment : blockComment(escapePattern(block[0]), block[1])] : []
  return [
    ...blocks,
    ...[line].flat().map((text) => lineComment(leader(text))),
    ...strings.map((mark) => quoted(escapePattern(mark), mark)),
  ]
}

export function normalizeExtension(extension: string): string {
  return extension.replace(/^\./, '').toLowerCase()
}

/** The built-in languages with a user's own, by extension. */
export function languagesWith(table: LanguageTable): ReadonlyMap<string, Language> {
  const languages = new Map(BUILT_IN_LANGUAGES)
  for (const [extension, syntax] of Object.entries(table)) {
    const name = normalizeExtension(extension)
    const language: Language | undefined =
      typeof syntax === 'string'
        ? BUILT_IN_LANGUAGES.get(normalizeExtension(syntax))
        : { name, kind: 'code', rules: rulesOf(syntax) }
    if (language) languages.set(name, language)
  }
  return languages
}

export function languageOf(path: string, languages: ReadonlyMap<string, Language>): Language | undefined {
  return languages.get(extensionOf(path))
}

/** Whether a file is a component of Vue or Svelte. */
export const isSingleFile = (file: string): boolean => /\.(?:vue|svelte)$/.test(file)
