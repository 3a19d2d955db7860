/** A node of TypeScript's syntax tree, as far as it is the same in every version. */
export interface Node {
  readonly kind: number
  /** Where the comments and the space before it start. */
  readonly pos: number
  readonly end: number
  readonly parent?: Node
  readonly name?: Node
  /** The target of an assignment. */
  readonly left?: Node
  readonly expression?: Node
  readonly parameters?: readonly Node[]
  getStart(): number
  getSourceFile(): SourceFile
  forEachChild(visit: (child: Node) => void): void
}

export interface SourceFile extends Node {
  readonly fileName: string
  readonly text: string
}

export interface Type {
  readonly flags: number
  readonly objectFlags?: number
}

/** A property or a parameter. */
export interface Member {
  readonly name: string
  readonly flags: number
}

export interface Signature {
  getParameters(): readonly Member[]
  getReturnType(): Type
}

/** The methods of the checker that TypeScript 5, 6 and 7 have in common. */
export interface Checker {
  getTypeAtLocation(node: Node): Type
  getTypeOfSymbol(member: Member): Type
  getPropertiesOfType(type: Type): readonly Member[]
  getSignaturesOfType(type: Type, kind: number): readonly Signature[]
  getSignatureFromDeclaration(node: Node): Signature | undefined
  getBaseTypes(type: Type): readonly Type[]
  getTypeArguments(type: Type): readonly Type[]
  typeToString(type: Type, scope: Node | undefined, flags: number): string
  signatureToString(signature: Signature, scope: Node | undefined, flags: number): string
}

/** The kinds of node that can stand behind a documented symbol. */
export const DECLARATION_KINDS = [
  'FunctionDeclaration',
  'VariableDeclaration',
  'BindingElement',
  'TypeAliasDeclaration',
  'InterfaceDeclaration',
  'MethodDeclaration',
  'GetAccessor',
  'PropertyDeclaration',
  'PropertyAssignment',
  'ShorthandPropertyAssignment',
  'Parameter',
  'BinaryExpression',
  'ExportAssignment',
] as const

/** TypeScript's enums. Their numbers differ between versions. */
export interface Enums {
  SyntaxKind: Record<(typeof DECLARATION_KINDS)[number], number>
  SignatureKind: Record<'Call' | 'Construct', number>
  SymbolFlags: Record<'Optional', number>
  TypeFlags: Record<'Object' | 'Union' | 'Intersection' | 'UniqueESSymbol', number>
  ObjectFlags: Record<'Anonymous' | 'Interface' | 'Mapped' | 'Reference', number>
  TypeFormatFlags: Record<
    'NoTruncation' | 'UseAliasDefinedOutsideCurrentScope' | 'UseSingleQuotesForStringLiteralType',
    number
  >
}

/** An error that the compiler reports, with its offset in the file. */
export interface CompilerError {
  code: number
  start: number
  message: string
}

/** Some root files with all that they import. Nothing in it is checked until it is asked for. */
export interface Program {
  checker: Checker
  enums: Enums
  files: readonly string[]
  sourceOf(file: string): SourceFile | undefined
  /** Checks one whole file, which is slow. */
  errorsIn(file: string): CompilerError[]
  declarationsOf(member: Member): Node[]
  declarationOf(signature: Signature): Node | undefined
  /** The members of a union or of an intersection. */
  constituentsOf(type: Type): readonly Type[]
  aliasArgumentsOf(type: Type): readonly Type[]
  /** Whether it is the `any` that stands for what the compiler could not work out. */
  isError(type: Type): boolean
  isReadonly(member: Member): boolean
}

/** A tsconfig with all that it extends. Its paths are absolute, with forward slashes. */
export interface Config {
  files: readonly string[]
  references: string[]
  allowsJs: boolean
  errors: CompilerError[]
  /** Makes a program with these options. References are not passed on, so that none of them needs to be built. */
  open(roots: string[]): Program
}

/** The project's TypeScript, whatever its version. */
export interface Compiler {
  readConfig(file: string): Config
  /** The content of one tsconfig, which may have comments. */
  readJson(file: string): unknown
  close(): void
}
