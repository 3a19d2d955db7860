import type TypeScript from 'typescript'
import type { Compiler, CompilerError, Program } from './compiler'

/** The bit of a property's check flags that says `readonly`. No public method gives it before TypeScript 7. */
const READONLY = 8

/** TypeScript 5 and 6, which are libraries that run in this process. */
export function inProcessCompiler(ts: typeof TypeScript): Compiler {
  const errorOf = ({ code, start = 0, messageText }: TypeScript.Diagnostic): CompilerError => ({
    code,
    start,
    message: typeof messageText === 'string' ? messageText : messageText.messageText,
  })

  function open(rootNames: string[], options: TypeScript.CompilerOptions): Program {
    const host = ts.createCompilerHost(options)
    // The comments of TypeScript files hold no types, and skipping them saves much of the parsing. It came with 5.3.
    host.jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeInfo
    const program = ts.createProgram({ rootNames, options, host })
    return {
      checker: program.getTypeChecker(),
      enums: ts,
      files: program.getSourceFiles().map(({ fileName }) => fileName),
      sourceOf: (file) => program.getSourceFile(file),
      errorsIn: (file) => program.getSemanticDiagnostics(program.getSourceFile(file)).map(errorOf),
      declarationsOf: (member: TypeScript.Symbol) => member.declarations ?? [],
      declarationOf: (signature: TypeScript.Signature) => signature.declaration,
      constituentsOf: (type: TypeScript.UnionOrIntersectionType) => type.types,
      aliasArgumentsOf: (type: TypeScript.Type) => type.aliasTypeArguments ?? [],
      isError: (type) => 'intrinsicName' in type && type.intrinsicName === 'error',
      isReadonly: (member: TypeScript.Symbol & { links?: { checkFlags: number } }) =>
        Boolean((member.links?.checkFlags ?? 0) & READONLY),
    }
  }

  return {
    readJson: (file): unknown => ts.readConfigFile(file, ts.sys.readFile).config,
    readConfig(file) {
      const unreadable: TypeScript.Diagnostic[] = []
      const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, {
        ...ts.sys,
        onUnRecoverableConfigFileDiagnostic: (error) => unreadable.push(error),
      })
      return {
        files: parsed?.fileNames ?? [],
        references: parsed?.projectReferences?.map(({ path }) => path) ?? [],
        allowsJs: Boolean(parsed?.options.allowJs ?? parsed?.options.checkJs),
        errors: (parsed ? ts.getConfigFileParsingDiagnostics(parsed) : unreadable).map(errorOf),
        open: (roots) => open(roots, { ...parsed?.options, noEmit: true }),
      }
    },
    close() {},
  }
}
