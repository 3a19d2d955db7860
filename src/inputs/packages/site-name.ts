import { dirname, join } from 'node:path'
import type { Tracker } from '../../disk/tracker'
import { type PackageFacts, packageFacts } from './facts'
import { workspaceAt } from './workspace'

/** A word in a root's name that says only that it is one, as in `acme-monorepo`. */
const PLACEHOLDER = /(?:^|[-_./])(?:root|monorepo|workspaces?|repo|packages|source)(?=$|[-_.])/gi

const withoutPlaceholder = (name: string | undefined): string | undefined =>
  name?.replace(PLACEHOLDER, '').replace(/^[-_.]/, '') || undefined

/** The packages that a site documents: those of its entries, or else the public ones of the root's workspace. */
function packagesOf(root: string, entryPaths: string[] | undefined, tracker: Tracker): PackageFacts[] {
  const folders = entryPaths?.map((path) => dirname(join(root, path))) ?? workspaceAt(root, tracker)?.members ?? []
  const all = [...new Set(folders)].map((folder) => packageFacts(folder, tracker)).filter(({ name }) => name)
  return entryPaths || all.every(({ isPrivate }) => isPrivate) ? all : all.filter(({ isPrivate }) => !isPrivate)
}

const repositoryName = ({ repository }: PackageFacts): string | undefined =>
  /[/:]([\w.-]+?)(?:\.git)?(?:\/(?:tree|blob|-)\/.*|\/)?(?:#.*)?$/.exec(
    repository?.url.replace(/^.*?\/\/[^/]*\/[^/]*/, '') ?? '',
  )?.[1]

function theOnly(values: (string | undefined)[]): string | undefined {
  return new Set(values).size === 1 ? values[0] : undefined
}

/**
 * The name of what a site documents. Nobody installs a monorepo's private root, so its name is often a placeholder such
 * as `root`. The packages and their repository name the site then. `entryPaths` are from the root.
 */
export function siteName(root: string, entryPaths: string[] | undefined, tracker: Tracker): string | undefined {
  const own = packageFacts(root, tracker)
  if (own.name && !own.isPrivate) return own.name
  const packages = packagesOf(root, entryPaths, tracker)
  const names = packages.map(({ name }) => name)
  if (names.length === 0 || names.includes(own.name)) return own.name
  const repository = repositoryName(own) ?? theOnly(packages.flatMap((one) => repositoryName(one) ?? []))
  const scope = theOnly(names.map((name) => /^@[^/]+/.exec(name ?? '')?.[0]))
  const plain = withoutPlaceholder(own.name)
  const isConfirmed = plain !== undefined && (plain === repository || `@${plain}` === scope)
  return theOnly(names) ?? (isConfirmed ? plain : (scope ?? withoutPlaceholder(repository) ?? plain))
}
