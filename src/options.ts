import type { Dialect } from './dialects/dialect'
import type { DialectSettings } from './dialects/read'
import { DEFAULT_DIALECTS, type DialectName } from './dialects/table'
import { fromWindowsPattern } from './disk/patterns'
import type { Document } from './model/document'
import { checkOptions } from './option-checks'
import { type LanguageTable, languagesWith } from './source/languages'

/** A kind of output. */
export type Format = 'html' | 'markdown' | 'json'

/** What becomes of HTML in a comment. */
export type HtmlPolicy = 'sanitize' | 'escape' | 'trust'

/** What becomes of a JSDoc tag: `hide` leaves out its symbol, `omit` only the tag, and the others say how it shows. */
export type TagRule = 'hide' | 'omit' | 'badge' | 'section'

/** A Markdown page, as the function in `frontMatter` gets it. */
export interface FrontMatterPage {
  /** Its path in the docs folder, with its extension. */
  path: string
  title: string
  description: string
}

/** A rendered page, as `transformPage` gets it. */
export interface RenderedPage {
  /** Its path in the docs folder, with its extension. */
  path: string
  format: Format
  text: string
}

/** The options of the plugin, of `buildSite` and of `candk --site`, which has a long flag for most of them. */
export interface Options {
  /**
   * The base of patterns, of file options and of page paths.
   * @default the bundler's root
   */
  root?: string
  /**
   * Patterns for the modules to document.
   * @default every module
   */
  include?: string | string[]
  /**
   * Patterns for files to leave out, besides `node_modules` and the output.
   * @default []
   */
  exclude?: string | string[]
  /**
   * Patterns for files that nothing imports, such as guides and a back end.
   * @default []
   */
  sources?: string | string[]
  /**
   * Documents packages by their entry points: `true` for the package at the root, package folders or patterns for them,
   * source files, or an object from the names that users import to source files.
   * @default none
   */
  entries?: boolean | string | (string | Record<string, string>)[] | Record<string, string>
  /**
   * With `inferred`, the project's TypeScript supplies the types that the source leaves unsaid.
   * @default 'inferred' with `entries` if the project has TypeScript, and otherwise 'written'
   */
  types?: 'written' | 'inferred'
  /**
   * Where the names of other packages link: a URL for each package, in which `{name}` stands for the name.
   * @default {}
   */
  externalLinks?: Record<string, string>
  /**
   * The folder of the docs, inside the bundler's output.
   * @default 'docs'
   */
  outDir?: string
  /**
   * A folder, from the root, into which the site is written in place of being emitted with the bundler's output.
   * @default none
   */
  writeTo?: string
  /**
   * Writes the site into a folder named for the package's major and minor version, beside those of other versions.
   * A bundler needs `writeTo` for this.
   * @default false
   */
  versions?: boolean
  /**
   * The name of the site.
   * @default the name in package.json
   */
  title?: string
  /**
   * The introduction on the index page: text, or the path of a file.
   * @default the description in package.json
   */
  description?: string
  /**
   * The kinds of comment to read.
   * @default ['corndog', 'pod', 'ipdoc', 'applescriptdoc'], and with `entries` also 'jsdoc'
   */
  dialects?: (DialectName | Dialect)[]
  /**
   * With `line`, a comment line without a marker is never captured.
   * @default 'block'
   */
  capture?: 'block' | 'line'
  /**
   * Makes a header of a line that follows two or three empty lines.
   * @default false
   */
  blankLineHeaders?: boolean
  /**
   * More extensions to search for markers.
   * @default {}
   */
  languages?: LanguageTable
  /**
   * The encoding of files that are not UTF-8 and declare none, such as `shift_jis`, `gbk` or `windows-1251`.
   * @default 'windows-1252', with a warning
   */
  encoding?: string
  /**
   * What to emit.
   * @default 'html'
   */
  format?: Format | Format[]
  /**
   * A file that replaces the stylesheet.
   * @default the built-in stylesheet
   */
  css?: string
  /**
   * The URL of a stylesheet to link in place of the built-in one.
   * @default none
   */
  cssUrl?: string
  /**
   * What becomes of HTML in a comment.
   * @default 'sanitize'
   */
  html?: HtmlPolicy
  /**
   * Links each symbol to its source: a URL with `{path}` and `{line}`.
   * @default none
   */
  sourceUrl?: string
  /**
   * Publishes the highlighted source of each documented file.
   * @default false
   */
  sourcePages?: boolean
  /**
   * Removes captured comments from the app's output.
   * @default false
   */
  strip?: boolean
  /**
   * Makes warnings fail the build.
   * @default false
   */
  strict?: boolean
  /**
   * Fails the build when less than this percentage of the JavaScript and TypeScript exports is documented.
   * @default none
   */
  minCoverage?: number
  /**
   * An image file for the title bar.
   * @default none
   */
  logo?: string
  /**
   * An image file for the browser's tab.
   * @default the built-in icon
   */
  favicon?: string
  /**
   * The links in the title bar, from their texts to their URLs.
   * @default {}
   */
  links?: Record<string, string>
  /**
   * Markdown for the foot of every page.
   * @default none
   */
  footer?: string
  /**
   * Stylesheet files that are added after the built-in one.
   * @default []
   */
  extraCss?: string | string[]
  /**
   * Script files that every page loads after its own.
   * @default []
   */
  scripts?: string | string[]
  /**
   * Where the docs folder is on the web. It gives canonical links, a sitemap and link previews.
   * @default none
   */
  siteUrl?: string
  /**
   * Keeps the page paths of earlier releases working, and with `typedoc` those of TypeDoc too.
   * @default true
   */
  redirects?: boolean | 'typedoc'
  /**
   * What becomes of JSDoc tags, by their names without the `@`.
   * @default {}
   */
  tags?: Record<string, TagRule>
  /**
   * What to leave out: protected members, exports and members without a comment, and names that match a pattern.
   * @default nothing
   */
  hide?: { protected?: boolean; undocumented?: boolean; names?: string | string[] }
  /**
   * The order of the groups of exports. A `*` stands for all that are not named.
   * @default categories by name, and then the kinds
   */
  categoryOrder?: string[]
  /**
   * Patterns for links that your own site serves. They stay as they are written, without a warning.
   * @default []
   */
  uncheckedLinks?: string | string[]
  /**
   * Gives each Markdown page a title and a description as front matter, or the fields that a function returns.
   * @default false
   */
  frontMatter?: boolean | ((page: FrontMatterPage) => Record<string, unknown>)
  /**
   * An earlier version to compare with: a git ref, a package's folder or a JSON site. It needs `entries`.
   * @default none
   */
  baseline?: string
  /**
   * How the fences that are marked `live` run. `setup` is a module for global styles and providers. With `false` none runs.
   * @default true
   */
  live?: boolean | { setup?: string }
  /**
   * Changes a page's document before it is linked. It returns the new one, or nothing after changing the given copy.
   * @default none
   */
  transformDocument?: (document: Document) => Document | undefined
  /**
   * Changes a page after it is rendered. It returns the new text, or nothing to keep the page as it is.
   * @default none
   */
  transformPage?: (page: RenderedPage) => string | undefined
}

/** The options, checked and with their defaults. @internal */
export interface Settings
  extends DialectSettings,
    Pick<
      Options,
      | 'root'
      | 'writeTo'
      | 'versions'
      | 'title'
      | 'description'
      | 'css'
      | 'cssUrl'
      | 'sourceUrl'
      | 'minCoverage'
      | 'types'
      | 'externalLinks'
      | 'logo'
      | 'favicon'
      | 'links'
      | 'footer'
      | 'siteUrl'
      | 'tags'
      | 'hide'
      | 'categoryOrder'
      | 'frontMatter'
      | 'baseline'
      | 'transformDocument'
      | 'transformPage'
    >,
    Required<Pick<Options, 'outDir' | 'html' | 'strip' | 'strict' | 'redirects'>> {
  extraCss: string[]
  scripts: string[]
  uncheckedLinks: string[]
  include: string[]
  exclude: string[]
  sources: string[]
  /** Empty for a site by file. A name is given only where the user wrote one. */
  entries: { name?: string; path: string }[]
  formats: Format[]
  /** Absent when no example is to run on a page. */
  live?: { setup?: string }
}

/** @internal */
export function resolveOptions(options: Options = {}): Settings {
  checkOptions(options)
  const { format = 'html', outDir = 'docs', live = true, ...rest } = options
  const list = <T>(value: T | T[] | undefined): T[] => [...new Set([value ?? []].flat() as T[])]
  const slashed = (pattern: string): string => (process.platform === 'win32' ? fromWindowsPattern(pattern) : pattern)
  const entries = list(options.entries === true ? '.' : options.entries || []).flatMap((one): Settings['entries'] =>
    typeof one === 'string'
      ? [{ path: slashed(one) }]
      : Object.entries(one).map(([name, path]) => ({ name, path: slashed(path) })),
  )
  return {
    ...rest,
    entries,
    include: list(options.include).map(slashed),
    exclude: list(options.exclude).map(slashed),
    sources: list(options.sources).map(slashed),
    outDir: outDir
      .split(/[\\/]/)
      .filter((part) => part && part !== '.')
      .join('/'),
    dialects: list(options.dialects ?? (entries.length > 0 ? [...DEFAULT_DIALECTS, 'jsdoc'] : DEFAULT_DIALECTS)),
    capture: options.capture ?? 'block',
    blankLineHeaders: options.blankLineHeaders ?? false,
    languages: languagesWith(options.languages ?? {}),
    formats: list(format),
    live: live && list(format).includes('html') ? { ...(live !== true && live) } : undefined,
    html: options.html ?? 'sanitize',
    sourcePages: options.sourcePages ?? false,
    strip: options.strip ?? false,
    strict: options.strict ?? false,
    redirects: options.redirects ?? true,
    extraCss: list(options.extraCss),
    scripts: list(options.scripts),
    uncheckedLinks: list(options.uncheckedLinks),
  }
}
