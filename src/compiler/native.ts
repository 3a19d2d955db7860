import type {
  Checker,
  Compiler,
  CompilerError,
  Enums,
  Member,
  Node,
  Program,
  Signature,
  SourceFile,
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

interface NativeType extends Type {
  getTypes(): readonly Type[]
  getAliasTypeArguments(): readonly Type[]
  isErrorType(): boolean
}

interface NativeProgram {
  getProject(): { checker: Checker & { isReadonlySymbol(member: Member): boolean } }
  getSourceFileNames(): readonly string[]
  getSourceFile(file: string): SourceFile | undefined
  getSemanticDiagnostics(file: string): readonly NativeError[]
}

interface Api {
  readConfigFile(file: string): { config: unknown; error?: NativeError }
  parseConfigFile(file: string): {
    fileNames: string[]
    options: { allowJs?: boolean; checkJs?: boolean }
    projectReferences?: { path: string }[]
    errors: NativeError[]
  }
  createProgram(roots: string[], options: object): NativeProgram
  close(): void
}

/** What is used of `typescript/sync`. It is spelt out here because this package is built with TypeScript 5. */
export interface SyncModule extends Omit<Enums, 'SyntaxKind'> {
  API: new (options: { cwd: string }) => Api
}

/** What is used of `typescript/ast`. */
export type AstModule = Pick<Enums, 'SyntaxKind'>

const errorOf = ({ code, pos, text }: NativeError): CompilerError => ({ code, start: pos, message: text })

function programOf(program: NativeProgram, enums: Enums): Program {
  const { checker } = program.getProject()
  return {
    checker,
    enums,
    files: program.getSourceFileNames(),
    sourceOf: (file) => program.getSourceFile(file),
    errorsIn: (file) => program.getSemanticDiagnostics(file).map(errorOf),
    declarationsOf: (member: Member & { declarations: readonly Handle[] }) =>
      member.declarations.flatMap((handle) => handle.resolve() ?? []),
    declarationOf: (signature: Signature & { declaration?: Handle }) => signature.declaration?.resolve(),
    constituentsOf: (type: NativeType) => type.getTypes(),
    aliasArgumentsOf: (type: NativeType) => type.getAliasTypeArguments(),
    isError: (type: NativeType) => type.isErrorType(),
    isReadonly: (member) => checker.isReadonlySymbol(member),
  }
}

/** TypeScript 7, which is a native program that answers through a pipe until it is closed. */
export function nativeCompiler(sync: SyncModule, { SyntaxKind }: AstModule, cwd: string): Compiler {
  const api = new sync.API({ cwd })
  return {
    readJson: (file) => api.readConfigFile(file).config,
    readConfig(file) {
      const { fileNames, options, projectReferences, errors } = api.parseConfigFile(file)
      const { error } = api.readConfigFile(file)
      return {
        files: fileNames,
        references: projectReferences?.map(({ path }) => path) ?? [],
        allowsJs: Boolean(options.allowJs ?? options.checkJs),
        errors: (error ? [error, ...errors] : errors).map(errorOf),
        open: (roots) => programOf(api.createProgram(roots, { ...options, noEmit: true }), { ...sync, SyntaxKind }),
      }
    },
    close: () => api.close(),
  }
}
