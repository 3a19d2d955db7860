import type TypeScript from 'typescript'
import { entriesIn, type Lookup } from '../../disk/lookups'
import { shortHash } from '../../model/anchors'
import { hasMoreTokens, MOST_COMPILED_TOKENS } from '../../source/script-size'
import type { Checker, Compiler, CompilerError, Node, OnLookup, Program, SourceFile } from './compiler'

/** Bits of a property's check flags. No public method gives them before TypeScript 7. */
const READONLY = 1 << 3
const MAPPED = 1 << 18

type Property = TypeScript.Symbol & { links?: { checkFlags: number } }

/** The function behind `sys.readDirectory`. It is not in the typings, but nothing else tells which folders a tsconfig lists. */
interface Internals {
  matchFiles(
    folder: string,
    extensions: readonly string[] | undefined,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    isCaseSensitive: boolean,
    cwd: string,
    depth: number | undefined,
    list: typeof entriesIn,
    realpath: (path: string) => string,
  ): string[]
}

/** What `require('typescript')` gives. */
export type Library = typeof TypeScript & Internals

const errorOf = ({ code, start = 0, messageText }: TypeScript.Diagnostic): CompilerError => ({
  code,
  start,
  message: typeof messageText === 'string' ? messageText : messageText.messageText,
})

/** TypeScript 5 and 6, which are libraries that run in this process. */
export function inProcessCompiler(ts: Library, cwd: string, onLookup: OnLookup): Compiler {
  const { sys } = ts
  const noting =
    <T>(lookup: Lookup, look: (path: string) => T) =>
    (path: string): T => {
      onLookup(lookup, path)
      return look(path)
    }
  const [list, realpath] = [noting('listing', entriesIn), noting('target', sys.realpath ?? String)]
  /** The compiler's only way to the disk. */
  const disk = {
    readFile: noting('content', sys.readFile),
    fileExists: noting('presence', sys.fileExists),
    directoryExists: noting('presence', sys.directoryExists),
    getDirectories: noting('listing', sys.getDirectories),
    realpath,
    readDirectory: (...[folder, extensions, excludes, includes, depth]: Parameters<typeof sys.readDirectory>) =>
      ts.matchFiles(folder, extensions, excludes, includes, sys.useCaseSensitiveFileNames, cwd, depth, list, realpath),
    getCurrentDirectory: () => cwd,
  }
  /**
   * The syntax trees of files, by their names and the options that they were parsed under. The packages of a monorepo have
   * a program each, and a watcher has one for each build. All would parse the language and the same dependencies again.
   */
  const trees = new Map<string, TypeScript.SourceFile | undefined>()

  function hostFor(
    options: TypeScript.CompilerOptions,
    tooLarge: string[],
    texts?: ReadonlyMap<string, string>,
  ): TypeScript.CompilerHost {
    const host = Object.assign(ts.createCompilerHost(options), disk)
    const { readFile } = disk
    const optionsKey = shortHash(JSON.stringify(options))
    // `getSourceFile` reads through the host that made it. Declarations hold no data, and cost far less.
    host.readFile = (file) => {
      const text = texts?.get(file) ?? readFile(file)
      if (!text || /\.d\.[cm]?ts$/.test(file) || !hasMoreTokens(text, MOST_COMPILED_TOKENS)) return text
      tooLarge.push(file)
      return undefined
    }
    return {
      ...host,
      // The comments of TypeScript files hold no types, and skipping them saves much of the parsing. It came with 5.3.
      jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeInfo,
      fileExists: (file) => texts?.has(file) || host.fileExists(file),
      getSourceFile(file, how, ...rest) {
        const isShared = /\/node_modules\/.*\.d\.[cm]?ts$/.test(file)
        const key = `${isShared ? '' : optionsKey} ${typeof how === 'object' ? how.impliedNodeFormat : ''} ${file}`
        const known = trees.get(key)
        if (!known || known.text !== (texts?.get(file) ?? readFile(file)))
          trees.set(key, host.getSourceFile(file, how, ...rest))
        return trees.get(key)
      },
    }
  }

  function open(
    rootNames: string[],
    options: TypeScript.CompilerOptions,
    texts?: ReadonlyMap<string, string>,
  ): Program {
    const tooLarge: string[] = []
    const program = ts.createProgram({ rootNames, options, host: hostFor(options, tooLarge, texts) })
    const checker = program.getTypeChecker()
    const has = ({ links }: Property, flag: number): boolean => Boolean((links?.checkFlags ?? 0) & flag)
    return {
      checker: checker satisfies Checker,
      enums: ts,
      tooLarge,
      sourceOf: (file) => program.getSourceFile(file),
      isLanguage: (source: SourceFile & TypeScript.SourceFile) => program.isSourceFileDefaultLibrary(source),
      errorsIn: (file) => program.getSemanticDiagnostics(program.getSourceFile(file)).map(errorOf),
      resolveName: (name, at: Node & TypeScript.Node, meaning) => checker.resolveName(name, at, meaning, false),
      assignedTo: (module: TypeScript.Symbol) => module.exports?.get(ts.InternalSymbolName.ExportEquals),
      declarationsOf: (symbol: TypeScript.Symbol) => symbol.declarations ?? [],
      declarationOf: (signature: TypeScript.Signature) => signature.declaration,
      constituentsOf: (type: TypeScript.UnionOrIntersectionType) => type.types,
      aliasOf: (type: TypeScript.Type) => type.aliasSymbol,
      aliasArgumentsOf: (type: TypeScript.Type) => type.aliasTypeArguments ?? [],
      isError: (type) => 'intrinsicName' in type && type.intrinsicName === 'error',
      isReadonly: (property: Property) =>
        has(property, MAPPED)
          ? has(property, READONLY)
          : Boolean(
              property.valueDeclaration &&
                ts.getCombinedModifierFlags(property.valueDeclaration) & ts.ModifierFlags.Readonly,
            ),
      isMapped: (property: Property) => has(property, MAPPED),
    }
  }

  return {
    enums: ts,
    readConfig(file) {
      const unreadable: TypeScript.Diagnostic[] = []
      const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, {
        ...disk,
        useCaseSensitiveFileNames: sys.useCaseSensitiveFileNames,
        onUnRecoverableConfigFileDiagnostic: (error) => unreadable.push(error),
      })
      return {
        files: parsed?.fileNames ?? [],
        references: parsed?.projectReferences?.map(({ path }) => path) ?? [],
        options: parsed?.options ?? {},
        errors: (parsed ? ts.getConfigFileParsingDiagnostics(parsed) : unreadable).map(errorOf),
      }
    },
    open: (roots, options, texts) => open(roots, { ...options }, texts),
    startRound() {},
    hasEnded: () => false,
    close: () => trees.clear(),
  }
}
