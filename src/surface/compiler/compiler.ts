// TypeScript's own interface, as far as versions 5, 6 and 7 have it in common.
import type { Lookups } from '../../disk/lookups'

/** A node of TypeScript's syntax tree. */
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
  /** The type that is written on it. */
  readonly type?: Node
  readonly typeArguments?: readonly Node[]
  readonly typeParameters?: readonly Node[]
  readonly body?: Node
  readonly modifiers?: readonly Node[]
  readonly parameters?: readonly Node[] & { pos?: number }
  readonly members?: readonly Node[] & { pos: number }
  readonly statements?: readonly Node[]
  readonly declarationList?: Node & { declarations: readonly Node[] }
  readonly heritageClauses?: readonly (Node & { token: number; types: readonly Node[] })[]
  /** The members of a union or an intersection. */
  readonly types?: readonly Node[]
  readonly isTypeOnly?: boolean
  readonly moduleSpecifier?: Node
  readonly importClause?: Node
  readonly exportClause?: Node
  getStart(): number
  getSourceFile(): SourceFile
  forEachChild(visit: (child: Node) => void): void
}

export interface SourceFile extends Node {
  readonly fileName: string
  readonly text: string
  /** The paths in its `/// <reference path>` lines. */
  readonly referencedFiles: readonly { fileName: string }[]
}

export interface Type {
  readonly flags: number
  readonly objectFlags?: number
  getSymbol(): TsSymbol | undefined
}

/** Whatever has a name: a module, a declaration, a property or a parameter. */
export interface TsSymbol {
  readonly name: string
  readonly flags: number
}

export interface Signature {
  getParameters(): readonly TsSymbol[]
  getReturnType(): Type
}

export interface Checker {
  getSymbolAtLocation(node: Node): TsSymbol | undefined
  getExportsOfModule(module: TsSymbol): readonly TsSymbol[]
  getAliasedSymbol(alias: TsSymbol): TsSymbol
  getImmediateAliasedSymbol(alias: TsSymbol): TsSymbol | undefined
  getMergedSymbol(symbol: TsSymbol): TsSymbol
  getTypeAtLocation(node: Node): Type
  getTypeOfSymbol(symbol: TsSymbol): Type
  getDeclaredTypeOfSymbol(symbol: TsSymbol): Type
  getPropertiesOfType(type: Type): readonly TsSymbol[]
  getSignaturesOfType(type: Type, kind: number): readonly Signature[]
  getSignatureFromDeclaration(node: Node): Signature | undefined
  getTypePredicateOfSignature(signature: Signature): unknown
  getTypeArguments(type: Type): readonly Type[]
  getApparentType(type: Type): Type
  getNonNullableType(type: Type): Type
  isArrayLikeType(type: Type): boolean
  typeToString(type: Type, scope: Node | undefined, flags: number): string
  signatureToString(signature: Signature, scope: Node | undefined, flags: number): string
}

/** The kinds of node that can stand behind a documented symbol. */
export const DECLARATION_KINDS = [
  'FunctionDeclaration',
  'VariableDeclaration',
  'BindingElement',
  'ClassDeclaration',
  'TypeAliasDeclaration',
  'InterfaceDeclaration',
  'EnumDeclaration',
  'ModuleDeclaration',
  'Constructor',
  'MethodDeclaration',
  'MethodSignature',
  'GetAccessor',
  'SetAccessor',
  'PropertyDeclaration',
  'PropertySignature',
  'PropertyAssignment',
  'ShorthandPropertyAssignment',
  'Parameter',
  'BinaryExpression',
  'ExportAssignment',
] as const

export type Kind =
  | (typeof DECLARATION_KINDS)[number]
  | 'SourceFile'
  | 'ModuleBlock'
  | 'ExportDeclaration'
  | 'CallExpression'
  | 'StringLiteral'
  | 'TypeLiteral'
  | 'TypeReference'
  | 'TypeQuery'
  | 'TypeOperator'
  | 'IndexedAccessType'
  | 'ConditionalType'
  | 'TemplateLiteralType'
  | 'UnionType'
  | 'HeritageClause'
  | 'FunctionType'
  | 'IntersectionType'
  | 'ParenthesizedType'
  | 'ObjectLiteralExpression'
  | 'PrivateKeyword'
  | 'ProtectedKeyword'
  | 'ExtendsKeyword'

/** TypeScript's enums. Their numbers differ between versions. */
export interface Enums {
  SyntaxKind: Record<Kind, number>
  SignatureKind: Record<'Call' | 'Construct', number>
  SymbolFlags: Record<
    | 'Optional'
    | 'Alias'
    | 'Value'
    | 'Type'
    | 'Namespace'
    | 'Class'
    | 'Method'
    | 'ClassMember'
    | 'Prototype'
    | 'TypeParameter',
    number
  >
  TypeFlags: Record<
    'Any' | 'Object' | 'Union' | 'Intersection' | 'UniqueESSymbol' | 'Literal' | 'Null' | 'Undefined' | 'Never',
    number
  >
  ObjectFlags: Record<'Anonymous' | 'Mapped' | 'Reference', number>
  TypeFormatFlags: Record<
    'NoTruncation' | 'InTypeAlias' | 'UseAliasDefinedOutsideCurrentScope' | 'UseSingleQuotesForStringLiteralType',
    number
  >
  ScriptTarget: Record<'ESNext', number>
  ModuleKind: Record<'ESNext' | 'Node16', number>
  ModuleResolutionKind: Record<'Bundler', number>
  JsxEmit: Record<'Preserve', number>
}

/** An error that the compiler reports, with its offset in the file. */
export interface CompilerError {
  code: number
  start: number
  message: string
}

/** Some root files with all that they import. Nothing in it is checked until it is asked for. */
export interface Program {
  /** The files that were kept from a compiler in this process, as they would fill its memory. */
  tooLarge?: readonly string[]
  checker: Checker
  enums: Enums
  sourceOf(file: string): SourceFile | undefined
  /** Whether a file declares the language or the DOM. */
  isLanguage(source: SourceFile): boolean
  /** Checks one whole file, which is slow. */
  errorsIn(file: string): CompilerError[]
  resolveName(name: string, at: Node, meaning: number): TsSymbol | undefined
  /** What `export =` assigns to a module. */
  assignedTo(module: TsSymbol): TsSymbol | undefined
  declarationsOf(symbol: TsSymbol): Node[]
  declarationOf(signature: Signature): Node | undefined
  /** The members of a union or of an intersection. */
  constituentsOf(type: Type): readonly Type[]
  aliasOf(type: Type): TsSymbol | undefined
  aliasArgumentsOf(type: Type): readonly Type[]
  /** Whether it is the `any` that stands for what the compiler could not work out. */
  isError(type: Type): boolean
  isReadonly(property: TsSymbol): boolean
  /** Whether a mapped type, such as `Partial`, has made the property. */
  isMapped(property: TsSymbol): boolean
}

/** The options that we look at. A tsconfig's others are passed on as they are. */
export interface CompilerOptions {
  module?: number
  moduleResolution?: number
  paths?: Record<string, string[]>
}

/** A tsconfig with all that it extends. Its paths are absolute, with forward slashes. */
export interface Config {
  files: readonly string[]
  references: string[]
  options: CompilerOptions
  errors: CompilerError[]
}

/** Hears of each look that a compiler is about to take at the disk, for a tsconfig, a program or a type. */
export type OnLookup = Lookups['note']

/** The project's TypeScript, whatever its version. */
export interface Compiler {
  enums: Enums
  readConfig(file: string): Config
  /** A tsconfig's references are not passed on, so that none of them needs to be built. `texts` are files that no disk has. */
  open(roots: string[], options: CompilerOptions, texts?: ReadonlyMap<string, string>): Program
  /** Begins a build. The programs of earlier builds are not used again. */
  startRound(): void
  /** Whether its process has crashed or was killed. It must then be asked nothing. */
  hasEnded(): boolean
  close(): void
}
