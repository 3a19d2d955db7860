import { join, resolve } from 'node:path'
import { remembering } from '../../base/remembering'
import type { TagRules } from '../../dialects/dialect'
import { realPath, relativePath, withSlashes } from '../../disk/locations'
import { readOnce, textIn } from '../../disk/reading'
import { importedAs } from '../../inputs/packages/names'
import type { Site } from '../../model/syntax'
import { isSingleFile } from '../../source/languages'
import { MOST_COMPILED_TOKENS, tooManyTokens } from '../../source/script-size'
import type { At, Place, Questions } from './answers'
import type { Compiler, CompilerError, Node, Program, SourceFile } from './compiler'
import { componentIn } from './components'
import type { Watch } from './configs'
import { aliasesOf, offersOf } from './exports'
import { factsAbout } from './facts'
import { meaningOf, type View } from './names'
import { createHiding, declarationAt, nameNodeOf, siteOf, textOf } from './nodes'
import { createPrinter, trustAt } from './printer'
import { createPrograms, type Roots } from './programs'
import type { Languages } from './single-file'

/** What a session needs from the project. */
export interface Setting {
  root: string
  roots: Roots
  /** The texts to read in place of some files, by their paths from the root. */
  texts: ReadonlyMap<string, string>
  watch: Watch
  languages: Languages
  tags: TagRules | undefined
  /** Whether a file, by its path from the root, belongs to a dependency. */
  isPackage(path: string): boolean
  /** Hears why some types are missing or may be wrong. */
  report(path: string, line: number, problem: string): void
}

/** A running compiler. It reads each file once, so it serves one round. */
export type Session = {
  [Name in keyof Questions]: (question: Parameters<Questions[Name]>[0]) => ReturnType<Questions[Name]> | undefined
}

export function createSession(
  compiler: Compiler,
  { root, roots, texts, watch, languages, tags, isPackage, report }: Setting,
  sources: ReadonlyMap<string, string>,
): Session {
  // The compiler names a file without the symbolic links on its way.
  const realRoot = realPath(root)
  const pathOf = (file: string): string => relativePath(realRoot, resolve(programs.fileBehind(file)))
  const replaced = new Map([...texts].map(([path, text]) => [withSlashes(join(realRoot, path)), text]))
  const open: Compiler['open'] = (files, options, standIns) => {
    const program = compiler.open(
      files,
      options,
      replaced.size > 0 ? new Map([...replaced, ...(standIns ?? [])]) : standIns,
    )
    const effect = 'so TypeScript does not read it, and types that depend on it are shown as written'
    for (const file of program.tooLarge ?? [])
      report(
        pathOf(file),
        1,
        `${tooManyTokens(MOST_COMPILED_TOKENS)}, ${effect}; to do without inferred types, set types to "written"`,
      )
    return program
  }
  const programs = createPrograms(
    { ...compiler, open },
    {
      roots,
      sources,
      textOf: (file) => replaced.get(withSlashes(file)) ?? textIn(readOnce(file)),
      watch,
      languages,
      onUnreadable: (config, source, cause) =>
        report(
          pathOf(source),
          1,
          `types may differ from the project's, because ${pathOf(config)} cannot be read: ${cause}`,
        ),
    },
  )

  const hiding = createHiding(tags)
  const viewOf = remembering((program: Program): View => {
    const fileOf = remembering((source: SourceFile): Omit<Place, keyof Site> => {
      if (program.isLanguage(source)) return { path: '', source: 'language' }
      const path = pathOf(source.fileName)
      if (!isPackage(path)) return { path, source: 'project' }
      const [, name = ''] = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(source.fileName) ?? []
      return { path, source: 'package', package: importedAs(name) }
    })
    const errors = new Map<string, CompilerError[]>()
    return {
      ...program,
      ...hiding,
      errorsIn: (file) => errors.get(file) ?? (errors.set(file, program.errorsIn(file)).get(file) as CompilerError[]),
      placeOf: remembering((node: Node) => ({ ...fileOf(node.getSourceFile()), ...siteOf(node) })),
    }
  })

  const files = new Map<string, { view: View; source: SourceFile } | undefined>()
  function fileAt(path: string): { view: View; source: SourceFile } | undefined {
    if (!files.has(path)) {
      const opened = programs.find(join(realRoot, path))
      files.set(path, opened && { view: viewOf(opened.program), source: opened.source })
    }
    return files.get(path)
  }

  /** Of a single-file component, only the props are asked for. */
  const scriptAt: typeof fileAt = (path) => (isSingleFile(path) ? undefined : fileAt(path))

  function about<T>(at: At, answer: (view: View, node: Node) => T): T | undefined {
    const file = scriptAt(at.path)
    const node = file && declarationAt(file.source, at, file.view.enums)
    return node && answer(file.view, node)
  }

  return {
    offers({ path }) {
      const file = scriptAt(path)
      return file && offersOf(file.view, file.source)
    },
    component(question) {
      const file = fileAt(question.path)
      return file && componentIn(file.view, file.source, question)
    },
    aliases: (at) => about(at, aliasesOf),
    names: (at) => about(at, (view, node) => at.names.map((name) => meaningOf(view, name, node))),
    facts: (at) =>
      about(at, (view, node) => {
        const onError = (error?: CompilerError): void => {
          const name = nameNodeOf(node)
          const cause = `depends on an error${error ? `: ${error.message}` : ' in another file'}`
          report(
            at.path,
            at.line,
            `some types are shown as written, because the type of ${name ? textOf(name) : 'the default export'} ${cause}`,
          )
        }
        return factsAbout(view, node, at, createPrinter(view, node, trustAt(view, node, onError)))
      }),
  }
}
