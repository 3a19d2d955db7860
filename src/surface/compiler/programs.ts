import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { addTo } from '../../base/add-to'
import { withSlashes } from '../../disk/locations'
import { isSingleFile } from '../../source/languages'
import type { Compiler, CompilerOptions, Program, SourceFile } from './compiler'
import { createConfigFinder, type Found, fatalErrorOf, type Watch } from './configs'
import { type Languages, type StandIn, standInFor } from './single-file'

/** The files that the compiler starts from. All paths are absolute. */
export interface Roots {
  /** The sources of the entries, and the files that have a page of their own. */
  files: string[]
  /** The source of each entry and of each sibling package, by the name that imports it. */
  sources(): Promise<ReadonlyMap<string, string>>
  /** The scripts that our own graph has reached so far, perhaps by an alias that only the bundler knows. */
  reached(): string[]
  /** Whether a file belongs to the project, and the options let it in. */
  accepts(file: string): boolean
}

/** What opening programs needs besides the compiler. */
export interface Surroundings {
  roots: Roots
  /** What `roots.sources` has given. */
  sources: ReadonlyMap<string, string>
  watch: Watch
  /** The text of a file, as the compiler is to see it. */
  textOf(file: string): string | undefined
  languages: Languages
  /** Hears of a tsconfig whose options are not all known. */
  onUnreadable(config: string, source: string, cause: string): void
}

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/
const DECLARATIONS = /\.d\.[cm]?ts$/
/** What a test adds to a type, no user has. */
const TEST = /\.(?:test|spec|test-d|stories|bench)\.\w+$|[\\/](?:__\w+__|tests?|e2e|examples?|playground)[\\/]/
const AUGMENTATION = /^[ \t]*declare (?:global\b|module\s+['"]([^'"]+))/gm

export const isScript = (file: string): boolean => SCRIPT.test(file)

/** The modules that a file adds to, with an empty name for the globals. */
function augmentedBy(file: string): string[] {
  try {
    return [...readFileSync(file, 'utf8').matchAll(AUGMENTATION)].map(([, name]) => name ?? '')
  } catch {
    // A file that has vanished adds nothing.
    return []
  }
}

/** A tsconfig's options, or without one those that most packages are imported with. */
function optionsFor(
  { enums }: Compiler,
  found: Found | undefined,
  files: string[],
  sources: Surroundings['sources'],
): CompilerOptions {
  const defaults = {
    strict: true,
    target: enums.ScriptTarget.ESNext,
    module: enums.ModuleKind.ESNext,
    jsx: enums.JsxEmit.Preserve,
    resolveJsonModule: true,
    types: ['node'],
  }
  const own: CompilerOptions = { ...(!found || fatalErrorOf(found.config) ? defaults : {}), ...found?.config.options }
  const isForNode = (own.module ?? 0) >= enums.ModuleKind.Node16
  const paths = Object.fromEntries(
    [...sources].flatMap(([name, file]) => (isScript(file) ? [[name, [withSlashes(file)]]] : [])),
  )
  const options = {
    ...(!isForNode && { moduleResolution: enums.ModuleResolutionKind.Bundler }),
    ...own,
    // A package's name leads to what was built from it, which may be old or missing.
    paths: { ...paths, ...own.paths },
    allowJs: true,
    noEmit: true,
    // The compiler follows no import between the scripts of an installed package, unless it is told to.
    ...(files.some((file) => /[\\/]node_modules[\\/].*\.[cm]?jsx?$/.test(file)) && { maxNodeModuleJsDepth: 100 }),
  }
  return options
}

/** A file as the compiler has it. */
export interface Opened {
  program: Program
  source: SourceFile
}

export interface Programs {
  /** The program that answers for a script or a single-file component. */
  find(file: string): Opened | undefined
  /** The file on the disk behind one of the compiler's. */
  fileBehind(name: string): string
}

/**
 * Finds the program which answers for a file. Each tsconfig has one, and the files without a
 * tsconfig share another. A program opens when it is first needed.
 */
export function createPrograms(compiler: Compiler, surroundings: Surroundings): Programs {
  const { roots, sources, watch, textOf, languages, onUnreadable } = surroundings
  const configOf = createConfigFinder(compiler, watch)
  const groups = new Map<Found | undefined, string[]>()
  for (const file of roots.files.filter(isScript)) addTo(groups, configOf(file), file)
  const programs = new Map<Found | undefined, Program>()
  const ofComponents = new Map<Found | undefined, Program>()
  const standIns = new Map<string, StandIn | undefined>()
  const behind = new Map<string, string>()
  const fileBehind = (name: string): string => behind.get(name) ?? name

  // Nothing need import a file that declares globals, or that adds to a type.
  const additions = new Map<string, { found: Found; modules: string[] }>()
  for (const found of groups.keys()) {
    for (const file of found?.listed ?? []) {
      const isWanted =
        /\.[cm]?tsx?$/.test(file) &&
        roots.accepts(file) &&
        !TEST.test(file.slice(resolve(found?.file ?? '', '..').length))
      const modules = isWanted && watch(file) ? augmentedBy(file) : []
      if (found && modules.length > 0) additions.set(file, { found, modules })
    }
  }

  function compile(found: Found | undefined, files: string[], texts?: ReadonlyMap<string, string>): Program {
    const error = found && fatalErrorOf(found.config)
    if (error) onUnreadable(found.file, fileBehind(files[0] ?? found.file), error.message)
    const isOwn = (name: string): boolean => files.includes(sources.get(name) ?? '')
    const added = [...additions]
      .filter(([, one]) => one.found === found || one.modules.some(isOwn))
      .map(([file]) => file)
    const ambient = [...(found?.listed ?? [])].filter((file) => DECLARATIONS.test(file))
    const all = [...new Set([...files, ...added, ...ambient])].sort()
    return compiler.open(all, optionsFor(compiler, found, files, sources), texts)
  }

  function open(found: Found | undefined): Program {
    const program = compile(found, groups.get(found) ?? [])
    programs.set(found, program)
    return program
  }

  function ofScript(file: string): Program | undefined {
    const isOwn = roots.accepts(file) || roots.files.includes(file)
    const own = isOwn ? configOf(file) : undefined
    const order = isOwn && groups.has(own) ? [own] : [...programs.keys(), ...groups.keys()]
    for (const found of order) {
      const program = programs.get(found) ?? open(found)
      if (program.sourceOf(file)) return program
    }
    if (!isOwn || groups.get(own)?.includes(file)) return undefined
    const more = roots.reached().filter((one) => isScript(one) && configOf(one) === own)
    groups.set(own, [...(groups.get(own) ?? []), file, ...more])
    return open(own)
  }

  /** Single-file components have programs of their own, as their stand-ins would change what an entry exports. */
  function ofComponent(file: string): Program | undefined {
    const found = configOf(file)
    if (standIns.has(file)) return ofComponents.get(found)
    const known = [file, ...roots.files, ...roots.reached()].filter(
      (one) => isSingleFile(one) && configOf(one) === found,
    )
    const texts = new Map<string, string>()
    for (const one of new Set(known)) {
      if (!standIns.has(one)) standIns.set(one, watch(one) ? standInFor(one, textOf(one), languages) : undefined)
    }
    for (const [one, standIn] of standIns) {
      if (!standIn || configOf(one) !== found) continue
      texts.set(standIn.file, standIn.text)
      behind.set(standIn.file, one)
    }
    ofComponents.set(found, compile(found, [...texts.keys()], texts))
    return ofComponents.get(found)
  }

  return {
    fileBehind,
    find(file) {
      const program = isSingleFile(file) ? ofComponent(file) : isScript(file) ? ofScript(file) : undefined
      const source = program?.sourceOf(standIns.get(file)?.file ?? file)
      return program && source && { program, source }
    },
  }
}
