/** A module's bytes from the disk, or its text from a bundler's memory. */
export type ModuleContent = Uint8Array | string

/** What a bundler knows of the modules of one build. Each bundler's adapter fills this in. */
export interface Bundle {
  /** The ids of its modules, which decide what belongs to the site. */
  ids: string[]
  /**
   * It is the client of an app that has a server too. These modules are not among `ids`, because browsers get only the
   * top-level declarations of these names, if any. A default export without a name is `default`.
   */
  parts?: ReadonlyMap<string, ReadonlySet<string>>
  /** In such a client, the text to read in place of a module's file: it lacks what browsers do not get. By id. */
  texts?: ReadonlyMap<string, string>
  /** What the user should hear about this build. */
  notes?: string[]
  /** Its entry points: the name of each one's output, without an extension, and its file. */
  inputs?: [name: string, file: string][]
  /** It only compiled its entry points, and followed none of their imports. */
  isUnbundled?: boolean
  /** The content of a module that has no file on the disk. */
  contentOf?(id: string): Promise<ModuleContent | undefined> | ModuleContent | undefined
  /** Resolves a specifier with the bundler's aliases and plugins. It may throw, or give nothing, for one it cannot. */
  resolve?(specifier: string, importer: string): Promise<{ id: string; isExternal?: boolean } | undefined>
}

/** A text that is the same for two bundles only if they publish the same of the same modules. */
export function modulesKeyOf({ ids, parts = new Map(), texts = new Map() }: Bundle): string {
  const partial = [...parts].map(([id, names]) => [id, ...[...names].sort()].join('\0'))
  return [...ids, ...[...partial, ...texts].map((one) => `\0${one}`)].sort().join('\n')
}

/** One bundle for several builds that share a site. Where they disagree, the build that has the module decides. */
export function joinBundles(bundles: Bundle[]): Bundle {
  const owners = new Map(bundles.toReversed().flatMap((bundle) => bundle.ids.map((id) => [id, bundle] as const)))
  return {
    ids: [...owners.keys()],
    parts: bundles.some(({ parts }) => parts) ? new Map(bundles.flatMap(({ parts = [] }) => [...parts])) : undefined,
    texts: new Map(bundles.flatMap(({ texts = [] }) => [...texts])),
    notes: [...new Set(bundles.flatMap(({ notes = [] }) => notes))],
    inputs: bundles.flatMap(({ inputs = [] }) => inputs),
    contentOf: (id) => owners.get(id)?.contentOf?.(id),
    resolve: async (specifier, importer) => (owners.get(importer) ?? bundles[0])?.resolve?.(specifier, importer),
  }
}
