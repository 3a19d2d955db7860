import type { UnpluginOptions } from 'unplugin'
import { environmentOf, extractModule, type Instance } from './instance'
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
