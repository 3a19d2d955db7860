/** Whether a name is one that the folder of a version can have: `1.2`, or `1.2-next`. */
export const isVersionFolder = (name: string): boolean => /^\d+\.\d+(?:-next)?$/.test(name)

/** The version that a site documents, and the name of its folder in the docs folder. */
export interface Release {
  version: string
  folder: string
}
