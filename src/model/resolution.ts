/** Where a specifier leads. Paths are from the root. */
export type Resolution =
  | {
      kind: 'file'
      path: string
      /** The declaration file that describes it, if TypeScript would read one in its place. */
      types?: string
      /** The bundler leaves the file out of its output. */
      isExternal?: boolean
    }
  | { kind: 'package' }
  | { kind: 'missing' }
