import type { ChildProcess } from 'node:child_process'
import type { Lookup } from '../../disk/lookups'
import type {
  Checker,
  Compiler,
  CompilerError,
  CompilerOptions,
  Enums,
  Node,
  OnLookup,
  Program,
  Signature,
  SourceFile,
  TsSymbol,
  Type,
} from './compiler'

interface NativeError {
  code: number
  pos: number
  text: string
}

/** A node that has not been fetched from the compiler's process yet. */
interface Handle {
  resolve(): Node | undefined
}

interface NativeSymbol extends TsSymbol {
  readonly checkFlags: number
  readonly declarations: readonly Handle[]
  getExports(): ReadonlyMap<string, TsSymbol>
}

interface NativeChecker extends Checker {
  isReadonlySymbol(symbol: TsSymbol): boolean
  resolveName(name: string, meaning: number, at: Node): TsSymbol | undefined
}

interface NativeType extends Type {
  getAliasSymbol(): TsSymbol | undefined
  getTypes(): readonly Type[]
  getAliasTypeArguments(): readonly Type[]
  isErrorType(): boolean
}

interface NativeProgram {
  getProject(): { checker: NativeChecker }
  getSourceFile(file: string): SourceFile | undefined
  isSourceFileDefaultLibrary(source: SourceFile): boolean
  getSemanticDiagnostics(file: string): readonly NativeError[]
}

interface Snapshot {
  operation: { createdPrograms: [NativeProgram] }
  dispose(): void
}

interface Api {
  /** Private, but nothing public tells whether the process still runs. */
  client?: { channel?: { child?: ChildProcess } }
  readConfigFile(file: string): { error?: NativeError }
  parseConfigFile(file: string): {
    fileNames: string[]
    options: CompilerOptions
    projectReferences?: { path: string }[]
    errors: NativeError[]
  }
  createSnapshot(request: {
    createPrograms: [{ rootFiles: string[]; compilerOptions: object }]
    fileSystem?: { kind: 'layer'; files: Record<string, string> }
  }): Snapshot
  close(): void
}

/** What is used of `typescript/sync`. It is spelt out here because this package is built with TypeScript 5. */
export interface SyncModule extends Omit<Enums, 'SyntaxKind'> {
  CheckFlags: Record<'Mapped', number>
  API: new (options: { cwd: string; fs: Record<string, symbol | ((path: string) => symbol)> }) => Api
}

/** What is used of `typescript/ast`. */
export type AstModule = Pick<Enums, 'SyntaxKind'>

/** What is used of `typescript/fs`. A callback that gives `useOS` leaves the answer to the compiler's process. */
export interface FsModule {
  serverFS: { useOS: symbol }
}

const errorOf = ({ code, pos, text }: NativeError): CompilerError => ({ code, start: pos, message: text })

function programOf(program: NativeProgram, enums: Enums & Pick<SyncModule, 'CheckFlags'>): Program {
  const { checker } = program.getProject()
  return {
    checker,
    enums,
    sourceOf: (file) => program.getSourceFile(file),
    isLanguage: (source) => program.isSourceFileDefaultLibrary(source),
    errorsIn: (file) => program.getSemanticDiagnostics(file).map(errorOf),
    resolveName: (name, at, meaning) => checker.resolveName(name, meaning, at),
    assignedTo: (module: NativeSymbol) => module.getExports().get('export='),
    declarationsOf: (symbol: NativeSymbol) => symbol.declarations.flatMap((handle) => handle.resolve() ?? []),
    declarationOf: (signature: Signature & { declaration?: Handle }) => signature.declaration?.resolve(),
    constituentsOf: (type: NativeType) => type.getTypes(),
    aliasOf: (type: NativeType) => type.getAliasSymbol(),
    aliasArgumentsOf: (type: NativeType) => type.getAliasTypeArguments(),
    isError: (type: NativeType) => type.isErrorType(),
    isReadonly: (property) => checker.isReadonlySymbol(property),
    isMapped: (property: NativeSymbol) => Boolean(property.checkFlags & enums.CheckFlags.Mapped),
  }
}

/** TypeScript 7, which is a native program that answers through a pipe until it is closed. */
export function nativeCompiler(
  [sync, { SyntaxKind }, { serverFS }]: [SyncModule, AstModule, FsModule],
  cwd: string,
  onLookup: OnLookup,
): Compiler {
  const noting = (lookup: Lookup) => (path: string) => {
    onLookup(lookup, path)
    return serverFS.useOS
  }
  const fs = {
    readFile: noting('content'),
    fileExists: noting('presence'),
    directoryExists: noting('presence'),
    stat: noting('presence'),
    getAccessibleEntries: noting('listing'),
    realpath: noting('target'),
    writeFile: serverFS.useOS,
    removeFile: serverFS.useOS,
  }
  const api = new sync.API({ cwd, fs })
  const enums = { ...sync, SyntaxKind }
  // The API writes to its pipe by number. Once the process has ended, that number may belong to another file or socket.
  let hasEnded = false
  api.client?.channel?.child?.once('exit', () => {
    hasEnded = true
  })
  // Snapshots share the syntax trees of unchanged files, in both processes. So those of one round last through the next.
  let earlier: Snapshot[] = []
  let latest: Snapshot[] = []
  return {
    enums,
    readConfig(file) {
      const { fileNames, options, projectReferences, errors } = api.parseConfigFile(file)
      const { error } = api.readConfigFile(file)
      return {
        files: fileNames,
        references: projectReferences?.map(({ path }) => path) ?? [],
        options,
        errors: (error ? [error, ...errors] : errors).map(errorOf),
      }
    },
    open(rootFiles, compilerOptions, texts) {
      const snapshot = api.createSnapshot({
        createPrograms: [{ rootFiles, compilerOptions }],
        fileSystem: texts && { kind: 'layer', files: Object.fromEntries(texts) },
      })
      latest.push(snapshot)
      return programOf(snapshot.operation.createdPrograms[0], enums)
    },
    startRound() {
      for (const snapshot of earlier) snapshot.dispose()
      earlier = latest
      latest = []
    },
    hasEnded: () => hasEnded,
    close() {
      if (!hasEnded) api.close()
    },
  }
}
