import { join, relative, resolve } from 'node:path'
import type { SymbolBlock } from '../model/document'
import { ANSWERS, type Answer } from './answers'
import type { CompilerError, Program } from './compiler'
import { createConfigFinder, type Found, fatalErrorOf, type Watch } from './configs'
import type { Gap } from './gaps'
import { loadCompiler } from './load'
import { createLocator } from './nodes'
import { createPrinter } from './printer'

/** The gaps of some files, by path from the root. */
export type Gaps = Map<string, Map<SymbolBlock, Gap>>

/** What a session needs from the project. */
export interface Surroundings {
  root: string
  watch: Watch
  mayQuote(path: string): boolean
  /** Hears why types stay as they are written. */
  report(path: string, line: number, reason: string): void
}

/** A running compiler. It reads each file once, so it serves one round. */
export interface Session {
  ask(gaps: Gaps): Map<SymbolBlock, Answer>
  close(): void
}

function remembering(errorsIn: Program['errorsIn']): Program['errorsIn'] {
  const known = new Map<string, CompilerError[]>()
  return (file) => {
    const errors = known.get(file) ?? errorsIn(file)
    known.set(file, errors)
    return errors
  }
}

export async function startSession(
  manifest: string,
  { root, watch, mayQuote, report }: Surroundings,
): Promise<Session> {
  const compiler = await loadCompiler(manifest, root)
  const configOf = createConfigFinder(compiler, watch)
  const programs = new Map<Found, { roots: string[]; program: Program }>()
  const pathOf = (file: string): string => relative(root, file).replaceAll('\\', '/')
  const isInstalled = (file: string): boolean => pathOf(file).split('/').includes('node_modules')
  const quotablePath = (file: string): string | undefined =>
    !isInstalled(file) && mayQuote(pathOf(file)) ? pathOf(file) : undefined

  /** The roots are the files in question, and the declaration files, whose globals nothing imports. */
  function programFor(found: Found, files: string[]): Program {
    const open = programs.get(found)
    if (open && files.every((file) => open.program.sourceOf(file))) return open.program
    const before = open?.roots ?? found.config.files.filter((file) => /\.d\.[cm]?ts$/.test(file))
    const roots = [...new Set([...before, ...files])].sort()
    const opened = found.config.open(roots)
    const program = { ...opened, errorsIn: remembering(opened.errorsIn) }
    for (const file of program.files) if (!isInstalled(file) && !/^\w{2,}:/.test(file)) watch(resolve(file))
    programs.set(found, { roots, program })
    return program
  }

  /** Sorts files by their tsconfig, and leaves out those that the compiler has no usable options for. */
  function byConfig(paths: string[]): Map<Found, string[]> {
    const groups = new Map<Found, string[]>()
    for (const path of paths) {
      const found = configOf(join(root, path))
      const error = found && fatalErrorOf(found.config)
      if (!found) report(path, 1, 'the file has no tsconfig.json')
      else if (error) report(path, 1, `${pathOf(found.file)} cannot be read: ${error.message}`)
      else if (found.config.allowsJs || /tsx?$/.test(path)) groups.set(found, (groups.get(found) ?? []).concat(path))
    }
    return groups
  }

  function askFile(program: Program, path: string, gaps: Gaps, answers: Map<SymbolBlock, Answer>): void {
    const source = program.sourceOf(join(root, path))
    const locate = source && createLocator(source, program.enums)
    for (const [symbol, gap] of gaps.get(path) ?? []) {
      const node = locate?.(symbol)
      if (!node) continue
      const printer = createPrinter(program, node, (error) =>
        report(
          path,
          symbol.line,
          `the type of ${symbol.name} depends on an error${error ? `: ${error.message}` : ' in another file'}`,
        ),
      )
      const answer = ANSWERS[gap]({ symbol, node, program, printer, quotablePath })
      if (answer) answers.set(symbol, answer)
    }
  }

  return {
    ask(gaps) {
      const answers = new Map<SymbolBlock, Answer>()
      // The order of a union's members can depend on the order of the questions.
      for (const [found, paths] of byConfig([...gaps.keys()].sort())) {
        const program = programFor(
          found,
          paths.map((path) => join(root, path)),
        )
        for (const path of paths) askFile(program, path, gaps, answers)
      }
      return answers
    },
    close: compiler.close,
  }
}
