import type { UnpluginOptions } from 'unplugin'
import { shortHash } from '../model/anchors'
import { environmentOf, extractModule, type Instance, PLUGIN_NAME } from './instance'
import { createStripper, type Stripper } from './strip'

type Hooks = Partial<UnpluginOptions>

function handlerFor(instance: Instance, stripper: Stripper | undefined) {
  return async function (this: object, code: string, id: string): ReturnType<Stripper['strip']> {
    await extractModule(instance, id, code, environmentOf(this))
    return stripper?.filter.test(id) ? stripper.strip(code, id) : undefined
  }
}

/** The `transform` of Vite, Rollup and Rolldown. It extracts each module, and changes one only under `strip`. */
export function extractingTransform(instance: Instance): Hooks {
  const entersPackages = instance.settings.include.some((pattern) => pattern.includes('node_modules'))
  const transform = {
    // Run first, while a module that exists only in memory still has its comments. Plain Rollup ignores `enforce`.
    order: 'pre',
    filter: entersPackages ? undefined : { id: { exclude: /[\\/]node_modules[\\/]/ } },
    handler: handlerFor(instance, createStripper(instance)),
  }
  return { transform }
}

/** webpack and Rspack get a `transform` only under `strip`: it becomes a loader, and even an idle one changes hashes. */
export function strippingTransform(instance: Instance, framework: 'webpack' | 'rspack'): Hooks {
  const stripper = createStripper(instance)
  if (!stripper) return {}
  // Rspack finds a plugin's `transform` by the plugin's name, so two instances need two names.
  const suffix = framework === 'rspack' ? `:${shortHash(JSON.stringify({ ...instance.options, root: undefined }))}` : ''
  return {
    name: PLUGIN_NAME + suffix,
    enforce: 'pre',
    transform: { filter: { id: stripper.filter, code: '-==' }, handler: handlerFor(instance, stripper) },
  }
}
