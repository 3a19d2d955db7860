import { existsSync } from 'node:fs'
import { withSlashes } from '../../disk/locations'
import { type Language, languageOf } from '../../source/languages'
import { scriptsOf } from '../../source/script/tree'
import { parseScript } from '../../source/script-parser'

/** A script that exists only for the compiler, in place of a `.vue` or `.svelte` file. It has that file's lines. */
export interface StandIn {
  file: string
  text: string
}

/** The project's languages, by extension. */
export type Languages = ReadonlyMap<string, Language>

/** The type parameters in `<script generics="T extends Row">`, each as an alias of its constraint. */
function genericsIn(source: string): string[] {
  const [, , list] = /<script\b(?:[^>"']|"[^"]*"|'[^']*')*?\sgenerics?=(["'])(.*?)\1/s.exec(source) ?? []
  const text = `function f<${list}>() {}`
  const [declared] = (list && parseScript(text, 'ts')?.program.body) || []
  const parameters = declared?.type === 'FunctionDeclaration' ? declared.typeParameters?.params : undefined
  return (parameters ?? []).map(
    ({ name, constraint }) =>
      `type ${name.name} = ${constraint ? text.slice(constraint.start, constraint.end) : 'unknown'}`,
  )
}

/** The scripts of a component. As `Tag.vue.ts`, they are what the compiler finds for an import of `./Tag.vue`. */
export function standInFor(file: string, source: string | undefined, languages: Languages): StandIn | undefined {
  const kind = languageOf(file, languages)
  if (source === undefined || !kind) return undefined
  const { text, language } = scriptsOf(source, kind)
  // Svelte gives modules with runes such names too.
  const isTaken = ['ts', 'tsx', 'js'].some((extension) => existsSync(`${file}.${extension}`))
  return {
    file: withSlashes(`${file}${isTaken ? '.script' : ''}.${language}`),
    text: [text, ';export {}', ...genericsIn(source)].join('\n'),
  }
}
