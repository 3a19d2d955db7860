import type { ComponentInfo, ComponentPart, ElementPart } from './component'
import type { Findings } from './findings'
import type { LiveFrame } from './live'
import type { Syntax } from './syntax'

/** A place in the site. */
export interface Target {
  /** The page's path inside the docs folder, without the format's extension. */
  page: string
  /** An anchor on that page. */
  id?: string
}

/** A name that links to its documentation. Without `to` it is not documented in the site. */
export interface NamedTarget {
  name: string
  to?: Target
  /** Where another site documents it. */
  href?: string
}

/** A piece of running text. The site fills in every `to`; a dialect leaves it out. */
export type Inline =
  | { type: 'text'; text: string }
  | { type: 'code'; text: string; to?: Target }
  | { type: 'break' }
  | { type: 'strong' | 'emphasis' | 'strike'; children: Inline[] }
  | LinkInline
  | ReferenceInline
  | { type: 'html'; html: string }
  | Image

/** A link to a URL, to a page of the site or to an anchor. */
export interface LinkInline {
  type: 'link'
  href: string
  /** The file's content is to stand here, as Markdown or as code. A site fills that in; `parse` leaves the link. */
  include?: 'text' | 'code'
  /** Where a guide's link leads if its file is no page. When this is empty, the link becomes plain text. */
  fallback?: string
  children: Inline[]
  line: number
  to?: Target
}

/** A link to a symbol by name, or to a section of the page that documents the name. */
export interface ReferenceInline {
  type: 'reference'
  /** Empty for the page that holds the reference. */
  name: string
  /** The text of a heading or of a list's term on that page. */
  section?: string
  /** The name may well be documented elsewhere, so finding nothing is no warning. */
  optional?: boolean
  children: Inline[]
  line: number
  to?: Target
}

/** A picture, as a block or inside text. */
export interface Image {
  type: 'image'
  src: string
  alt: string
  width?: string
  height?: string
  line: number
  /** The path of the emitted copy inside the docs folder, for a local image. */
  asset?: string
  /** What a `<picture>` shows in its place in a dark colour scheme. */
  dark?: { src: string; asset?: string }
}

/** A title within a page. */
export interface Heading {
  type: 'heading'
  /** From 1 to 6. */
  level: number
  content: Inline[]
  /** Whether it enters the sidebar. */
  listed: boolean
  line: number
  id?: string
}

/** What a symbol is in its language. */
export type SymbolKind =
  'class' | 'interface' | 'type' | 'enum' | 'namespace' | 'function' | 'method' | 'property' | 'variable'

/** A documented declaration. Members follow their class at the top level of the document and name it as `parent`. */
export interface SymbolBlock {
  type: 'symbol'
  kind: SymbolKind
  name: string
  /** The dotted name of the class or namespace that holds it. */
  parent?: string
  /** The declaration as written, on one line. */
  signature: string
  /** The parameters that the code declares. Absent when they are not known, or when any name would be accepted. */
  parameters?: string[]
  /** The structure of its declaration, where the dialect has parsed that. */
  parts?: Part[]
  /** The types that its signature names. Where this is absent, any word of the signature may be a type. */
  typeNames?: string[]
  /** What a type alias comes to, where it is worked out from other types or from a value. */
  resolved?: string
  /** The type of a property, where that is known. */
  valueType?: string
  /** It is a member that may be absent. */
  optional?: boolean
  /** The names of its parent classes. */
  extends?: string[]
  static?: boolean
  /** Short labels such as `abstract` or `deprecated`. */
  badges?: string[]
  /** The text of each of its `@category` tags. */
  categories?: string[]
  /** The text of each of its `@group` tags. */
  groups?: string[]
  /** Its comment says `@expand` or `@inline`, which asks for its members wherever it is a parameter's type. */
  expands?: boolean
  /** The signature is what a caller types, and gets a copy button. */
  callable?: boolean
  /** Takes the text of the named symbol, or with `''` of the member that it overrides, though it has some itself. */
  inherits?: string
  /** The name that its value stands for, as in `a = b` and `a = memo(b)`. It takes that text if it has none. */
  wraps?: string
  /** It is passed on from a package, where it has this name. */
  importedFrom?: { from: string; name: string }
  /** In Python, the dotted names that users can import it by, the best first. */
  importedAs?: string[]
  /** The symbol of another file that its comment makes it a member of. */
  memberOf?: string
  /** What its anchor is made from, where that is not the name or the signature that is shown. */
  anchorFrom?: { name?: string; text?: string }
  body: Block[]
  line: number
  /** The path of the file that declares it, on a page that exports from several files share. */
  file?: string
  /** The last line of its code, where the dialect knows it. */
  endLine?: number
  id?: string
  /** A second anchor: the plain name, on the first of several overloads. */
  alias?: string
  /** Further anchors that lead to it. */
  anchors?: string[]
  /** It is a component of React, Vue or Svelte. */
  component?: ComponentInfo
  /** @internal */
  syntax?: Syntax
  /** @internal */
  findings?: Findings
  /** What the site found out about it. */
  relations?: Relations
  /** On a reader's page, the group that this member stands in. The first of a group shows the caption. @internal */
  shownUnder?: { label: string; isFirst: boolean }
  /** On a reader's page, the types that it extends, the nearest first. @internal */
  ancestors?: NamedTarget[]
  /** On a reader's page, the groups of its members in order. @internal */
  memberGroups?: MemberGroup[]
}

/** A part of a type's outline: the members that are `shownUnder` its label, and then inherited `rows`. @internal */
export interface MemberGroup {
  label: string
  rows: Definition[]
  folded?: boolean
}

/** A piece of a declaration: a type parameter, a parameter, the result, or a member of a type that is written in it. */
export interface Part {
  /** A `member` belongs to an object type, an `element` to a tuple, and a `variant` to a union. */
  role: 'typeParameter' | 'parameter' | 'result' | 'member' | 'element' | 'variant'
  /** Empty for a result, a variant and a parameter that is a pattern. */
  name: string
  /** As it is written. For a type parameter, its constraint. */
  type?: string
  optional?: boolean
  rest?: boolean
  default?: string
  /** The words of the comment that stands before it. The symbol's body has that comment with its markup. */
  comment?: string
  /** The parts of its type. */
  parts?: Part[]
}

/** The links of a symbol to others. */
export interface Relations {
  /** Type names in its signature and its typed rows. */
  types?: NamedTarget[]
  parents?: NamedTarget[]
  subclasses?: NamedTarget[]
  inherited?: { from: NamedTarget; members: NamedTarget[] }[]
  /** The types whose members it has too, and that could not be listed. */
  unlisted?: string[]
  /** The symbol of another file that it belongs to by `@memberof`, and those of other files that belong to it so. */
  memberOf?: NamedTarget
  members?: NamedTarget[]
  /** The symbol or the module that a re-export stands for. */
  reExports?: NamedTarget
  /** The base that declares a member which is shown in full, because users cannot import that base. */
  declaredIn?: NamedTarget
  /** The symbol whose text the body shows. */
  textFrom?: NamedTarget
  /** In a site by entry, the functions and methods that have a parameter or a result of this type. */
  takenBy?: NamedTarget[]
  returnedBy?: NamedTarget[]
}

/** A row of a definition list. */
export interface Definition {
  name: string
  /** The name with markup, for a term that is prose rather than an identifier. */
  term?: Inline[]
  valueType?: string
  optional?: boolean
  default?: string
  body: Block[]
  line: number
  /** A row with a `term` gets an anchor. A component's row has that of the symbol which it stands in for. */
  id?: string
  /** The path of the file that declares a component's row, if that is another file. */
  from?: string
  /** In an index: where the name is documented, what it is, and the type that hands it down. */
  to?: Target
  kind?: SymbolKind
  deprecated?: boolean
  inheritedFrom?: NamedTarget
  /** Further anchors that lead to the row. */
  anchors?: string[]
  /** In a type's index: the member is static, or protected. */
  static?: boolean
  protected?: boolean
  /** In a type's index: the member's `@category` tags, or else its `@group` tags. */
  categories?: string[]
  /** On a reader's page, the anchor by which the outline leads to an inherited row. @internal */
  outlineId?: string
  /** On a reader's page, the links in the type of a row that another page has lent. @internal */
  types?: NamedTarget[]
}

/** Names with their descriptions. */
export interface Definitions {
  type: 'definitions'
  kind: 'def' | 'params' | 'attributes' | 'constants' | 'exceptions' | 'index'
  /** Replaces the kind's own label. */
  label?: string
  /** It is `template` for a list of type parameters. */
  tag?: TagName
  /** It is folded away under its label. */
  folded?: boolean
  /** What it lists, as a table of a component. */
  part?: ComponentPart | ElementPart
  rows: Definition[]
  line: number
}

/** A list. An item that holds nothing but another list stands for a skipped level. */
export interface List {
  type: 'list'
  style: 'plain' | 'bulleted' | 'numbered'
  start?: number
  items: Block[][]
  line: number
}

/** A table. Short rows are stored short, and padded by the renderers. */
export interface Table {
  type: 'table'
  head: Inline[][][]
  rows: Inline[][][]
  line: number
}

/** Code that is shown as it is. */
export interface CodeBlock {
  type: 'codeblock'
  code: string
  language?: string
  /** It is folded away under this label. */
  folded?: string
  /** Whether it runs as a test, if its author says so by `test` or `no-run` after the language. */
  run?: boolean
  /** Its author wants it to run on the page, and says so by `live` after the language. */
  live?: boolean
  /** Where it runs, once a bundler has built it. */
  frame?: LiveFrame
  line: number
}

/** The tag that a block comes from: its main name in lower case, such as `default` for `@defaultValue`. */
type TagName = string

/** A part of a page. `line` is where it starts in the source, from 1. */
export type Block =
  /** A note is generated, as the line under a table of props is, and so is never a summary. */
  | { type: 'paragraph'; content: Inline[]; line: number; isNote?: boolean }
  | Heading
  | SymbolBlock
  | List
  | Definitions
  | Table
  | Image
  | { type: 'returns'; label?: string; valueType?: string; body: Block[]; line: number }
  | { type: 'note'; label?: string; tag?: TagName; body: Block[]; line: number }
  | { type: 'section'; label: string; tag?: TagName; body: Block[]; line: number }
  | { type: 'quote'; body: Block[]; line: number }
  | { type: 'byline'; lines: Inline[][]; line: number }
  | { type: 'imports'; lines: string[]; line: number }
  | CodeBlock
  | { type: 'literal' | 'html'; html: string; line: number }
  | { type: 'break' | 'rule'; line: number }

/** A name that a file takes from another. */
export interface Import {
  local: string
  /** The name in the other file: `default` for its default export and `*` for the whole module. */
  imported: string
  from: string
}

/** The documentation of one source file. */
export interface Document {
  /** The source's path from the root, with forward slashes. */
  path: string
  /** The language of its signatures, as a file extension. */
  language: string
  /** Replaces the path in the title bar. */
  title?: string
  /** Replaces the file's name in the browser's tab and in the site tree. */
  shortTitle?: string
  /** Names by which references find this page, such as a Perl package. */
  names?: string[]
  /** It was read from a Markdown file. Guides that have an `order` are listed first, from the lowest. */
  guide?: { order?: number }
  /** Replaces the first sentence on the index page. */
  summary?: string
  /** The output's name, without an extension, as the author set it. */
  file?: { value: string; line: number }
  /** The output's folder as the author set it. */
  outdir?: { value: string; line: number }
  /** In a site by entry: the entry that the page belongs to. An entry's own page has no `export`. */
  entry?: {
    name: string
    page: string
    version?: string
    export?: { name: string; kind: SymbolKind; isPublic: boolean }
  }
  imports?: Import[]
  /** The name of the symbol that is the file's default export. */
  defaultExport?: string
  blocks: Block[]
}
