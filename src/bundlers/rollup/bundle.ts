import { existsSync } from 'node:fs'
import type { NormalizedInputOptions, OutputBundle, PluginContext } from 'rollup'
import type { Bundle } from '../../inputs/selection/bundle'
import { type Client, clientOf, type Rendered } from '../frameworks/client'
import { inputsOf } from '../shared/inputs'
import { environmentOf, type Instance, keyOf } from '../shared/instance'

/** The modules of a client's build with their code after all transforms. Take it when the build has ended. */
export function clientOfBuild(instance: Instance, context: PluginContext): Promise<Client> {
  const modules = [...context.getModuleIds()].flatMap((id) => context.getModuleInfo(id) ?? [])
  return clientOf(
    instance,
    modules.map(({ id, code, importedIds, dynamicallyImportedIds }) => ({
      id,
      code,
      imported: [...importedIds, ...dynamicallyImportedIds],
    })),
    modules.flatMap(({ id, isEntry }) => (isEntry ? id : [])),
    async (specifier, importer) => (await context.resolve(specifier, importer, { skipSelf: false }))?.id,
  )
}

export const renderedIn = (bundle: OutputBundle): Rendered =>
  new Map(Object.values(bundle).flatMap((one) => (one.type === 'chunk' ? Object.entries(one.modules) : [])))

/** The modules of a build of Vite, Rollup or Rolldown. Take it when the build has ended and its output has not begun. */
export function bundleOf(
  instance: Instance,
  context: PluginContext,
  input: NormalizedInputOptions | undefined,
): Bundle {
  const environment = environmentOf(context)
  const all = [...context.getModuleIds()]
  // Rolldown does not say which modules are external.
  const own = 'rolldownVersion' in context.meta ? all : all.filter((id) => !context.getModuleInfo(id)?.isExternal)
  // A plugin that bundles declarations makes a module of them for each source, with the same comments.
  const ids = own.filter((id) => !/\.d\.[cm]?ts$/.test(id) || existsSync(id))
  const texts = new Map<string, string | undefined>()
  for (const id of ids.filter(instance.selector.ofModule)) {
    const key = keyOf(environment, id)
    // A cache may have spared the module our `transform`. Its compiled code is then all that there is.
    texts.set(id, instance.seen.has(key) ? instance.seen.get(key) : (context.getModuleInfo(id)?.code ?? undefined))
  }
  // The CommonJS plugin loads each file that an import resolves to, which would put a type-only import into the app's
  // build. It leaves a `require` alone.
  const isRequire = input?.plugins?.some(({ name }) => name === 'commonjs')
  return {
    ids,
    inputs: inputsOf(input?.input, process.cwd()),
    contentOf: (id) => texts.get(id),
    async resolve(specifier, importer) {
      const found = await context.resolve(
        specifier,
        importer,
        isRequire ? { custom: { 'node-resolve': { isRequire } } } : {},
      )
      return found ? { id: found.id, isExternal: Boolean(found.external) } : undefined
    },
  }
}
