import { isBuiltin } from 'node:module'

/** What a bundler is asked to build: one classic script, because browsers load no module from `file://`. */
export interface LiveJob {
  /** The absolute path of the module to start from. */
  entry: string
  /** The modules that exist only in memory, by absolute path. The entry is one of them. */
  modules: ReadonlyMap<string, string>
  /** The source of each of the project's packages, by the name that users import. */
  aliases: ReadonlyMap<string, string>
  /** The absolute path of the module that `live.setup` names. */
  setup?: string
}

/** Why a build failed, and where if the bundler says so. */
export interface LiveFailure {
  message: string
  file?: string
  line?: number
}

export interface LiveResult {
  /** The script is `SCRIPT`. Each stylesheet is applied with it, and any other file is the script's to ask for. */
  files: Map<string, Uint8Array>
  /** Where a dev server serves the entry as a module. The frame imports it after it has run the script. */
  entryUrl?: string
  /** The absolute paths of the files that went into it. */
  loaded: string[]
  /** What is left of each module in the script, by its id, where the bundler says. */
  rendered?: [id: string, code: string][]
  failures: LiveFailure[]
}

/** A separate build with the user's bundler and configuration, or else the running dev server. It writes nothing. */
export interface LiveBuilder {
  build(job: LiveJob): Promise<LiveResult>
  /** In an app with a server, whether what the examples hold of a file has code that the app keeps from browsers. */
  isServerCode?(file: string, codes: readonly string[]): boolean
  /** It changes when an answer of `isServerCode` stops being true. */
  revision?(): number
}

export const SCRIPT = 'examples.js'

/** The name of the module that loads the examples, without its extension. */
export const ENTRY_NAME = 'corndog-live'

/** Whether an import names a package, as `react` does, and not a path, a URL or a module of Node. */
export const isPackageImport = (specifier: string): boolean => /^[\w@][^:]*$/.test(specifier) && !isBuiltin(specifier)
